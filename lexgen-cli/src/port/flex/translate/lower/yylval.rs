//! `yylval`: a value that is set on the way to a `return` goes into the token.

use super::expressions::{typed, value};
use super::library::{self, Scan};
use super::tokens::{self, token_name};
use super::variables::{Storage, Variable, type_of};
use super::{Scope, stubs};
use crate::port::flex::c::{Expr, Kind, Statement, Type};
use crate::port::flex::translate::analysis::effects::Deeds;
use crate::port::flex::translate::analysis::pointers::root;
use crate::port::flex::translate::rust::Rust;
use crate::port::flex::translate::value::{Form, Origin, Ty, Value};
use crate::port::flex::translate::{Sure, require};

const VALUE_IS_ZERO: &str =
    "if `sscanf` finds no number the value is 0, while in C it is that of an earlier token";

/// Whether a variable is `yylval`, under any prefix, and only the parser reads it.
pub fn is_token_value(scope: &Scope, name: &str) -> bool {
    name.ends_with("lval")
        && !name.contains('.')
        && (name.ends_with("yylval") || !scope.unit().variables.contains_key(name))
        && !scope.program.analysis.used_by_main.contains(name)
}

pub fn is_in_token_value(scope: &Scope, target: &Expr) -> bool {
    target.path().is_some_and(|path| {
        let owner = path.split('.').next().unwrap_or(&path);
        is_token_value(scope, owner) && scope.local(owner).is_none()
    })
}

/// Translates a statement that sets `yylval`, if `rest` surely returns that with a token. The result
/// is a `return` if that is the next statement, and otherwise makes a local for the rest of the block.
pub fn set_value(
    scope: &mut Scope,
    statement: &Statement,
    rest: &[Statement],
) -> Option<Sure<Rust>> {
    let Kind::Expression(expr) = &statement.kind else { return None };
    let (target, source) = assignment(scope, expr)?;
    let is_returned = scope.token_value.is_none()
        && scope.gives_tokens()
        && is_in_token_value(scope, target)
        && rest.iter().any(Statement::leaves)
        && rest.iter().all(|it| returns_names(scope, it));
    let path = target.path().filter(|_| is_returned)?;
    let token = match &rest.iter().find(|it| it.is_code())?.kind {
        Kind::Return(Some(token)) => token_name(scope, token),
        _ => None,
    };
    Some(payload(scope, &path, &source, token).and_then(|mut value| {
        if library::call(scope, expr).is_some_and(|call| call.0 == "sscanf") {
            value.code = value.code.noted(VALUE_IS_ZERO);
        }
        match token {
            Some(name) => {
                Ok(tokens::return_token(scope, tokens::token(scope, name, Some(value))?.code))
            }
            None => keep(scope, path, &source, value, rest),
        }
    }))
}

/// The target and the value of `a = b`, and of the calls that amount to that.
fn assignment<'e>(scope: &Scope, expr: &'e Expr) -> Option<(&'e Expr, Expr)> {
    let call = |name: &str, arguments: &[Expr]| {
        Expr::Call(Expr::Name(name.into()).into(), arguments.into())
    };
    match (expr, library::call(scope, expr)) {
        (Expr::Assign("", target, value), _) => Some((target, (**value).clone())),
        (_, Some(("strcpy", [target, text @ ..]))) => Some((target, call("strdup", text))),
        (_, Some(("sscanf", arguments))) => {
            Scan::of(arguments).map(|scan| (scan.target, scan.value))
        }
        (Expr::Call(callee, arguments), _) => {
            let Expr::Member(target, method) = &**callee else { return None };
            let (method, of) =
                method.strip_suffix('>').and_then(|it| it.split_once('<')).unwrap_or((method, ""));
            let value = match (&arguments[..], type_of(scope.unit(), &Type::named(of))) {
                _ if !["emplace", "build"].contains(&method) => return None,
                ([value], _) if of.is_empty() => value.clone(),
                ([value], ty) if ty.is_number() => {
                    Expr::Cast(Type::named(of), value.clone().into())
                }
                _ => call(of, arguments),
            };
            Some((target, value))
        }
        _ => None,
    }
}

/// Whether every way out of a statement is the `return` of a named token.
fn returns_names(scope: &Scope, statement: &Statement) -> bool {
    match &statement.kind {
        Kind::Return(Some(Expr::Choice(_, one, other))) => {
            token_name(scope, one).and(token_name(scope, other)).is_some()
        }
        Kind::Return(Some(value)) => token_name(scope, value).is_some(),
        Kind::Block(all) => all.iter().all(|it| returns_names(scope, it)),
        Kind::If(_, then, otherwise) => {
            [then].into_iter().chain(otherwise).all(|it| returns_names(scope, it))
        }
        _ => {
            let exits = ["return", "break", "continue", "goto", "REJECT", "yyterminate"];
            !scope.code.words[statement.words.clone()]
                .iter()
                .any(|word| exits.contains(&&*word.text))
        }
    }
}

/// The type that the spec or the parser's header gives to `yylval` or to a member of it.
fn declared_type(scope: &Scope, path: &str) -> Option<(Ty, Type)> {
    let (unit, whole) = scope.program.input.value_type.as_ref()?;
    let of = match path.split_once('.') {
        None => whole.clone(),
        Some((_, member)) => {
            let record = unit.records.get(&unit.resolve(whole).name);
            match record.and_then(|record| record.members.iter().find(|it| it.name == member)) {
                Some(it) => Type {
                    pointers: it.of.pointers + usize::from(it.length.is_some()),
                    ..it.of.clone()
                },
                // The header leaves the type to another one.
                None => scope.program.input.header.map(|_| Type::named(path))?,
            }
        }
    };
    let of = unit.resolve(&of);
    Some((type_of(scope.unit(), &of), of))
}

fn payload(scope: &Scope, path: &str, source: &Expr, token: Option<&str>) -> Sure<Value> {
    let usual = token.and_then(|name| scope.program.facts.payloads.get(name)?.ty);
    match declared_type(scope, path) {
        Some((Ty::Opaque, of)) => match value(scope, source, usual)? {
            // The number is converted to a type that the port cannot see.
            number if number.ty.is_number() => {
                stubs::construct(scope, &of.name, vec![number.into()])
            }
            other => Ok(other),
        },
        Some((ty, _)) => typed(scope, source, ty),
        None => value(scope, source, usual),
    }
}

fn keep(
    scope: &mut Scope,
    path: String,
    source: &Expr,
    value: Value,
    rest: &[Statement],
) -> Sure<Rust> {
    require(value.ty != Ty::Void, "a token cannot have this value")?;
    // The parser would see later changes to a text that it is given.
    let later = scope.program.analysis.summaries.of_statements(rest, scope.code);
    let may_change = match value.origin {
        _ if value.ty != Ty::Text || value.is_object => false,
        Origin::Token => later.deeds.has(Deeds::SHORTENS | Deeds::DIVERGES),
        Origin::Buffer(_) => {
            later.writes.is_all || root(source).is_none_or(|it| later.writes.few.contains(&it))
        }
        Origin::Constant | Origin::Borrowed => false,
    };
    require(!may_change, "the token's value points to a text that changes")?;
    let is_written = scope.uses.get(&path).is_written && matches!(value.origin, Origin::Constant);
    let (ty, storage, code) = match value.ty {
        Ty::Text if value.is_object => (Ty::Text, Storage::Plain, value.owned().code),
        Ty::Text if is_written => {
            (Ty::Text, Storage::Buffer, Rust::call("c::Buffer::new", [value.argument()]))
        }
        Ty::Text => (Ty::Text, Storage::Text(Form::Stored, Origin::Constant), value.owned().code),
        ty => (ty, Storage::Plain, value.code),
    };
    let local = Variable { is_fixed: false, ..Variable::local("yylval", ty, storage) };
    let statement = local.declaration(code);
    scope.add_local(&path, Some(local));
    scope.token_value = Some(path);
    Ok(statement)
}
