//! Items whose span is not that of the current token: after `mark_start`, and from `emit_at`.
#![cfg(any(mark_start, emit))]

use super::*;
use core::ops::Range;

#[cfg(mark_start)]
/// A reader that is not ready interrupts a token, and does not end it.
pub fn takes_mark(_kind: LexerErrorKind) -> bool {
    #[cfg(stream)]
    if let LexerErrorKind::Io(cause) = _kind {
        return !is_passing(cause);
    }
    true
}

impl Scanner<'_> {
    #[cfg(mark_start)]
    /// Must be called for each item that is yielded.
    #[inline(always)]
    pub fn apply_mark(&mut self) {
        if self.cursor.mark.is_some() {
            self.start_at_mark();
        }
    }

    #[cfg(mark_start)]
    fn start_at_mark(&mut self) {
        let (end, mark) = (self.span().end, self.cursor.mark.take());
        let start = mark.unwrap_or(end).min(end);
        if self.input.is_closed() {
            // What has been put off, such as a queued token, still needs the token's own start.
            self.cursor.shown.get_or_insert(start..end);
        } else {
            self.cursor.start = self.input.index(start).min(self.cursor.end);
        }
    }

    #[cfg(mark_start)]
    /// The span of an error, and the index at which it starts.
    pub fn marked(
        &self,
        kind: LexerErrorKind,
        span: Range<usize>,
        start: usize,
    ) -> (Range<usize>, usize) {
        match self.cursor.mark.filter(|&mark| mark <= span.end && takes_mark(kind)) {
            Some(mark) => (mark..span.end, self.input.index(mark)),
            None => (span, start),
        }
    }

    /// `less` counts from the start of what the parser was given, if that ends with the token.
    pub fn adopt_shown(&mut self) {
        if self.cursor.shown.is_some() && self.token().end == self.cursor.end {
            self.cursor.start = self.token().start;
        }
    }

    /// After `less` and `bump`, the span is that of the token again, or ends with it.
    pub fn follow_shown(&mut self) {
        let (start, end) = (self.cursor.start, self.cursor.end);
        let span: Range<usize> = self.input.offset(start)..self.input.offset(end);
        if let Some(shown) = &mut self.cursor.shown {
            *shown = shown.start.min(span.start)..span.end;
        }
    }
}
