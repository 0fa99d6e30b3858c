//! What an action returns: a token with its value, or the end of the input.

use super::control::with_else;
use super::value::{DOUBLE, Form, INT, Ty, Value};
use super::{Lines, Need, Role, Translator, braced};
use crate::port::flex::c::Expr;

/// `NAME`, of C++'s `parser::token::NAME`.
fn last_name(name: &str) -> &str {
    name.rsplit("::").next().unwrap_or(name)
}

impl Translator<'_> {
    pub(super) fn gives_tokens(&self) -> bool {
        matches!(self.frame.role, Role::Action | Role::Prologue | Role::Function(Ty::Outcome))
    }

    pub(super) fn token_name<'e>(&mut self, expr: &'e Expr) -> Option<&'e str> {
        let name = expr.uncast().name()?;
        let is_other = self.local(name).is_some()
            || self
                .unit
                .variables
                .get(name)
                .is_some_and(|it| it.as_ref().is_none_or(|it| !it.is_const))
            || self.input.conditions.contains_key(name) && self.integer(name).is_none()
            || ["TRUE", "FALSE"].contains(&name) && self.integer(name).is_some();
        Some(last_name(name)).filter(|name| !is_other && self.input.survey.could_be_token(name))
    }

    pub(super) fn variant(&mut self, name: &str) -> String {
        self.variant_names.name(name, name)
    }

    pub(super) fn token(&mut self, name: &str, value: Option<Value>) -> Option<Value> {
        let name = last_name(name);
        let old = self.facts.payloads.get(name).copied();
        let mut new = old.unwrap_or_default();
        match (new.ty, value.as_ref().map(|value| value.ty)) {
            (_, None) => new.is_optional = true,
            (_, Some(Ty::Void | Ty::Token | Ty::Outcome)) => return None,
            (None | Some(Ty::Opaque), ty) => new.ty = ty,
            (Some(old), Some(ty)) if old != ty => {
                let widest = |ty| if matches!(ty, Ty::Float(_)) { DOUBLE } else { ty };
                new.ty = old.common(ty).map(widest).or(new.ty);
            }
            _ => {}
        }
        if old.is_some_and(|old| old != new) {
            self.facts.change()?;
        }
        self.facts.payloads.insert(name.into(), new);
        self.need(Need::Token(name.into()));
        let value = match (new.ty, value) {
            (None, _) => String::new(),
            (_, None) => "(None)".into(),
            (Some(ty), Some(value)) => {
                let value = match value.clone().to(ty) {
                    Some(value) => value,
                    None => self.convert(value, ty)?,
                };
                let code = value.owned().code;
                if new.is_optional { format!("(Some({code}))") } else { format!("({code})") }
            }
        };
        Some(Value::new(format!("Token::{}{value}", self.variant(name)), Ty::Token))
    }

    /// A token has one type of value. Another that is unseen may well be the same in C.
    fn convert(&mut self, value: Value, ty: Ty) -> Option<Value> {
        matches!(value.ty, Ty::Opaque | Ty::Constant).then_some(())?;
        self.unseen_conversion(value, ty)
    }

    pub(super) fn returned(&mut self, expr: &Expr, is_last: bool) -> Option<Lines> {
        let value = match expr {
            Expr::Choice(test, then, otherwise) => {
                let head = format!("if {}", self.typed(test, Ty::Bool)?.code);
                let then = braced(&head, self.returned(then, is_last)?);
                return Some(with_else(then, braced("", self.returned(otherwise, is_last)?)));
            }
            // Such a value says no more than the token does.
            Expr::Assign("", target, name)
                if target.path().is_some_and(|path| self.is_in_token_value(&path))
                    && self.token_name(name).is_some() =>
            {
                return self.returned(name, is_last);
            }
            Expr::Binary(",", first, last) => {
                return Some([self.effect(first)?, self.returned(last, is_last)?].concat());
            }
            _ if self.frame.role == Role::Action
                && expr.call().is_some_and(|call| call.0 == "yylex") =>
            {
                return Some(vec!["return;".into()]);
            }
            _ if expr.is_null() => Value::integer(0, INT),
            _ => match (self.token_name(expr), self.made_token(expr)) {
                (Some(name), _) => {
                    let value = self
                        .frame
                        .value
                        .clone()
                        .and_then(|path| self.local(&path)?.as_ref()?.read());
                    // The local is not used again, so it can be moved.
                    let moved = |it: Value| {
                        if it.form == Form::Stored { it.in_form(Form::Owned) } else { it }
                    };
                    self.token(name, value.map(moved))?
                }
                (_, Some((name, None))) => self.token(name, None)?,
                (_, Some((name, Some(value)))) => {
                    let wish = self.facts.payloads.get(name).and_then(|it| it.ty);
                    let value = self.expression(value, wish)?;
                    self.token(name, Some(value))?
                }
                _ => self.expression(expr.uncast(), Some(Ty::Outcome))?,
            },
        };
        let token = match (value.ty, value.known) {
            // To flex's caller, 0 is the end of the input.
            (_, Some(0)) => return Some(self.leave("yy.terminate()", is_last)),
            (Ty::Outcome, _) => return Some(vec![format!("return {};", value.code)]),
            (Ty::Token, _) => value.code,
            (Ty::Char, _) => {
                self.need(Need::CharToken);
                format!("Token::{}({})", self.variant_names.name("a char", "Char"), value.code)
            }
            (_, Some(_)) => {
                self.need(Need::CodeToken);
                format!(
                    "Token::{}({})",
                    self.variant_names.name("a code", "Code"),
                    value.to(INT)?.code
                )
            }
            (Ty::Int(_) | Ty::Bool, None) => {
                self.frame.needs.extend([Need::CodeToken, Need::TokenOf]);
                return Some(vec![format!("return token_of({}, yy);", value.to(INT)?.code)]);
            }
            _ => return None,
        };
        Some(self.return_token(&token))
    }

    pub(super) fn return_token(&self, token: &str) -> Lines {
        match self.frame.role {
            Role::Function(_) => vec![format!("return Some({token});")],
            _ => vec![format!("return {token};")],
        }
    }

    /// Makes a call that takes effect when the action ends, and ends it.
    pub(super) fn leave(&self, call: &str, is_last: bool) -> Lines {
        match self.frame.role {
            Role::Function(_) => vec![format!("{call};"), "return None;".into()],
            _ if is_last => vec![format!("{call};")],
            _ => vec![format!("return {call};")],
        }
    }

    /// The name and value in bison's `parser::make_NAME(value, location)`. A token's place is its span.
    fn made_token<'e>(&self, expr: &'e Expr) -> Option<(&'e str, Option<&'e Expr>)> {
        let (function, arguments) =
            expr.call().filter(|call| !self.unit.functions.contains_key(call.0))?;
        let name = last_name(function)
            .strip_prefix("make_")
            .filter(|name| crate::port::flex::c_tokens::is_name(name))?;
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

    /// A call of `yylex` in `main`.
    pub(super) fn yylex(&mut self) -> Option<Value> {
        self.need(Need::Yylex);
        let is_numbered = self.facts.payloads.keys().all(|name| self.token_number(name).is_some());
        // Without the numbers, only whether there is a token is known.
        let code = &self.frame.code.words;
        let at = code.iter().position(|word| word.is("yylex"))?;
        let around = |range: std::ops::Range<usize>| {
            String::from_iter(code.get(range).unwrap_or_default().iter().map(|word| &*word.text))
        };
        let is_tested = around(at.saturating_sub(2)..at) == "while("
            && ["())", "()!=0)", "()>0)"]
                .iter()
                .any(|test| around(at + 1..code.len().min(at + 6)).starts_with(test));
        let is_only = code.iter().filter(|word| word.is("yylex")).count() == 1;
        (is_numbered || is_tested && is_only).then(|| Value::new("yylex(yy)", INT).changing())
    }

    pub(super) fn token_number(&self, name: &str) -> Option<i32> {
        // bison's `make_NAME` leaves out the usual `api.token.prefix`.
        let prefixed = || self.input.header?.constant(&format!("TOK_{name}"));
        self.integer(name).or_else(prefixed).or((name == "EOF").then_some(-1))
    }
}
