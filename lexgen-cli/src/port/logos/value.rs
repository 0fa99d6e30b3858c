//! What kind of value a callback gives, where that can be seen without rustc.
//!
//! Each kind has a plain spelling as an action. A wrong guess here cannot change the tokens: it
//! gives an action that does not compile.

use super::scope::{Scope, last_segment};
use quote::ToTokens;
use syn::{Expr, GenericArgument, Lit, PathArguments, ReturnType, Type};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Value {
    /// What the variant holds: `()` if it has no field.
    Field,
    Token,
    Skip,
    Bool,
    /// `Option` of the field.
    Option,
    /// `Result` of the field, the token or `Skip`.
    FieldResult,
    TokenResult,
    SkipResult,
    Unknown,
}

/// What a callback is for.
pub struct Target<'a> {
    pub scope: &'a Scope<'a>,
    pub field: Option<&'a Type>,
}

/// Methods that give neither an `Option` nor a `Result`, on the types that callbacks deal with.
const PLAIN_METHODS: &str = "slice span remainder len count to_string to_owned to_vec unwrap expect unwrap_or \
    unwrap_or_default unwrap_or_else trim trim_start trim_end trim_matches trim_start_matches trim_end_matches \
    replace to_lowercase to_uppercase to_ascii_lowercase to_ascii_uppercase into_owned";

fn name(ty: &Type) -> Option<String> {
    last_segment(ty).map(|last| last.ident.to_string())
}

/// A type without its lifetimes and modules.
fn outline(ty: &Type) -> String {
    let text = ty.to_token_stream().to_string();
    let words: Vec<&str> = text.split_whitespace().collect();
    let kept = words.iter().enumerate().filter(|&(at, word)| {
        !word.starts_with('\'')
            && !["::", "<", ">", ","].contains(word)
            && words.get(at + 1) != Some(&"::")
    });
    kept.map(|(_, word)| *word).collect::<Vec<_>>().join(" ").replace("& ", "&")
}

impl Target<'_> {
    pub fn of_function(&self, output: &ReturnType) -> Value {
        match output {
            ReturnType::Type(_, ty) => self.of_type(ty),
            ReturnType::Default => self.for_unit(Value::Field),
        }
    }

    fn for_unit(&self, value: Value) -> Value {
        if self.field.is_none() { value } else { Value::Unknown }
    }

    fn of_type(&self, ty: &Type) -> Value {
        if outline(ty) == self.field.map_or("()".into(), outline) {
            return Value::Field;
        }
        let Some(last) = last_segment(ty) else { return Value::Unknown };
        let inner = match &last.arguments {
            PathArguments::AngleBracketed(list) => match list.args.first() {
                Some(GenericArgument::Type(inner)) => self.of_type(inner),
                _ => Value::Unknown,
            },
            _ => Value::Unknown,
        };
        match (&*last.ident.to_string(), inner) {
            ("Option", Value::Field) if self.field.is_some() => Value::Option,
            ("Result", Value::Field) => Value::FieldResult,
            ("Result", Value::Token) => Value::TokenResult,
            ("Result", Value::Skip) => Value::SkipResult,
            ("bool", _) => self.for_unit(Value::Bool),
            ("Skip", _) => self.for_unit(Value::Skip),
            _ if last.ident == self.scope.subject.ident => self.for_unit(Value::Token),
            _ => Value::Unknown,
        }
    }

    /// `output` gives the return type of a function of the file.
    pub fn of_expression<'t>(
        &self,
        expr: &Expr,
        output: &impl Fn(&Expr) -> Option<&'t ReturnType>,
    ) -> Value {
        let field = self.field.and_then(name);
        let for_field = |value| match field.as_deref() {
            Some("Option" | "Result") => Value::Unknown,
            _ if self.field.is_some() => value,
            _ => Value::Unknown,
        };
        match expr {
            Expr::Lit(literal) if matches!(literal.lit, Lit::Bool(_)) && self.field.is_none() => {
                Value::Bool
            }
            Expr::Lit(_) | Expr::Reference(_) | Expr::Cast(_) | Expr::Struct(_) => {
                for_field(Value::Field)
            }
            Expr::Tuple(tuple) if tuple.elems.is_empty() => self.for_unit(Value::Field),
            Expr::Tuple(_) => for_field(Value::Field),
            Expr::Assign(_) => self.for_unit(Value::Field),
            Expr::Binary(binary) => match &*binary.op.to_token_stream().to_string() {
                "==" | "!=" | "<" | ">" | "<=" | ">=" | "&&" | "||" if self.field.is_none() => {
                    Value::Bool
                }
                "+=" | "-=" | "|=" => self.for_unit(Value::Field),
                _ => for_field(Value::Field),
            },
            Expr::MethodCall(call) => match &*call.method.to_string() {
                "bump" => self.for_unit(Value::Field),
                "ok" | "next" | "nth" => for_field(Value::Option),
                "parse" | "map_err" | "ok_or" | "ok_or_else" => for_field(Value::FieldResult),
                method if PLAIN_METHODS.split_whitespace().any(|plain| plain == method) => {
                    for_field(Value::Field)
                }
                _ => Value::Unknown,
            },
            Expr::Call(call) => match (output(&call.func), &*call.func) {
                (Some(output), _) => self.of_function(output),
                (None, Expr::Path(function)) => {
                    let names: Vec<String> =
                        function.path.segments.iter().map(|part| part.ident.to_string()).collect();
                    let is_conversion = matches!(&names[..], [.., ty, from] if Some(ty) == field.as_ref() && from == "from");
                    if is_conversion { for_field(Value::Field) } else { self.of_variant(&names) }
                }
                _ => Value::Unknown,
            },
            Expr::Path(constant) => {
                let names: Vec<String> =
                    constant.path.segments.iter().map(|part| part.ident.to_string()).collect();
                match &names[..] {
                    [skip] | [_, skip]
                        if skip == "Skip" && (names.len() == 1 || names[0] == "logos") =>
                    {
                        self.for_unit(Value::Skip)
                    }
                    [.., ty, _] if Some(ty) == field.as_ref() => for_field(Value::Field),
                    _ => self.of_variant(&names),
                }
            }
            _ => Value::Unknown,
        }
    }

    fn of_variant(&self, path: &[String]) -> Value {
        let subject = self.scope.subject;
        let is_variant =
            |name: &String| subject.variants.iter().any(|variant| variant.ident == name);
        match path {
            [owner, name] if subject.ident == owner && is_variant(name) => {
                self.for_unit(Value::Token)
            }
            _ => Value::Unknown,
        }
    }
}
