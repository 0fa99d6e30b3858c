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

/// Without the marks that this server writes: bold, rules, and the fences of [`code`].
pub fn plain(markdown: &str) -> String {
    let (mut text, mut rest) = (String::new(), markdown);
    loop {
        let (words, fenced) = rest.split_at(rest.find('`').unwrap_or(rest.len()));
        text += &words.replace("**", "").replace("---\n\n", "");
        let (fence, after) = fenced.split_at(fenced.len() - fenced.trim_start_matches('`').len());
        let Some((code, after)) = after.split_once(fence).filter(|_| !fence.is_empty()) else {
            return text + fenced;
        };
        text += if fence.len() > 1 { code.trim_matches(' ') } else { code };
        rest = after;
    }
}
