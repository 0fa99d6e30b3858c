//! Double quotes taken for characters, and single quotes taken for quotes.

use super::written::Written;
use super::{Habit, Surroundings};
use crate::diagnostic::{Diagnostic, Lint};
use crate::pattern::looks_like_pattern;
use crate::pattern::token::Token;
use std::cell::OnceCell;

/// A longer string is prose.
const LONGEST: usize = 200;

/// Stands for a character that a backslash has made plain.
const ESCAPED: char = char::REPLACEMENT_CHARACTER;

/// What a spec's other rules say of spellings that are as often right as wrong. The spec is searched
/// only when one is met.
#[derive(Debug)]
pub struct Evidence<'a> {
    spec: &'a [u8],
    dot_operators: OnceCell<bool>,
    quoted_characters: OnceCell<bool>,
}

impl<'a> Evidence<'a> {
    pub fn new(spec: &'a [u8]) -> Self {
        Self { spec, dot_operators: OnceCell::new(), quoted_characters: OnceCell::new() }
    }

    /// `.*` is a token of C++, Matlab and Zig, each of which has one of these too.
    fn has_dot_operators(&self) -> bool {
        *self.dot_operators.get_or_init(|| {
            let spec = String::from_utf8_lossy(self.spec);
            ["\"->*\"", "\"./\"", "\".^\"", "\".?\""].iter().any(|kin| spec.contains(kin))
        })
    }

    /// Some rule is a sign in single quotes, so `'.'` is a dot, and not any character literal.
    fn quotes_characters(&self) -> bool {
        *self.quoted_characters.get_or_init(|| {
            self.spec.split(|&byte| byte == b'\n').any(|line| {
                matches!(line.trim_ascii_start(), [b'\'', sign, b'\'', ..] if b"+-*=,;:".contains(sign))
            })
        })
    }
}

/// `"[a-z]*"` and `".*"`
pub fn quoted_pattern(
    written: &Written<'_>,
    index: usize,
    around: &Surroundings<'_>,
) -> Option<Habit> {
    let piece = &written.pieces[index];
    let inside =
        piece.text.strip_prefix('"')?.strip_suffix('"').filter(|text| text.len() <= LONGEST)?;
    let (mut seen, mut plain) = (String::new(), String::from('"'));
    let mut characters = inside.chars();
    while let Some(character) = characters.next() {
        let escape = if character == '\\' { characters.next() } else { None };
        seen.push(match escape {
            None => character,
            Some('n' | 'r' | 't') => '\n',
            Some('x') if seen.ends_with('-') => 'z',
            Some(_) => ESCAPED,
        });
        plain.extend(matches!(character, '[' | '(' | '{' | '.' | '|').then_some('\\'));
        plain.extend([character].into_iter().chain(escape));
    }
    plain.push('"');

    // In `"([^"\\]|\\")*"` the quote in the class has ended the string.
    let cuts_class = written.last_bracket > Some(index)
        && seen
            .rsplit_once('[')
            .is_some_and(|(_, rest)| rest.starts_with('^') && !rest.contains(']'))
        && written.spelt_before(written.len()).ends_with('"');
    let is_any_text = matches!(seen.trim_matches(['(', ')']), ".*" | ".+" | ".*?" | ".+?");
    let is_pattern = cuts_class
        || is_any_text && !around.evidence.has_dot_operators()
        || seen.contains("(.|")
        || looks_like_pattern(&seen, around.is_defined);
    if !is_pattern {
        return None;
    }
    let warning = Diagnostic::warning(
        Lint::QuotedPattern,
        "this looks like a pattern, but quotes make it literal text",
    )
    .label(piece.span, "matches just the characters between the quotes");
    let warning = match cuts_class {
        true => warning.help("to match a quote, write `\\\"`, as in `\\\"[^\"]*\\\"`"),
        false => warning
            .spelling(
                "for the pattern between two quote marks",
                piece.span,
                format!("\\\"{inside}\\\""),
            )
            .spelling(
                "for the pattern alone",
                piece.span,
                match written.len() {
                    1 => inside.into(),
                    _ => format!("({inside})"),
                },
            ),
    };
    Some(Habit::new(warning, "for the text", piece.span, plain))
}

/// `'+'`, `'=='` and `'if'`, but not `'[^']*'` or `'\\n'`, which match what is between quotes.
pub fn single_quotes(
    written: &Written<'_>,
    index: usize,
    around: &Surroundings<'_>,
) -> Option<Habit> {
    let nth = written.apostrophes.binary_search(&index).ok().filter(|nth| nth % 2 == 0)?;
    let closer = *written.apostrophes.get(nth + 1)?;
    let inside = written.text(index + 1..closer);
    // As in `x'00'` and `('|'')`.
    let is_part_of_more = index > 0 && matches!(written.token(index - 1), Some(Token::Symbol(_)))
        || written.spelt(closer + 1) == "'";
    let is_text = match inside {
        "" => false,
        "." | r"\\" => around.evidence.quotes_characters(),
        r"\n" | r"\r" | r"\t" => true,
        _ => {
            inside.chars().all(|c| c.is_alphanumeric() || c == '_')
                || !inside.starts_with('.')
                    && inside.chars().all(|c| "+-*/%=<>!&|^~?:;,.@#$]".contains(c))
        }
    };
    if is_part_of_more || !is_text {
        return None;
    }
    let span = written.span(index..closer + 1);
    let label = match inside {
        "+" => "matches one or more `'`, and then another",
        _ => "each `'` matches that character",
    };
    let warning =
        Diagnostic::warning(Lint::SingleQuotes, "single quotes do not quote in a pattern")
            .label(span, label)
            .spelling("for the text between them", span, format!("\"{inside}\""));
    Some(Habit::new(warning, "to match the quotes", span, format!("\\'{inside}\\'")))
}
