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
        let span = self.take_marked_span();
        #[cfg(reject)]
        // The next best match is sought from the token's own start.
        if self.cursor.rejection.asked {
            self.cursor.shown = Some(span.clone());
        }
        match &mut self.cursor.shown {
            Some(shown) => *shown = span,
            None => self.cursor.start = self.input.index(span.start).min(self.cursor.start),
        }
    }

    #[cfg(mark_start)]
    /// A mark never shortens a span, though after a `seek` it may lie further on.
    pub fn take_marked_span(&mut self) -> Range<usize> {
        let span = self.span();
        self.cursor.mark.take().map_or(span.start, |mark| mark.min(span.start))..span.end
    }

    #[cfg(mark_start)]
    /// The span of an error, and the index at which it starts.
    pub fn marked(
        &self,
        kind: LexerErrorKind,
        span: Range<usize>,
        start: usize,
    ) -> (Range<usize>, usize) {
        match self.cursor.mark.filter(|&mark| mark < span.start && takes_mark(kind)) {
            Some(mark) => (mark..span.end, self.input.index(mark)),
            None => (span, start),
        }
    }

    /// `less` counts from the start of what the parser was given, if that ends with the token.
    pub fn shown_start(&self) -> Option<usize> {
        let shown = self.cursor.shown.as_ref().map(|_| self.token())?;
        (shown.end == self.cursor.end).then_some(shown.start.max(self.input.first()))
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
