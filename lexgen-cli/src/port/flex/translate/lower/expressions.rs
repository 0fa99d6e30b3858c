//! Expressions. `wish` is the type that the context has a use for, which decides a stub's result.

use super::assignments::{effect, previous};
use super::pointers::{self, Base};
use super::variables::{self, Storage, Variable, type_of};
use super::{Role, Scope, flex, functions, library, operators, stubs};
use crate::port::flex::c::{Expr, Type};
use crate::port::flex::translate::analysis::pointers::element_of;
use crate::port::flex::translate::rust::{Item, Rust};
use crate::port::flex::translate::value::{Form, INT, Origin, Ty, Value};
use crate::port::flex::translate::{Sure, require};

pub const UNORDERED: &str = "C leaves open in which order its parts run";

pub fn typed(scope: &Scope, expr: &Expr, ty: Ty) -> Sure<Value> {
    value(scope, expr, Some(ty))?.to(ty)
}

/// A number as an index or a length.
pub fn index(scope: &Scope, expr: &Expr) -> Sure<Value> {
    value(scope, expr, Some(INT))?.into_index()
}

pub fn value(scope: &Scope, expr: &Expr, wish: Option<Ty>) -> Sure<Value> {
    require(!scope.program.analysis.summaries.is_unordered(expr), UNORDERED)?;
    if let Some(base) = Base::of(scope, expr) {
        return pointers::text_at(scope, &base, expr);
    }
    if let Some(variable) = variables::find(scope, expr) {
        return variable?.read();
    }
    if let Some((name, arguments)) = flex::invocation(scope, expr) {
        return flex::value(scope, name, arguments);
    }
    if let Some(value) = expr.name().and_then(|name| constant(scope, name)) {
        return Ok(value);
    }
    if let Some((name, arguments)) = library::call(scope, expr) {
        return library::value(scope, name, arguments);
    }
    if let Some((function, arguments)) = functions::callee(scope, expr) {
        return functions::call(scope, function, arguments);
    }
    if stubs::is_unseen(scope, expr) {
        return stubs::read(scope, expr, wish);
    }
    let named = |target: &Expr, wish| {
        require(target.path().is_some(), "it uses the value of an assignment to an element")?;
        value(scope, target, wish)
    };
    match expr {
        Expr::Number(digits) => {
            Value::number(digits).ok_or(format!("`{digits}` has no translation"))
        }
        Expr::Char(byte) => Ok(Value::integer((*byte).into(), Ty::Char)),
        Expr::Text(bytes) => {
            require(bytes.is_ascii() || scope.program.input.is_utf8, "the spec is not in UTF-8")?;
            Ok(Value::text(bytes))
        }
        Expr::Prefix("++" | "--", target) | Expr::Assign(_, target, _) => {
            Ok(named(target, wish)?.after(effect(scope, expr)?))
        }
        Expr::Postfix(_, target) => Ok(previous(named(target, Some(INT))?, effect(scope, expr)?)),
        Expr::Prefix("*", _) | Expr::Index(..) => element(scope, expr),
        Expr::Prefix("&", _) => Err("it takes an address".into()),
        Expr::Prefix(operator, operand) => operators::prefix(scope, operator, operand),
        Expr::Binary(",", first, last) => {
            Ok(value(&scope.after([&**first]), last, wish)?.after(effect(scope, first)?))
        }
        Expr::Binary(operator, left, right) => {
            operators::binary(scope, operator, left, right, wish)
        }
        Expr::Choice(test, then, otherwise) => choice(scope, test, then, otherwise, wish),
        Expr::Cast(to, inner) => cast(scope, to, inner, wish),
        Expr::Call(callee, arguments) => match &**callee {
            Expr::Member(text, method) => library::string_value(scope, text, method, arguments),
            _ => Err(stubs::why_not(callee)),
        },
        Expr::Name(_) | Expr::Member(..) => Err(stubs::why_not(expr)),
    }
}

/// A start condition, or a constant whose value is known.
pub fn constant(scope: &Scope, name: &str) -> Option<Value> {
    if scope.local(name).is_some() {
        return None;
    }
    if let Some((number, condition)) = scope.program.input.conditions.get(name) {
        let is_in_scope = matches!(scope.role, Role::Action | Role::Before | Role::Prologue);
        let code = format!("{}{condition}", if is_in_scope { "" } else { "LexerCondition::" });
        let known = Some(*number as i128);
        return Some(Value { known, ..Value::new(Rust::Atom(code), Ty::Condition) });
    }
    let (number, ty) = match (name, scope.integer(name)) {
        ("true" | "TRUE", Some(1)) => (1, Ty::Bool),
        ("false" | "FALSE", Some(0)) => (0, Ty::Bool),
        (_, Some(number)) => {
            let known = Some(number.into());
            return Some(Value { known, ..Value::new(Item::Integer(name.into(), number), INT) });
        }
        _ if scope.own_macro(name).is_some() => return None,
        ("true" | "TRUE", _) => (1, Ty::Bool),
        ("false" | "FALSE", _) => (0, Ty::Bool),
        ("EXIT_SUCCESS" | "YY_NULL", _) => (0, INT),
        ("EXIT_FAILURE", _) => (1, INT),
        ("EOF", _) => (-1, INT),
        ("INT_MAX", _) => (i32::MAX, INT),
        ("INT_MIN", _) => (i32::MIN, INT),
        _ => return None,
    };
    Some(Value::integer(number.into(), ty))
}

/// A reentrant scanner hands itself to each call.
pub fn without_scanner(arguments: &[Expr]) -> &[Expr] {
    match arguments {
        [rest @ .., scanner] | [scanner, rest @ ..] if scanner.name() == Some("yyscanner") => rest,
        all => all,
    }
}

/// `p[i]` or `*p`
fn element(scope: &Scope, expr: &Expr) -> Sure<Value> {
    if let Some(element) = table_element(scope, expr) {
        return element?.read();
    }
    let (pointer, at) = element_of(expr).ok_or("it reads through a pointer")?;
    if let Some(base) = Base::of(scope, pointer) {
        return pointers::byte_at(scope, &base, &pointers::address_of(expr));
    }
    let at = index(scope, at.unwrap_or(&Expr::number("0")))?;
    Ok(Value::call("c::at", vec![typed(scope, pointer, Ty::Text)?, at], Ty::Char))
}

/// An element of an array of numbers, as a variable.
pub fn table_element(scope: &Scope, expr: &Expr) -> Option<Sure<Variable>> {
    let Expr::Index(array, at) = expr else { return None };
    let table =
        variables::find(scope, array)?.ok().filter(|it| matches!(it.storage, Storage::Table(_)))?;
    Some(index(scope, at).map(|at| {
        let place = Rust::Index(table.place.into(), at.code.bare().into());
        Variable { place, storage: Storage::Plain, ..table }
    }))
}

fn choice(
    scope: &Scope,
    test: &Expr,
    then: &Expr,
    otherwise: &Expr,
    wish: Option<Ty>,
) -> Sure<Value> {
    let (then, otherwise) = operators::operands(&scope.after([test]), then, otherwise, wish)?;
    let ty = if then.ty == otherwise.ty { Some(then.ty) } else { then.ty.common(otherwise.ty) };
    let ty = ty.ok_or("the two sides of `?:` differ in type")?;
    let (then, otherwise) = (then.to(ty)?.owned(), otherwise.to(ty)?.owned());
    let origin = match (then.origin, otherwise.origin) {
        _ if ty != Ty::Text => Origin::Constant,
        (Origin::Constant, origin) | (origin, Origin::Constant) => origin,
        (Origin::Borrowed, Origin::Borrowed) => Origin::Borrowed,
        (Origin::Token, Origin::Token) => Origin::Token,
        _ => return Err("it chooses between texts that may change".into()),
    };
    let test = typed(scope, test, Ty::Bool)?.code;
    let code = Rust::Choice(test.into(), then.code.into(), otherwise.code.into());
    let is_object = then.is_object || otherwise.is_object;
    Ok(Value { origin, is_object, form: Form::Owned, ..Value::new(code, ty) })
}

fn cast(scope: &Scope, to: &Type, inner: &Expr, wish: Option<Ty>) -> Sure<Value> {
    match type_of(scope.unit(), to) {
        Ty::Void => Err("`void` is used as a value".into()),
        Ty::Opaque if to.pointers > 0 => {
            // Only a stub may see what it points to, since `unsigned char` reads otherwise.
            require(
                wish != Some(Ty::Text) || stubs::is_unseen(scope, inner),
                "it casts a pointer",
            )?;
            value(scope, inner, wish)
        }
        Ty::Opaque => stubs::construct(scope, &to.name, vec![inner.into()]),
        ty => typed(scope, inner, ty),
    }
}
