//! Rules and scopes, and where an action ends.

use super::{Cursor, Entry, Head, Prefix, Text, TextKind, starts_declaration};
use crate::report::Report;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use syn::{Error, Lit, Result};

const A_PATTERN: &str = r#"a string such as "if", a pattern such as r"[a-z]+", or `EOF`"#;

/// Reads one rule or scope, and at least one token.
pub fn entry(cursor: &mut Cursor<'_>, entries: &mut Vec<Entry>, report: &mut Report) {
    let (is_prefixed, span) = (cursor.is_punct('<') && !is_flex_eof(*cursor), cursor.span());
    if is_prefixed {
        let prefix = prefix(cursor).unwrap_or_else(|error| {
            report.push(error);
            cursor.skip_until(|at| at.is_punct('>') || at.is_arrow());
            cursor.eat_punct('>');
            Prefix::All
        });
        entries.push(Entry::Open(prefix, span));
    }
    if is_prefixed && let Some(body) = cursor.group(Delimiter::Brace) {
        scope(&body, entries, report);
        cursor.eat_punct(',');
    } else {
        entries.push(rule(cursor, report));
    }
    entries.extend(is_prefixed.then_some(Entry::Close));
}

fn scope(body: &Group, entries: &mut Vec<Entry>, report: &mut Report) {
    let trees: Vec<_> = body.stream().into_iter().collect();
    let mut cursor = Cursor::new(&trees, body.span());
    while !cursor.is_empty() {
        if !super::skip_doc_comment(&mut cursor) {
            entry(&mut cursor, entries, report);
        }
    }
}

fn is_flex_eof(mut cursor: Cursor<'_>) -> bool {
    cursor.eat_punct('<') && cursor.is_punct('<')
}

fn prefix(cursor: &mut Cursor<'_>) -> Result<Prefix> {
    cursor.punct('<')?;
    if cursor.eat_punct('*') {
        return cursor.punct('>').map(|()| Prefix::All);
    }
    let mut names = Vec::new();
    loop {
        names.push(cursor.ident("a condition's name, or `*`")?);
        let has_comma = cursor.eat_punct(',');
        if cursor.eat_punct('>') {
            return Ok(Prefix::Named(names));
        } else if !has_comma {
            return Err(cursor.expected("`,` or `>`"));
        }
    }
}

fn rule(cursor: &mut Cursor<'_>, report: &mut Report) -> Entry {
    let heads = heads(cursor).unwrap_or_else(|error| {
        report.push(error);
        cursor.skip_until(|at| at.is_arrow() || at.is_punct(',') || at.is_punct(';'));
        Vec::new()
    });
    let has_arrow = cursor.is_arrow();
    cursor.advance();
    if !has_arrow {
        return Entry::Rule { heads, action: TokenStream::new() };
    }
    cursor.advance();
    Entry::Rule { heads, action: action(cursor, report) }
}

/// Reads `"a" | r"b+" | EOF`, and stops at the `=>` that must follow.
fn heads(cursor: &mut Cursor<'_>) -> Result<Vec<Head>> {
    let mut heads = Vec::new();
    cursor.eat_punct('|');
    loop {
        let span = cursor.span();
        if is_flex_eof(*cursor) {
            return Err(Error::new(span, "flex's `<<EOF>>` is spelt `EOF` here"));
        }
        heads.push(if cursor.eat_word("EOF") {
            Head::Eof(span)
        } else {
            Head::Text(text(cursor)?)
        });
        if cursor.is_arrow() {
            return Ok(heads);
        } else if !cursor.eat_punct('|') {
            return Err(cursor.missing("`=>` and an action"));
        }
    }
}

pub fn text(cursor: &mut Cursor<'_>) -> Result<Text> {
    let Some(TokenTree::Literal(literal)) = cursor.peek() else {
        return Err(cursor.expected(A_PATTERN));
    };
    let span = literal.span();
    let is_raw = literal.to_string().trim_start_matches('b').starts_with('r');
    let (bytes, kind) = match Lit::new(literal) {
        suffixed if !suffixed.suffix().is_empty() => return Err(cursor.expected(A_PATTERN)),
        Lit::Str(text) => (text.value().into_bytes(), TextKind::Chars),
        Lit::Char(character) => (character.value().to_string().into_bytes(), TextKind::Chars),
        Lit::ByteStr(bytes) => (bytes.value(), TextKind::Bytes),
        Lit::Byte(byte) => (vec![byte.value()], TextKind::Bytes),
        _ => return Err(cursor.expected(A_PATTERN)),
    };
    cursor.advance();
    Ok(Text { bytes, kind: if is_raw { TextKind::Pattern } else { kind }, span })
}

pub fn starts_rule(mut cursor: Cursor<'_>) -> bool {
    if cursor.is_punct('<') {
        if prefix(&mut cursor).is_err() {
            return false;
        } else if cursor.group(Delimiter::Brace).is_some() {
            return true;
        }
    }
    // Not `heads`, which would decode every literal once more.
    cursor.eat_punct('|');
    while matches!(cursor.peek(), Some(TokenTree::Literal(_))) || cursor.is_word("EOF") {
        cursor.advance();
        if !cursor.eat_punct('|') {
            return cursor.is_arrow();
        }
    }
    false
}

/// An action ends at the first `,` or `}` that the next item follows, which passes over the commas
/// of `f::<A, B>()` and `|a, b|` without parsing Rust. Only at those is Rust parsed, in case it is
/// the next item that is malformed.
fn action(cursor: &mut Cursor<'_>, report: &mut Report) -> TokenStream {
    let start = *cursor;
    // The last place where the action could have ended, and what follows it there.
    let mut boundary = None;
    while !cursor.is_empty() && !cursor.is_arrow() {
        let mut end = *cursor;
        if cursor.group(Delimiter::Brace).is_some() {
            end = *cursor;
            _ = cursor.eat_punct(',') || cursor.eat_punct(';');
        } else if cursor.eat_punct(';') {
            report.push(Error::new(end.span(), "a rule ends with `,`, not `;`"));
        } else if !cursor.eat_punct(',') {
            cursor.advance();
            continue;
        }
        boundary = Some((end, *cursor));
        let is_whole = || end.is_punct(',') && syn::parse2::<syn::Expr>(end.since(start)).is_ok();
        if cursor.is_empty() || starts_rule(*cursor) || starts_declaration(*cursor) || is_whole() {
            return nonempty(end, start, report);
        }
    }
    if cursor.is_empty() {
        return nonempty(*cursor, start, report);
    }
    // This `=>` is the next rule's. Either that rule is malformed, or a comma is missing.
    if let Some((end, next)) = boundary {
        *cursor = next;
        return nonempty(end, start, report);
    }
    *cursor = start;
    cursor.skip_until(|at| starts_rule(at) || at.is_arrow());
    report.push(cursor.missing("`,`"));
    cursor.since(start)
}

fn nonempty(end: Cursor<'_>, start: Cursor<'_>, report: &mut Report) -> TokenStream {
    let tokens = end.since(start);
    if tokens.is_empty() {
        report.push(start.missing("an action, or `{}` to skip the text,"));
    }
    tokens
}
