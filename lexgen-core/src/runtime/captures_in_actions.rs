//! From the groups of a rule to the variables of its action, and from those to spans.
#![cfg(captures)]

use super::*;
use core::ops::Range;

/// The start and end of each group, from the start of the token.
pub type Groups<const N: usize> = [(usize, usize); N];

impl Scanner<'_> {
    /// The groups that a rule's function finds in the match.
    #[inline(always)]
    pub fn groups<const N: usize>(&self, find: fn(&[u8], usize) -> Groups<N>) -> Groups<N> {
        #[cfg(more)]
        let carried = self.cursor.carried;
        #[cfg(not(more))]
        let carried = 0;
        let from = self.cursor.start + carried;
        let groups = find(&as_bytes(self.input.text())[from..], self.cursor.end - from);
        #[cfg(more)]
        return groups
            .map(|(start, end)| (start.saturating_add(carried), end.saturating_add(carried)));
        #[cfg(not(more))]
        groups
    }

    /// Where a part of the input lies. Any other text is taken to be empty, at the token's start.
    pub fn span_of(&self, part: &Text) -> Range<usize> {
        let index_in = |whole: Range<usize>| {
            let index = (part.as_ptr() as usize).checked_sub(whole.start)?;
            (index + part.len() <= whole.len()).then_some(index)
        };
        let start = index_in(addresses(self.input.text()));
        #[cfg(stream)]
        let start =
            start.or_else(|| Some(self.cursor.start + index_in(self.reading.copy_place.clone())?));
        let (start, length) = start.map_or((self.cursor.start, 0), |start| (start, part.len()));
        self.input.offset(start)..self.input.offset(start + length)
    }
}

pub fn addresses(text: &Text) -> Range<usize> {
    text.as_ptr() as usize..text.as_ptr() as usize + text.len()
}

/// The text from `start` on, in which the groups of a token that begins there lie.
#[inline(always)]
pub fn onward(text: &Text, start: usize) -> &Text {
    text.get(start..).unwrap_or_default()
}

#[inline(always)]
pub fn group(text: &Text, (start, end): (usize, usize)) -> &Text {
    slice(text, start..end)
}

/// Either end may be the one that is `ABSENT`.
#[inline(always)]
pub fn optional_group(text: &Text, (start, end): (usize, usize)) -> Option<&Text> {
    if start <= end && end != ABSENT { Some(slice(text, start..end)) } else { None }
}

/// The type of a capture's variable: a text, or an `Option` of one.
pub trait Capture {
    /// A range, or an `Option` of one.
    type Span;
    fn span_in(self, scanner: &Scanner<'_>) -> Self::Span;
}

impl Capture for &Text {
    type Span = Range<usize>;

    fn span_in(self, scanner: &Scanner<'_>) -> Self::Span {
        scanner.span_of(self)
    }
}

impl Capture for Option<&Text> {
    type Span = Option<Range<usize>>;

    fn span_in(self, scanner: &Scanner<'_>) -> Self::Span {
        self.map(|text| scanner.span_of(text))
    }
}
