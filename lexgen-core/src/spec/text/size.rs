//! The limits that bound the memory of a reading.
//!
//! What is kept of a spec takes hundreds of times the bytes of its text, so the text's size alone is
//! no bound. The parts of a spec and the tokens of its code are counted too, against a share of
//! `max-spec-size`.

use super::Reader;
use super::cursor::Cursor;
use super::option_line::raise_limits;
use super::rust_lexis;
use crate::diagnostic::{Diagnostic, Span};
use crate::spec::{Dialect, Limits};

const RAISE: &str = "`%option max-spec-size=N` raises the limit";

/// A part or a token of Rust takes up to 1 KB, so this keeps the default of 16M near 500 MB.
const BYTES_PER_PART: usize = 32;

/// What a reading may still take in. An option may stand anywhere among the definitions, so this goes
/// by the largest limits that the text mentions.
#[derive(Default)]
pub struct Room {
    limits: Limits,
    /// What counts as a part, and is not in the reader's list.
    words: usize,
    /// The one error to give, since reading has stopped short.
    pub refusal: Option<Diagnostic>,
}

impl Room {
    pub fn add_words(&mut self, count: usize) {
        self.words += count;
    }

    /// A condition has start states, and so weighs as much as a rule with its action.
    pub fn add_condition(&mut self) {
        self.words += 2;
    }

    /// A rule that can win needs a state of its own, so raising `max-states` makes room for rules.
    fn most_parts(&self) -> usize {
        (self.limits.spec_size / BYTES_PER_PART).max(self.limits.states.saturating_mul(2))
    }
}

impl Reader<'_> {
    /// Before anything is read: refuses a text that is larger than any option in it allows.
    pub(super) fn make_room(&mut self, extra_options: &[String], ceiling: Option<Limits>) {
        let limits = &mut self.room.limits;
        extra_options.iter().for_each(|words| raise_limits(words.as_bytes(), limits));
        raise_limits(&self.source.bytes, limits);
        self.check_size(self.room.limits.spec_size);
        if let Some(ceiling) = ceiling {
            self.room.limits.spec_size =
                self.room.limits.spec_size.min(Limits::default().spec_size);
            self.room.limits.states = self.room.limits.states.min(ceiling.states);
        }
    }

    pub(super) fn check_size(&mut self, limit: usize) {
        let size = self.source.size();
        if size > limit && self.room.refusal.is_none() {
            let all = if self.source.included.is_empty() { "" } else { " with its included files" };
            let message = format!("the spec has {size} bytes{all}, and the limit is {limit}");
            self.room.refusal = Some(Diagnostic::error(message).help(RAISE));
        }
    }

    /// The code in pieces that are each parsed alone. Refuses the spec if one would be too large.
    pub(super) fn batches(&mut self, code: Span, are_items: bool) -> Vec<Span> {
        if self.builder.spec.dialect == Dialect::Flex {
            return vec![code];
        }
        let limit = self.room.limits.spec_size / BYTES_PER_PART;
        let text = Cursor { bytes: &self.text.bytes[..code.end], at: code.start };
        rust_lexis::batches(text, are_items, limit).unwrap_or_else(|first| {
            let message = format!("this code has more than {limit} tokens in one action or item");
            let error = Diagnostic::error(message).label(first, "it starts here");
            self.room.refusal = Some(error.help("move it to a Rust file of its own").help(RAISE));
            Vec::new()
        })
    }

    pub(super) fn has_room(&mut self) -> bool {
        if self.files.are_only_listed() {
            self.parts.clear();
        }
        let limit = self.room.most_parts();
        if self.room.refusal.is_none() && self.parts.len() + self.room.words > limit {
            let at = Span::new(self.text.at, self.text.at);
            let error = Diagnostic::error(format!("the spec has more than {limit} parts"))
                .label(at, "the limit is passed here")
                .note("each pattern, action, definition, comment, option and name is a part");
            self.room.refusal = Some(error.help(RAISE));
        }
        self.room.refusal.is_none()
    }
}
