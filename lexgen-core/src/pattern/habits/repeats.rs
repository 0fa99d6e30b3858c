//! Lazy and possessive repetition, and back-references.

use super::written::Written;
use super::{Edit, Habit, Surroundings, regex_habit};
use crate::pattern::token::Token;

/// `a{1,2}?`, `a??` and `a++`. The grammar refuses `a*?` and `a+?`.
pub fn second_operator(written: &Written<'_>, index: usize, _: &Surroundings<'_>) -> Option<Habit> {
    let (first, second) = (&written.pieces[index], written.pieces.get(index + 1)?);
    let (message, meant) = match (&first.token, &second.token) {
        _ if first.span.end != second.span.start || index == 0 => return None,
        (Token::Count(..), Token::Postfix(b'?')) => {
            ("`?` makes this count optional, not lazy", "lazy")
        }
        (Token::Postfix(b'?'), Token::Postfix(b'?')) => {
            ("`??` is the same as `?`, and is not lazy", "lazy")
        }
        (Token::Postfix(_), Token::Postfix(b'+')) => {
            ("this `+` repeats once more, and is not possessive", "possessive")
        }
        _ => return None,
    };
    let start = operand_start(written, index);
    let (span, repeated) = (written.span(start..index + 2), written.text(start..index + 1));
    let mut warning = regex_habit(message, written.span(index..index + 2), "")
        .note(format!("the longest match wins, so no repetition is {meant}"))
        .spelling("for one repetition", span, repeated);
    if start + 1 == index
        && written.text(index..index + 2) == "++"
        && written.spelt(start).len() == 1
    {
        warning = warning.spelling("for plus signs", written.span(index..index + 2), "\"++\"");
    }
    let warning = warning.spelling("for both", span, format!("({repeated}){}", second.text));
    Some(Habit { warning, edit: Edit::Group(written.span(start..index + 1)) })
}

/// The first token of what the repetition at `index` repeats.
fn operand_start(written: &Written<'_>, index: usize) -> usize {
    let mut start = written.repeated(index);
    loop {
        start = written.pieces[start].partner.unwrap_or(start).min(start);
        while start > 0 && matches!(written.token(start - 1), Some(Token::Prefix(_))) {
            start -= 1;
        }
        if start < 2 || !matches!(written.token(start - 1), Some(Token::Infix(_))) {
            return start;
        }
        start -= 2;
    }
}

/// `(a)\1`, where the pattern has that many groups before it.
pub fn back_reference(written: &Written<'_>, index: usize, _: &Surroundings<'_>) -> Option<Habit> {
    let piece = &written.pieces[index];
    let &[b'\\', digit @ b'1'..=b'7'] = piece.text.as_bytes() else { return None };
    let number = usize::from(digit - b'0');
    written.groups.get(number - 1).filter(|&&open| open < index)?;
    let message = format!("`\\{number}` is the character U+000{number}, not a back-reference");
    let warning = regex_habit(message, piece.span, "").help(
        "to match the same text again, write out each case, as in `\\\"[^\"]*\\\"|'[^']*'`; or capture both parts and compare them in the action",
    );
    Some(Habit::new(warning, "for the character", piece.span, format!("\\x0{number}")))
}
