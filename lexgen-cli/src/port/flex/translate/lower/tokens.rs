//! What an action returns: a token with its value, or the end of the input.

use super::assignments::effect;
use super::expressions::{typed, value};
use super::variables::{Storage, type_of};
use super::{Role, Scope, functions, stubs, yylval};
use crate::port::flex::c::Expr;
use crate::port::flex::c_tokens::is_name;
use crate::port::flex::translate::analysis::Caller;
use crate::port::flex::translate::analysis::effects::Deeds;
use crate::port::flex::translate::facts::Payload;
use crate::port::flex::translate::rust::{Helper, Item, Rust};
use crate::port::flex::translate::value::{Form, INT, Ty, Value};
use crate::port::flex::translate::{Sure, require};

const END_IS_FINAL: &str = "the scan ends for good, while flex goes on if `yylex` is called again";

const NOTHING_AFTER_END: &str = "after an end of input that no rule takes `yylex` runs no code, while \
    flex runs the code before the first rule and looks again";

/// `NAME`, of C++'s `parser::token::NAME`.
fn last_name(name: &str) -> &str {
    name.rsplit("::").next().unwrap_or(name)
}

/// An expression without the casts that leave every token's number as it is.
fn without_wide_casts<'e>(scope: &Scope, expr: &'e Expr) -> &'e Expr {
    match expr {
        Expr::Cast(to, inner)
            if matches!(type_of(scope.unit(), to), Ty::Opaque | Ty::Int("i32" | "u32" | "i64")) =>
        {
            without_wide_casts(scope, inner)
        }
        _ => expr,
    }
}

pub fn token_name<'e>(scope: &Scope, expr: &'e Expr) -> Option<&'e str> {
    let (name, input) = (without_wide_casts(scope, expr).name()?, scope.program.input);
    let is_other = scope.local(name).is_some()
        || scope.unit().variables.contains_key(name)
        || scope.own_macro(name).is_some() && scope.integer(name).is_none()
        || input.conditions.contains_key(name) && scope.integer(name).is_none()
        || ["TRUE", "FALSE"].contains(&name) && scope.integer(name).is_some();
    Some(last_name(name)).filter(|name| !is_other && input.survey.could_be_token(name))
}

pub fn token(scope: &Scope, name: &str, value: Option<Value>) -> Sure<Value> {
    let (name, facts) = (last_name(name), scope.program.facts);
    let ty = value.as_ref().map(|value| value.ty);
    require(
        !matches!(ty, Some(Ty::Void | Ty::Token | Ty::Outcome | Ty::Truth)),
        "a token cannot have this value",
    )?;
    let known = facts.payloads.get(name).copied();
    let payload = known.unwrap_or_default().join(Payload { ty, is_optional: ty.is_none() });
    require(
        !facts.is_final || known == Some(payload),
        "the type of the token's value does not settle",
    )?;
    let variant = Rust::from(Item::Token(name.into(), payload));
    let code = match (payload.ty, value) {
        (None, _) => variant,
        (_, None) => Rust::call(variant, ["None".into()]),
        (Some(ty), Some(value)) => {
            // A token has one type of value. Another that is unseen may well be the same in C.
            let is_unseen = value.ty != ty && matches!(value.ty, Ty::Opaque | Ty::Constant);
            let code = if is_unseen { stubs::convert(scope, value, ty)? } else { value }
                .to(ty)?
                .owned()
                .code;
            Rust::call(
                variant,
                [if payload.is_optional { Rust::call("Some", [code]) } else { code }],
            )
        }
    };
    Ok(Value::new(code, Ty::Token))
}

pub fn returned(scope: &Scope, expr: &Expr, is_last: bool) -> Sure<Vec<Rust>> {
    let value = match expr {
        Expr::Choice(test, then, otherwise) => {
            let branch = |expr| returned(&scope.after([&**test]), expr, is_last);
            return Ok(vec![Rust::If(
                typed(scope, test, Ty::Bool)?.code.into(),
                branch(then)?,
                branch(otherwise)?,
            )]);
        }
        Expr::Binary(",", first, last) => {
            return Ok([effect(scope, first)?, returned(&scope.after([&**first]), last, is_last)?]
                .concat());
        }
        // Such a value says no more than the token does.
        Expr::Assign("", target, name)
            if yylval::is_in_token_value(scope, target) && token_name(scope, name).is_some() =>
        {
            return returned(scope, name, is_last);
        }
        _ if expr.is_null() => Value::integer(0, INT),
        _ => match (token_name(scope, expr), made_token(scope, expr)) {
            (Some(name), _) => token(scope, name, kept_value(scope)?)?,
            (_, Some((name, given))) => {
                let wish = scope.program.facts.payloads.get(name).and_then(|it| it.ty);
                token(scope, name, given.map(|given| value(scope, given, wish)).transpose()?)?
            }
            _ => value(scope, without_wide_casts(scope, expr), Some(Ty::Outcome))?,
        },
    };
    let (caller, is_function) =
        (scope.program.analysis.caller, matches!(scope.role, Role::Function(_)));
    // To flex's caller, 0 is the end of the input. A function leaves it to the action to say so.
    let is_zero_final = caller != Caller::Resumes;
    let outcome = match (value.ty, value.known) {
        (_, Some(0)) if is_function => "None".into(),
        (_, Some(0)) if is_zero_final => {
            let end = Rust::scanner("terminate", []);
            let may_go_on = caller == Caller::Unknown && !scope.past.has(Deeds::AT_END);
            return Ok(vec![leave(if may_go_on { end.noted(END_IS_FINAL) } else { end }, is_last)]);
        }
        (Ty::Outcome, _) if functions::callee(scope, expr.uncast()).is_none() => {
            return Ok(vec![value.code.returned()]);
        }
        (Ty::Outcome, _) => value.code,
        (Ty::Token, _) => return Ok(vec![return_token(scope, value.code)]),
        (Ty::Char, known) if known != Some(0) => {
            return Ok(vec![return_token(scope, Rust::call(Item::CharToken, [value.code]))]);
        }
        (_, None) if is_function || is_zero_final => {
            Rust::call(Helper::TokenOf, [value.to(INT)?.code])
        }
        _ => {
            return Ok(vec![return_token(
                scope,
                Rust::call(Item::CodeToken, [value.to(INT)?.code]),
            )]);
        }
    };
    Ok(vec![
        if is_function { outcome } else { Rust::call_with_scanner(Helper::OrEnd, vec![outcome]) }
            .returned(),
    ])
}

/// The value that `yylval` has been given. Its local is not used again, so it can be moved.
fn kept_value(scope: &Scope) -> Sure<Option<Value>> {
    let Some(local) = scope.token_value.as_ref().and_then(|path| scope.local(path)?.as_ref())
    else {
        return Ok(None);
    };
    let value = local.read()?;
    Ok(Some(if let Storage::Buffer = local.storage {
        value
    } else {
        Value { form: Form::Owned, ..value }
    }))
}

pub fn return_token(scope: &Scope, token: Rust) -> Rust {
    if let Role::Function(_) = scope.role { Rust::call("Some", [token]) } else { token }.returned()
}

/// Makes a call that takes effect when the action ends, and ends it.
pub fn leave(call: Rust, is_last: bool) -> Rust {
    if is_last { call } else { call.returned() }
}

/// The name and value in bison's `parser::make_NAME(value, location)`. A token's place is its span.
fn made_token<'e>(scope: &Scope, expr: &'e Expr) -> Option<(&'e str, Option<&'e Expr>)> {
    let (function, arguments) =
        expr.call().filter(|call| !scope.unit().functions.contains_key(call.0))?;
    let name = last_name(function).strip_prefix("make_").filter(|name| is_name(name))?;
    let is_location = |expr: &Expr| {
        let path = if let Expr::Call(callee, _) = expr { callee.path() } else { expr.path() };
        path.is_some_and(|path| path.to_lowercase().contains("loc"))
    };
    match arguments {
        _ if name.contains('<')
            || !function.contains("::") && name.contains(char::is_lowercase) =>
        {
            None
        }
        [] => Some((name, None)),
        [location] if is_location(location) => Some((name, None)),
        [value] => Some((name, Some(value))),
        [value, location] if is_location(location) || location.path().is_some() => {
            Some((name, Some(value)))
        }
        _ => None,
    }
}

/// The value of a call of `yylex` in `main`.
pub fn yylex(scope: &Scope) -> Sure<Value> {
    let program = scope.program;
    let is_numbered =
        program.facts.payloads.keys().all(|name| program.input.token_number(name).is_some());
    require(
        is_numbered || program.analysis.caller == Caller::OnlyTests,
        "the numbers of the tokens are not known; see `--header`",
    )?;
    Ok(Value::new(yylex_call(scope), INT))
}

pub fn yylex_call(scope: &Scope) -> Rust {
    let (input, call) = (scope.program.input, Rust::call_with_scanner(Helper::Yylex, Vec::new()));
    let has_more_to_do = input.prologue.iter().any(|text| !text.words.is_empty())
        || scope.all_deeds().has(Deeds::BEGINS | Deeds::PUTS_BACK);
    let may_differ = scope.program.analysis.caller == Caller::Resumes && !input.handles_every_end;
    if may_differ && has_more_to_do { call.noted(NOTHING_AFTER_END) } else { call }
}
