//! Habits that end in an error. The error says what is wrong; this adds what was probably meant,
//! which only the whole pattern shows.

use super::look_ahead;
use super::written::Written;
use crate::diagnostic::{Diagnostic, Span, quote};
use crate::pattern::token::Token;

/// The longest run of signs that is taken for one of a language's operators.
const LONGEST_OPERATOR: usize = 4;

/// A better first error for a rule whose quotes are missing, or of the wrong kind.
pub fn explain_quoting(error: &Diagnostic, source: &[u8], rule: Span) -> Option<Diagnostic> {
    let (line, text) = (&source[rule.start..], &source[rule.start..rule.end]);
    let has = |part: &[u8]| text.windows(part.len()).any(|window| window == part);
    let is_sign = |byte: &u8| byte.is_ascii_punctuation() && !b"\"'\\".contains(byte);
    if let [b'\'', sign @ (b' '..=b'~'), b'\'', b' ' | b'\t' | b'\r' | b'\n', ..] = *line {
        let purpose = "single quotes do not quote: for that character";
        let span = Span::new(rule.start, rule.start + 3);
        Some(error.clone().spelling(purpose, span, quote(&[sign])).preferred())
    } else if text.starts_with(b"\"") && has(b"[^\"") {
        let help =
            "quotes make literal text: to match a quote, write `\\\"`, as in `\\\"[^\"]*\\\"`";
        Some(error.clone().help(help))
    } else if (1..=LONGEST_OPERATOR).contains(&text.len())
        && text.iter().all(is_sign)
        && ![&b".*"[..], b".+", b"()", b"{~}", b"{..}"].into_iter().any(has)
    {
        Some(
            instead(error.clone())
                .spelling("to match the text itself", rule, quote(text))
                .preferred(),
        )
    } else {
        None
    }
}

/// Improves an error that lies in `written`.
pub fn explain(error: Diagnostic, written: &Written<'_>) -> Diagnostic {
    let place = error.labels[0].span;
    let Ok(index) = written.pieces.binary_search_by_key(&place.start, |piece| piece.span.start)
    else {
        return error;
    };
    match (written.spelt(index), written.spelt(index + 1)) {
        ("(?", "=" | "!") => look_ahead::explain(error, written, index),
        ("/", next) if next != "{!}" && !error.replacements.is_empty() => slashes(error, written),
        ("*" | "+", "?") if place == written.span(index..index + 2) => lazy(error, written, index),
        _ => error,
    }
}

/// The error without its advice, which is about one character and would leave the others wrong.
pub(super) fn instead(error: Diagnostic) -> Diagnostic {
    Diagnostic { helps: Vec::new(), replacements: Vec::new(), ..error }
}

/// A date, a path or an address. Were only the faulty slash quoted, another would silently remain
/// as trailing context.
fn slashes(error: Diagnostic, written: &Written<'_>) -> Diagnostic {
    // `/*` and `/**` open a comment, and repeat no slash.
    let opens_comment = |at: usize| at == 0 && written.spelt(1) == "*";
    let is_slash = |at: usize| written.spelt(at) == "/" && written.spelt(at + 1) != "{!}";
    let all: Vec<usize> = (0..written.len()).filter(|&at| is_slash(at)).collect();
    let (first, last) = match all[..] {
        [first, ..] if opens_comment(first) => return error,
        [first, .., last] => (first, last),
        _ => return error.preferred(),
    };
    let joins_next = |at: usize| {
        is_slash(at)
            && is_slash(at + 1)
            && written.text(at..at + 2) == "//"
            && !written.is_repetition(at + 2)
    };
    let spelling = |at: usize| {
        is_slash(at).then(|| match (at > 0 && joins_next(at - 1), joins_next(at)) {
            (false, false) => "\"/\"",
            (false, true) => "\"/",
            (true, true) => "/",
            (true, false) => "/\"",
        })
    };
    let whole = written.rewritten(0..written.len(), spelling);
    let quoted = written.rewritten(first..last + 1, spelling);
    instead(error)
        .help(format!("to match the slashes themselves, write `{whole}`"))
        .replacement(written.span(first..last + 1), quoted, "match the slashes themselves")
        .preferred()
}

/// `.*?"*/"`, whose `*` is at `index`.
fn lazy(mut error: Diagnostic, written: &Written<'_>, index: usize) -> Diagnostic {
    let Some((span, meant)) = up_to(written, index) else { return error };
    error.helps.remove(0);
    let mut error =
        error.spelling("to stop at the first match of what follows", span, meant).preferred();
    error.helps.rotate_right(1);
    error.replacements.rotate_right(1);
    error
}

/// The lazy repetition and the fixed text after it, and the same with `{..}`.
fn up_to(written: &Written<'_>, index: usize) -> Option<(Span, String)> {
    let last = index.checked_sub(1).filter(|&last| !written.is_repetition(last))?;
    let repeated = written.pieces[last].partner.filter(|&open| open < last).unwrap_or(last)..index;
    let (mut start, mut after) = (repeated.start, index + 2);
    if start > 0 && written.pieces[start - 1].partner == Some(after) {
        matches!(written.spelt(start - 1), "(" | "(?:" | "(?s:").then_some(())?;
        (start, after) = (start - 1, after + 1);
    }
    let mut end = after;
    loop {
        let next = match written.token(end) {
            Some(Token::Open(_)) => written.pieces[end].partner? + 1,
            Some(Token::Symbol(_) | Token::Text(_) | Token::Class(_) | Token::Name(_)) => end + 1,
            _ => break,
        };
        if written.is_repetition(next) || matches!(written.token(next), Some(Token::Infix(_))) {
            break;
        }
        end = next;
    }
    let has_capture = (start..end).any(|at| matches!(written.token(at), Some(Token::Capture(_))));
    if end == after || has_capture {
        return None;
    }
    let (each, closer) = (written.text(repeated), written.operand(after..end));
    let takes_any = [".", r"(.|\n)", r"(\n|.)", r"(?:.|\n)", "(?s:.)", r"[\s\S]", r"[\S\s]"];
    let first = match (written.spelt(index), written.spelt(start)) {
        ("*", _) => "",
        (_, "(?s:") => "(?s:.)",
        _ => each,
    };
    let meant = match takes_any.contains(&each) {
        true => format!("{first}{{..}}{closer}"),
        false => format!("{first}({each}*{closer}){{&}}{{..}}{closer}"),
    };
    Some((written.span(start..end), meant))
}
