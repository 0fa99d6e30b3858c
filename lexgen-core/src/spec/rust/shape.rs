//! How much an action does.

use crate::spec::Shape;
use syn::{Expr, Stmt, UnOp};

impl Shape {
    /// `statements` is what `syn::Block::parse_within` gives.
    pub fn of(statements: &[Stmt]) -> Self {
        let mut real = statements.iter().filter(|statement| !is_semicolon(statement));
        let Some(first) = real.next() else { return Self::Empty };
        let (Stmt::Expr(expr, semicolon), None) = (first, real.next()) else {
            return Self::General;
        };
        match Self::of_value(expr) {
            Self::Plain | Self::Error
                if semicolon.is_some() && !matches!(expr, Expr::Return(_)) =>
            {
                Self::General
            }
            shape => shape,
        }
    }

    fn of_value(expr: &Expr) -> Self {
        match expr {
            Expr::Block(inner) if inner.attrs.is_empty() => Self::of(&inner.block.stmts),
            Expr::Group(inner) => Self::of_value(&inner.expr),
            Expr::Return(exit) => exit.expr.as_deref().map_or(Self::Empty, Self::of_value),
            Expr::Tuple(tuple) if tuple.elems.is_empty() => Self::Empty,
            Expr::Path(name) if name.path.is_ident("None") => Self::Empty,
            Expr::Call(call) if is_err(&call.func) && is_plain(expr) => Self::Error,
            _ if is_plain(expr) => Self::Plain,
            _ => Self::General,
        }
    }
}

fn is_semicolon(statement: &Stmt) -> bool {
    matches!(statement, Stmt::Expr(Expr::Verbatim(tokens), _) if tokens.is_empty())
}

fn is_plain(expr: &Expr) -> bool {
    match expr {
        Expr::Lit(_) => true,
        Expr::Unary(signed) => matches!((&signed.op, &*signed.expr), (UnOp::Neg(_), Expr::Lit(_))),
        // Any other lower-case name is a local, which only code before the action can have made.
        Expr::Path(name) => match name.path.get_ident() {
            Some(alone) => alone == "yytext" || is_capitalised(&name.path),
            None => true,
        },
        Expr::Cast(cast) => is_plain(&cast.expr),
        Expr::Paren(inner) => is_plain(&inner.expr),
        Expr::Group(inner) => is_plain(&inner.expr),
        Expr::Call(call) => is_constructor(&call.func) && call.args.iter().all(is_plain),
        _ => false,
    }
}

fn is_err(expr: &Expr) -> bool {
    matches!(expr, Expr::Path(name) if name.path.is_ident("Err"))
}

fn is_capitalised(path: &syn::Path) -> bool {
    path.segments.last().is_some_and(|last| last.ident.to_string().starts_with(char::is_uppercase))
}

fn is_constructor(expr: &Expr) -> bool {
    matches!(expr, Expr::Path(name) if is_capitalised(&name.path) && !name.path.is_ident("None"))
}
