//! Arithmetic, comparison and logic.

use super::expressions::{typed, value};
use super::pointers::{Base, offset};
use super::{Scope, stubs};
use crate::port::flex::c::Expr;
use crate::port::flex::translate::rust::{Operator, Rust};
use crate::port::flex::translate::value::{INT, LONG, Ty, Value};
use crate::port::flex::translate::{Sure, require};

fn is_comparison(operator: Operator) -> bool {
    matches!(operator, "==" | "!=" | "<" | ">" | "<=" | ">=")
}

/// `left operator right`, of operands that have one type.
fn infix(operator: Operator, left: Value, right: Value) -> Value {
    let ty = if is_comparison(operator) { Ty::Bool } else { left.ty };
    // One operand gives the other its type, but not across a shift.
    let (left, right) = match (&left.code, operator) {
        (_, "<<" | ">>") => (left.code, right.code.bare()),
        (Rust::Number(..), _) if !matches!(right.code, Rust::Number(..)) => {
            (left.code.bare(), right.code)
        }
        _ => (left.code, right.code.bare()),
    };
    Value::new(Rust::Binary(operator, left.into(), right.into()), ty)
}

pub fn negation(value: Value) -> Value {
    Value::new(value.code.prefixed("!"), value.ty)
}

/// An operator on values whose types the port knows.
pub fn apply(operator: Operator, left: Value, right: Value) -> Sure<Value> {
    let is_equality = matches!(operator, "==" | "!=");
    let has_object = left.is_object || right.is_object;
    match (left.ty, right.ty) {
        (Ty::Text, Ty::Text) if is_comparison(operator) && has_object => {
            let order = Value::call("c::strcmp", vec![left, right], INT);
            Ok(infix(operator, order, Value::integer(0, INT)))
        }
        (Ty::Text, Ty::Text | Ty::Char) | (Ty::Char, Ty::Text) if operator == "+" && has_object => {
            Ok(Value { is_object: true, ..joined(vec![as_text(left)?, as_text(right)?]) })
        }
        (Ty::Text, Ty::Int(_)) if operator == "+" => {
            Ok(Value::call("c::from", vec![left, right.into_index()?], Ty::Text))
        }
        (Ty::Text, _) | (_, Ty::Text) => Err("it compares or computes with addresses".into()),
        (Ty::Truth, _) if is_equality && right.known == Some(0) => {
            let truth = left.to(Ty::Bool)?;
            Ok(if operator == "==" { negation(truth) } else { truth })
        }
        (Ty::Bool | Ty::Char | Ty::Condition | Ty::Constant, _)
            if is_equality && left.ty == right.ty =>
        {
            Ok(infix(operator, left, right))
        }
        (Ty::Char, _) if is_equality && matches!(right.known, Some(0..128)) => {
            Ok(infix(operator, left, right.to(Ty::Char)?))
        }
        _ => {
            let is_shift = matches!(operator, "<<" | ">>");
            // Where one is no number, its conversion says why.
            let ty = left.ty.common(if is_shift { INT } else { right.ty }).unwrap_or(INT);
            let (left, right) = (left.to(ty)?, right.to(ty)?);
            if is_comparison(operator) {
                comparison(operator, left, right)
            } else {
                arithmetic(operator, left, right)
            }
        }
    }
}

fn comparison(operator: Operator, left: Value, right: Value) -> Sure<Value> {
    // rustc warns of `unsigned >= 0` and its like, so those are compared in a wider type.
    let least = if left.ty.is_unsigned() { 0 } else { -(1 << (left.ty.bits() - 1)) };
    let (least, most) = (Some(least), Some(left.ty.wrap(least - 1)));
    let is_settled = match operator {
        "<" | ">=" => right.known == least || left.known == most,
        ">" | "<=" => right.known == most || left.known == least,
        _ => false,
    };
    let widened = |value: Value| match value.known {
        Some(known) => Value::new(Rust::Number(known.to_string(), Some(Ty::Int("i128"))), INT),
        None => Value::new(Rust::Cast(value.code.into(), Ty::Int("i128")), INT),
    };
    Ok(if is_settled {
        infix(operator, widened(left), widened(right))
    } else {
        infix(operator, left, right)
    })
}

fn arithmetic(operator: Operator, left: Value, right: Value) -> Sure<Value> {
    let ty = left.ty;
    // rustc refuses what it can see will overflow or divide by zero.
    let is_defined = match (operator, right.known) {
        _ if matches!(ty, Ty::Float(_)) => ["+", "-", "*", "/"].contains(&operator),
        ("/" | "%", Some(divisor)) => divisor != 0,
        ("<<" | ">>", Some(count)) => (0..ty.bits().into()).contains(&count),
        _ => true,
    };
    require(is_defined, "C leaves the result undefined")?;
    if let (Some(one), Some(other)) = (left.known, right.known) {
        let exact = fold(operator, one, other).filter(|&it| ty.is_unsigned() || ty.wrap(it) == it);
        let exact = exact.ok_or("a constant overflows")?;
        let written = Value { known: Some(exact), ..infix(operator, left, right) };
        return Ok(if ty == INT { written } else { Value::integer(exact, ty) });
    }
    let wrapping =
        [("+", "add"), ("-", "sub"), ("*", "mul")].into_iter().find(|it| it.0 == operator);
    Ok(match wrapping.filter(|_| ty.is_unsigned()) {
        Some((_, name)) => {
            Value::call(&format!("{}::wrapping_{name}", ty.rust()), vec![left, right], ty)
        }
        None => infix(operator, left, right),
    })
}

fn fold(operator: Operator, left: i128, right: i128) -> Option<i128> {
    match operator {
        "+" => left.checked_add(right),
        "-" => left.checked_sub(right),
        "*" => Some(left.wrapping_mul(right)),
        "/" => left.checked_div(right),
        "%" => left.checked_rem(right),
        "&" => Some(left & right),
        "|" => Some(left | right),
        "^" => Some(left ^ right),
        "<<" => Some(left << right),
        ">>" => Some(left >> right),
        _ => None,
    }
}

/// A text, or a character as one.
pub fn as_text(value: Value) -> Sure<Value> {
    Ok(match value.ty {
        Ty::Text if value.is_object => value,
        Ty::Text => value.up_to_nul(),
        _ => Value::new(Rust::Array(vec![value.to(Ty::Char)?.code]).prefixed("&"), Ty::Text),
    })
}

/// `&[a, b]`, of texts.
pub fn list(texts: Vec<Value>) -> Rust {
    Rust::Array(Value::side_by_side(texts)).prefixed("&")
}

pub fn joined(texts: Vec<Value>) -> Value {
    Value::new(Rust::call("c::join", [list(texts)]), Ty::Text).fresh()
}

pub fn prefix(scope: &Scope, operator: Operator, operand: &Expr) -> Sure<Value> {
    if operator == "!" {
        let value = value(scope, operand, Some(Ty::Bool))?;
        return match value.ty {
            Ty::Char | Ty::Int(_) => apply("==", value, Value::integer(0, INT)),
            _ => Ok(negation(value.to(Ty::Bool)?)),
        };
    }
    let value = value(scope, operand, Some(INT))?;
    let ty = value.ty.common(INT).unwrap_or(INT);
    let value = value.to(ty)?;
    match (operator, value.known, ty) {
        ("+", ..) => Ok(value),
        ("-", Some(known), _) => Ok(Value::integer(-known, ty)),
        ("-", ..) if ty.is_unsigned() => arithmetic("-", Value::integer(0, ty), value),
        ("-", ..) => Ok(Value::new(value.code.prefixed("-"), ty)),
        ("~", Some(known), _) => Ok(Value::integer(!known, ty)),
        ("~", _, Ty::Int(_)) => Ok(negation(value)),
        _ => Err("C has no such operator".into()),
    }
}

/// Two values that should be of a kind. One that the port cannot see takes after the other.
pub fn operands(
    scope: &Scope,
    left: &Expr,
    right: &Expr,
    wish: Option<Ty>,
) -> Sure<(Value, Value)> {
    // Least for an expression with a type of its own, and then for an unseen constant.
    let doubt = |expr| (stubs::is_unseen(scope, expr), !stubs::is_unseen_constant(scope, expr));
    let is_swapped = doubt(left).0 && doubt(left) > doubt(right);
    let (first, second) = if is_swapped { (right, left) } else { (left, right) };
    let first = value(scope, first, wish)?;
    let like = if let Ty::Int(_) = first.ty { first.ty.common(INT) } else { Some(first.ty) };
    let second = value(scope, second, like)?;
    Ok(if is_swapped { (second, first) } else { (first, second) })
}

pub fn binary(
    scope: &Scope,
    operator: Operator,
    left: &Expr,
    right: &Expr,
    wish: Option<Ty>,
) -> Sure<Value> {
    let is_equality = matches!(operator, "==" | "!=");
    if matches!(operator, "&&" | "||") {
        let right = typed(&scope.after([left]), right, Ty::Bool)?;
        return Ok(infix(operator, typed(scope, left, Ty::Bool)?, right));
    }
    if is_equality && (left.is_null() || right.is_null()) {
        let is_set = typed(scope, if left.is_null() { right } else { left }, Ty::Bool)?;
        return Ok(if operator == "==" { negation(is_set) } else { is_set });
    }
    // The distance or order of two pointers into one text.
    if Base::of(scope, left).is_some_and(|base| Some(base) == Base::of(scope, right)) {
        let (one, other) = (offset(scope, left)?.to(LONG)?, offset(scope, right)?.to(LONG)?);
        return if (operator, other.known) == ("-", Some(0)) {
            Ok(one)
        } else {
            apply(operator, one, other)
        };
    }
    let (one, other) = match operator {
        _ if is_equality => operands(scope, left, right, None)?,
        // Either may be a number, a pointer or a string.
        "+" if wish == Some(Ty::Text) && matches!(right, Expr::Number(_)) => {
            (value(scope, left, wish)?, value(scope, right, None)?)
        }
        "+" if wish.is_none_or(|ty| !ty.is_number()) => operands(scope, left, right, None)?,
        _ => operands(scope, left, right, Some(INT))?,
    };
    let is_opaque = |value: &Value| matches!(value.ty, Ty::Opaque | Ty::Constant);
    if (is_opaque(&one) || is_opaque(&other))
        && !(is_equality && (one.ty, other.ty) == (Ty::Constant, Ty::Constant))
    {
        let wish = if is_comparison(operator) { Some(Ty::Bool) } else { wish };
        return stubs::operate(scope, operator, one, other, wish);
    }
    apply(operator, one, other)
}
