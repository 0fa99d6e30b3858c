//! The Rust that the translation makes, as a tree. Only the printer knows about parentheses.

mod print;

pub use print::{Lines, Printer, braced, todo_call};

use super::facts::{Payload, Signature};
use super::value::Ty;
use std::collections::HashSet;
use std::rc::Rc;

pub type Operator = &'static str;

/// An expression or a statement.
#[derive(Debug, Clone)]
pub enum Rust {
    /// A path or a literal, which never needs parentheses.
    Atom(String),
    /// Its digits and its type, which is written out unless the context gives it.
    Number(String, Option<Ty>),
    Item(Item),
    Unary(Operator, Box<Rust>),
    Binary(Operator, Box<Rust>, Box<Rust>),
    Cast(Box<Rust>, Ty),
    Call(Box<Rust>, Vec<Rust>),
    Method(Box<Rust>, &'static str, Vec<Rust>),
    Index(Box<Rust>, Box<Rust>),
    Array(Vec<Rust>),
    /// `vec![value; length].into()`
    Filled(Box<Rust>, i128),
    Choice(Box<Rust>, Box<Rust>, Box<Rust>),
    /// Statements, and then a value.
    Sequence(Vec<Rust>, Box<Rust>),
    /// Code that differs from flex on purpose, and how.
    Noted(&'static str, Box<Rust>),
    Todo(Rc<Todo>),

    Comment(String),
    Let(Rc<Local>, Option<String>, Box<Rust>),
    /// The operator is that of `+=` without its `=`.
    Assign(Operator, Box<Rust>, Box<Rust>),
    Return(Option<Box<Rust>>),
    If(Box<Rust>, Vec<Rust>, Vec<Rust>),
    /// `while`, or without a test `loop`.
    Loop(Label, Option<Box<Rust>>, Vec<Rust>),
    Block(Option<Label>, Vec<Rust>),
    /// Each arm has its patterns, or none for `_`.
    Match(Box<Rust>, Vec<(Vec<Rust>, Vec<Rust>)>),
    Break(Label),
    Continue(Label),
}

/// What a label is for, and how many others are round it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Label(pub &'static str, pub usize);

/// C that is left to the user.
#[derive(Debug)]
pub struct Todo {
    /// The code that it belongs to, such as `rule 3`.
    pub label: String,
    pub why: String,
    pub c: String,
    /// The macros that it came from.
    pub macros: Vec<Rc<str>>,
}

/// Something that the printer has to name, and that the port may have to declare.
#[derive(Debug, Clone)]
pub enum Item {
    Local(Rc<Local>),
    Field(Rc<Field>),
    /// One of the spec's integer constants.
    Integer(String, i32),
    /// A constant whose name is all that is known.
    Constant(String),
    Token(String, Payload),
    CharToken,
    CodeToken,
    Function(Rc<Function>),
    Stub(Rc<Stub>),
    Helper(Helper),
}

/// A local variable, by its name in C. Two are the same only if they are one allocation.
#[derive(Debug)]
pub struct Local(pub String);

/// A member of the scanner's state.
#[derive(Debug)]
pub struct Field {
    /// Sets it apart from others of its name.
    pub key: String,
    pub name: String,
    pub rust_type: String,
    pub first_value: Rust,
    /// Another file gives it its first value.
    pub is_extern: bool,
}

/// One of the spec's functions, translated.
#[derive(Debug)]
pub struct Function {
    pub name: String,
    pub parameters: Vec<(Rc<Local>, Ty)>,
    pub result: Ty,
    pub body: Vec<Rust>,
}

/// One call of a function that is left to the user.
#[derive(Debug)]
pub struct Stub {
    /// The C without its arguments, such as `ctx.names.back().clear()`.
    pub key: String,
    /// That which serves this call and those of the last pass.
    pub signature: Signature,
    /// The C of the call.
    pub statement: Rc<str>,
}

/// The functions that stand for flex's own.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Helper {
    Yylex,
    TokenOf,
    OrEnd,
    RunAgain,
    Condition,
    Input,
    Unput,
    Yyless,
}

impl From<Item> for Rust {
    fn from(item: Item) -> Self {
        Self::Item(item)
    }
}

impl From<Helper> for Rust {
    fn from(helper: Helper) -> Self {
        Self::Item(Item::Helper(helper))
    }
}

impl From<&str> for Rust {
    fn from(atom: &str) -> Self {
        Self::Atom(atom.into())
    }
}

impl Rust {
    pub fn call(callee: impl Into<Self>, arguments: impl IntoIterator<Item = Self>) -> Self {
        Self::Call(callee.into().into(), arguments.into_iter().map(Self::bare).collect())
    }

    /// A call that is given the scanner last, when the other arguments are done with it.
    pub fn call_with_scanner(callee: impl Into<Self>, arguments: Vec<Self>) -> Self {
        Self::call(callee, arguments.into_iter().chain(["yy".into()]))
    }

    pub fn method(self, name: &'static str, arguments: impl IntoIterator<Item = Self>) -> Self {
        Self::Method(self.into(), name, arguments.into_iter().map(Self::bare).collect())
    }

    /// `yy.name(arguments)`
    pub fn scanner(name: &'static str, arguments: impl IntoIterator<Item = Self>) -> Self {
        Self::from("yy").method(name, arguments)
    }

    pub fn prefixed(self, operator: Operator) -> Self {
        Self::Unary(operator, self.into())
    }

    pub fn assign(self, operator: Operator, value: Self) -> Self {
        // rustc warns of `x = x`.
        let place = if operator.is_empty() && self.is_variable(&value) { "_".into() } else { self };
        Self::Assign(operator, place.into(), value.bare().into())
    }

    pub fn returned(self) -> Self {
        Self::Return(Some(self.bare().into()))
    }

    pub fn noted(self, note: &'static str) -> Self {
        Self::Noted(note, self.into())
    }

    /// `let name = self;`, and the variable.
    pub fn kept_as(self, name: &str) -> (Self, Self) {
        let local = Rc::new(Local(format!("own {name}")));
        (Self::Let(local.clone(), None, self.into()), Item::Local(local).into())
    }

    /// For a context that gives a number its type.
    pub fn bare(self) -> Self {
        match self {
            Self::Number(digits, _) if digits.parse::<i32>().is_ok() || digits.contains('.') => {
                Self::Number(digits, None)
            }
            other => other,
        }
    }

    /// Statements in a block of their own, if they declare variables or leave it by `label`.
    pub fn scoped(label: Option<Label>, body: Vec<Self>) -> Vec<Self> {
        let label = label
            .filter(|&label| any(&body, &|part| matches!(part, Self::Break(own) if *own == label)));
        let declares = body.iter().any(|statement| matches!(statement, Self::Let(..)));
        if declares || label.is_some() { vec![Self::Block(label, body)] } else { body }
    }

    fn parts(&self) -> Vec<&Self> {
        match self {
            Self::Unary(_, one) | Self::Cast(one, _) | Self::Filled(one, _) => vec![one],
            Self::Noted(_, one) | Self::Let(_, _, one) | Self::Return(Some(one)) => vec![one],
            Self::Binary(_, one, two) | Self::Index(one, two) | Self::Assign(_, one, two) => {
                vec![one, two]
            }
            Self::Choice(one, two, three) => vec![one, two, three],
            Self::Call(one, all) | Self::Method(one, _, all) | Self::Loop(_, Some(one), all) => {
                [&**one].into_iter().chain(all).collect()
            }
            Self::Sequence(all, last) => all.iter().chain([&**last]).collect(),
            Self::Array(all) | Self::Block(_, all) | Self::Loop(_, None, all) => {
                all.iter().collect()
            }
            Self::If(test, one, two) => [&**test].into_iter().chain(one).chain(two).collect(),
            Self::Match(value, arms) => [&**value]
                .into_iter()
                .chain(arms.iter().flat_map(|arm| arm.0.iter().chain(&arm.1)))
                .collect(),
            _ => Vec::new(),
        }
    }

    pub fn visit<'a>(&'a self, visitor: &mut impl FnMut(&'a Self)) {
        visitor(self);
        self.parts().into_iter().for_each(|part| part.visit(visitor));
    }

    pub fn any(&self, test: &impl Fn(&Self) -> bool) -> bool {
        test(self) || self.parts().into_iter().any(|part| part.any(test))
    }

    pub fn is_atom(&self, text: &str) -> bool {
        matches!(self, Self::Atom(own) if own == text)
    }

    /// Whether both are the same variable.
    pub fn is_variable(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Item(Item::Local(one)), Self::Item(Item::Local(two))) => Rc::ptr_eq(one, two),
            (Self::Item(Item::Field(one)), Self::Item(Item::Field(two))) => one.key == two.key,
            _ => false,
        }
    }

    pub fn mentions(&self, variable: &Self) -> bool {
        self.any(&|part| part.is_variable(variable))
    }

    /// The variable that this very node changes.
    pub fn changed_variable(&self) -> Option<&Self> {
        let (Self::Assign(_, place, _) | Self::Unary("&mut ", place)) = self else { return None };
        Some(if let Self::Index(table, _) = &**place { table } else { place })
    }

    /// Whether it looks at `yy`.
    pub fn uses_scanner(&self) -> bool {
        self.any(&|part| part.is_atom("yy") || matches!(part, Self::Item(Item::Field(_))))
    }

    /// Whether it borrows all of `yy` in order to change it.
    pub fn takes_scanner(&self) -> bool {
        self.any(&|part| match part {
            Self::Call(_, arguments) => arguments.last().is_some_and(|last| last.is_atom("yy")),
            Self::Method(_, name, _) => *name == "input",
            _ => false,
        })
    }

    pub fn has_effect(&self) -> bool {
        self.takes_scanner() || self.any(&|part| part.changed_variable().is_some())
    }
}

pub fn any(statements: &[Rust], test: &impl Fn(&Rust) -> bool) -> bool {
    statements.iter().any(|statement| statement.any(test))
}

pub fn todos(statements: &[Rust]) -> Vec<&Todo> {
    let mut found = Vec::new();
    for statement in statements {
        statement.visit(&mut |part| {
            if let Rust::Todo(todo) = part {
                found.push(&**todo);
            }
        });
    }
    found
}

pub fn calls_stub(statements: &[Rust]) -> bool {
    any(statements, &|part| matches!(part, Rust::Item(Item::Stub(_))))
}

/// Every use of an item in some code, and in the functions and first values that it needs.
pub fn items<'a>(code: impl IntoIterator<Item = &'a Rust>) -> Vec<&'a Item> {
    let (mut pending, mut found) = (Vec::from_iter(code), Vec::new());
    let (mut at, mut functions, mut fields) = (0, HashSet::new(), HashSet::new());
    while let Some(&next) = pending.get(at) {
        at += 1;
        next.visit(&mut |part| {
            let Rust::Item(item) = part else { return };
            match item {
                Item::Function(it) if functions.insert(&it.name) => pending.extend(&it.body),
                Item::Field(it) if fields.insert(&it.key) => pending.push(&it.first_value),
                _ => {}
            }
            found.push(item);
        });
    }
    found
}
