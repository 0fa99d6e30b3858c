//! Word boundaries, and the comments of `(?x: )`.

use super::written::{Role, Side, Written};
use super::{Habit, Surroundings, regex_habit};
use crate::diagnostic::{Diagnostic, Span};
use crate::pattern::token::Token;

/// `\bif\b`
pub fn backspaces(written: &Written<'_>) -> Option<Habit> {
    let marks: Vec<usize> = (0..written.len()).filter(|&at| written.spelt(at) == r"\b").collect();
    let tokens = *marks.first()?..marks.last()? + 1;
    let span = written.span(tokens.clone());
    let warning = regex_habit(r"`\b` is a backspace, not a word boundary", span, "");
    let plain = written.rewritten(tokens, |at| (written.spelt(at) == r"\b").then_some(r"\x08"));
    Some(Habit::new(with_boundaries(warning, written, &marks), "for a backspace", span, plain))
}

/// `\<if\>`. flex's users escape these brackets all the time, so each must touch a word on the side
/// where a boundary would.
pub fn angle_brackets(written: &Written<'_>) -> Option<Habit> {
    let is_bracket = |&at: &usize| match written.token(at) {
        Some(Token::Symbol(symbol)) => matches!(symbol, 0x3C | 0x3E),
        Some(Token::Text(symbols)) => symbols.contains(&0x3C) || symbols.contains(&0x3E),
        Some(Token::Class(_)) => written.spelt(at).contains(['<', '>']),
        _ => false,
    };
    let is_word =
        |at, side| written.is_wordy(at, side) || matches!(written.token(at), Some(Token::Name(_)));
    let is_boundary = |&at: &usize| match written.spelt(at) {
        r"\<" => is_word(at + 1 + usize::from(written.spelt(at + 1) == "("), Side::Start),
        r"\>" if at > 0 => {
            let last = written.repeated(at - 1);
            let inside = last > 0 && written.spelt(last) == ")";
            is_word(if inside { written.repeated(last - 1) } else { last }, Side::End)
        }
        _ => false,
    };
    let marks: Vec<usize> = (0..written.len()).filter(is_bracket).collect();
    let tokens = *marks.first()?..marks.last()? + 1;
    if !marks.iter().all(is_boundary) {
        return None;
    }
    let span = written.span(tokens.clone());
    let warning = regex_habit(r"`\<` and `\>` are angle brackets, not word boundaries", span, "");
    let plain = written.rewritten(tokens, |at| match written.spelt(at) {
        r"\<" => Some("\"<\""),
        r"\>" => Some("\">\""),
        _ => None,
    });
    Some(Habit::new(with_boundaries(warning, written, &marks), "for the brackets", span, plain))
}

/// Adds how to write the word boundaries that were perhaps meant by the tokens at `marks`.
fn with_boundaries(warning: Diagnostic, written: &Written<'_>, marks: &[usize]) -> Diagnostic {
    let warning = warning
        .note("the start of a word needs no test if a rule such as `[a-z]+` takes whole words");
    let last = written.len() - 1;
    let is_simple = written.role == Role::Rule
        && marks.len() <= last
        && marks.iter().all(|&at| at == 0 || at == last)
        && ![Token::Bar, Token::Slash, Token::Dollar].iter().any(|it| written.has_outermost(it));
    if !is_simple {
        return warning.help(r"for the end of a word, end the rule with `/{!}\w`");
    }
    let meant = written.rewritten(0..written.len(), |at| {
        marks.contains(&at).then_some(if at == 0 { "" } else { r"/{!}\w" })
    });
    let warning = warning.spelling("for a whole word", written.span(0..written.len()), meant);
    match marks.contains(&last) {
        true => warning,
        false => warning.help(r"for the end of a word, end the rule with `/{!}\w`"),
    }
}

/// `(?x: a # comment )`
pub fn comment(written: &Written<'_>, index: usize, _: &Surroundings<'_>) -> Option<Habit> {
    let (piece, next) = (&written.pieces[index], written.pieces.get(index + 1)?);
    let is_prose =
        (index + 1..index + 3).all(|at| written.spelt(at).starts_with(char::is_alphabetic));
    if piece.text != "#" || !piece.flags.extended || !is_prose {
        return None;
    }
    let gap = written.at(Span::new(piece.span.end, next.span.start));
    let warning = || {
        regex_habit(
            "`#` does not begin a comment",
            piece.span,
            "this and the words after it must match",
        )
        .help("for a comment, write `/* ... */`")
    };
    (!gap.contains('\n'))
        .then(|| Habit::new(warning(), "for the character", piece.span, "\"#\"".into()))
}
