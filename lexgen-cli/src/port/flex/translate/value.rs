//! A Rust expression with its type, and C's conversions between types.

/// The Rust type of a value.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Ty {
    Void,
    Bool,
    /// C's plain `char`: a `u8` that may have a sign when it widens.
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
    /// As a variable has it.
    pub fn rust(self) -> &'static str {
        match self {
            Self::Void => "()",
            Self::Bool => "bool",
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
        matches!(self, Self::Bool | Self::Char | Self::Int(_) | Self::Float(_))
    }

    /// The type in which C computes with two numbers: its "usual arithmetic conversions".
    pub fn common(self, other: Self) -> Option<Self> {
        let ranks = ["i32", "u32", "isize", "i64", "usize", "u64", "f32", "f64"];
        let rank = |ty: Self| ranks.iter().position(|&name| name == ty.rust());
        let wider = if rank(self) >= rank(other) { self } else { other };
        (self.is_number() && other.is_number()).then(|| rank(wider).map_or(INT, |_| wider))
    }

    /// What an integer becomes in this type.
    pub fn wrap(self, value: i128) -> i128 {
        let bits: u32 = self.rust()[1..].parse().unwrap_or(64);
        let unused = 128 - bits;
        match self.rust().starts_with('u') && self != Self::Char {
            true => value & ((1 << bits) - 1),
            false => value << unused >> unused,
        }
    }
}

/// How tightly Rust's operators bind.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Binding {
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

/// What the code of a `Text` is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Slice,
    /// A `Vec` in a variable.
    Stored,
    /// The same, for an array of C's, which may hold old text after a NUL.
    Buffer,
    /// A new `Vec`.
    Owned,
}

/// What the borrow checker will mind.
#[derive(Debug, Clone, Copy, Default)]
pub struct Effects {
    /// The value refers to something in `yy`.
    pub borrows: bool,
    /// Computing it changes a variable or the scanner.
    pub changes: bool,
}

#[derive(Debug, Clone)]
pub struct Value {
    pub code: String,
    pub ty: Ty,
    pub binding: Binding,
    pub form: Form,
    pub effects: Effects,
    /// The value of an integer constant.
    pub known: Option<i128>,
    /// The same number as a `usize`, where that is shorter than a cast.
    pub as_size: Option<String>,
    /// It is C++'s `std::string`, so `==` compares texts and not addresses.
    pub is_object: bool,
}

impl Value {
    pub fn new(code: impl Into<String>, ty: Ty) -> Self {
        let (code, binding, form) = (code.into(), Binding::Primary, Form::Slice);
        let effects = Effects::default();
        Self { code, ty, binding, form, effects, known: None, as_size: None, is_object: false }
    }

    pub fn integer(value: i128, ty: Ty) -> Self {
        let value = if ty == Ty::Bool { i128::from(value != 0) } else { ty.wrap(value) };
        let code = match ty {
            Ty::Bool => (value != 0).to_string(),
            Ty::Char if value == 34 => "b'\"'".into(),
            Ty::Char => format!("b'{}'", (value as u8).escape_ascii()),
            _ if i32::try_from(value).is_ok() => value.to_string(),
            _ => format!("{value}_{}", ty.rust()),
        };
        let binding = if code.starts_with('-') { Binding::Prefix } else { Binding::Primary };
        Self { known: Some(value), binding, ..Self::new(code, ty) }
    }

    pub fn text(bytes: &[u8]) -> Self {
        let escaped: String = (bytes.iter())
            .map(|&byte| if byte == b'\'' { "'".into() } else { byte.escape_ascii().to_string() })
            .collect();
        Self::new(format!("b\"{escaped}\""), Ty::Text)
    }

    /// `name(arguments)`, of a function that changes nothing.
    pub fn call(name: &str, arguments: Vec<Self>, ty: Ty) -> Self {
        let arguments = Self::side_by_side(arguments);
        let list: Vec<String> = arguments.iter().map(Self::argument).collect();
        Self::new(format!("{name}({})", list.join(", ")), ty).after(&arguments)
    }

    pub fn binds(self, binding: Binding) -> Self {
        Self { binding, ..self }
    }

    pub fn in_form(mut self, form: Form) -> Self {
        self.effects.borrows &= form != Form::Owned;
        Self { form, ..self }
    }

    pub fn changing(mut self) -> Self {
        self.effects.changes = true;
        self
    }

    /// Takes on the effects of the values that it is computed from.
    pub fn after<'a>(mut self, parts: impl IntoIterator<Item = &'a Self>) -> Self {
        for part in parts {
            self.effects.changes |= part.effects.changes;
            self.effects.borrows |= part.effects.borrows && self.ty == Ty::Text;
        }
        self
    }

    /// The code, fit to stand beside an operator.
    pub fn within(&self, binding: Binding) -> String {
        if self.binding < binding { format!("({})", self.code) } else { self.code.clone() }
    }

    pub fn method(&self, call: &str, ty: Ty) -> Self {
        // A bare number has no type to look a method up in.
        let receiver = match (self.known, self.ty) {
            (Some(number), Ty::Int(name)) => format!("({number}_{name})"),
            _ => self.within(Binding::Primary),
        };
        Self::new(format!("{receiver}.{call}"), ty).after([self])
    }

    /// As a function takes it.
    pub fn argument(&self) -> String {
        match (self.ty, self.form) {
            (Ty::Text, Form::Slice) => self.code.clone(),
            (Ty::Text, _) => format!("&{}", self.within(Binding::Prefix)),
            _ => self.code.clone(),
        }
    }

    /// As a variable keeps it.
    pub fn owned(self) -> Self {
        let copy = match (self.ty, self.form) {
            (Ty::Text, Form::Slice) => self.method("to_vec()", Ty::Text),
            (Ty::Text, Form::Stored) => self.method("clone()", Ty::Text),
            (Ty::Text, Form::Buffer) => self.clone().up_to_nul().method("to_vec()", Ty::Text),
            _ => return self,
        };
        Self { is_object: self.is_object, ..copy.in_form(Form::Owned) }
    }

    pub fn up_to_nul(self) -> Self {
        let is_plain_literal = self.code.starts_with("b\"") && !self.code.contains("\\x00");
        if is_plain_literal { self } else { Self::call("c::string", vec![self], Ty::Text) }
    }

    /// A copy, if the value would keep `yy` from being changed.
    pub fn detached(self) -> Self {
        if self.effects.borrows { self.owned() } else { self }
    }

    /// Values that can be alive together.
    pub fn side_by_side(values: Vec<Self>) -> Vec<Self> {
        let any_changes = values.len() > 1 && values.iter().any(|value| value.effects.changes);
        values.into_iter().map(|value| if any_changes { value.detached() } else { value }).collect()
    }

    /// C's implicit conversion, if there is one.
    pub fn to(self, ty: Ty) -> Option<Self> {
        let cast = |value: &Self| {
            let code = format!("{} as {}", value.within(Binding::Cast), ty.rust());
            Self::new(code, ty).binds(Binding::Cast).after([value])
        };
        let differs = |zero: &str| {
            let code = format!("{} != {zero}", self.within(Binding::BitOr));
            Self::new(code, ty).binds(Binding::Compare).after([&self])
        };
        Some(match (self.ty, ty, self.known) {
            _ if self.ty == ty => self,
            (Ty::Char, INT, known @ Some(1..)) => {
                Self { known, ..Self::call("i32::from", vec![self], ty) }
            }
            (_, Ty::Bool | Ty::Char | Ty::Int(_), Some(known)) => Self::integer(known, ty),
            (_, Ty::Float(_), Some(known)) => {
                Self::new(format!("{known}.0"), ty).binds(Binding::Prefix)
            }
            (_, Ty::Condition, Some(0)) => Self::new("LexerCondition::INITIAL", ty),
            (_, SIZE, _) if self.as_size.is_some() => Self::new(self.as_size?, ty),
            (Ty::Char, Ty::Int("u8"), _) | (Ty::Int("u8"), Ty::Char, _) => Self { ty, ..self },
            (Ty::Char | Ty::Int(_), Ty::Bool, _) => differs("0"),
            (Ty::Float(_), Ty::Bool, _) => differs("0.0"),
            (Ty::Condition, Ty::Bool, _) => differs("LexerCondition::INITIAL"),
            (Ty::Outcome, Ty::Bool, _) => self.method("is_some()", ty),
            (Ty::Opaque, Ty::Bool, _) => self.method("is_true()", ty),
            (Ty::Char, Ty::Int(_) | Ty::Float(_), _) => {
                Self::call("c::int", vec![self], INT).to(ty)?
            }
            (Ty::Bool, Ty::Float(_), _) => cast(&self.to(INT)?),
            (Ty::Bool | Ty::Condition, Ty::Char | Ty::Int(_), _) => cast(&self),
            (Ty::Int(_) | Ty::Float(_), Ty::Char | Ty::Int(_) | Ty::Float(_), _) => cast(&self),
            _ => return None,
        })
    }
}

/// The value of a constant such as `10u`, `0x1f` or `1.5e3`.
pub fn number(word: &str) -> Option<Value> {
    let word = word.to_ascii_lowercase();
    if !word.starts_with("0x") && word.contains(['.', 'e']) {
        let value = word.trim_end_matches('f').parse::<f64>().ok().filter(|it| it.abs() < 1e38)?;
        let ty = if word.ends_with('f') { Ty::Float("f32") } else { DOUBLE };
        return Some(Value::new(format!("{value:?}_{}", ty.rust()), ty));
    }
    let digits = word.trim_end_matches(['u', 'l']);
    let (suffix, is_decimal) = (&word[digits.len()..], !word.starts_with('0'));
    let value = i128::from(match digits.strip_prefix("0x") {
        Some(hex) => u64::from_str_radix(hex, 16).ok()?,
        None => u64::from_str_radix(digits, if is_decimal { 10 } else { 8 }).ok()?,
    });
    let ty = ["i32", "u32", "i64", "u64"].into_iter().map(Ty::Int).find(|ty| {
        let is_allowed = match ty.rust().starts_with('u') {
            true => suffix.contains('u') || !is_decimal,
            false => !suffix.contains('u'),
        };
        is_allowed
            && ty.wrap(value) == value
            && !(suffix.contains('l') && ty.rust().ends_with("32"))
    })?;
    let mut found = Value::integer(value, ty);
    if digits.starts_with("0x") && ty == INT {
        found.code = digits.into();
    }
    Some(found)
}
