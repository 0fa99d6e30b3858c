//! Variables: locals stay locals, and globals become members of the scanner's state.

use super::value::{DOUBLE, Form, INT, LONG, SIZE, Ty, Value};
use super::{Frame, Lines, Need, Role, Translator};
use crate::port::flex::c::{Declaration, Expr, Type};
use crate::port::flex::names::snake_case;

/// The longest array of numbers that is kept.
const MOST_ELEMENTS: i128 = 1 << 24;

#[derive(Debug, Clone, PartialEq)]
pub enum Storage {
    /// A number, or a `std::string`.
    Plain,
    /// A `char *` that is only read through, so that a copy of its text serves as well.
    Pointer,
    /// An array of `char`, or new memory.
    Buffer,
    /// A `char *` into the named buffer, kept as an index.
    Cursor(String),
    /// An array of numbers.
    Table(i128),
}

#[derive(Debug, Clone)]
pub struct Variable {
    /// Its name among the facts.
    pub key: String,
    pub code: String,
    pub ty: Ty,
    pub storage: Storage,
    /// The name of its type in C.
    pub c_type: String,
}

#[derive(Debug, Clone)]
pub struct Field {
    pub variable: Variable,
    pub first_value: String,
    pub is_extern: bool,
    pub needs: Vec<Need>,
}

impl Variable {
    pub fn plain(key: &str, code: String, ty: Ty) -> Self {
        Self { key: key.into(), code, ty, storage: Storage::Plain, c_type: String::new() }
    }

    pub fn is_local(&self) -> bool {
        !self.code.starts_with("yy.")
    }

    pub fn rust_type(&self) -> String {
        match self.storage {
            Storage::Table(_) => format!("Vec<{}>", self.ty.rust()),
            _ => self.ty.rust().into(),
        }
    }

    pub fn read(&self) -> Option<Value> {
        let form = match self.storage {
            Storage::Plain | Storage::Pointer => Form::Stored,
            Storage::Buffer => Form::Buffer,
            Storage::Cursor(_) | Storage::Table(_) => return None,
        };
        let mut value = Value::new(&self.code, self.ty).in_form(form);
        value.effects.borrows = self.ty == Ty::Text && !self.is_local();
        value.is_object = self.storage == Storage::Plain;
        Some(value)
    }

    fn zero(&self) -> String {
        let zero = Value::integer(0, INT).to(self.ty).map(|zero| zero.code);
        match (zero, &self.storage) {
            (Some(zero), Storage::Table(length)) => format!("vec![{zero}; {length}]"),
            (Some(zero), _) => zero,
            (None, _) => "Vec::new()".into(),
        }
    }
}

fn number_type(name: &str) -> Option<Ty> {
    let has = |word| name.split(' ').any(|own| own == word);
    let signed = |signed, unsigned| Ty::Int(if has("unsigned") { unsigned } else { signed });
    Some(match name.trim_start_matches("std::") {
        "void" => Ty::Void,
        "bool" | "_Bool" => Ty::Bool,
        "char" => Ty::Char,
        "float" => Ty::Float("f32"),
        "double" => DOUBLE,
        "size_t" | "yy_size_t" => SIZE,
        "ssize_t" | "ptrdiff_t" | "int64_t" => LONG,
        "int8_t" => Ty::Int("i8"),
        "int16_t" => Ty::Int("i16"),
        "int32_t" => INT,
        "uint8_t" => Ty::Int("u8"),
        "uint16_t" => Ty::Int("u16"),
        "uint32_t" => Ty::Int("u32"),
        "uint64_t" => Ty::Int("u64"),
        _ if has("double") => return None,
        _ if has("char") => signed("i8", "u8"),
        _ if has("short") => signed("i16", "u16"),
        _ if has("long") => signed("i64", "u64"),
        _ if has("int") || has("signed") || has("unsigned") => signed("i32", "u32"),
        _ => return None,
    })
}

impl Translator<'_> {
    /// `Opaque` for a type that the port does not know.
    pub(super) fn type_of(&self, of: &Type) -> (Ty, Storage) {
        let alias = self.unit.aliases.get(&of.name);
        let name = alias.map_or(&of.name, |alias| &alias.name);
        match (name.as_str(), of.pointers + alias.map_or(0, |alias| alias.pointers)) {
            ("char", 1) => (Ty::Text, Storage::Pointer),
            ("std::string" | "string", 0) => (Ty::Text, Storage::Plain),
            (_, 0) => (number_type(name).unwrap_or(Ty::Opaque), Storage::Plain),
            _ => (Ty::Opaque, Storage::Plain),
        }
    }

    /// The variable that a declaration makes, as yet without code.
    pub(super) fn variable_for(&mut self, key: String, declared: &Declaration) -> Option<Variable> {
        let (ty, storage) = match (self.type_of(&declared.of), &declared.length) {
            ((Ty::Void, _), _) => return None,
            ((Ty::Char, _), Some(_)) => (Ty::Text, Storage::Buffer),
            ((ty, _), Some(Some(length))) if ty.is_number() && declared.value.is_none() => {
                let length = self.expression(length, Some(INT))?.known?;
                (ty, Storage::Table(Some(length).filter(|it| (1..MOST_ELEMENTS).contains(it))?))
            }
            (_, Some(_)) => return None,
            ((_, Storage::Pointer), _) if self.facts.cursors.contains_key(&key) => {
                (SIZE, Storage::Cursor(self.facts.cursors[&key].clone()))
            }
            (found, None) => found,
        };
        // A reference to a copy would not be one.
        if declared.of.is_reference && !declared.is_const && ty != Ty::Opaque {
            return None;
        }
        let holds_condition = ty == INT && self.facts.conditions.contains(&key);
        let ty = if holds_condition { Ty::Condition } else { ty };
        Some(Variable { key, code: String::new(), ty, storage, c_type: declared.of.name.clone() })
    }

    pub(super) fn local(&self, path: &str) -> Option<&Option<Variable>> {
        self.frame.locals.iter().rfind(|local| local.0 == path).map(|local| &local.1)
    }

    /// The variable that an expression names, if the port keeps it.
    pub(super) fn variable(&mut self, named: &Expr) -> Option<Variable> {
        let path = named.path()?;
        // `*p` has the path of `p`, but is another thing. Only `*yylval` is kept by its path.
        if matches!(named, Expr::Prefix(..)) && self.frame.value.as_ref() != Some(&path) {
            return None;
        }
        let found = match self.local(&path) {
            Some(local) => local.clone()?,
            None if self.frame.role == Role::Initializer => return None,
            None => self.field(&path, self.global(&path)?)?,
        };
        if !found.is_local() {
            self.need(Need::Field(found.key.clone()));
        }
        Some(found)
    }

    fn global(&self, path: &str) -> Option<Declaration> {
        let unit = self.unit;
        let Some((owner, member)) = path.split_once('.') else {
            let is_shared = self.is_token_value(path)
                || path.starts_with("yy") && super::flex::is_name(path, unit);
            return unit.variables.get(path).filter(|_| !is_shared)?.clone();
        };
        // bison's own type of location begins at line 1, column 1.
        if owner == "yylloc"
            && ["first_line", "first_column", "last_line", "last_column"].contains(&member)
        {
            return Some(Declaration::of_int(member, "1"));
        }
        let record = match (owner, unit.variables.get(owner)) {
            _ if self.local(owner).is_some() || self.is_token_value(owner) => return None,
            ("yyextra", _) => self.input.extra_type.as_ref()?,
            (_, Some(Some(whole))) if whole.of.pointers == 0 && whole.value.is_none() => {
                &whole.of.name
            }
            _ => return None,
        };
        unit.records.get(record)?.iter().find(|found| found.name == member).cloned()
    }

    /// Makes a member of the state, if its type and first value are known.
    pub(super) fn field(&mut self, key: &str, declared: Declaration) -> Option<Variable> {
        if !self.fields.contains_key(key) {
            let frame = Frame { role: Role::Initializer, ..Frame::default() };
            let (field, frame) = self.in_frame(frame, |this| this.new_field(key, &declared));
            let field = field.filter(|_| !frame.calls_stub());
            self.fields
                .insert(key.into(), field.map(|field| Field { needs: frame.needs, ..field }));
        }
        Some(self.fields[key].as_ref()?.variable.clone())
    }

    fn new_field(&mut self, key: &str, declared: &Declaration) -> Option<Field> {
        let mut variable =
            self.variable_for(key.into(), declared).filter(|it| it.ty != Ty::Opaque)?;
        // Only a number has a likely first value.
        (variable.ty != Ty::Text || !declared.is_extern).then_some(())?;
        let first_value = match &declared.value {
            None => variable.zero(),
            Some(_) if matches!(variable.storage, Storage::Cursor(_)) => variable.zero(),
            Some(value) => self.stored(&variable, value).filter(|it| !it.code.contains("yy"))?.code,
        };
        variable.code =
            format!("yy.state.{}", self.field_names.name(key, &snake_case(&declared.name)));
        Some(Field { variable, first_value, is_extern: declared.is_extern, needs: Vec::new() })
    }

    pub(super) fn local_name(&mut self, c_name: &str) -> String {
        self.names.name(&format!("local {c_name}"), &snake_case(c_name))
    }

    pub(super) fn declare(&mut self, declared: &Declaration) -> Option<Lines> {
        let key = format!("{} {}", self.frame.label, declared.name);
        if declared.is_extern || declared.is_static {
            let key = if declared.is_extern { &declared.name } else { &key };
            let global = self.global(&declared.name).filter(|_| declared.is_extern);
            let field = self.field(key, global.unwrap_or(declared.clone()))?;
            self.frame.locals.push((declared.name.clone(), Some(field)));
            return Some(Lines::new());
        }
        let mut variable = self.variable_for(key, declared)?;
        let value = match (&declared.value, variable.ty) {
            (Some(value), _) if declared.of.name == "auto" && !declared.of.is_reference => {
                let value = self.expression(value, None).filter(|it| it.ty != Ty::Void)?;
                let is_pointer = value.ty == Ty::Text && !value.is_object;
                variable.ty = value.ty;
                variable.storage = if is_pointer { Storage::Pointer } else { Storage::Plain };
                Some(value).filter(|it| it.form != Form::Buffer)?.owned().code
            }
            (Some(value), _) => {
                let is_new =
                    value.uncast().call().is_some_and(|call| super::library::allocates(call.0));
                if is_new && variable.storage == Storage::Pointer {
                    variable.storage = Storage::Buffer;
                }
                self.stored(&variable, value)?.code
            }
            (None, Ty::Opaque) if declared.of.pointers > 0 => "Opaque {}".into(),
            (None, Ty::Opaque) => self.construct(&variable.c_type, Vec::new())?.code,
            (None, _) => variable.zero(),
        };
        variable.code = self.local_name(&declared.name);
        let line = format!("let mut {}: {} = {value};", variable.code, variable.rust_type());
        self.frame.locals.push((declared.name.clone(), Some(variable)));
        let is_shared = self.frame.role == Role::Prologue;
        Some(vec![if is_shared { format!("#[allow(unused)] {line}") } else { line }])
    }

    /// Forgets the locals since `first`, and keeps rustc from warning of their declarations.
    pub(super) fn close_scope(&mut self, first: usize, lines: &mut Lines) {
        for variable in self.frame.locals.drain(first..).filter_map(|local| local.1) {
            let start = format!("let mut {}:", variable.code);
            let Some(at) = lines.iter().position(|line| line.starts_with(&start)) else { continue };
            if self.frame.changed_locals.contains(&variable.code)
                || !self.frame.todos.is_empty()
                || !lines[at + 1..].iter().any(|line| has_word(line, &variable.code))
            {
                // C often gives a variable a value that it never reads.
                lines[at].insert_str(0, "#[allow(unused)] ");
            } else {
                lines[at].replace_range(3..7, "");
            }
        }
    }
}

pub fn has_word(code: &str, word: &str) -> bool {
    code.split(|c: char| !c.is_alphanumeric() && c != '_').any(|own| own == word)
}
