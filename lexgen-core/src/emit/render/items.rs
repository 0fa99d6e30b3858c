//! The user's items. Each is marked for rustfmt to leave alone, with the comments before it, so that
//! the file stays as lexgen wrote it.

use super::names::FileName;
use super::writer::Writer;
use crate::spec::Code;

/// A macro call cannot have `#[rustfmt::skip]` itself.
const MARK: &str = "#[cfg_attr(any(), rustfmt::skip)]";

pub fn items(pieces: &[&Code], file: &FileName, out: &mut Writer) {
    // Inner attributes must come before any mark.
    let inner_end = |code: &Code| code.item_ends.first().copied().unwrap_or(code.text.len());
    let last_with_inner = pieces.iter().rposition(|code| inner_end(code) > 0);
    for (index, code) in pieces.iter().enumerate() {
        let (mut start, mut line) = (0, code.line);
        for end in code.item_ends.iter().copied().chain([code.text.len()]) {
            let text = &code.text[start..end];
            let blank = &text[..text.len() - text.trim_start().len()];
            let first =
                blank.rfind('\n').map_or(if start == 0 { 0 } else { blank.len() }, |at| at + 1);
            let place = format!("// {}:{}", file.of(code), line + blank.matches('\n').count());
            let is_item = end <= *code.item_ends.last().unwrap_or(&0);
            let may_mark = start >= inner_end(code) && (is_item || Some(index) >= last_with_inner);
            (start, line) = (end, line + text.matches('\n').count());
            let text = text[first..].trim_end();
            if text.is_empty() {
                continue;
            }
            out.line("");
            out.line(if may_mark { format!("{MARK} {place}") } else { place });
            out.verbatim(&if may_mark { without_gaps(text) } else { text.into() });
            if may_mark && !is_item {
                // Comments at the end need an item too.
                out.line("const _: () = ();");
            }
        }
    }
}

/// Makes comments of the empty lines among the comments before an item. clippy warns of an empty
/// line after an attribute.
fn without_gaps(mut text: &str) -> String {
    let mut filled = String::new();
    loop {
        let length = comment_length(text.trim_start());
        let (blank, rest) = text.split_at(text.len() - text.trim_start().len());
        match (blank.matches('\n').count(), blank.rfind('\n')) {
            (count @ 2.., Some(last)) => filled += &("\n//".repeat(count - 1) + &blank[last..]),
            _ => filled += blank,
        }
        if length == 0 {
            return filled + rest;
        }
        filled += &rest[..length];
        text = &rest[length..];
    }
}

/// The length of the comment with which `text` begins, or 0. It may be documentation.
fn comment_length(text: &str) -> usize {
    if text.starts_with("//") {
        return text.find('\n').unwrap_or(text.len());
    }
    let (mut depth, mut at) = (0usize, 0);
    while let Some(pair) = text.as_bytes().get(at..at + 2) {
        (depth, at) = match pair {
            b"/*" => (depth + 1, at + 2),
            _ if depth == 0 => return at,
            b"*/" if depth == 1 => return at + 2,
            b"*/" => (depth - 1, at + 2),
            _ => (depth, at + 1),
        };
    }
    0
}
