//! The names that a piece of Rust uses. It goes by spelling, and may find too many.

use super::text::{each_list, ends_in_colons, is_mark};
use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use std::collections::BTreeSet;
use syn::visit::{self, Visit};

#[derive(Debug, Default)]
pub struct Mentions {
    /// The names that begin a path, but for local variables and type parameters.
    pub free: BTreeSet<String>,
    /// The names after a `.` or `::`.
    pub members: BTreeSet<String>,
    /// The words of attributes, which may be names or mean something to the attribute alone.
    pub in_attributes: BTreeSet<String>,
    bound: BTreeSet<String>,
}

impl Mentions {
    /// `code` is items or statements.
    pub fn of(code: &str) -> Self {
        let mut this = Self::default();
        match syn::parse_str(&format!("{{{code}\n}}")) {
            Ok(block) => this.visit_block(&block),
            Err(_) => this.tokens(code.parse().unwrap_or_default()),
        }
        this.free.retain(|name| !this.bound.contains(name));
        this
    }

    /// Macros and attributes have no syntax that we know.
    fn tokens(&mut self, stream: TokenStream) {
        each_list(stream, &mut |tokens| {
            for (at, token) in tokens.iter().enumerate() {
                let TokenTree::Ident(name) = token else { continue };
                if syn::parse2::<syn::Ident>(token.clone().into()).is_err() {
                    continue;
                }
                let is_member = ends_in_colons(&tokens[..at]) || is_mark(tokens[..at].last(), '.');
                if is_member { &mut self.members } else { &mut self.free }.insert(name.to_string());
            }
        });
    }
}

impl Visit<'_> for Mentions {
    fn visit_path(&mut self, path: &syn::Path) {
        let mut names = path.segments.iter().map(|segment| segment.ident.to_string());
        self.free.extend(names.find(|name| name != "self" && name != "super"));
        self.members.extend(names);
        visit::visit_path(self, path);
    }

    fn visit_expr_method_call(&mut self, call: &syn::ExprMethodCall) {
        self.members.insert(call.method.to_string());
        visit::visit_expr_method_call(self, call);
    }

    fn visit_pat_ident(&mut self, pattern: &syn::PatIdent) {
        let name = pattern.ident.to_string();
        if name.starts_with(char::is_uppercase) { &mut self.free } else { &mut self.bound }
            .insert(name);
        visit::visit_pat_ident(self, pattern);
    }

    fn visit_type_param(&mut self, parameter: &syn::TypeParam) {
        self.bound.insert(parameter.ident.to_string());
        visit::visit_type_param(self, parameter);
    }

    fn visit_use_path(&mut self, path: &syn::UsePath) {
        self.free.insert(path.ident.to_string());
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        self.visit_path(&call.path);
        self.tokens(call.tokens.clone());
    }

    fn visit_attribute(&mut self, attribute: &syn::Attribute) {
        let mut words = Self::default();
        words.tokens(attribute.meta.to_token_stream());
        self.in_attributes.extend(words.free.iter().cloned());
        self.free.extend(words.free);
    }
}
