//! What an action does with a token: which it yields, and whether it builds one only to drop it.

use super::for_each_return;
use proc_macro2::Span;
use std::collections::HashMap;
use syn::spanned::Spanned;
use syn::{
    Expr, GenericArgument, ImplItem, Item, PathArguments, ReturnType, Signature, Stmt, Type,
};

/// The functions of a spec's own code, by name, and whether all of that name return a token.
#[derive(Debug, Default)]
pub struct Makers {
    /// The last name in the path of the token type.
    token: Option<String>,
    functions: HashMap<String, bool>,
    methods: HashMap<String, bool>,
}

impl Makers {
    pub fn new(token_type: Option<&str>) -> Self {
        let path = token_type.and_then(|text| text.split('<').next());
        let name = path.and_then(|path| path.rsplit(':').next()).map(str::trim);
        // A function that returns a number or a `String` is often called for its effects alone.
        let is_own = |name: &&str| {
            name.starts_with(char::is_uppercase)
                && !matches!(*name, "String" | "Vec" | "Box" | "Option" | "Result")
        };
        Self { token: name.filter(is_own).map(String::from), ..Self::default() }
    }

    pub fn learn(&mut self, items: &[Item]) {
        for item in items {
            match item {
                Item::Fn(function) => self.add(&function.sig, None),
                Item::Impl(block) => {
                    for item in &block.items {
                        if let ImplItem::Fn(function) = item {
                            self.add(&function.sig, Some(&block.self_ty));
                        }
                    }
                }
                _ => {}
            }
        }
    }

    fn add(&mut self, signature: &Signature, owner: Option<&Type>) {
        let makes = matches!(&signature.output, ReturnType::Type(_, output) if self.is_token(output, owner));
        let name = &signature.ident;
        let (list, name) = match owner.and_then(last_segment) {
            _ if signature.receiver().is_some() => (&mut self.methods, name.to_string()),
            Some(owner) => (&mut self.functions, format!("{}::{name}", owner.ident)),
            None => (&mut self.functions, name.to_string()),
        };
        *list.entry(name).or_insert(true) &= makes;
    }

    /// Whether this is the token type, perhaps in an `Option` or a `Result`.
    fn is_token(&self, written: &Type, owner: Option<&Type>) -> bool {
        let Some(last) = last_segment(written) else { return false };
        match &last.arguments {
            PathArguments::AngleBracketed(list)
                if last.ident == "Option" || last.ident == "Result" =>
            {
                matches!(list.args.first(), Some(GenericArgument::Type(inner)) if self.is_token(inner, owner))
            }
            _ if last.ident == "Self" => owner.is_some_and(|owner| self.is_token(owner, None)),
            _ => self.token.as_ref().is_some_and(|token| last.ident == token),
        }
    }

    /// The last statement, if it builds a token only to drop it.
    pub fn dropped_token(&self, statements: &[Stmt]) -> Option<Span> {
        let last = last_statement(statements)?;
        let Stmt::Expr(expr, semicolon) = last else { return None };
        if semicolon.is_some() && self.builds(expr) {
            return Some(last.span());
        }
        branches(expr).into_iter().find_map(|branch| match branch {
            Branch::Block(statements) => self.dropped_token(statements),
            Branch::Value(_) => None,
        })
    }

    fn builds(&self, expr: &Expr) -> bool {
        let values: Vec<&Expr> = values(expr);
        let is_literal = |value: &&Expr| match value {
            Expr::Cast(cast) => matches!(*cast.expr, Expr::Lit(_) | Expr::Path(_)),
            _ => matches!(value, Expr::Lit(_)),
        };
        // `match x { 0 => set.insert(y), _ => false };` is there for its effects.
        values.iter().any(|value| self.is_token_value(value))
            || !values.is_empty() && values.iter().all(is_literal)
    }

    fn is_token_value(&self, expr: &Expr) -> bool {
        let knows = |list: &HashMap<String, bool>, name: String| list.get(&name) == Some(&true);
        match expr {
            Expr::Struct(_) => true,
            Expr::Path(name) => is_constructor(&name.path),
            Expr::Try(attempt) => self.is_token_value(&attempt.expr),
            Expr::Call(call) => match &*call.func {
                Expr::Path(name) if name.path.is_ident("Some") || name.path.is_ident("Ok") => {
                    call.args.iter().any(|value| !matches!(value, Expr::Tuple(_)))
                }
                Expr::Path(name) => {
                    let names = name.path.segments.iter().map(|segment| segment.ident.to_string());
                    is_constructor(&name.path)
                        || knows(&self.functions, Vec::from_iter(names).join("::"))
                }
                _ => false,
            },
            Expr::MethodCall(call) => {
                is_scanner_or_state(&call.receiver) && knows(&self.methods, call.method.to_string())
            }
            _ => false,
        }
    }
}

/// `Makers::dropped_token`, where the user's functions cannot be seen.
pub fn dropped_token(statements: &[Stmt]) -> Option<Span> {
    Makers::default().dropped_token(statements)
}

fn last_segment(written: &Type) -> Option<&syn::PathSegment> {
    if let Type::Path(name) = written { name.path.segments.last() } else { None }
}

fn is_constructor(path: &syn::Path) -> bool {
    let last = path.segments.last().map(|last| last.ident.to_string()).unwrap_or_default();
    last.starts_with(char::is_uppercase) && !path.is_ident("None")
}

fn is_scanner_or_state(expr: &Expr) -> bool {
    match expr {
        Expr::Path(name) => name.path.is_ident("yy"),
        Expr::Field(field) => {
            matches!(&field.member, syn::Member::Named(name) if name == "state")
                && is_scanner_or_state(&field.base)
        }
        _ => false,
    }
}

fn last_statement(statements: &[Stmt]) -> Option<&Stmt> {
    let is_semicolon =
        |it: &Stmt| matches!(it, Stmt::Expr(Expr::Verbatim(tokens), _) if tokens.is_empty());
    statements.iter().rfind(|statement| !is_semicolon(statement))
}

/// One of the ways to the end of an expression.
enum Branch<'a> {
    Block(&'a [Stmt]),
    Value(&'a Expr),
}

fn branches(expr: &Expr) -> Vec<Branch<'_>> {
    match expr {
        Expr::Block(inner) => vec![Branch::Block(&inner.block.stmts)],
        Expr::Paren(inner) => branches(&inner.expr),
        Expr::Group(inner) => branches(&inner.expr),
        Expr::Match(choice) => choice.arms.iter().flat_map(|arm| branches(&arm.body)).collect(),
        Expr::If(choice) => {
            let others = choice.else_branch.iter().flat_map(|(_, other)| branches(other));
            [Branch::Block(&choice.then_branch.stmts)].into_iter().chain(others).collect()
        }
        _ => vec![Branch::Value(expr)],
    }
}

/// The expressions whose value `expr` can have.
fn values(expr: &Expr) -> Vec<&Expr> {
    let of_branch = |branch| match branch {
        Branch::Block(statements) => block_values(statements),
        Branch::Value(value) => vec![value],
    };
    branches(expr).into_iter().flat_map(of_branch).collect()
}

fn block_values(statements: &[Stmt]) -> Vec<&Expr> {
    match last_statement(statements) {
        Some(Stmt::Expr(last, None)) => values(last),
        _ => Vec::new(),
    }
}

/// Whether the value of the statements, or one that they return, comes from a method that can give
/// any type and is not told which.
pub fn has_open_type(statements: &mut [Stmt]) -> bool {
    let mut is_open = block_values(statements).into_iter().any(is_open_call);
    for_each_return(statements, |exit| {
        is_open |=
            exit.expr.as_deref().is_some_and(|value| values(value).into_iter().any(is_open_call));
    });
    is_open
}

fn is_open_call(expr: &Expr) -> bool {
    const OPEN: &[&str] = &["parse", "into", "try_into", "collect", "sum", "product"];
    match expr {
        Expr::Try(attempt) => is_open_call(&attempt.expr),
        Expr::MethodCall(call) if OPEN.iter().any(|name| call.method == name) => {
            call.turbofish.is_none()
        }
        Expr::MethodCall(call) => is_open_call(&call.receiver),
        _ => false,
    }
}

/// The path of an enum's variant that the action yields, such as `Token::Plus`.
pub fn yielded_variant(statements: &[Stmt]) -> Option<&syn::Path> {
    match last_statement(statements)? {
        Stmt::Expr(expr, semicolon) if semicolon.is_none() || matches!(expr, Expr::Return(_)) => {
            variant_in(expr)
        }
        _ => None,
    }
}

fn variant_in(expr: &Expr) -> Option<&syn::Path> {
    branches(expr).into_iter().find_map(|branch| {
        let path = match branch {
            Branch::Block(statements) => return yielded_variant(statements),
            Branch::Value(Expr::Return(exit)) => return variant_in(exit.expr.as_deref()?),
            Branch::Value(Expr::Path(name)) => &name.path,
            Branch::Value(Expr::Struct(value)) => &value.path,
            Branch::Value(Expr::Call(call)) => match &*call.func {
                Expr::Path(name) if name.path.is_ident("Some") || name.path.is_ident("Ok") => {
                    return variant_in(call.args.first()?);
                }
                Expr::Path(name) => &name.path,
                _ => return None,
            },
            Branch::Value(_) => return None,
        };
        let owner = path.segments.iter().nth_back(1)?.ident.to_string();
        let is_type = owner.starts_with(char::is_uppercase)
            && !matches!(&*owner, "Option" | "Result" | "Self");
        (is_type && is_constructor(path)).then_some(path)
    })
}
