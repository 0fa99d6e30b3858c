//! The action of each pattern. What a callback's value means is left to rustc.

use super::types::Types;
use lexgen_core::internal::logos::{Change, Definition, Lexicon, is_skip};
use lexgen_core::internal::spec::ConditionId;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Expr, Fields, Variant};

pub struct Action {
    pub tokens: TokenStream,
    /// The same for the core to look at, where it has a callback. To the core, an action that
    /// hands `yy` on may call anything, and a scanner with every call is slower.
    pub outline: TokenStream,
}

/// Our own tokens, which errors show at `place`.
fn at(place: Span) -> Span {
    Span::call_site().located_at(place)
}

pub fn of_pattern(definition: &Definition<'_>, lexicon: &Lexicon<'_>, types: &Types) -> Action {
    let change = definition.change.map(|change| changing(change, lexicon, types));
    let value = match (&definition.callback, definition.variant) {
        (Some(callback), _) if is_skip(callback) => quote!(),
        (Some(callback), variant) => {
            let value = interpreted(callback, variant, types);
            let outline = quote!(#change yy.bump(0); yy.begin(INITIAL); yy.span());
            return Action { tokens: quote!(#change #value), outline };
        }
        (None, Some(variant)) => token(variant, &types.name),
        (None, None) => quote!(),
    };
    Action { tokens: quote!(#change #value), outline: quote!(#change #value) }
}

/// For text that no pattern matches.
pub fn of_error(lexicon: &Lexicon<'_>, types: &Types) -> Action {
    let scanner = &types.scanner;
    let tokens = quote!(::core::result::Result::Err(#scanner::yy_error(&mut *yy)));
    let moves = lexicon.error_callback.as_ref().map(|_| quote!(yy.bump(0);));
    Action { tokens, outline: quote!(#moves yy.span()) }
}

fn changing(change: Change, lexicon: &Lexicon<'_>, types: &Types) -> TokenStream {
    let condition = |id: ConditionId| {
        let declared = id.index().checked_sub(1).map(|at| &*lexicon.conditions[at].name);
        let name = declared.unwrap_or("INITIAL");
        let name = syn::parse_str(name).unwrap_or_else(|_| Ident::new_raw(name, Span::call_site()));
        let conditions = types.named("Condition");
        quote!(#conditions::#name)
    };
    match change {
        Change::Begin(id) => {
            let condition = condition(id);
            quote!(yy.begin(#condition);)
        }
        Change::Push(id) => {
            let condition = condition(id);
            quote!(yy.push_state(#condition);)
        }
        Change::Pop => quote!(yy.pop_state();),
    }
}

/// The variant of the enum `path`, filled from the match.
fn token(variant: &Variant, path: &Ident) -> TokenStream {
    let (name, mut path) = (&variant.ident, path.clone());
    path.set_span(path.span().located_at(name.span()));
    match &variant.fields {
        Fields::Unit => quote!(#path::#name),
        Fields::Unnamed(field) => quote_spanned!(at(field.unnamed.span())=> #path::#name(yytext)),
        Fields::Named(fields) => {
            let fields = fields.named.iter().enumerate().map(|(index, field)| {
                let (name, place) = (&field.ident, at(field.ty.span()));
                let group = format_ident!("group{index}", span = place);
                quote_spanned!(place=> #name: ::core::convert::From::from(#group))
            });
            quote!(#path::#name { #(#fields),* })
        }
    }
}

/// The call of a callback, with the scanner `yy`.
pub fn called(callback: &Expr, types: &Types) -> TokenStream {
    let (code, place) = (types.spelled(callback), at(callback.span()));
    let values = types.values(place);
    let call = match callback {
        Expr::Closure(_) => quote_spanned!(place=> #values::call(&mut *yy, #code)),
        Expr::Path(_) => quote_spanned!(place=> #code(&mut *yy)),
        _ => quote_spanned!(place=> (#code)(&mut *yy)),
    };
    // `logos::Skip` and its kin then mean this scanner's.
    match code.to_string().contains("logos") {
        true => quote_spanned!(place=> { #[allow(unused_imports)] use #values as logos; #call }),
        false => call,
    }
}

fn interpreted(callback: &Expr, variant: Option<&Variant>, types: &Types) -> TokenStream {
    let Types { scanner, token: path, .. } = types;
    let (value, place) = (called(callback, types), at(callback.span()));
    let values = types.values(place);
    let error = quote!(|| #scanner::yy_error(&mut *yy));
    let Some(variant) = variant else {
        return quote_spanned!(place=> #values::skipped(#value, #error)?;);
    };
    let (name, whole) = (&variant.ident, token(variant, &types.name));
    let make = match variant.fields {
        Fields::Unnamed(_) => quote!(#path::#name),
        Fields::Unit | Fields::Named(_) => quote!(|()| #whole),
    };
    quote_spanned!(place=> #values::token(#value, #make, #error)?)
}
