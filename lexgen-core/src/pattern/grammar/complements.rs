//! `{~}[ ]`, written for "not a blank", where `[^ ]` is meant.

use super::Reading;
use crate::diagnostic::{Diagnostic, Span};
use crate::pattern::node::{Kind, Node};
use crate::pattern::token::{Cursor, Token};
use crate::pattern::{CharSet, errors, show_set};

/// A set of more ranges is not written out in a help.
const MOST_RANGES: usize = 6;

/// The complements of single characters in a rule.
#[derive(Default)]
pub struct Complements {
    warnings: Vec<Diagnostic>,
    /// The rule has `{&}` or `{-}` on texts, where such a complement makes sense.
    pub are_bounded: bool,
}

impl Reading<'_, '_> {
    /// `operator` is the `{~}` before `operand`, which has just been read.
    pub(super) fn note_complement(&mut self, operator: Span, operand: &Node) {
        if self.complements.warnings.len() == errors::MOST_PER_PATTERN {
            return;
        }
        let Some(set) = single_characters(operand) else { return };
        let (source, syntax) = (self.parser.source, self.parser.syntax);
        let span = Span::new(operator.end, self.input.cursor().at);
        let Some(Ok(text)) = source.get(span.start..span.end).map(str::from_utf8) else { return };
        let mut cursor = Cursor::new(source, span, syntax);
        let others = match cursor.token(self.group.flags) {
            Token::Class(class) if !class.negated && text.starts_with('[') => {
                format!("[^{}", &text[1..])
            }
            Token::Class(_) if text.starts_with('\\') => format!("[^{text}]"),
            Token::Name(_) => format!("((?s:.){{-}}{text})"),
            _ if set.ranges().len() > MOST_RANGES => format!("((?s:.){{-}}{text})"),
            _ => show_set(&set.complement(syntax.unit), syntax.unit),
        };
        let whole = Span::new(operator.start, span.end);
        self.complements.warnings.push(errors::complement_of_one(whole, others, text));
    }

    pub(super) fn warn_of_complements(&mut self) {
        let Complements { warnings, are_bounded } = std::mem::take(&mut self.complements);
        if !are_bounded {
            warnings.into_iter().for_each(|warning| self.report(warning));
        }
    }
}

/// The set, if the node is one, or a short choice of sets.
fn single_characters(node: &Node) -> Option<CharSet> {
    match node.kind() {
        Kind::Set(set) => Some(set.clone()),
        Kind::Union(parts) if node.size < 100 => parts
            .iter()
            .try_fold(CharSet::default(), |all, part| Some(all.union(&single_characters(part)?))),
        _ => None,
    }
}
