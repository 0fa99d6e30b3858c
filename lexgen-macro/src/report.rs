//! Diagnostics as tokens, which is all that a macro on stable Rust can give.

use lexgen_core::internal::diagnostic::{Diagnostic, Severity};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

/// The errors and warnings of one expansion.
#[derive(Default)]
pub struct Report {
    errors: TokenStream,
    warnings: TokenStream,
}

impl Report {
    pub fn push(&mut self, error: syn::Error) {
        self.errors.extend(compile_error(error.span(), &error.to_string()));
    }

    /// Shows `message`, the text of `diagnostic`, at `span`.
    pub fn diagnostic(&mut self, diagnostic: &Diagnostic, span: Span, message: &str) {
        match (diagnostic.severity, diagnostic.lint) {
            (Severity::Error, _) => self.errors.extend(compile_error(span, message)),
            (_, lint) => self.warn(lint.map_or("note", |lint| lint.name()), span, message),
        }
    }

    /// The use of a deprecated item is the one warning whose text and place a macro can choose.
    fn warn(&mut self, lint: &str, span: Span, message: &str) {
        let name = lint.replace('-', "_");
        let note = format!("{message}\nhelp: the option `allow = {name}` silences this");
        let [declared, used] = [Span::call_site(), span].map(|span| Ident::new(&name, span));
        self.warnings.extend(quote! {
            const _: () = {
                #[deprecated(note = #note)]
                const fn #declared() {}
                #used();
            };
        });
    }

    pub fn has_errors(&self) -> bool {
        !self.errors.is_empty()
    }

    pub fn into_tokens(mut self) -> TokenStream {
        self.errors.extend([self.warnings]);
        self.errors
    }
}

/// Unlike syn's, this names no crate, and so works in every edition.
fn compile_error(span: Span, message: &str) -> TokenStream {
    let mut message = proc_macro2::Literal::string(message);
    message.set_span(span);
    quote_spanned!(span=> compile_error! { #message })
}
