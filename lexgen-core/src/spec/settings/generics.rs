//! `%option generics`: parameters of the scanner, in each form that the generated code needs.

use super::{Checked, refuse, types};
use crate::diagnostic::quote;
use crate::spec::Generics;
use quote::ToTokens;
use syn::GenericParam;

pub fn read(value: &str) -> Checked<Generics> {
    // syn reads a `where` clause only as part of an item.
    let item = types::parse::<syn::ItemStruct>(&format!("struct S {value} {{}}"));
    let Some(syn::ItemStruct { mut generics, .. }) = item.filter(|_| value.starts_with('<')) else {
        return refuse(
            format!("{} is not a list of parameters", quote(value.as_bytes())),
            "write it as in Rust: `generics=\"<'ctx, I: Intern> where I: Clone\"`",
        );
    };
    if generics.lifetimes().skip(1).any(|param| param.lifetime.ident == "input") {
        return refuse(
            "`'input` must be the scanner's first parameter".into(),
            "write it first, or leave it out",
        );
    }
    if generics.lifetimes().all(|param| param.lifetime.ident != "input") {
        let input = syn::Lifetime::new("'input", proc_macro2::Span::call_site());
        generics.params.insert(0, GenericParam::Lifetime(syn::LifetimeParam::new(input)));
    }
    let marked = generics.params.iter().skip(1).filter_map(|param| match param {
        GenericParam::Lifetime(param) => Some(format!("&{} (),", param.lifetime)),
        GenericParam::Type(param) => Some(format!("*const {},", param.ident)),
        GenericParam::Const(_) => None,
    });
    let (parameters, arguments, _) = generics.split_for_impl();
    let predicates = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    Ok(Generics {
        declaration: text(&generics),
        parameters: text(parameters),
        arguments: text(arguments),
        predicates: predicates.map(|predicate| text(predicate) + ", ").collect(),
        marked: marked.collect(),
        lifetimes: generics.lifetimes().map(|param| param.lifetime.to_string()).collect(),
    })
}

fn text(tokens: impl ToTokens) -> String {
    let spaced = tokens.into_token_stream().to_string();
    spaced.replace(" ,", ",").replace("< '", "<'").replace(" >", ">")
}
