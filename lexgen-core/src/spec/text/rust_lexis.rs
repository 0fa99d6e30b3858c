//! Finds where Rust code ends, by its lexical rules alone.

use super::cursor::Cursor;
use crate::diagnostic::{Diagnostic, Span};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lexeme {
    Comment,
    String,
    RawString,
    /// An identifier, a number, a lifetime or a character literal.
    Word,
    Byte(u8),
    /// A string or a comment that runs to the end of the text.
    Unclosed(&'static str),
}

pub fn next(text: &mut Cursor) -> Option<(Lexeme, Span)> {
    let start = text.at;
    let in_word = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_' || byte > 0x7f;
    let lexeme = match text.rest() {
        [] => return None,
        [b'/', b'/', ..] => {
            text.take_line();
            Lexeme::Comment
        }
        [b'/', b'*', ..] => block_comment(text),
        [b'"', ..] => string(text),
        [b'\'', rest @ ..] => {
            text.take(1 + character_length(rest).unwrap_or(0));
            Lexeme::Word
        }
        [byte, ..] if in_word(*byte) => {
            let word = text.take_while(in_word);
            let may_be_raw = matches!(text.slice(word), b"r" | b"br" | b"cr");
            may_be_raw.then(|| raw_string(text)).flatten().unwrap_or(Lexeme::Word)
        }
        [byte, ..] => {
            text.take(1);
            Lexeme::Byte(*byte)
        }
    };
    Some((lexeme, text.since(start)))
}

fn block_comment(text: &mut Cursor) -> Lexeme {
    let mut depth = 0usize;
    loop {
        match text.rest() {
            [] => return Lexeme::Unclosed("comment"),
            [b'/', b'*', ..] => (depth, text.at) = (depth + 1, text.at + 2),
            [b'*', b'/', ..] => (depth, text.at) = (depth - 1, text.at + 2),
            _ => text.at += 1,
        }
        if depth == 0 {
            return Lexeme::Comment;
        }
    }
}

fn string(text: &mut Cursor) -> Lexeme {
    text.take(1);
    loop {
        text.take_while(|byte| byte != b'"' && byte != b'\\');
        if text.eat("\"") {
            return Lexeme::String;
        } else if text.peek().is_none() {
            return Lexeme::Unclosed("string");
        }
        text.take(2);
    }
}

fn raw_string(text: &mut Cursor) -> Option<Lexeme> {
    let hashes = text.rest().iter().take(256).take_while(|&&byte| byte == b'#').count();
    if text.rest().get(hashes) != Some(&b'"') {
        return None;
    }
    text.take(hashes + 1);
    let end = text.find(&format!("\"{}", "#".repeat(hashes)));
    text.at = end.map_or(text.bytes.len(), |end| end + 1 + hashes);
    Some(end.map_or(Lexeme::Unclosed("string"), |_| Lexeme::RawString))
}

/// The length of a character literal after its first quote; `None` for a lifetime or a label.
fn character_length(rest: &[u8]) -> Option<usize> {
    let inside = match rest {
        [b'\\', _, tail @ ..] => 2 + tail.iter().take(16).position(|b| b"'\n".contains(b))?,
        [] | [b'\n', ..] => return None,
        [_, tail @ ..] => 1 + tail.iter().take(3).take_while(|&&byte| byte & 0xC0 == 0x80).count(),
    };
    (rest.get(inside) == Some(&b'\'')).then_some(inside + 1)
}

/// What ends a piece of code.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Until {
    /// A line end outside all brackets.
    LineEnd,
    /// The bracket that closes the first one.
    Closed,
    TextEnd,
}

/// Moves past code whose brackets, strings and comments must all be closed.
pub fn skip_code(text: &mut Cursor, until: Until) -> Result<(), Box<Diagnostic>> {
    let mut open: Vec<(u8, Span)> = Vec::new();
    let mut long_string = None;
    let fault = loop {
        if open.is_empty() && until == Until::LineEnd && text.at_line_end() {
            return Ok(());
        }
        let at_separator = until != Until::TextEnd && text.at_line_start() && text.sees("%%");
        let Some((lexeme, span)) = next(text).filter(|_| !at_separator) else {
            let Some((bracket, span)) = open.pop() else { return Ok(()) };
            let error = Diagnostic::error(format!("this `{}` is never closed", bracket as char));
            break error.label(span, "opened here");
        };
        match lexeme {
            Lexeme::Byte(bracket @ (b'(' | b'[' | b'{')) => open.push((bracket, span)),
            Lexeme::Byte(bracket @ (b')' | b']' | b'}')) => {
                let error = || Diagnostic::error(format!("unexpected `{}`", bracket as char));
                match open.pop() {
                    None => break error().label(span, "nothing is open here"),
                    Some((opener, _)) if matches!(&[opener, bracket], b"()" | b"[]" | b"{}") => {}
                    Some((_, opener)) => {
                        break error().label(span, "").label(opener, "this is still open");
                    }
                }
                if open.is_empty() && until == Until::Closed {
                    return Ok(());
                }
            }
            Lexeme::String if long_string.is_none() && text.slice(span).contains(&b'\n') => {
                long_string = Some(Span::new(span.start, span.start + 1));
            }
            Lexeme::Unclosed(what) => {
                // Once a quote is missing, every later one has the wrong sense.
                let first = long_string.take().filter(|_| what == "string");
                let error = Diagnostic::error(format!("this {what} is never closed")).label(
                    first.unwrap_or(Span::new(span.start, span.start + 1)),
                    "it starts here",
                );
                break match what {
                    "comment" => error.note("in Rust comments nest, so each `/*` needs a `*/`"),
                    _ => error,
                };
            }
            _ => {}
        }
    };
    Err(Box::new(match long_string {
        Some(quote) => fault.label(quote, "this string goes on past its line: is a `\"` missing?"),
        None => fault,
    }))
}

/// Where the `%}` is that ends a block. At a line's start only a raw string can hide one.
pub fn find_block_end(mut text: Cursor) -> Option<usize> {
    while !text.sees("%}") {
        if text.at_line_start() && text.sees("%%") {
            return None;
        }
        let (lexeme, span) = next(&mut text)?;
        if matches!(lexeme, Lexeme::String | Lexeme::Comment | Lexeme::Unclosed(_))
            && let Some(newline) = (Cursor { bytes: text.slice(span), at: 0 }).find("\n%}")
        {
            return Some(span.start + newline + 1);
        }
    }
    Some(text.at)
}

/// Whether there is nothing but comments and space.
pub fn is_only_comments(bytes: &[u8]) -> bool {
    let mut text = Cursor { bytes, at: 0 };
    std::iter::from_fn(|| next(&mut text)).all(|(lexeme, _)| match lexeme {
        Lexeme::Byte(byte) => byte.is_ascii_whitespace(),
        other => other == Lexeme::Comment,
    })
}

/// Whether the last thing but space and a closing bracket is documentation.
pub fn ends_with_doc_comment(bytes: &[u8]) -> bool {
    let mut text = Cursor { bytes, at: 0 };
    let lexemes =
        std::iter::from_fn(|| next(&mut text)).map(|(_, span)| &bytes[span.start..span.end]);
    let last = lexemes.filter(|lexeme| !matches!(lexeme.trim_ascii(), b"" | b"}" | b")")).last();
    matches!(last, Some([b'/', b'/', b'/', ..] | [b'/', b'*', b'*', ..]))
}

/// The first bracket that is deeper than `limit`. This costs no memory, as making tokens does.
pub fn bracket_beyond(mut text: Cursor, limit: usize) -> Option<Span> {
    let mut depth = 0usize;
    loop {
        match next(&mut text)? {
            (Lexeme::Byte(b'(' | b'[' | b'{'), span) if depth == limit => return Some(span),
            (Lexeme::Byte(b'(' | b'[' | b'{'), _) => depth += 1,
            (Lexeme::Byte(b')' | b']' | b'}'), _) => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
}

/// Cuts code into batches that can each be parsed alone, so that little memory is in use at once.
/// Only items can be cut, between two of them. An error is the first token of an item, or of other
/// code, that has more than `limit`.
pub fn batches(mut text: Cursor, are_items: bool, limit: usize) -> Result<Vec<Span>, Span> {
    const BATCH: usize = 128 << 10;
    const ITEM_STARTS: &str =
        "# const enum extern fn impl macro_rules mod pub static struct trait type use";
    if text.rest().len() <= BATCH {
        return Ok(vec![Span::new(text.at, text.bytes.len())]);
    }
    let (mut cuts, mut depth) = (vec![text.at], 0usize);
    let (mut first, mut count) = (Span::default(), 0);
    // The `;` or `}` outside all brackets that came last but for comments, and its end.
    let mut closer: Option<(u8, usize)> = None;
    while let Some((lexeme, span)) = next(&mut text) {
        let word = text.slice(span);
        if word.trim_ascii().is_empty() {
            continue;
        }
        if lexeme != Lexeme::Comment
            && let Some((mark, end)) = closer.take()
            && (mark == b';' || ITEM_STARTS.split(' ').any(|start| start.as_bytes() == word))
        {
            cuts.extend((end > cuts[cuts.len() - 1] + BATCH).then_some(end));
            count = 0;
        }
        first = if count == 0 { span } else { first };
        // Documentation becomes an attribute, which is several tokens.
        count += if lexeme == Lexeme::Comment { 2 } else { 1 };
        if count > limit {
            return Err(first);
        }
        match lexeme {
            Lexeme::Byte(b'(' | b'[' | b'{') => depth += 1,
            Lexeme::Byte(b')' | b']' | b'}') => depth = depth.saturating_sub(1),
            _ => {}
        }
        if let (Lexeme::Byte(mark @ (b';' | b'}')), 0, true) = (lexeme, depth, are_items) {
            closer = Some((mark, span.end));
        }
    }
    cuts.push(text.bytes.len());
    Ok(cuts.windows(2).map(|pair| Span::new(pair[0], pair[1])).collect())
}

/// Only comments may be in a legacy code page: in a string the bytes could mean anything. And
/// rustc, unlike proc-macro2, does not take every space of Unicode for one.
pub fn check_characters(mut text: Cursor) -> Result<(), Box<Diagnostic>> {
    while let Some((lexeme, span)) = next(&mut text) {
        let (at, length, message, help) = match str::from_utf8(text.slice(span)) {
            Err(cause) if lexeme != Lexeme::Comment => {
                let byte = text.slice(span)[cause.valid_up_to()];
                let message = format!("byte 0x{byte:02X} in Rust code is not UTF-8");
                (cause.valid_up_to(), 1, message, "save the spec as UTF-8")
            }
            Ok(word) if lexeme == Lexeme::Word && !word.starts_with('\'') => {
                let Some((at, space)) = word.char_indices().find(|(_, c)| c.is_whitespace()) else {
                    continue;
                };
                let message =
                    format!("U+{:04X} in Rust code only looks like a blank", u32::from(space));
                (at, space.len_utf8(), message, "type a blank in its place")
            }
            _ => continue,
        };
        let place = text.moved_to(span.start + at).take(length);
        return Err(Diagnostic::error(message).label(place, "").help(help).into());
    }
    Ok(())
}
