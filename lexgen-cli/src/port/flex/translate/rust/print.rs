//! Prints the tree: it names the items, and puts parentheses where Rust's precedence needs them.

use super::{Helper, Item, Label, Operator, Rust, any};
use crate::port::flex::comments;
use crate::port::flex::names::{Namespace, snake_case};

/// Statements of Rust, a line each.
pub type Lines = Vec<String>;

/// How tightly Rust's operators bind.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Block,
    Or,
    And,
    Compare,
    BitOr,
    BitXor,
    BitAnd,
    Shift,
    Add,
    Multiply,
    Cast,
    Prefix,
    Primary,
}

impl Binding {
    fn of(expr: &Rust) -> Self {
        match expr {
            Rust::Noted(_, inner) => Self::of(inner),
            // That of `if let`.
            Rust::Binary("=", ..) => Self::Block,
            Rust::Choice(..) | Rust::Sequence(..) => Self::Block,
            Rust::Binary(operator, ..) => match *operator {
                "||" => Self::Or,
                "&&" => Self::And,
                "|" => Self::BitOr,
                "^" => Self::BitXor,
                "&" => Self::BitAnd,
                "<<" | ">>" => Self::Shift,
                "+" | "-" => Self::Add,
                "*" | "/" | "%" => Self::Multiply,
                _ => Self::Compare,
            },
            Rust::Cast(..) => Self::Cast,
            Rust::Unary(..) => Self::Prefix,
            Rust::Number(digits, _) if digits.starts_with('-') => Self::Prefix,
            _ => Self::Primary,
        }
    }
}

pub struct Printer {
    /// Functions, constants and local variables, which could hide each other.
    names: Namespace,
    fields: Namespace,
    variants: Namespace,
    constants: Namespace,
    /// The loops and labelled blocks round the present statement: whether each is a loop, and
    /// whether its label has been used.
    jumps: Vec<(Label, bool, bool)>,
    /// The notes that wait for the present statement to be done.
    pending: Vec<&'static str>,
    /// Every note, once.
    pub notes: Vec<&'static str>,
}

impl Printer {
    pub fn new<'a>(
        conditions: impl Iterator<Item = &'a str>,
        tokens: impl Iterator<Item = &'a String>,
    ) -> Self {
        Self {
            names: Namespace::without(conditions.chain(["main", "drop"])),
            fields: Namespace::default(),
            variants: Namespace::keeping(tokens),
            constants: Namespace::default(),
            jumps: Vec::new(),
            pending: Vec::new(),
            notes: Vec::new(),
        }
    }

    /// The name by which an item is declared.
    pub fn name(&mut self, item: &Item) -> String {
        match item {
            Item::Local(local) => {
                let wanted = snake_case(local.0.trim_start_matches("own "));
                self.names.name(&format!("local {}", local.0), &wanted)
            }
            Item::Field(field) => self.fields.name(&field.key, &snake_case(&field.name)),
            Item::Integer(name, value) => self.names.name(&format!("{name} = {value}"), name),
            Item::Constant(name) => self.constants.name(name, &name.replace("::", "_")),
            Item::Token(name, _) => self.variants.name(name, name),
            Item::CharToken => self.variants.name("a char", "Char"),
            Item::CodeToken => self.variants.name("a code", "Code"),
            Item::Function(it) => {
                self.names.name(&format!("fn {}", it.name), &snake_case(&it.name))
            }
            Item::Stub(it) => {
                self.names.name(&it.key, &snake_case(&it.key.replace("yyextra.", "")))
            }
            Item::Helper(helper) => self.helper(*helper),
        }
    }

    pub fn helper(&mut self, helper: Helper) -> String {
        let name = snake_case(&format!("{helper:?}"));
        self.names.name(&format!("helper {name}"), &name)
    }

    pub fn expression(&mut self, expr: &Rust) -> String {
        match expr {
            Rust::Atom(text) | Rust::Number(text, None) => text.clone(),
            Rust::Number(digits, Some(ty)) => format!("{digits}_{}", ty.rust()),
            Rust::Item(item) => {
                let owner = match item {
                    Item::Field(_) => "yy.state.",
                    Item::Constant(_) => "Constant::",
                    Item::Token(..) | Item::CharToken | Item::CodeToken => "Token::",
                    _ => "",
                };
                format!("{owner}{}", self.name(item))
            }
            // `--x` would look like C's.
            Rust::Unary("-", operand) => format!("-{}", self.within(operand, Binding::Primary)),
            Rust::Unary(mark, operand) => {
                format!("{mark}{}", self.within(operand, Binding::Prefix))
            }
            Rust::Binary(operator, left, right) => {
                self.infix(operator, Binding::of(expr), left, right)
            }
            Rust::Cast(value, ty) => {
                format!("{} as {}", self.within(value, Binding::Cast), ty.rust())
            }
            Rust::Call(callee, all) => format!("{}({})", self.expression(callee), self.list(all)),
            Rust::Method(receiver, name, all) => {
                format!("{}.{name}({})", self.within(receiver, Binding::Primary), self.list(all))
            }
            Rust::Index(table, index) => {
                format!("{}[{}]", self.within(table, Binding::Primary), self.expression(index))
            }
            Rust::Array(all) => format!("[{}]", self.list(all)),
            Rust::Filled(value, length) => {
                format!("vec![{}; {length}].into()", self.expression(value))
            }
            Rust::Choice(test, then, otherwise) => {
                let [test, then, otherwise] = [test, then, otherwise].map(|it| self.expression(it));
                format!("if {test} {{ {then} }} else {{ {otherwise} }}")
            }
            Rust::Sequence(statements, value) => {
                let lines: Lines =
                    statements.iter().flat_map(|it| self.statement(it, &[])).collect();
                let words = lines.iter().map(|line| line.trim().to_owned() + " ");
                format!("{{ {}{} }}", String::from_iter(words), self.expression(value))
            }
            Rust::Noted(note, inner) => {
                self.add_note(note);
                self.expression(inner)
            }
            Rust::Todo(todo) => {
                let c = Vec::from_iter(todo.c.split_whitespace()).join(" ");
                format!(
                    "{} {}",
                    todo_call(&format!("{}: {}", todo.label, todo.why)),
                    comments::enclose(&c)
                )
            }
            statement => format!("{{ {} }}", self.statement(statement, &[]).join(" ")),
        }
    }

    fn add_note(&mut self, note: &'static str) {
        for notes in [&mut self.pending, &mut self.notes] {
            if !notes.contains(&note) {
                notes.push(note);
            }
        }
    }

    fn list(&mut self, all: &[Rust]) -> String {
        Vec::from_iter(all.iter().map(|it| self.expression(it))).join(", ")
    }

    fn within(&mut self, expr: &Rust, binding: Binding) -> String {
        self.bracketed(expr, Binding::of(expr) < binding)
    }

    fn bracketed(&mut self, expr: &Rust, is_needed: bool) -> String {
        let code = self.expression(expr);
        if is_needed { format!("({code})") } else { code }
    }

    fn infix(&mut self, operator: Operator, own: Binding, left: &Rust, right: &Rust) -> String {
        // After `as T`, Rust takes `<` for the start of type arguments.
        fn ends_in_cast(expr: &Rust) -> bool {
            match expr {
                Rust::Binary(_, _, last) | Rust::Noted(_, last) => ends_in_cast(last),
                _ => matches!(expr, Rust::Cast(..)),
            }
        }
        let is_chain = own == Binding::Compare && Binding::of(left) == own;
        let is_misread = ["<", "<<"].contains(&operator) && ends_in_cast(left);
        let left = self.bracketed(left, Binding::of(left) < own || is_chain || is_misread);
        format!("{left} {operator} {}", self.bracketed(right, Binding::of(right) <= own))
    }

    /// Each statement, under its notes.
    pub fn statements(&mut self, all: &[Rust]) -> Lines {
        let outer = std::mem::take(&mut self.pending);
        let mut lines = Lines::new();
        for (index, statement) in all.iter().enumerate() {
            let own = self.statement(statement, &all[index + 1..]);
            lines.extend(self.pending.drain(..).map(|note| format!("// Note: {note}.")).chain(own));
        }
        self.pending = outer;
        lines
    }

    fn statement(&mut self, statement: &Rust, rest: &[Rust]) -> Lines {
        vec![match statement {
            Rust::Noted(note, inner) => {
                self.add_note(note);
                return self.statement(inner, rest);
            }
            Rust::Comment(text) => return text.lines().map(|line| line.trim().into()).collect(),
            Rust::Todo(todo) => {
                return [
                    comments::as_lines(&todo.c),
                    vec![todo_call(&format!("{}: {}", todo.label, todo.why)) + ";"],
                ]
                .concat();
            }
            Rust::Let(local, ty, value) => {
                let local = Rust::Item(Item::Local(local.clone()));
                let changes =
                    |it: &Rust| it.changed_variable().is_some_and(|it| it.is_variable(&local));
                let keyword = if any(rest, &changes) { "let mut" } else { "let" };
                let ty = ty.as_ref().map(|ty| format!(": {ty}")).unwrap_or_default();
                format!("{keyword} {}{ty} = {};", self.expression(&local), self.expression(value))
            }
            Rust::Assign(operator, place, value) => {
                format!("{} {operator}= {};", self.expression(place), self.expression(value))
            }
            Rust::Return(None) => "return;".into(),
            Rust::Return(Some(value)) => format!("return {};", self.expression(value)),
            Rust::Break(label) => self.jump("break", *label),
            Rust::Continue(label) => self.jump("continue", *label),
            Rust::If(test, then, otherwise) => return self.branch(test, then, otherwise),
            Rust::Loop(label, test, body) => {
                let head = test.as_ref().map(|test| format!("while {}", self.expression(test)));
                return self.labelled(*label, head.as_deref().unwrap_or("loop"), body);
            }
            Rust::Block(Some(label), body) => return self.labelled(*label, "", body),
            Rust::Block(None, body) => return braced("", self.statements(body)),
            Rust::Match(value, arms) => {
                let head = format!("match {}", self.expression(value));
                let arms = arms.iter().flat_map(|(patterns, body)| match &patterns[..] {
                    [] => braced("#[allow(unreachable_patterns)] _ =>", self.statements(body)),
                    _ => {
                        let patterns =
                            Vec::from_iter(patterns.iter().map(|it| self.expression(it)));
                        braced(&format!("{} =>", patterns.join(" | ")), self.statements(body))
                    }
                });
                return braced(&head, arms.collect());
            }
            expr => self.expression(expr) + ";",
        }]
    }

    fn branch(&mut self, test: &Rust, then: &[Rust], otherwise: &[Rust]) -> Lines {
        let mut lines = braced(&format!("if {}", self.expression(test)), self.statements(then));
        let mut rest = match otherwise {
            [] => return lines,
            [Rust::If(test, then, otherwise)] => self.branch(test, then, otherwise),
            _ => braced("", self.statements(otherwise)),
        };
        lines.pop();
        rest[0].insert_str(0, "} else ");
        [lines, rest].concat()
    }

    /// A loop, or with no `head` a block. The label is left out unless a jump needs it.
    fn labelled(&mut self, label: Label, head: &str, body: &[Rust]) -> Lines {
        self.jumps.push((label, !head.is_empty(), false));
        let body = self.statements(body);
        match self.jumps.pop() {
            Some((Label(name, depth), _, true)) => {
                braced(format!("'{name}{depth}: {head}").trim_end(), body)
            }
            _ => braced(head, body),
        }
    }

    fn jump(&mut self, keyword: &str, label: Label) -> String {
        if self.jumps.last().is_some_and(|&(innermost, is_loop, _)| innermost == label && is_loop) {
            return format!("{keyword};");
        }
        self.jumps.iter_mut().filter(|jump| jump.0 == label).for_each(|jump| jump.2 = true);
        format!("{keyword} '{}{};", label.0, label.1)
    }
}

pub fn todo_call(message: &str) -> String {
    format!("todo!({:?})", message.replace('{', "{{").replace('}', "}}"))
}

/// `head { lines }`, over several lines.
pub fn braced(head: &str, lines: Lines) -> Lines {
    let open = format!("{head} {{").trim_start().to_owned();
    if lines.is_empty() && head.ends_with("=>") {
        return vec![open + "}"];
    }
    let indent = |line: String| if line.is_empty() { line } else { format!("    {line}") };
    [open].into_iter().chain(lines.into_iter().map(indent)).chain(["}".into()]).collect()
}
