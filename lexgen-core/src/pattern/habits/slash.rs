//! `/` in `lexer!`, whose users come from regex libraries, where it is a character.

use super::written::{Role, Side, Written};
use crate::diagnostic::{Diagnostic, Lint, Span};
use crate::pattern::Syntax;
use crate::pattern::token::Token;

/// A warning if the `/` of the rule at `span` stands within what looks like one token: a fraction,
/// a path or a tag. True context nearly always begins with something that could not go on the head.
pub fn bare_slash(source: &[u8], span: Span) -> Option<Diagnostic> {
    let written = Written::new(source, span, Role::Rule, Syntax::default());
    let index = written.pieces.iter().position(|piece| piece.token == Token::Slash);
    let index = index.filter(|&index| index > 0 && written.pieces[index].group.is_none())?;
    let last = written.repeated(index - 1);
    let (before, after) = (written.spelt(last), written.spelt(index + 1));
    let is_one_token = match written.token(index + 1)? {
        Token::Open(_) | Token::Text(_) | Token::Not => false,
        _ if before == after || before == "<" || after == ">" => true,
        _ => written.is_wordy(last, Side::End) && written.is_wordy(index + 1, Side::Start),
    };
    let (slash, context) = (written.pieces[index].span, index + 1..written.len());
    is_one_token.then(|| {
        Diagnostic::warning(
            Lint::BareSlash,
            "this `/` begins trailing context, and matches no slash",
        )
        .label(slash, "the token ends here")
        .spelling("for the character", slash, r"\/")
        .spelling(
            "for the context",
            written.span(index..context.end),
            format!("/({})", written.text(context)),
        )
    })
}
