//! What lexgen needs to know of the Rust in a spec.

mod depth;
mod exits;
mod shape;
mod uses;

pub use depth::{stack_size, too_deep};
pub use exits::{for_each_return, stray_jump};
pub use uses::{format_arguments, is_punct};

/// Keywords count, since the emitter writes them as raw identifiers.
pub fn is_identifier(text: &str) -> bool {
    text.chars().all(|c| c == '_' || c.is_alphanumeric())
        && text.parse().is_ok_and(|tokens: proc_macro2::TokenStream| {
            matches!(tokens.into_iter().collect::<Vec<_>>()[..], [proc_macro2::TokenTree::Ident(_)])
        })
}
