//! Spellings that mean one thing here and another in the regex crate, Perl or yacc.
//!
//! The grammar has already read the pattern. Each check looks at its tokens once more, and gives a
//! warning with a spelling for either meaning. A check is silent where the other meaning would make
//! no sense, and on the spelling that it offers.

mod anchors;
mod classes;
mod failures;
mod look_ahead;
mod quotes;
mod repeats;
mod slash;
mod words;
mod written;

pub use failures::{explain, explain_quoting};
pub use quotes::Evidence;
pub use slash::bare_slash;
pub use written::{Role, Written};

use super::Syntax;
use crate::diagnostic::{Diagnostic, Lint, Span};

/// What the checks need to know of the rest of the spec.
pub struct Surroundings<'a> {
    pub is_defined: &'a dyn Fn(&str) -> bool,
    pub evidence: &'a Evidence<'a>,
}

/// A warning, and the edit that keeps the pattern's meaning and silences it.
pub struct Habit {
    pub warning: Diagnostic,
    edit: Edit,
}

enum Edit {
    Replace(Span, String),
    /// Puts parentheses round the text. Such edits nest, so any number can be made at once.
    Group(Span),
}

impl Habit {
    /// `purpose` names the meaning that the text has, as in "for a backspace".
    fn new(warning: Diagnostic, purpose: &str, span: Span, plain: String) -> Self {
        Self { warning: warning.spelling(purpose, span, &plain), edit: Edit::Replace(span, plain) }
    }
}

fn regex_habit(message: impl Into<String>, span: Span, label: impl Into<String>) -> Diagnostic {
    Diagnostic::warning(Lint::RegexHabit, message).label(span, label)
}

/// Looks at the token with this index.
type Check = fn(&Written<'_>, usize, &Surroundings<'_>) -> Option<Habit>;

const CHECKS: [Check; 8] = [
    anchors::inner_anchor,
    classes::operation,
    classes::definition,
    quotes::quoted_pattern,
    quotes::single_quotes,
    repeats::second_operator,
    repeats::back_reference,
    words::comment,
];

pub fn find<'a>(
    written: &'a Written<'_>,
    surroundings: &'a Surroundings<'_>,
) -> impl Iterator<Item = Habit> + 'a {
    let of_whole = [words::backspaces, words::angle_brackets, anchors::shared_anchor];
    let of_tokens = (0..written.len()).flat_map(move |index| {
        CHECKS.into_iter().filter_map(move |check| check(written, index, surroundings))
    });
    of_whole.into_iter().filter_map(|check| check(written)).chain(of_tokens)
}

/// `pattern` with the same meaning, spelt so that it draws none of these warnings. `spec` is the
/// text that it will stand in, or came from.
pub fn plain_spelling(
    mut pattern: String,
    role: Role,
    syntax: Syntax,
    spec: &[u8],
    is_defined: &dyn Fn(&str) -> bool,
) -> String {
    // Replacements that overlap wait for the next round. Only those of different checks can.
    const ROUNDS: usize = 16;
    let surroundings = Surroundings { is_defined, evidence: &Evidence::new(spec) };
    for _ in 0..ROUNDS {
        let written = Written::new(pattern.as_bytes(), Span::new(0, pattern.len()), role, syntax);
        let (mut edits, mut parentheses) = (Vec::new(), Vec::new());
        for habit in find(&written, &surroundings) {
            match habit.edit {
                Edit::Replace(span, text) => edits.push((span, text)),
                Edit::Group(Span { start, end }) => parentheses.extend([
                    (Span::new(start, start), "(".to_owned()),
                    (Span::new(end, end), ")".to_owned()),
                ]),
            }
        }
        // Parentheses come last, so that no replacement swallows one of a pair.
        if edits.is_empty() {
            edits = parentheses;
        }
        if edits.is_empty() {
            break;
        }
        edits.sort_by_cached_key(|(span, _)| (span.start, span.end));
        let (mut plain, mut copied) = (String::new(), 0);
        for (span, text) in edits {
            if span.start >= copied {
                plain.extend([&pattern[copied..span.start], &text]);
                copied = span.end;
            }
        }
        pattern = plain + &pattern[copied..];
    }
    pattern
}
