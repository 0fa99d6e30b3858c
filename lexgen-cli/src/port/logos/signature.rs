//! The signature of a function that takes logos' lexer, as that of one that takes the scanner.

use super::scope::{Scope, last_segment};
use super::stand_ins;
use super::text::{self, Edit, Text};
use super::types::{Types, bracketed};
use quote::ToTokens;
use syn::{FnArg, GenericArgument, Item, Pat, PathArguments, Signature, Type};

/// How a function takes the lexer.
pub struct Taking<'a> {
    signature: &'a Signature,
    pub pattern: &'a Pat,
    /// `Lexer<..>`, or an alias of it.
    ty: &'a Type,
    /// The function's type parameters that are arguments of that, as in one for any `Lexer<T>`.
    pub parameters: Vec<String>,
}

impl<'a> Taking<'a> {
    /// `None` unless just one parameter is a reference to a lexer.
    pub fn of(signature: &'a Signature, scope: &Scope<'_>) -> Option<Self> {
        let mut lexers = signature.inputs.iter().filter_map(|input| {
            let FnArg::Typed(input) = input else { return None };
            let Type::Reference(reference) = &*input.ty else { return None };
            is_lexer(&reference.elem, scope).then_some((&*input.pat, &*reference.elem))
        });
        let (pattern, ty) = lexers.next()?;
        let given: Vec<String> = arguments(ty).iter().map(first_word).collect();
        let parameters = signature.generics.type_params().map(|own| own.ident.to_string());
        let parameters = parameters.filter(|name| given.contains(name)).collect();
        lexers.next().is_none().then_some(Self { signature, pattern, ty, parameters })
    }

    pub fn edits(&self, text: Text<'_>, types: &Types) -> Vec<Edit> {
        let mut edits = stand_ins::unqualified(self.signature.to_token_stream());
        edits.push((text::range(self.ty), self.scanner_type(text, types)));
        if self.parameters.is_empty() {
            return edits;
        }
        let generics = &self.signature.generics;
        edits.push((text::range(generics), bracketed(&self.others(text, &generics.params))));
        if let Some(clause) = &generics.where_clause {
            edits.push(match &self.others(text, &clause.predicates)[..] {
                [] => text.removal(clause),
                bounds => (text::range(clause), format!("where {}", bounds.join(", "))),
            });
        }
        edits
    }

    /// The parameters or bounds that are not about the lexer.
    fn others<T: ToTokens>(
        &self,
        text: Text<'_>,
        list: impl IntoIterator<Item = T>,
    ) -> Vec<String> {
        let kept = list.into_iter().filter(|part| !self.parameters.contains(&first_word(part)));
        kept.map(|part| text.of(&part).into()).collect()
    }

    /// `Lexer<'a, Token<'a>>` becomes `Lexer<'a>`.
    fn scanner_type(&self, text: Text<'_>, types: &Types) -> String {
        let lifetimes = |ty| -> Vec<String> {
            let only =
                arguments(ty).into_iter().filter(|own| matches!(own, GenericArgument::Lifetime(_)));
            only.map(|lifetime| text.of(lifetime).into()).collect()
        };
        let of_token = arguments(self.ty).into_iter().find_map(|argument| match argument {
            GenericArgument::Type(token) => Some(lifetimes(token)),
            _ => None,
        });
        let of_token = |place: usize| of_token.as_ref()?.get(place).cloned();
        let named = lifetimes(self.ty).into_iter().next().filter(|lifetime| lifetime != "'_");
        let input = named.or_else(|| of_token(types.input_place?));
        let all =
            [input].into_iter().chain(types.lifetimes.iter().map(|(place, _)| of_token(*place)));
        let all: Vec<String> = all.map(|lifetime| lifetime.unwrap_or("'_".into())).collect();
        types.scanner.clone() + &bracketed(&all)
    }
}

fn first_word(code: &impl ToTokens) -> String {
    code.to_token_stream().into_iter().next().map(|first| first.to_string()).unwrap_or_default()
}

fn is_lexer(ty: &Type, scope: &Scope<'_>) -> bool {
    let name = |ty| last_segment(ty).map(|last| last.ident.to_string()).unwrap_or_default();
    let is_named_so = |name: &str| name == "Lexer" || scope.of_logos(name) == Some("Lexer");
    is_named_so(&name(ty))
        || matches!(scope.item(&name(ty)), Some(Item::Type(alias)) if is_named_so(&name(&alias.ty)))
}

fn arguments(ty: &Type) -> Vec<&GenericArgument> {
    match last_segment(ty).map(|last| &last.arguments) {
        Some(PathArguments::AngleBracketed(list)) => list.args.iter().collect(),
        _ => Vec::new(),
    }
}
