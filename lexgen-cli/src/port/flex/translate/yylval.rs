//! `yylval`: a value that is set on the way to a `return` goes into the token.

use super::control::leaves;
use super::library::as_assignment;
use super::value::{Form, Ty, Value};
use super::variables::{Storage, Variable};
use super::{Lines, Translator};
use crate::port::flex::c::{Expr, Kind, Statement, Type};

impl Translator<'_> {
    /// Whether a variable is `yylval`, under any prefix, and only the parser reads it.
    pub(super) fn is_token_value(&self, name: &str) -> bool {
        let is_read_here = self
            .unit
            .variables
            .get(name)
            .is_some_and(|it| it.as_ref().is_some_and(|it| !it.is_extern))
            && self.unit.functions.get("main").is_some_and(|main| main.source.contains(name));
        name.ends_with("lval")
            && !name.contains('.')
            && !is_read_here
            && (name.ends_with("yylval") || !self.unit.variables.contains_key(name))
    }

    pub(super) fn is_in_token_value(&self, path: &str) -> bool {
        path.split('.')
            .next()
            .is_some_and(|root| self.is_token_value(root) && self.local(root).is_none())
    }

    /// The path and value in a statement that sets `yylval`, if `rest` surely returns it with a token.
    pub(super) fn value_assignment(
        &mut self,
        expr: &Expr,
        rest: &[Statement],
    ) -> Option<(String, Expr)> {
        let (target, value) = match expr {
            Expr::Assign("", target, value) => ((**target).clone(), (**value).clone()),
            Expr::Call(callee, arguments) if callee.name().is_none() => {
                let Expr::Member(target, method) = &**callee else { return None };
                let (method, of) = method
                    .strip_suffix('>')
                    .and_then(|it| it.split_once('<'))
                    .unwrap_or((method, ""));
                let value = match &arguments[..] {
                    _ if !["emplace", "build"].contains(&method) => return None,
                    [value]
                        if of.is_empty()
                            || self.type_of(&Type { name: of.into(), ..Default::default() }).0
                                != Ty::Opaque =>
                    {
                        value.clone()
                    }
                    _ => Expr::Call(Expr::Name(of.into()).into(), arguments.clone()),
                };
                ((**target).clone(), value)
            }
            _ => self
                .library_call(expr)
                .and_then(|(name, arguments)| as_assignment(name, arguments))?,
        };
        let path = target.path()?;
        let is_free = self.frame.value.is_none() && self.gives_tokens();
        let is_value = self.is_in_token_value(&path);
        // The parser would see later changes to a buffer that it is given.
        let later = &self.frame.code.words[rest.first()?.words.start..];
        let is_shared = value
            .name()
            .is_some_and(|name| name != "yytext" && later.iter().any(|word| word.is(name)))
            && self.variable(&value).is_some_and(|it| it.storage == Storage::Buffer);
        (is_free
            && is_value
            && !is_shared
            && rest.iter().any(leaves)
            && rest.iter().all(|it| self.returns_names(it)))
        .then_some((path, value))
    }

    /// Whether every way out of a statement is the `return` of a named token.
    fn returns_names(&mut self, statement: &Statement) -> bool {
        match &statement.kind {
            Kind::Return(Some(Expr::Choice(_, one, other))) => {
                self.token_name(one).and(self.token_name(other)).is_some()
            }
            Kind::Return(Some(value)) => self.token_name(value).is_some(),
            Kind::Block(all) => all.iter().all(|it| self.returns_names(it)),
            Kind::If(_, then, otherwise) => {
                self.returns_names(then) && otherwise.iter().all(|it| self.returns_names(it))
            }
            _ => {
                let words = &self.frame.code.words[statement.words.clone()];
                !words.iter().any(|word| {
                    ["return", "break", "continue", "goto", "REJECT"].contains(&&*word.text)
                })
            }
        }
    }

    /// The value, in the type that the parser's header gives it, if there is one.
    fn payload(&mut self, path: &str, expr: &Expr, token: Option<&str>) -> Option<Value> {
        let record = self
            .input
            .header
            .into_iter()
            .chain([self.unit])
            .find_map(|unit| unit.records.get("YYSTYPE"));
        let member = record.and_then(|all| {
            all.iter().find(|it| path.split_once('.').is_some_and(|own| own.1 == it.name))
        });
        let declared = member
            .filter(|it| it.length.is_none())
            .map(|it| self.type_of(&it.of).0)
            .filter(|&ty| ty != Ty::Opaque);
        let usual = token.and_then(|name| self.facts.payloads.get(name)?.ty);
        match declared {
            Some(ty) => self.typed(expr, ty),
            None => self.expression(expr, usual).filter(|it| it.ty != Ty::Void),
        }
    }

    /// `yylval = value; return NAME;`
    pub(super) fn return_with_value(
        &mut self,
        path: &str,
        value: &Expr,
        token: &Expr,
    ) -> Option<Lines> {
        let name = self.token_name(token)?;
        let value = self.payload(path, value, Some(name))?;
        let token = self.token(name, Some(value))?.code;
        Some(self.return_token(&token))
    }

    /// Makes a local of `yylval`, for the rest of the block.
    pub(super) fn keep_value(&mut self, path: String, expr: &Expr) -> Option<Lines> {
        let value = self.payload(&path, expr, None)?;
        let mut local = Variable::plain(&path, "yylval".into(), value.ty);
        if value.ty == Ty::Text && !value.is_object {
            local.storage =
                if value.form == Form::Owned { Storage::Buffer } else { Storage::Pointer };
        }
        local.c_type = "yylval".into();
        let line = format!("let mut yylval: {} = {};", local.rust_type(), value.owned().code);
        self.frame.locals.push((path.clone(), Some(local)));
        self.frame.value = Some(path);
        Some(vec![line])
    }
}
