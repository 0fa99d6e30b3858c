//! A spec's text within Markdown.

use lexgen_core::internal::diagnostic::one_line;
use lsp_types::{MarkupContent, MarkupKind};

pub fn markup(value: impl Into<String>) -> MarkupContent {
    MarkupContent { kind: MarkupKind::Markdown, value: value.into() }
}

/// Any text as a span of code, on one line.
pub fn code(text: &str) -> String {
    let text = one_line(text);
    let longest_run = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let (fence, pad) = ("`".repeat(longest_run + 1), if longest_run > 0 { " " } else { "" });
    format!("{fence}{pad}{text}{pad}{fence}")
}
