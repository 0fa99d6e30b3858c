//! The tree of a pattern, with definitions expanded and case folded.

use super::CharSet;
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

/// What must follow a rule's token, and counts toward its length, but is not part of it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Context {
    None,
    /// `r/s`. flex's `r$` is read as `r/\n`.
    Pattern(Pattern),
    /// `r$`: `\n`, `\r\n` or the end of input, each counting as one.
    LineEnd,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct RulePattern {
    /// `^r`
    pub line_start: bool,
    pub head: Pattern,
    pub context: Context,
}
