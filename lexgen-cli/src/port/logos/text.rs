//! The text of the Rust file. Code is carried over as text, so its comments and layout survive.

use lexgen_core::internal::diagnostic::{Diagnostic, Span};
pub use lexgen_core::internal::logos::tokens::{arguments, is_mark, is_word};
use proc_macro2::{TokenStream, TokenTree};
use std::ops::Range;
use syn::spanned::Spanned;

#[derive(Debug, Clone, Copy)]
pub struct Text<'a>(pub &'a str);

/// New text for a range of the file.
pub type Edit = (Range<usize>, String);

pub fn range(node: &impl Spanned) -> Range<usize> {
    node.span().byte_range()
}

pub fn place(node: &impl Spanned) -> Span {
    let range = range(node);
    Span::new(range.start, range.end)
}

pub fn error(node: &impl Spanned, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(message).label(place(node), "")
}

impl<'a> Text<'a> {
    pub fn of(self, node: &impl Spanned) -> &'a str {
        self.0.get(range(node)).unwrap_or_default()
    }

    /// The text of `whole` after those edits that lie in it. Of two that overlap, the outer counts.
    pub fn edited(self, whole: Range<usize>, edits: &[Edit]) -> String {
        let mut edits: Vec<&Edit> = edits.iter().collect();
        edits.sort_by_key(|(range, _)| (range.start, usize::MAX - range.end));
        let (mut out, mut copied) = (String::new(), whole.start);
        for (range, new) in edits {
            if copied <= range.start && range.end <= whole.end {
                out.extend([self.0.get(copied..range.start).unwrap_or_default(), new]);
                copied = range.end;
            }
        }
        (out + self.0.get(copied..whole.end).unwrap_or_default()).replace("\r\n", "\n")
    }

    /// Removes a node and the blanks after it, and its line end if it had the line to itself.
    pub fn removal(self, node: &impl Spanned) -> Edit {
        let Range { start, end } = range(node);
        let begins_line = self.0[..start].trim_end_matches([' ', '\t']).ends_with('\n');
        let is_blank = |c: char| c == ' ' || c == '\t' || begins_line && c.is_whitespace();
        let after = self.0[end..].trim_start_matches(is_blank);
        (start..self.0.len() - after.len(), String::new())
    }

    /// The blanks that begin the line of `offset`.
    pub fn indent(self, offset: usize) -> &'a str {
        let line = self.0[..offset].rsplit('\n').next().unwrap_or_default();
        &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
    }

    /// Moves the later lines of `code`, which began at `start`, to the left by the indentation of
    /// its first line. Code with a string of several lines stays where it is.
    pub fn dedented(self, start: usize, code: String) -> String {
        if !code.contains('\n') {
            return code;
        }
        let mut has_long_literal = false;
        each_list(code.parse().unwrap_or_default(), &mut |tokens| {
            has_long_literal |= tokens.iter().any(|token| {
                matches!(token, TokenTree::Literal(literal) if literal.span().start().line != literal.span().end().line)
            });
        });
        let indent = self.indent(start);
        if has_long_literal { code } else { code.replace(&format!("\n{indent}"), "\n") }
    }
}

/// Visits the tokens of a stream, and those of each bracket in it.
pub fn each_list(stream: TokenStream, visit: &mut impl FnMut(&[TokenTree])) {
    let tokens: Vec<TokenTree> = stream.into_iter().collect();
    visit(&tokens);
    for token in tokens {
        if let TokenTree::Group(group) = token {
            each_list(group.stream(), visit);
        }
    }
}

/// Whether the tokens end in `::`.
pub fn ends_in_colons(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [.., one, two] if is_mark(Some(one), ':') && is_mark(Some(two), ':'))
}
