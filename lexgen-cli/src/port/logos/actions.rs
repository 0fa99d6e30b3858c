//! The action of each pattern.

use super::Port;
use super::attributes::{Definition, Lexicon};
use super::callbacks::{Callbacks, Obstacle};
use super::scope::Scope;
use super::stand_ins::INTERPRETER;
use super::text::{self, Text, each_list, is_mark, is_word};
use super::types::Types;
use super::value::{Target, Value};
use proc_macro2::TokenTree;
use quote::ToTokens;
use std::collections::HashSet;
use syn::{Expr, ExprClosure, Stmt};

/// The function that holds the callback of `#[logos(error(..))]`.
const ERROR_FUNCTION: &str = "scanning_error";

pub struct Actions<'a> {
    /// For each of [`Lexicon::definitions`].
    pub of_patterns: Vec<String>,
    pub on_error: String,
    pub at_end: Option<String>,
    /// Whether a failure is an `Err`, and not a variant of the enum.
    pub has_errors: bool,
    /// Functions and `impl`s that the actions need.
    pub support: Vec<String>,
    pub callbacks: Callbacks<'a>,
    text: Text<'a>,
    types: &'a Types,
    scope: &'a Scope<'a>,
    /// The value for unmatched input, `None` and `false`: an error, or else a token.
    failure: String,
}

/// The code of a callback, with the scanner as `yy`.
struct Body {
    /// Of a block, the text before and after its last expression.
    around: Option<(String, String)>,
    /// It is empty if the block ends in a statement.
    last: String,
    value: Value,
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
        let is_borrowed = error.replace("'static", "").contains('\'');
        let (generics, value) = (if is_borrowed { &lifetimes } else { "" }, &self.failure);
        let value = if error == "()" { String::new() } else { format!("\n        {value}\n    ") };
        self.support.push(format!(
            "impl{generics} From<{scanner}Error> for {error} {{\n    fn from(_: {scanner}Error) -> Self {{{value}}}\n}}"
        ));
        let Some(callback) = callback else { return };
        let body = match self.body(callback, &Target { scope: self.scope, field: None }) {
            Ok(body) => {
                port.translated += 1;
                body.ending(format!("Into::into({})", body.expression()))
            }
            Err(obstacle) => todo(&obstacle, port),
        };
        self.support.push(format!(
            "#[allow(unused_braces, unused_variables, clippy::useless_conversion)]\nfn {ERROR_FUNCTION}{lifetimes}(yy: &mut {scanner}{lifetimes}) -> {error} {{\n    {}\n}}",
            body.replace("yytext", "yy.slice()")
        ));
        self.failure = format!("{ERROR_FUNCTION}(yy)");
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
        match self.body(callback, &Target { scope: self.scope, field }) {
            Ok(body) => {
                port.translated += 1;
                self.yielding(&body, token.as_deref(), field.is_some())
            }
            Err(obstacle) => match (todo(&obstacle, port), token) {
                (todo, Some(token)) if field.is_some() => format!("{token}({todo})"),
                (todo, Some(token)) => format!("{{ {todo}; {token} }}"),
                (todo, None) => format!("{{ {todo}; }}"),
            },
        }
    }

    fn is_skip(&self, callback: &Expr) -> bool {
        let Expr::Path(function) = callback else { return false };
        let names: Vec<String> =
            function.path.segments.iter().map(|part| part.ident.to_string()).collect();
        match &names[..] {
            [name] => self.scope.of_logos(name) == Some("skip"),
            [.., module, name] => module == "logos" && name == "skip",
            [] => false,
        }
    }

    fn body(&mut self, callback: &Expr, target: &Target<'_>) -> Result<Body, Obstacle> {
        if let Expr::Closure(closure) = callback {
            return self.closure(closure, target).map_err(|obstacle| {
                match obstacle.starts_with('`') {
                    true => obstacle,
                    false => format!("a closure {obstacle}"),
                }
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
        let value = target.of_function(&self.callbacks.functions[&name].signature.output);
        let owner = name.0.map_or(String::new(), |owner| owner + "::");
        Ok(Body { around: None, last: format!("{owner}{}(yy)", name.1), value })
    }

    fn closure(&mut self, closure: &ExprClosure, target: &Target<'_>) -> Result<Body, Obstacle> {
        let (Some(parameter), 1) = (closure.inputs.first(), closure.inputs.len()) else {
            return Err("does not take just the lexer".into());
        };
        let code = closure.body.to_token_stream();
        let uses = self.callbacks.uses(code.clone(), parameter, None)?;
        let mut edits =
            [uses.hoisting("yy"), uses.edits, self.types.lifetime_edits(&code, false)].concat();
        edits.extend(uses.places.into_iter().map(|place| (place, "yy".into())));
        // `yytext` does not grow with the token.
        if !uses.bumps && uses.calls.is_empty() {
            edits.extend(uses.slices.into_iter().map(|place| (place, "yytext".into())));
        }
        let whole = text::range(&code);
        let part = |range| self.text.edited(range, &edits);
        self.callbacks.check(&part(whole.clone()))?;
        self.callbacks.port(&uses.calls)?;

        let mut leaves_early = false;
        each_list(code, &mut |tokens| {
            leaves_early |= tokens
                .iter()
                .any(|token| is_word(Some(token), "return") || is_mark(Some(token), '?'));
        });
        if leaves_early {
            return Ok(Body {
                around: None,
                last: format!("(|| {})()", part(whole)),
                value: Value::Unknown,
            });
        }
        let output = |function: &Expr| {
            let name = self.callbacks.resolve(&Vec::from_iter(function.to_token_stream()), None)?;
            Some(&self.callbacks.functions[&name].signature.output)
        };
        let Expr::Block(block) = &*closure.body else {
            return Ok(Body {
                around: None,
                last: part(whole),
                value: target.of_expression(&closure.body, &output),
            });
        };
        let (last, value) = match block.block.stmts.last() {
            Some(Stmt::Expr(last, None)) => {
                (text::range(last), target.of_expression(last, &output))
            }
            Some(Stmt::Macro(last)) if last.semi_token.is_none() => {
                (text::range(last), Value::Unknown)
            }
            other => {
                let end = other.map_or(whole.end.saturating_sub(1), |last| text::range(last).end);
                (end..end, Value::Field)
            }
        };
        let is_alone =
            block.block.stmts.len() == 1 && !last.is_empty() && !part(whole.clone()).contains("//");
        let around =
            (!is_alone).then(|| (part(whole.start..last.start), part(last.end..whole.end)));
        Ok(Body { around, last: part(last), value })
    }

    /// The action that does with a callback's value what logos does. A `skip` has no token.
    fn yielding(&self, body: &Body, token: Option<&str>, has_field: bool) -> String {
        let Self { failure, on_error, .. } = self;
        let last = &body.last;
        let has_errors = self.has_errors;
        // The second part of each pair is whether the code has a statement, and so needs braces.
        let (code, has_statement) = match (body.value, token) {
            (Value::Field, Some(token)) if has_field => {
                (format!("{token}({})", body.expression()), false)
            }
            (Value::Field, Some(token)) if last.is_empty() => (format!(" {token}"), false),
            (Value::Field, Some(token)) if last == "()" => (token.into(), false),
            (Value::Field, Some(token)) => (format!("{last}; {token}"), true),
            (Value::Field, None) if last.is_empty() => (String::new(), false),
            (Value::Field, None) => (format!("{last};"), true),
            (Value::Skip, _) if last == "Skip" => (String::new(), false),
            (Value::Skip, _) => (format!("let Skip = {last};"), true),
            (Value::Token, Some(_)) => (last.clone(), false),
            (Value::Bool, Some(token)) if last == "true" => (token.into(), false),
            (Value::Bool, Some(_)) if last == "false" => (on_error.clone(), false),
            (Value::Bool, Some(token)) if has_errors => {
                (format!("if {last} {{ Ok({token}) }} else {{ {on_error} }}"), false)
            }
            (Value::Bool, Some(token)) => {
                (format!("if {last} {{ {token} }} else {{ {on_error} }}"), false)
            }
            (Value::Option | Value::FieldResult, Some(token)) if has_field && !has_errors => {
                (format!("{last}.map_or({failure}, {token})"), false)
            }
            (Value::Option, Some(token)) if failure == "()" => {
                (format!("{token}({last}.ok_or(())?)"), false)
            }
            (Value::Option, Some(token)) => {
                (format!("{token}({last}.ok_or_else({})?)", lazy(failure)), false)
            }
            (Value::FieldResult, Some(token)) if has_field => (format!("{token}({last}?)"), false),
            (Value::FieldResult, Some(token)) if has_errors => (format!("{last}?; {token}"), true),
            (Value::TokenResult, Some(_)) if has_errors => (format!("{last}?"), false),
            (Value::FieldResult | Value::SkipResult, _) if has_errors => {
                (format!("{last}?;"), true)
            }
            (_, None) => {
                (format!("{INTERPRETER}({last}, |()| \"skipped\", {})?;", lazy(failure)), true)
            }
            (_, Some(token)) => {
                let variant = if has_field { token.into() } else { format!("|()| {token}") };
                match has_errors {
                    true => {
                        (format!("{INTERPRETER}({last}, {variant}, {})?", lazy(failure)), false)
                    }
                    false => (
                        format!(
                            "{INTERPRETER}({last}, {variant}, || ()).unwrap_or(Some({failure}))"
                        ),
                        false,
                    ),
                }
            }
        };
        match body.around {
            None if code.is_empty() => ";".into(),
            None if has_statement || code.contains('\n') => format!("{{ {code} }}"),
            _ => body.ending(code),
        }
    }
}

impl Body {
    fn expression(&self) -> &str {
        if self.last.is_empty() { "()" } else { &self.last }
    }

    /// The code, with another last expression.
    fn ending(&self, last: String) -> String {
        match &self.around {
            Some((before, after)) if last.is_empty() => format!("{}{after}", before.trim_end()),
            Some((before, after)) => format!("{before}{last}{after}"),
            None => last,
        }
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
