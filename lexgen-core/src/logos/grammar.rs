//! The patterns of an enum as plain data. Unlike tokens, it can go to another thread.

use crate::diagnostic::Span;
use crate::pattern::Unit;
use crate::spec::{Condition, ConditionId, Limits, Options};

#[derive(Default)]
pub struct Grammar {
    /// One for each of [`Lexicon::definitions`](super::Lexicon::definitions).
    pub patterns: Vec<Written>,
    pub subpatterns: Vec<(String, Literal)>,
    /// Those after `INITIAL`.
    pub conditions: Vec<Condition>,
    /// `None` if the attributes leave it open.
    pub unit: Option<Unit>,
    /// The enum has `#[error]`, so it was written when a class counted 1 toward a priority.
    pub is_old: bool,
    /// Some variant holds its text as a `str`.
    pub holds_text: bool,
    pub limits: Limits,
}

impl Grammar {
    /// Takes in the options that bear on what the patterns match.
    pub fn under(mut self, options: &Options) -> Self {
        if options.unit == Unit::Byte {
            self.unit = Some(Unit::Byte);
        }
        if options.caseless {
            self.patterns.iter_mut().for_each(|pattern| pattern.case = Case::Ignored);
        }
        Self { limits: options.limits, ..self }
    }
}

/// The pattern of a `token`, `regex` or `skip`.
#[derive(Clone)]
pub struct Written {
    pub literal: Literal,
    pub is_regex: bool,
    pub priority: Option<u64>,
    pub case: Case,
    pub conditions: Vec<ConditionId>,
    /// The variant's named fields. A group with the name of field `n` is captured as `group{n}`.
    pub fields: Vec<String>,
}

/// A string or byte string.
#[derive(Clone)]
pub struct Literal {
    pub bytes: Vec<u8>,
    pub is_text: bool,
    pub place: Span,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Case {
    Exact,
    Ignored,
    /// `ignore(ascii_case)`, which logos had until 0.15.
    AsciiIgnored,
}
