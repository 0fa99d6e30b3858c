//! Expressions that are there for their effect.

use super::expressions::{UNORDERED, table_element, typed, value};
use super::operators::{apply, as_text};
use super::pointers::{self, Base};
use super::variables::{self, Storage, Variable};
use super::{Scope, flex, library, printing, stubs};
use crate::port::flex::c::Expr;
use crate::port::flex::translate::analysis::pointers::{allocates, element_of};
use crate::port::flex::translate::rust::{Operator, Rust};
use crate::port::flex::translate::value::{DOUBLE, INT, LONG, Ty, Value};
use crate::port::flex::translate::{Sure, require};

pub fn effect(scope: &Scope, expr: &Expr) -> Sure<Vec<Rust>> {
    if let Expr::Binary("<<", ..) = expr {
        return printing::write_to_stream(scope, expr);
    }
    require(!scope.program.analysis.summaries.is_unordered(expr), UNORDERED)?;
    if let Some((name, arguments)) = flex::invocation(scope, expr) {
        return flex::effect(scope, name, arguments);
    }
    if let Some((name, arguments)) = library::call(scope, expr) {
        return library::effect(scope, name, arguments);
    }
    if let Expr::Call(callee, arguments) = expr
        && let Expr::Member(owner, method) = &**callee
        && let Some(Ok(text @ Variable { ty: Ty::Text, .. })) = variables::find(scope, owner)
    {
        return Ok(vec![library::string_effect(scope, &text, method, arguments)?]);
    }
    Ok(match expr {
        Expr::Assign(operator, target, value) => vec![assign(scope, operator, target, value)?],
        Expr::Prefix(step @ ("++" | "--"), target) | Expr::Postfix(step, target) => {
            vec![assign(scope, &step[1..], target, &Expr::number("1"))?]
        }
        Expr::Binary(",", first, last) => {
            [effect(scope, first)?, effect(&scope.after([&**first]), last)?].concat()
        }
        Expr::Choice(test, then, otherwise) => {
            let (later, test) = (scope.after([&**test]), typed(scope, test, Ty::Bool)?.code);
            vec![Rust::If(test.into(), effect(&later, then)?, effect(&later, otherwise)?)]
        }
        Expr::Cast(to, inner) if to.name == "void" && to.pointers == 0 => match &**inner {
            // This only quiets a warning.
            Expr::Number(_) => Vec::new(),
            Expr::Name(name) if name != "ECHO" && scope.own_macro(name).is_none() => Vec::new(),
            _ => effect(scope, inner)?,
        },
        _ => vec![discard(value(scope, expr, Some(Ty::Void))?)],
    })
}

pub fn discard(value: Value) -> Rust {
    let is_call =
        matches!(&value.code, Rust::Call(_, all) if all.last().is_some_and(|it| it.is_atom("yy")));
    if is_call { value.code } else { Rust::from("_").assign("", value.code) }
}

/// The value of `x++`, from that of `x` and the statements that step it.
pub fn previous(old: Value, step: Vec<Rust>) -> Value {
    let old = old.owned();
    let (keep, code) = old.code.kept_as("previous");
    Value { code, ..old }.after([vec![keep], step].concat())
}

/// A value as `variable` would keep it.
pub fn stored(scope: &Scope, variable: &Variable, expr: &Expr) -> Sure<Rust> {
    if let Storage::Cursor(base) = &variable.storage {
        require(
            Base::of(scope, expr).as_ref() == Some(base),
            "a pointer moves from one text to another",
        )?;
        return Ok(pointers::offset(scope, expr)?.to(LONG)?.code);
    }
    let value = value(scope, expr, Some(variable.ty))?;
    Ok(match (&variable.storage, variable.ty) {
        (Storage::Buffer, _) => {
            let is_new = expr.uncast().call().is_some_and(|call| allocates(call.0));
            require(is_new || matches!(expr, Expr::Text(_)), "two pointers share a buffer")?;
            Rust::call("c::Buffer::new", [value.to(Ty::Text)?.argument()])
        }
        (Storage::Text(..), _) => pointers::copied(scope, variable, value.to(Ty::Text)?)?.code,
        (_, Ty::Text) => as_text(value)?.owned().code,
        (_, Ty::Opaque) if value.ty != Ty::Opaque => {
            stubs::construct(scope, &variable.c_type, vec![value.into()])?.code
        }
        (_, ty) => value.to(ty)?.code,
    })
}

pub fn assign(scope: &Scope, operator: Operator, target: &Expr, source: &Expr) -> Sure<Rust> {
    if let Some(variable) = variables::find(scope, target).or_else(|| table_element(scope, target))
    {
        return assign_variable(scope, operator, &variable?, source);
    }
    if let Some((name, _)) = flex::invocation(scope, target) {
        return flex::assign(scope, operator, name, source);
    }
    if stubs::is_unseen(scope, target) {
        return stubs::assign(scope, stubs::verb_for(operator), target, Some(source.into()));
    }
    let base = element_of(target).and_then(|element| Base::of(scope, element.0));
    let base = base.filter(|_| operator.is_empty()).ok_or("it writes through a pointer")?;
    let at = pointers::offset(scope, &pointers::address_of(target))?.into_index()?;
    let byte = typed(scope, source, Ty::Char)?;
    Ok(Rust::call("c::store", [byte.code, at.code, base.to_write(scope)?]))
}

pub fn assign_variable(
    scope: &Scope,
    operator: Operator,
    variable: &Variable,
    source: &Expr,
) -> Sure<Rust> {
    let (place, ty) = (variable.place.clone(), variable.ty);
    let result = match (operator, &variable.storage) {
        (_, Storage::Table(_)) => return Err("it assigns to an array".into()),
        ("", _) => stored(scope, variable, source)?,
        ("+" | "-", Storage::Cursor(_)) => {
            return Ok(place.assign(operator, typed(scope, source, LONG)?.code));
        }
        ("+", Storage::Plain) if ty == Ty::Text => {
            return append(variable, value(scope, source, Some(ty))?);
        }
        (_, Storage::Plain) if ty == Ty::Opaque => {
            let other = value(scope, source, None)?;
            stubs::operate(scope, operator, variable.read()?, other, Some(ty))?.to(ty)?.code
        }
        (_, Storage::Plain) => {
            let other = value(scope, source, ty.common(INT))?;
            let is_plain = [INT, LONG, DOUBLE].contains(&ty) && ["+", "-", "*"].contains(&operator);
            if is_plain && ty.common(other.ty) == Some(ty) {
                return Ok(place.assign(operator, other.to(ty)?.code));
            }
            require(!place.has_effect(), "its index would be computed twice")?;
            apply(operator, variable.read()?, other)?.to(ty)?.code
        }
        _ => return Err("it steps a pointer whose text is not known".into()),
    };
    Ok(place.assign("", result))
}

/// A text that can be read while `buffer` is being changed.
pub fn apart_from(buffer: &Rust, text: Value) -> Rust {
    let is_same = buffer.changed_variable().is_some_and(|place| text.code.mentions(place));
    let is_within = buffer.uses_scanner() && text.code.any(&|part| part.is_atom("yy"));
    if is_same || is_within { text.owned() } else { text }.argument()
}

/// Adds a text or a character to the end of a `std::string`.
pub fn append(string: &Variable, more: Value) -> Sure<Rust> {
    let string = string.place.clone().prefixed("&mut ");
    Ok(Rust::call("c::append", [apart_from(&string, as_text(more)?), string]))
}
