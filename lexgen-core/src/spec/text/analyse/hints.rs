//! The likely cause of a fault in Rust code, where that lies in the layout of the spec.

use super::{INDENTED_RULE, Kind};
use crate::diagnostic::{Diagnostic, Lint, Span};
use crate::spec::settings::Declared;
use crate::spec::text::cursor::Cursor;
use crate::spec::text::origin::Origin;
use crate::spec::text::rust_lexis;
use syn::parse::Parser;
use syn::spanned::Spanned;

pub fn syntax_error(
    source: Cursor,
    kind: Kind,
    code: Span,
    origin: &Origin,
    error: syn::Error,
) -> Box<Diagnostic> {
    let range = error.span().byte_range();
    let span = if range.is_empty() { Span::new(code.end, code.end) } else { origin.locate(range) };
    let what = if kind == Kind::Action { "an action" } else { "Rust code" };
    let cause = error.to_string();
    let cause = match cause.split_once("expected one of") {
        Some(_) if kind == Kind::Items => "expected an item, such as `use`, `fn` or `enum`",
        Some((start, _)) if cause.len() > 80 => &format!("{start}unexpected token"),
        _ => &cause,
    };
    let error = Diagnostic::error(format!("syntax error in {what}: {cause}")).label(span, "");
    let text = source.slice(code);
    let is_indented = source.moved_to(code.start).at_line_start()
        && matches!(text, [b' ' | b'\t', ..])
        && !source.bytes[..code.start].trim_ascii_end().ends_with(b"{");
    let help = match (kind, text) {
        (Kind::Action, [b'=' | b'-', b'>', ..]) => {
            "write the action after the pattern, with no arrow"
        }
        (Kind::Action, [b'"' | b'[' | b'(' | b'*' | b'+' | b'?' | b'.', ..]) => {
            "a blank ends the pattern; to match one, write `\" \"`"
        }
        (Kind::Items, _) if is_indented => {
            "an indented line is code; a definition starts in column 1"
        }
        (Kind::Statements, _) if is_indented => INDENTED_RULE,
        _ if rust_lexis::ends_with_doc_comment(source.slice(Span::new(code.start, span.end))) => {
            "`///` and `/**` document an item; start a plain comment with `//` or `/*`"
        }
        _ => return error.into(),
    };
    error.help(help).into()
}

/// The error for `else if  1`: an action that is not Rust, but would be without its first words.
pub fn blank_in_pattern(source: Cursor, action: Span) -> Option<Diagnostic> {
    const MOST_WORDS: usize = 4;
    let [.., last, b' '] = source.bytes[..action.start] else { return None };
    let text = str::from_utf8(source.slice(action)).ok().filter(|_| !last.is_ascii_whitespace())?;
    let is_word = |word: &&str| {
        !matches!(*word, "" | "let" | "return")
            && word.chars().all(|c| c.is_alphanumeric() || c == '_')
    };
    let mut length = 0;
    let mut pattern = String::new();
    for word in text.split([' ', '\t']).take(MOST_WORDS).take_while(is_word) {
        pattern.extend(["\\ ", word]);
        length += word.len() + 1;
        let rest = text.get(length..)?;
        if syn::Block::parse_within.parse_str(rest).is_ok_and(|statements| !statements.is_empty()) {
            let blank = Span::new(action.start - 1, action.start);
            let words = Span::new(blank.start, blank.start + length);
            let help =
                "to match a blank, write `\\ `, or put the text in quotes, as in `\"else if\"`";
            return Some(
                Diagnostic::error("a blank ends the pattern")
                    .label(blank, "what follows is read as the action, and is not Rust")
                    .fix(help, words, pattern),
            );
        }
    }
    None
}

/// A warning for an action that yields `path`, such as `Token::Plus`, where tokens are numbers.
/// It is no error, because the path may name a constant.
pub fn missing_token_type(
    path: &syn::Path,
    declared: &[Declared],
    origin: &Origin,
) -> Option<Diagnostic> {
    let mut names: Vec<String> =
        path.segments.iter().map(|segment| segment.ident.to_string()).collect();
    let (variant, owner) = (names.pop()?, names.last()?);
    let own = declared.iter().find(|own| own.name == *owner);
    let is_constant = variant.len() > 1 && !variant.contains(char::is_lowercase);
    // A single letter is a type parameter.
    if own.is_none() && (is_constant || owner.len() == 1) {
        return None;
    }
    let option = match own.is_some_and(|own| own.has_lifetime) {
        true => format!("%option token=\"{}<'input>\"", names.join("::")),
        false => format!("%option token={}", names.join("::")),
    };
    let message = format!("this action yields a `{owner}`, but the token type is `i32`");
    let warning = Diagnostic::warning(Lint::MissingTokenType, message)
        .label(origin.locate(path.span().byte_range()), "the spec has no `token=`");
    Some(warning.fix(format!("add `{option}`"), Span::new(0, 0), option + "\n"))
}
