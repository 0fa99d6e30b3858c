//! The trees of C.

use super::{Moment, Word};
use std::ops::Range;
use std::rc::Rc;

/// An action, or the body of a function.
#[derive(Debug, Default)]
pub struct Code {
    pub source: Rc<str>,
    /// With macros expanded.
    pub words: Vec<Word>,
    pub statements: Vec<Statement>,
    /// Which macros it sees.
    pub moment: Moment,
}

impl Code {
    pub fn mentions(&self, name: &str) -> bool {
        self.words.iter().any(|word| word.is(name))
    }

    /// Visits every statement, the outer ones first.
    pub fn visit<'a>(&'a self, visitor: &mut impl FnMut(&'a Statement)) {
        self.statements.iter().for_each(|statement| statement.visit(visitor));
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

impl Statement {
    pub fn is_code(&self) -> bool {
        !matches!(self.kind, Kind::Comment | Kind::Empty)
    }

    /// The statements within its braces, or itself if it has none.
    pub fn inside(&self) -> &[Self] {
        match &self.kind {
            Kind::Block(all) => all,
            _ => std::slice::from_ref(self),
        }
    }

    /// Visits it and the statements within it, the outer ones first.
    pub fn visit<'a>(&'a self, visitor: &mut impl FnMut(&'a Self)) {
        visitor(self);
        let inner: Vec<&Self> = match &self.kind {
            Kind::Block(all) | Kind::Switch(_, all) => all.iter().collect(),
            Kind::If(_, then, otherwise) => {
                [then].into_iter().chain(otherwise).map(|it| &**it).collect()
            }
            Kind::For { start, body, .. } => start.iter().chain([body]).map(|it| &**it).collect(),
            Kind::DoWhile(body, _) => vec![body],
            _ => Vec::new(),
        };
        inner.into_iter().for_each(|statement| statement.visit(visitor));
    }

    /// Its own expressions, without those of the statements within it.
    pub fn expressions(&self) -> Vec<&Expr> {
        match &self.kind {
            Kind::Expression(expr) | Kind::DoWhile(_, expr) | Kind::Switch(expr, _) => vec![expr],
            Kind::Return(value) | Kind::If(Test { value, .. }, ..) => value.iter().collect(),
            Kind::For { test, step, .. } => test.iter().chain(step).collect(),
            Kind::Declarations(all) => all.iter().flat_map(|declared| &declared.value).collect(),
            _ => Vec::new(),
        }
    }

    /// Whether control never reaches its end.
    pub fn leaves(&self) -> bool {
        match &self.kind {
            Kind::Return(_) | Kind::Break | Kind::Continue => true,
            Kind::Expression(expr) => expr.leaves(),
            Kind::Block(all) => {
                all.iter().rev().take_while(|it| !matches!(it.kind, Kind::Label)).any(Self::leaves)
            }
            Kind::If(_, then, Some(otherwise)) => then.leaves() && otherwise.leaves(),
            _ => false,
        }
    }
}

#[derive(Debug)]
pub enum Kind {
    Empty,
    Comment,
    /// With the reason.
    Unread(&'static str),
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

    /// `a.b.c` for `a->b.c` or `(*a).b.c`: an expression of nothing but names. A pure parser
    /// passes `yylval` by its address, so `*yylval` is such a name too.
    pub fn path(&self) -> Option<String> {
        match self {
            Self::Name(name) => Some(name.clone()),
            Self::Member(owner, member) => {
                let owner = if let Self::Prefix("*", pointer) = &**owner { pointer } else { owner };
                Some(format!("{}.{member}", owner.path()?))
            }
            Self::Prefix("*", pointer) => {
                pointer.name().filter(|it| *it == "yylval").map(Into::into)
            }
            _ => None,
        }
    }

    /// The name and arguments of a call, or a bare name, as flex's macros are.
    pub fn invocation(&self) -> Option<(&str, &[Expr])> {
        self.call().or(self.name().map(|name| (name, &[][..])))
    }

    pub fn operands(&self) -> Vec<&Self> {
        match self {
            Self::Number(_) | Self::Char(_) | Self::Text(_) | Self::Name(_) => Vec::new(),
            Self::Prefix(_, one) | Self::Postfix(_, one) => vec![one],
            Self::Member(one, _) | Self::Cast(_, one) => vec![one],
            Self::Binary(_, one, two) | Self::Assign(_, one, two) | Self::Index(one, two) => {
                vec![one, two]
            }
            Self::Choice(one, two, three) => vec![one, two, three],
            Self::Call(callee, arguments) => [&**callee].into_iter().chain(arguments).collect(),
        }
    }

    /// Visits it and all its parts, the outer ones first.
    pub fn visit<'a>(&'a self, visitor: &mut impl FnMut(&'a Self)) {
        visitor(self);
        self.operands().into_iter().for_each(|operand| operand.visit(visitor));
    }

    /// Whether control never comes back from it.
    pub fn leaves(&self) -> bool {
        let leaving = ["REJECT", "yyterminate", "exit", "abort", "throw", "YY_FATAL_ERROR"];
        self.invocation().is_some_and(|(name, _)| leaving.contains(&name))
    }

    pub fn number(digits: &str) -> Self {
        Self::Number(digits.into())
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

impl Type {
    pub fn named(name: &str) -> Self {
        Self { name: name.into(), ..Self::default() }
    }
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
        let (of, value) = (Type::named("int"), Some(Expr::number(digits)));
        Self { name: name.into(), of, value, ..Self::default() }
    }
}
