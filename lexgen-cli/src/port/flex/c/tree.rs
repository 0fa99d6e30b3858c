//! The trees of C.

use super::Word;
use std::ops::Range;
use std::rc::Rc;

/// An action, or the body of a function.
#[derive(Debug, Default)]
pub struct Code {
    pub source: Rc<str>,
    /// With macros expanded.
    pub words: Vec<Word>,
    pub statements: Vec<Statement>,
}

impl Code {
    pub fn mentions(&self, name: &str) -> bool {
        self.words.iter().any(|word| word.is(name))
    }
}

#[derive(Debug)]
pub struct Statement {
    pub kind: Kind,
    /// In `Code::source`. What a macro gave has the place of the macro's use.
    pub place: Range<usize>,
    /// In `Code::words`.
    pub words: Range<usize>,
}

#[derive(Debug)]
pub enum Kind {
    Empty,
    Comment,
    /// C that the parser does not know, and `goto`.
    Unread,
    Label,
    Expression(Expr),
    Declarations(Vec<Declaration>),
    Block(Vec<Statement>),
    If(Test, Box<Statement>, Option<Box<Statement>>),
    /// `while` is a `for` with only a test.
    For {
        start: Option<Box<Statement>>,
        test: Option<Expr>,
        step: Option<Expr>,
        body: Box<Statement>,
    },
    DoWhile(Box<Statement>, Expr),
    Switch(Expr, Vec<Statement>),
    /// `None` is `default`.
    Case(Option<Expr>),
    Return(Option<Expr>),
    Break,
    Continue,
}

/// The condition of an `if`. Its branches are worth having even where it cannot be read.
#[derive(Debug)]
pub struct Test {
    pub value: Option<Expr>,
    pub place: Range<usize>,
}

pub type Operator = &'static str;

#[derive(Debug, Clone, PartialEq)]
pub enum Expr {
    Number(String),
    Char(u8),
    Text(Vec<u8>),
    /// With its `::` and template arguments. `new T`, `delete` and `throw` are names that are called.
    Name(String),
    Prefix(Operator, Box<Expr>),
    Postfix(Operator, Box<Expr>),
    Binary(Operator, Box<Expr>, Box<Expr>),
    /// The operator is that of `+=` without its `=`, so it is empty for `=`.
    Assign(Operator, Box<Expr>, Box<Expr>),
    Choice(Box<Expr>, Box<Expr>, Box<Expr>),
    Call(Box<Expr>, Vec<Expr>),
    /// `.` or `->`
    Member(Box<Expr>, String),
    Index(Box<Expr>, Box<Expr>),
    Cast(Type, Box<Expr>),
}

impl Expr {
    pub fn name(&self) -> Option<&str> {
        match self {
            Self::Name(name) => Some(name),
            _ => None,
        }
    }

    /// A call of a plain name.
    pub fn call(&self) -> Option<(&str, &[Expr])> {
        match self {
            Self::Call(callee, arguments) => Some((callee.name()?, arguments)),
            _ => None,
        }
    }

    /// `a.b.c` for `a->b.c` or `(*a).b.c`: an expression of nothing but names.
    pub fn path(&self) -> Option<String> {
        match self {
            Self::Name(name) => Some(name.clone()),
            Self::Member(owner, member) => Some(format!("{}.{member}", owner.path()?)),
            Self::Prefix("*", pointer) => pointer.path(),
            _ => None,
        }
    }

    pub fn uncast(&self) -> &Self {
        match self {
            Self::Cast(_, inner) => inner.uncast(),
            other => other,
        }
    }

    pub fn is_null(&self) -> bool {
        matches!(self.uncast().name(), Some("NULL" | "nullptr"))
    }

    pub fn is_zero(&self) -> bool {
        *self == Self::Char(0) || matches!(self, Self::Number(digits) if digits == "0")
    }
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Type {
    /// Such as `unsigned long` or `std::string`, without `const` or `struct`.
    pub name: String,
    pub pointers: usize,
    pub is_reference: bool,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Declaration {
    pub name: String,
    pub of: Type,
    /// The length of an array; `Some(None)` for `[]`.
    pub length: Option<Option<Expr>>,
    pub value: Option<Expr>,
    pub is_static: bool,
    pub is_extern: bool,
    pub is_const: bool,
}

impl Declaration {
    /// `int name = digits;`
    pub fn of_int(name: &str, digits: &str) -> Self {
        let of = Type { name: "int".into(), ..Type::default() };
        Self { name: name.into(), of, value: Some(Expr::Number(digits.into())), ..Self::default() }
    }
}
