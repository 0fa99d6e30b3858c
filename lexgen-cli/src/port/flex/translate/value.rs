//! A Rust expression with its type, and C's conversions between types.

use super::rust::{Helper, Item, Rust};
use super::{Sure, require};

/// The Rust type of a value.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Ty {
    Void,
    Bool,
    /// The result of `isalpha` and its kin, which in C may be any number for true.
    Truth,
    /// C's plain `char`: a `u8` that has a sign when it widens.
    Char,
    Int(&'static str),
    Float(&'static str),
    /// A string, as bytes. What reads it stops at a NUL, as C does.
    Text,
    Condition,
    Token,
    /// A token or none: what C returns from `yylex`.
    Outcome,
    /// A constant whose name is all that is known.
    Constant,
    /// A value of a type that is not in the spec.
    Opaque,
}

pub const INT: Ty = Ty::Int("i32");
pub const LONG: Ty = Ty::Int("i64");
pub const SIZE: Ty = Ty::Int("usize");
pub const DOUBLE: Ty = Ty::Float("f64");

impl Ty {
    /// One of C's arithmetic types, or `void`.
    pub fn of_number(name: &str) -> Option<Self> {
        let has = |word| name.split(' ').any(|own| own == word);
        let signed = |signed, unsigned| Self::Int(if has("unsigned") { unsigned } else { signed });
        let exact = ["i8", "i16", "i32", "i64", "u8", "u16", "u32", "u64"];
        Some(match name.trim_start_matches("std::") {
            "void" => Self::Void,
            "bool" | "_Bool" => Self::Bool,
            "char" => Self::Char,
            "float" => Self::Float("f32"),
            "double" => DOUBLE,
            "size_t" | "yy_size_t" => SIZE,
            "ssize_t" | "ptrdiff_t" => LONG,
            _ if has("double") => return None,
            _ if has("char") => signed("i8", "u8"),
            _ if has("short") => signed("i16", "u16"),
            _ if has("long") => signed("i64", "u64"),
            _ if has("int") || has("signed") || has("unsigned") => signed("i32", "u32"),
            name => {
                let spelled =
                    |own: &&str| own.replace('i', "int").replace('u', "uint") + "_t" == name;
                Self::Int(exact.into_iter().find(spelled)?)
            }
        })
    }

    /// As a variable has it.
    pub fn rust(self) -> &'static str {
        match self {
            Self::Void => "()",
            Self::Bool | Self::Truth => "bool",
            Self::Char => "u8",
            Self::Int(name) | Self::Float(name) => name,
            Self::Text => "Vec<u8>",
            Self::Condition => "LexerCondition",
            Self::Token => "Token",
            Self::Outcome => "Option<Token>",
            Self::Constant => "Constant",
            Self::Opaque => "Opaque",
        }
    }

    pub fn as_parameter(self) -> &'static str {
        if self == Self::Text { "&[u8]" } else { self.rust() }
    }

    pub fn is_number(self) -> bool {
        matches!(self, Self::Bool | Self::Char | Self::Int(_) | Self::Float(_) | Self::Condition)
    }

    pub fn is_unsigned(self) -> bool {
        matches!(self, Self::Int(name) if name.starts_with('u'))
    }

    pub fn bits(self) -> u32 {
        self.rust()[1..].parse().unwrap_or(64)
    }

    /// The type in which C computes with two numbers: its "usual arithmetic conversions".
    pub fn common(self, other: Self) -> Option<Self> {
        let ranks = ["i32", "u32", "i64", "usize", "u64", "f32", "f64"];
        let rank = |ty: Self| ranks.iter().position(|&name| name == ty.rust());
        let wider = if rank(self) >= rank(other) { self } else { other };
        (self.is_number() && other.is_number()).then(|| rank(wider).map_or(INT, |_| wider))
    }

    /// What an integer becomes in this type.
    pub fn wrap(self, value: i128) -> i128 {
        let unused = 128 - self.bits();
        if self.is_unsigned() {
            value & ((1 << self.bits()) - 1)
        } else {
            value << unused >> unused
        }
    }
}

/// What the code of a `Text` is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Slice,
    /// A variable.
    Stored,
    /// A new `Vec`.
    Owned,
}

/// What C's pointer points into. A copy stands for a pointer only as long as that cannot change.
#[derive(Debug, Clone)]
pub enum Origin {
    /// Memory that nothing writes to.
    Constant,
    /// `yytext`
    Token,
    /// The buffer in this variable.
    Buffer(Rust),
    /// Any of these, which stays as it is until the action or function ends.
    Borrowed,
}

#[derive(Debug, Clone)]
pub struct Value {
    pub code: Rust,
    pub ty: Ty,
    /// The value of an integer constant.
    pub known: Option<i128>,
    pub form: Form,
    pub origin: Origin,
    /// It is C++'s `std::string`, so `==` compares texts and not addresses.
    pub is_object: bool,
}

impl Value {
    pub fn new(code: impl Into<Rust>, ty: Ty) -> Self {
        let (form, origin) = (Form::Slice, Origin::Constant);
        Self { code: code.into(), ty, known: None, form, origin, is_object: false }
    }

    pub fn integer(value: i128, ty: Ty) -> Self {
        let value = if ty == Ty::Bool { i128::from(value != 0) } else { ty.wrap(value) };
        let code = match ty {
            Ty::Bool => Rust::Atom((value != 0).to_string()),
            Ty::Char if value == 34 => "b'\"'".into(),
            Ty::Char => Rust::Atom(format!("b'{}'", (value as u8).escape_ascii())),
            // A number that nothing gives a type is an `i32`.
            _ => Rust::Number(value.to_string(), Some(ty).filter(|_| ty != INT)),
        };
        Self { known: Some(value), ..Self::new(code, ty) }
    }

    /// The value of a constant such as `10u`, `0x1f` or `1.5e3`.
    pub fn number(word: &str) -> Option<Self> {
        let word = word.to_ascii_lowercase();
        if !word.starts_with("0x") && word.contains(['.', 'e']) {
            let value =
                word.trim_end_matches('f').parse::<f64>().ok().filter(|it| it.abs() < 1e38)?;
            let ty = if word.ends_with('f') { Ty::Float("f32") } else { DOUBLE };
            return Some(Self::new(Rust::Number(format!("{value:?}"), Some(ty)), ty));
        }
        let digits = word.trim_end_matches(['u', 'l']);
        let (suffix, is_decimal) = (&word[digits.len()..], !word.starts_with('0'));
        let value = i128::from(match digits.strip_prefix("0x") {
            Some(hex) => u64::from_str_radix(hex, 16).ok()?,
            None => u64::from_str_radix(digits, if is_decimal { 10 } else { 8 }).ok()?,
        });
        let ty = ["i32", "u32", "i64", "u64"].into_iter().map(Ty::Int).find(|ty| {
            let is_allowed = match ty.is_unsigned() {
                true => suffix.contains('u') || !is_decimal,
                false => !suffix.contains('u'),
            };
            is_allowed && ty.wrap(value) == value && !(suffix.contains('l') && ty.bits() == 32)
        })?;
        let mut found = Self::integer(value, ty);
        if let (Rust::Number(written, _), true) = (&mut found.code, digits.starts_with("0x")) {
            *written = digits.into();
        }
        Some(found)
    }

    pub fn text(bytes: &[u8]) -> Self {
        let escaped = bytes.escape_ascii().to_string().replace("\\'", "'");
        Self::new(Rust::Atom(format!("b\"{escaped}\"")), Ty::Text)
    }

    /// A call of a function that changes nothing. A text that it gives is part of the first argument.
    pub fn call(name: &str, arguments: Vec<Self>, ty: Ty) -> Self {
        let origin = arguments.first().map_or(Origin::Constant, |first| first.origin.clone());
        Self { origin, ..Self::new(Rust::call(name, Self::side_by_side(arguments)), ty) }
    }

    /// Arguments that can be alive together.
    pub fn side_by_side(values: Vec<Self>) -> Vec<Rust> {
        let is_risky = values.len() > 1 && values.iter().any(|value| value.code.takes_scanner());
        values.into_iter().map(|it| if is_risky { it.detached() } else { it }.argument()).collect()
    }

    pub fn method(self, name: &'static str, ty: Ty) -> Self {
        Self::new(self.code.method(name, []), ty)
    }

    /// A new text, which nothing else points into.
    pub fn fresh(self) -> Self {
        Self { form: Form::Owned, origin: Origin::Constant, ..self }
    }

    /// As a function takes it.
    pub fn argument(self) -> Rust {
        if self.ty == Ty::Text && self.form != Form::Slice {
            self.code.prefixed("&")
        } else {
            self.code
        }
    }

    /// As a variable keeps it.
    pub fn owned(self) -> Self {
        let code = match (self.ty, self.form, &self.origin) {
            (Ty::Text, Form::Owned, _) => return self,
            // A buffer may hold old text after its NUL.
            (Ty::Text, _, Origin::Buffer(_)) => self.clone().up_to_nul().code.method("to_vec", []),
            (Ty::Text, Form::Slice, _) => self.code.method("to_vec", []),
            (Ty::Text, Form::Stored, _) => self.code.method("clone", []),
            _ => return self,
        };
        Self { code, form: Form::Owned, ..self }
    }

    pub fn up_to_nul(self) -> Self {
        match &self.code {
            Rust::Atom(literal) if literal.starts_with("b\"") && !literal.contains("\\x00") => self,
            Rust::Call(callee, _) if callee.is_atom("c::string") => self,
            _ => Self::call("c::string", vec![self], Ty::Text),
        }
    }

    /// A copy, if the value would keep `yy` from being changed.
    pub fn detached(self) -> Self {
        match self.form {
            _ if self.ty != Ty::Text || !self.code.uses_scanner() => self,
            Form::Owned => self,
            _ => Self { code: self.code.method("to_vec", []), form: Form::Owned, ..self },
        }
    }

    /// `{ statements; self }`
    pub fn after(self, statements: Vec<Rust>) -> Self {
        let value = self.owned();
        let last = match value.code {
            Rust::Number(digits, _) => Rust::Number(digits, Some(value.ty)),
            other => other,
        };
        Self { code: Rust::Sequence(statements, last.into()), known: None, ..value }
    }

    /// A number as an index or a length. It spares `yyleng - 1` the way through `i32`.
    pub fn into_index(self) -> Sure<Self> {
        require(self.known.is_none_or(|known| known >= 0), "it points before the start of a text")?;
        let length = |code: &Rust| match code {
            Rust::Cast(length, INT) if matches!(**length, Rust::Method(_, "len", _)) => {
                Some(length.clone())
            }
            _ => None,
        };
        let short = match &self.code {
            Rust::Binary(step @ ("+" | "-"), left, right) if matches!(&**right, Rust::Number(digits, _) if !digits.starts_with('-')) => {
                length(left).map(|length| Rust::Binary(step, length, right.clone()))
            }
            code => length(code).map(|length| *length),
        };
        short.map_or_else(|| self.to(SIZE), |code| Ok(Self::new(code, SIZE)))
    }

    /// C's implicit conversion.
    pub fn to(self, ty: Ty) -> Sure<Self> {
        let cast = |value: Self| Self::new(Rust::Cast(value.code.into(), ty), ty);
        let differs = |value: Self, zero: &str| {
            Self::new(Rust::Binary("!=", value.code.into(), Rust::from(zero).into()), ty)
        };
        let is_named =
            self.ty == Ty::Condition || matches!(self.code, Rust::Item(Item::Integer(..)));
        Ok(match (self.ty, ty, self.known) {
            _ if self.ty == ty => self,
            (Ty::Char, INT, known @ Some(1..)) => {
                Self { known, ..Self::call("i32::from", vec![self], ty) }
            }
            (_, Ty::Int(_), Some(known)) if is_named => {
                Self { known: Some(ty.wrap(known)), ..cast(self) }
            }
            (_, Ty::Bool | Ty::Char | Ty::Int(_), Some(known)) => Self::integer(known, ty),
            (_, Ty::Float(_), Some(known)) => {
                Self::new(Rust::Number(format!("{known}.0"), Some(ty)), ty)
            }
            (_, Ty::Condition, Some(0)) => Self::new("LexerCondition::INITIAL", ty),
            (Ty::Bool | Ty::Char | Ty::Int(_), Ty::Condition, _) => {
                Self::new(Rust::call(Helper::Condition, [self.to(INT)?.code]), ty)
            }
            (Ty::Char, Ty::Int("u8"), _)
            | (Ty::Int("u8"), Ty::Char, _)
            | (Ty::Truth, Ty::Bool, _) => Self { ty, ..self },
            (Ty::Char | Ty::Int(_), Ty::Bool, _) => differs(self, "0"),
            (Ty::Float(_), Ty::Bool, _) => differs(self, "0.0"),
            (Ty::Condition, Ty::Bool, _) => differs(self, "LexerCondition::INITIAL"),
            (Ty::Outcome, Ty::Bool, _) => self.method("is_some", ty),
            (Ty::Opaque, Ty::Bool, _) => self.method("is_true", ty),
            (Ty::Char, Ty::Int(_) | Ty::Float(_), _) => {
                Self::call("c::int", vec![self], INT).to(ty)?
            }
            (Ty::Bool | Ty::Condition, Ty::Float(_), _) | (Ty::Float(_), Ty::Char, _) => {
                cast(self.to(INT)?)
            }
            (from, Ty::Char | Ty::Int(_) | Ty::Float(_), _) if from.is_number() => cast(self),
            (Ty::Text, Ty::Bool, _) => return Err("the copy of a text is never null".into()),
            (Ty::Truth, ..) => {
                return Err("C does not say which number stands for true here".into());
            }
            (from, ..) => return Err(format!("a `{}` is used as a `{}`", from.rust(), ty.rust())),
        })
    }
}
