//! The action of each pattern. What a callback's value means is left to rustc.

use super::Port;
use super::callbacks::{Callbacks, Obstacle};
use super::scope::Scope;
use super::text::{self, Text, each_list, is_mark, is_word};
use super::types::Types;
use lexgen_core::internal::logos::{self, Definition, Lexicon};
use proc_macro2::TokenTree;
use quote::ToTokens;
use std::collections::HashSet;
use syn::{Expr, ExprClosure, ReturnType};

pub struct Actions<'a> {
    /// For each of [`Lexicon::definitions`].
    pub of_patterns: Vec<String>,
    pub on_error: String,
    pub at_end: Option<String>,
    /// Whether a failure is an `Err`, and not a variant of the enum.
    has_errors: bool,
    /// Functions that the actions need.
    pub support: Vec<String>,
    pub callbacks: Callbacks<'a>,
    text: Text<'a>,
    types: &'a Types,
    scope: &'a Scope<'a>,
    /// The value for unmatched input, `None` and `false`: an error, or else a token.
    failure: String,
}

impl<'a> Actions<'a> {
    pub fn new(
        text: Text<'a>,
        lexicon: &Lexicon<'a>,
        types: &'a Types,
        scope: &'a Scope<'a>,
        port: &mut Port,
    ) -> Self {
        let token = |variant: &syn::Variant| format!("{}::{}", types.name, variant.ident);
        let mut this = Self {
            of_patterns: Vec::new(),
            on_error: String::new(),
            at_end: lexicon.end_variant.map(token),
            has_errors: lexicon.error_variant.is_none(),
            support: Vec::new(),
            callbacks: Callbacks::new(text, scope, types),
            text,
            types,
            scope,
            failure: String::new(),
        };
        this.error_type(&types.error, lexicon.error_callback.as_ref(), port);
        this.on_error = format!("Err({})", this.failure);
        if let Some(variant) = lexicon.error_variant {
            (this.failure, this.on_error) = (token(variant), token(variant));
        }
        for definition in &lexicon.definitions {
            let action = this.action(definition, definition.variant.map(token), port);
            this.of_patterns.push(action);
            let variant = definition
                .variant
                .filter(|variant| variant.attrs.iter().any(|own| own.path().is_ident("cfg")));
            port.notes.extend(variant.map(|variant| {
                format!("`{}` has a `cfg`, but its rule always applies", variant.ident)
            }));
        }
        let mut seen = HashSet::new();
        port.notes.retain(|note| seen.insert(note.clone()));
        this
    }

    fn error_type(&mut self, error: &str, callback: Option<&Expr>, port: &mut Port) {
        let Types { scanner, .. } = self.types;
        let lifetimes = self.types.scanner_lifetimes();
        self.failure = match error {
            "()" => error.into(),
            _ if error.contains(['<', '&', '(', '[']) => format!("<{error}>::default()"),
            _ => format!("{error}::default()"),
        };
        self.support.push(format!(
            "/// An error that the scanner finds by itself, such as a `bump` past the end.\n\
             fn {}<E: Default>(_: {scanner}Error) -> E {{\n    E::default()\n}}",
            self.types.into_error
        ));
        let Some(callback) = callback else { return };
        let body = match self.value(callback) {
            Ok(value) => {
                port.translated += 1;
                format!("Into::into({value})")
            }
            Err(obstacle) => todo(&obstacle, port),
        };
        let function = self.types.own("scanning_error");
        self.support.push(format!(
            "#[allow(unused_braces, unused_variables, clippy::useless_conversion)]\n\
             fn {function}{lifetimes}(yy: &mut {scanner}{lifetimes}) -> {error} {{\n    {body}\n}}"
        ));
        self.failure = format!("{function}(yy)");
    }

    fn action(
        &mut self,
        definition: &Definition<'a>,
        token: Option<String>,
        port: &mut Port,
    ) -> String {
        let field = definition.field();
        let Some(callback) = &definition.callback else {
            return token.map_or(";".into(), |token| {
                if field.is_some() { token + "(yytext)" } else { token }
            });
        };
        if self.is_skip(callback) {
            port.translated += 1;
            return ";".into();
        }
        match self.value(callback) {
            Ok(value) => {
                port.translated += 1;
                self.yielding(&value, token, field.is_some())
            }
            Err(obstacle) => match (todo(&obstacle, port), token) {
                (todo, Some(token)) if field.is_some() => format!("{token}({todo})"),
                (todo, Some(token)) => format!("{{ {todo}; {token} }}"),
                (todo, None) => format!("{{ {todo}; }}"),
            },
        }
    }

    fn is_skip(&self, callback: &Expr) -> bool {
        let name =
            if let Expr::Path(function) = callback { function.path.get_ident() } else { None };
        logos::is_skip(callback)
            || name.is_some_and(|name| self.scope.of_logos(&name.to_string()) == Some("skip"))
    }

    /// An expression for the value of a callback, with the scanner as `yy`.
    fn value(&mut self, callback: &Expr) -> Result<String, Obstacle> {
        if let Expr::Closure(closure) = callback {
            return self.closure(closure).map_err(|obstacle| match obstacle.starts_with('`') {
                true => obstacle,
                false => format!("a closure {obstacle}"),
            });
        }
        let tokens: Vec<TokenTree> = callback.to_token_stream().into_iter().collect();
        let Some(name) =
            self.callbacks.resolve(&tokens, None).filter(|_| matches!(callback, Expr::Path(_)))
        else {
            return Err(format!(
                "`{}` is no function of this file",
                callback.to_token_stream().to_string().replace(' ', "")
            ));
        };
        self.callbacks.port(std::slice::from_ref(&name))?;
        let owner = name.0.map_or(String::new(), |owner| owner + "::");
        Ok(format!("{owner}{}(yy)", name.1))
    }

    fn closure(&mut self, closure: &ExprClosure) -> Result<String, Obstacle> {
        let (Some(parameter), 1) = (closure.inputs.first(), closure.inputs.len()) else {
            return Err("does not take just the lexer".into());
        };
        let uses = self.callbacks.uses(&closure.body, parameter, None)?;
        let (mut leaves_early, mut hides_scanner) = (false, false);
        each_list(closure.body.to_token_stream(), &mut |tokens| {
            for token in tokens {
                leaves_early |= is_word(Some(token), "return") || is_mark(Some(token), '?');
                hides_scanner |=
                    is_word(Some(token), "yy") && !uses.places.contains(&text::range(token));
            }
        });
        if hides_scanner {
            return Err("has a `yy` of its own, which is the scanner's name in an action".into());
        }
        let output = super::stand_ins::unqualified(closure.output.to_token_stream());
        let lifetimes = self.types.lifetime_edits(closure, false);
        let mut edits = [uses.hoisting("yy"), uses.edits, output, lifetimes].concat();
        edits.extend(uses.places.into_iter().map(|place| (place, "yy".into())));
        let body = self.text.edited(text::range(&closure.body), &edits);
        let value = match &closure.output {
            ReturnType::Type(_, ty) => {
                format!("(|| -> {} {body})()", self.text.edited(text::range(ty), &edits))
            }
            ReturnType::Default if leaves_early => format!("(|| {body})()"),
            ReturnType::Default => body,
        };
        self.callbacks.check(&value)?;
        self.callbacks.port(&uses.calls)?;
        Ok(value)
    }

    /// The action that does with a callback's value what logos does. A `skip` has no token.
    fn yielding(&self, value: &str, token: Option<String>, has_field: bool) -> String {
        let (values, failure) = (&self.types.values, &self.failure);
        let variant = token.map(|token| if has_field { token } else { format!("|()| {token}") });
        let code = match (variant, self.has_errors) {
            (Some(variant), true) => {
                format!("{values}::token({value}, {variant}, {})?", lazy(failure))
            }
            (Some(variant), false) => format!("{values}::token_or({value}, {variant}, {failure})"),
            (None, true) => format!("{values}::skipped({value}, {})?", lazy(failure)),
            (None, false) => format!("{values}::skipped({value}, || ()).err().map(|()| {failure})"),
        };
        if code.contains('\n') { format!("{{ {code} }}") } else { code }
    }
}

/// A function that gives `value`.
fn lazy(value: &str) -> String {
    value.strip_suffix("::default()").map_or(format!("|| {value}"), |ty| format!("{ty}::default"))
}

fn todo(obstacle: &str, port: &mut Port) -> String {
    port.left += 1;
    port.notes.push(format!("left as `todo!`: {obstacle}"));
    format!("todo!({:?})", obstacle.replace('{', "{{").replace('}', "}}"))
}
