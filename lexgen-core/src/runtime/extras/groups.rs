//! From the groups of a rule to the variables of its action, and from those to spans.

use super::*;

/// The start and end of each group, from the start of the token.
pub type Groups<const N: usize> = [(usize, usize); N];

impl<Item> Scanner<'_, Item> {
    /// The groups that a rule's function finds in the match.
    #[inline(always)]
    pub fn groups<const N: usize>(&self, find: fn(&[u8], usize) -> Groups<N>) -> Groups<N> {
        let carried = self.cursor.carried.get();
        let from = self.cursor.start + carried;
        let groups = find(&as_bytes(self.input.text())[from..], self.cursor.end - from);
        if !HAS_MORE {
            return groups;
        }
        groups.map(|(start, end)| (start.saturating_add(carried), end.saturating_add(carried)))
    }

    #[inline]
    pub fn span_of<C: Capture>(&self, capture: C) -> C::Span {
        capture.map_text(|part| self.span_of_text(part))
    }

    /// Where a part of the input lies. Any other text is taken to be empty, at the token's start.
    fn span_of_text(&self, part: &Text) -> Range<usize> {
        let span =
            |start: usize, length| self.input.offset(start)..self.input.offset(start + length);
        match index_within(addresses(self.input.text()), addresses(part)) {
            Some(start) => span(start, part.len()),
            None => self.reading.span_in_copy(part).unwrap_or(span(self.cursor.start, 0)),
        }
    }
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
    #[doc(hidden)]
    fn map_text(self, span_of: impl Fn(&Text) -> Range<usize>) -> Self::Span;
}

impl Capture for &Text {
    type Span = Range<usize>;

    fn map_text(self, span_of: impl Fn(&Text) -> Range<usize>) -> Self::Span {
        span_of(self)
    }
}

impl Capture for Option<&Text> {
    type Span = Option<Range<usize>>;

    fn map_text(self, span_of: impl Fn(&Text) -> Range<usize>) -> Self::Span {
        self.map(span_of)
    }
}
