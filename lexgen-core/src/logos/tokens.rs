//! Small questions about tokens.

use proc_macro2::{TokenStream, TokenTree};

pub fn is_mark(token: Option<&TokenTree>, mark: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == mark)
}

pub fn is_word(token: Option<&TokenTree>, word: &str) -> bool {
    matches!(token, Some(TokenTree::Ident(ident)) if ident == word)
}

/// The parts between the outermost commas, without the empty ones. A comma among the arguments of a
/// type divides nothing, where those are sure to be such: after `::`, and in a setting for a type.
pub fn arguments(stream: TokenStream) -> Vec<Vec<TokenTree>> {
    let (mut parts, mut part, mut depth) = (Vec::new(), Vec::<TokenTree>::new(), 0);
    for token in stream {
        let is = |mark| is_mark(Some(&token), mark);
        if is(',') && depth == 0 {
            parts.push(std::mem::take(&mut part));
            continue;
        }
        let is_type = || ["extras", "error", "type"].iter().any(|word| is_word(part.first(), word));
        if is('<') && (depth > 0 || is_mark(part.last(), ':') || is_type()) {
            depth += 1;
        } else if is('>') && depth > 0 && !is_mark(part.last(), '-') {
            depth -= 1;
        }
        part.push(token);
    }
    parts.into_iter().chain([part]).filter(|part| !part.is_empty()).collect()
}

pub fn stream(tokens: &[TokenTree]) -> TokenStream {
    tokens.iter().cloned().collect()
}

pub(super) fn refuse<T>(node: &impl quote::ToTokens, message: &str) -> syn::Result<T> {
    Err(syn::Error::new_spanned(node, message))
}

pub(super) fn parse<T: syn::parse::Parse>(tokens: TokenStream) -> syn::Result<T> {
    syn::parse2(tokens.clone()).or_else(|error| refuse(&tokens, &error.to_string()))
}

/// Old releases put types and callbacks in quotes.
pub(super) fn quoted<T: syn::parse::Parse>(tokens: TokenStream) -> syn::Result<T> {
    let Ok(string) = syn::parse2::<syn::LitStr>(tokens.clone()) else { return parse(tokens) };
    let is_path = string.value().chars().all(|c| c.is_alphanumeric() || "_:".contains(c));
    match is_path.then(|| string.parse()) {
        Some(Ok(parsed)) => Ok(parsed),
        _ => refuse(&string, "expected a name in these quotes"),
    }
}
