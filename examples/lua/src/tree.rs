//! The syntax tree.

use crate::{Span, Symbol, Token};

/// A file. Its expressions are in one list, so that dropping a long chain such as `a + a + ...`
/// needs no recursion. `chunk[id]` is one of them.
#[derive(Debug)]
pub struct Chunk {
    pub body: Block,
    pub(crate) expressions: Vec<Expression>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct ExpressionId(pub(crate) usize);

impl std::ops::Index<ExpressionId> for Chunk {
    type Output = Expression;

    fn index(&self, id: ExpressionId) -> &Expression {
        &self.expressions[id.0]
    }
}

pub type Block = Vec<Statement>;

#[derive(Debug, Clone)]
pub struct Name {
    pub symbol: Symbol,
    pub span: Span,
}

#[derive(Debug)]
pub enum Statement {
    Assign {
        targets: Vec<ExpressionId>,
        values: Vec<ExpressionId>,
    },
    Call(ExpressionId),
    Label(Name),
    Goto(Name),
    Break,
    Do(Block),
    While {
        condition: ExpressionId,
        body: Block,
    },
    Repeat {
        body: Block,
        condition: ExpressionId,
    },
    If {
        branches: Vec<(ExpressionId, Block)>,
        otherwise: Option<Block>,
    },
    NumericFor {
        name: Name,
        start: ExpressionId,
        limit: ExpressionId,
        step: Option<ExpressionId>,
        body: Block,
    },
    GenericFor {
        names: Vec<Name>,
        values: Vec<ExpressionId>,
        body: Block,
    },
    /// `function a.b:c() end` has the path `a`, `b` and the method `c`.
    Function {
        path: Vec<Name>,
        method: Option<Name>,
        function: Function,
    },
    LocalFunction {
        name: Name,
        function: Function,
    },
    Local {
        names: Vec<(Name, Option<Attribute>)>,
        values: Vec<ExpressionId>,
    },
    Return(Vec<ExpressionId>),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Attribute {
    Const,
    Close,
}

#[derive(Debug)]
pub struct Function {
    pub parameters: Vec<Name>,
    pub is_variadic: bool,
    pub body: Block,
}

#[derive(Debug)]
pub struct Expression {
    pub kind: ExpressionKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum ExpressionKind {
    /// `nil`, `true`, `false`, a number or a string.
    Literal(Token),
    Ellipsis,
    Variable(Name),
    Function(Function),
    Table(Vec<Field>),
    /// Parentheses have a meaning: they keep only the first value of a call.
    Parenthesized(ExpressionId),
    /// `a[b]`, and `a.b` as `a["b"]`.
    Index {
        table: ExpressionId,
        key: ExpressionId,
    },
    Call {
        callee: ExpressionId,
        method: Option<Name>,
        arguments: Vec<ExpressionId>,
    },
    Unary(Token, ExpressionId),
    Binary(ExpressionId, Token, ExpressionId),
}

/// `[a] = b`, `a = b` as `["a"] = b`, or `b` without a key.
#[derive(Debug)]
pub struct Field {
    pub key: Option<ExpressionId>,
    pub value: ExpressionId,
}
