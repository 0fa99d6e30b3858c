//! Habits that end in an error. The error says what is wrong; this adds what was probably meant,
//! which only the whole pattern shows.

use super::written::{Role, Written};
use crate::diagnostic::{Diagnostic, Span};
use crate::pattern::Syntax;
use crate::pattern::token::Token;

/// Improves `error`, the first that the rule at `rule` drew.
pub fn explain(error: Diagnostic, source: &[u8], rule: Span, syntax: Syntax) -> Diagnostic {
    let line = &source[rule.start..];
    if let [b'\'', sign @ (b' '..=b'~'), b'\'', b' ' | b'\t' | b'\r' | b'\n', ..] = *line {
        let text = crate::diagnostic::quote(&[sign]);
        let span = Span::new(rule.start, rule.start + 3);
        return error.spelling("single quotes do not quote: for that character", span, text);
    }
    let text = &source[rule.start..rule.end];
    if text.starts_with(b"\"") && text.windows(3).any(|three| three == b"[^\"") {
        return error.help(
            "quotes make literal text: to match a quote, write `\\\"`, as in `\\\"[^\"]*\\\"`",
        );
    }
    let written = Written::new(source, rule, Role::Rule, syntax);
    let place = error.labels.first().map(|label| label.span);
    match last_look_ahead(&written) {
        Some((opener, meant)) if place == Some(opener) => {
            error.spelling("for this rule", rule, meant)
        }
        _ => error,
    }
}

/// The `(?` of a look-ahead that ends the pattern, and the pattern with trailing context instead.
fn last_look_ahead(written: &Written<'_>) -> Option<(Span, String)> {
    let close = written.len().checked_sub(1)?;
    let open = written.pieces[close].partner.filter(|&open| open > 0 && open + 2 < close)?;
    let operator = match (written.spelt(open), written.spelt(open + 1)) {
        ("(?", "=") => "/",
        ("(?", "!") => "/{!}",
        _ => return None,
    };
    if written.has_outermost(&Token::Bar) || written.has_outermost(&Token::Slash) {
        return None;
    }
    let (head, context) = (written.text(0..open), written.text(open + 2..close));
    Some((written.pieces[open].span, format!("{head}{operator}{context}")))
}
