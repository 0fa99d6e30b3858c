//! The emitter works on text, which has no spans. So it is given placeholders for the user's
//! tokens, and they are put back into what it writes.

use lexgen_core::internal::emit::Output;
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};

const PLACEHOLDER: &str = "__lexgen_";

#[derive(Default)]
pub struct Fragments(Vec<TokenStream>);

impl Fragments {
    /// The text that stands for `tokens`: a macro call, since that is valid as a type and as an
    /// expression. It mentions `'input` if they do, because the core looks for that in types.
    pub fn hold(&mut self, tokens: TokenStream, borrows: bool) -> String {
        self.0.push(tokens);
        format!("{PLACEHOLDER}{}!({})", self.0.len() - 1, if borrows { "'input" } else { "" })
    }

    /// The whole scanner. `name` gives the definition of its type a place, for editors.
    pub fn restore(&self, output: &Output, name: Option<&Ident>) -> syn::Result<TokenStream> {
        let mut tokens = self.substitute(parse(&output.interface)?, name);
        // Most of the code is here, and none of the user's, so it is not walked.
        tokens.extend([parse(&output.engine)?]);
        Ok(tokens)
    }

    fn substitute(&self, tokens: TokenStream, name: Option<&Ident>) -> TokenStream {
        let mut result = Vec::new();
        let mut trees = tokens.into_iter();
        while let Some(tree) = trees.next() {
            match &tree {
                TokenTree::Group(group) => {
                    let inside = self.substitute(group.stream(), None);
                    result.push(Group::new(group.delimiter(), inside).into());
                }
                TokenTree::Ident(word) => {
                    let text = word.to_string();
                    if let Some(fragment) = self.held_by(&text) {
                        result.extend(fragment.clone());
                        trees.nth(1);
                    } else if let Some(name) = name.filter(|name| *name == &text)
                        && matches!(result.last(), Some(TokenTree::Ident(last)) if last == "struct")
                    {
                        let place = Span::call_site().located_at(name.span());
                        result.push(Ident::new(&text, place).into());
                    } else {
                        result.push(tree);
                    }
                }
                _ => result.push(tree),
            }
        }
        result.into_iter().collect()
    }

    fn held_by(&self, word: &str) -> Option<&TokenStream> {
        self.0.get(word.strip_prefix(PLACEHOLDER)?.parse::<usize>().ok()?)
    }
}

/// Has the compiler read the text. proc-macro2 would first read it itself, unoptimised.
pub fn parse(code: &str) -> syn::Result<TokenStream> {
    code.parse::<proc_macro::TokenStream>().map(TokenStream::from).map_err(|error| {
        syn::Error::new(Span::call_site(), format!("the generated code is not Rust: {error}"))
    })
}
