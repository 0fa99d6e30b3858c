//! The tree of a pattern, with definitions expanded and case folded.

use super::{Captures, CharSet};
use std::sync::Arc;

/// What one step of a pattern consumes.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Unit {
    /// A character of UTF-8 text.
    #[default]
    Char,
    Byte,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Pattern {
    /// One member of the set. The empty set matches nothing.
    Set(CharSet),
    /// With no parts, the empty string.
    Concat(Vec<Pattern>),
    Union(Vec<Pattern>),
    Repeat {
        body: Arc<Pattern>,
        min: u32,
        max: Option<u32>,
    },
    /// `r{-}s`
    Difference(Arc<Pattern>, Arc<Pattern>),
    /// `r{&}s`
    Intersection(Arc<Pattern>, Arc<Pattern>),
    /// `{~}r`
    Complement(Arc<Pattern>),
    /// `{..}r`: everything up to and including the first match of `r`.
    UpTo(Arc<Pattern>),
}

impl Pattern {
    /// Whether it matches the empty string.
    pub fn is_nullable(&self) -> bool {
        match self {
            Self::Set(_) => false,
            Self::Concat(parts) => parts.iter().all(Self::is_nullable),
            Self::Union(parts) => parts.iter().any(Self::is_nullable),
            Self::Repeat { body, min, .. } => *min == 0 || body.is_nullable(),
            Self::Difference(left, right) => left.is_nullable() && !right.is_nullable(),
            Self::Intersection(left, right) => left.is_nullable() && right.is_nullable(),
            Self::Complement(body) => !body.is_nullable(),
            Self::UpTo(end) => end.is_nullable(),
        }
    }

    /// A number of symbols that no match exceeds, if the form of the pattern shows one.
    pub fn longest(&self) -> Option<usize> {
        match self {
            Self::Set(_) => Some(1),
            Self::Concat(parts) => parts.iter().map(Self::longest).sum(),
            Self::Union(parts) => {
                parts.iter().try_fold(0, |most, part| Some(part.longest()?.max(most)))
            }
            Self::Repeat { body, max, .. } => body.longest()?.checked_mul((*max)? as usize),
            Self::Difference(left, _) => left.longest(),
            Self::Intersection(left, right) => {
                left.longest().into_iter().chain(right.longest()).min()
            }
            Self::Complement(_) | Self::UpTo(_) => None,
        }
    }
}

/// What must follow a rule's token, but is not part of it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Context {
    None,
    /// `r/s`, where `s` counts toward the length of the match. flex's `r$` is read as `r/\n`.
    Pattern(Pattern),
    /// `r$`: `\n`, `\r\n` or the end of input, each counting as one.
    LineEnd,
    /// `r/{!}s`: anything that does not begin with a match of `s`, which adds no length. `s` has a
    /// [`longest`](Pattern::longest) match, and does not match the empty string.
    Not(Pattern),
}

/// Where a token starts. Each holds wherever a later one does.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Anchor {
    None,
    /// `^r`
    LineStart,
    /// `\Ar`
    InputStart,
}

impl Anchor {
    pub fn spelling(self) -> &'static str {
        match self {
            Self::None => "",
            Self::LineStart => "^",
            Self::InputStart => r"\A",
        }
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct RulePattern {
    pub anchor: Anchor,
    pub head: Pattern,
    pub context: Context,
    /// The head once more, with its named groups, if it has any.
    pub captures: Option<Captures>,
}

impl RulePattern {
    /// A rule without anchor, context or captures.
    pub fn plain(head: Pattern) -> Self {
        Self { anchor: Anchor::None, head, context: Context::None, captures: None }
    }
}
