//! The text and the place of the item that was yielded last.
//!
//! That is the token, unless `mark_start` has moved its start or `emit_at` gave it a span.

use super::*;

impl<Item> Scanner<'_, Item> {
    /// As indexes into the text at hand.
    #[inline(always)]
    pub fn token(&self) -> Range<usize> {
        match self.cursor.shown.get() {
            Some(Shown { text, .. }) => text.0..text.1,
            None => self.cursor.start..self.cursor.end,
        }
    }

    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        match self.cursor.shown.get() {
            Some(Shown { span, .. }) => span.0..span.1,
            None => self.input.offset(self.cursor.start)..self.input.offset(self.cursor.end),
        }
    }

    pub fn describe(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = out.debug_struct(NAME);
        out.field("condition", &self.condition())
            .field("span", &self.span())
            .finish_non_exhaustive()
    }

    /// The line and column of the byte at `at`.
    #[inline]
    pub fn place(&self, at: usize) -> (usize, usize) {
        let (line, column) = self.input.counted(at);
        (self.input.renumbering.apply(line), column)
    }

    #[inline]
    pub fn line(&self) -> usize {
        self.place(self.token().start).0
    }

    #[inline]
    pub fn column(&self) -> usize {
        self.place(self.token().start).1
    }

    #[inline]
    pub fn end_line(&self) -> usize {
        self.place(self.token().end).0
    }

    #[inline]
    pub fn end_column(&self) -> usize {
        self.place(self.token().end).1
    }

    #[inline]
    pub fn mark_start(&mut self) {
        self.cursor.mark.set(Some(self.token().start));
    }

    /// The item, from `mark` on. A mark never shortens it, though after `seek` it may lie further on.
    pub fn shown_from(&self, mark: Option<usize>) -> Shown {
        let (text, span) = (self.token(), self.span());
        match mark.filter(|&mark| mark < text.start) {
            Some(mark) => {
                Shown { text: (mark, text.end), span: (self.input.offset(mark), span.end) }
            }
            None => Shown { text: (text.start, text.end), span: (span.start, span.end) },
        }
    }

    /// Must be called for each item that is yielded, unless it comes from the queue.
    #[inline(always)]
    pub fn apply_mark(&mut self) {
        if let Some(mark) = self.cursor.mark.get() {
            self.start_at(mark);
        }
    }

    fn start_at(&mut self, mark: usize) {
        self.cursor.mark.set(None);
        // The next best match is sought from the token's own start.
        self.pin_match();
        match self.cursor.shown.get() {
            Some(_) => self.cursor.shown.set(Some(self.shown_from(Some(mark)))),
            None => self.cursor.start = self.cursor.start.min(mark),
        }
    }

    /// After `less` and `bump`, the item ends with the token again.
    pub fn follow_shown(&mut self) {
        if let Some(Shown { text, span }) = self.cursor.shown.take() {
            let mut shown = self.shown_from(Some(text.0));
            shown.span.0 = shown.span.0.min(span.0);
            self.cursor.shown.set(Some(shown));
        }
    }
}

pub fn addresses(text: &Text) -> (usize, usize) {
    (text.as_ptr() as usize, text.as_ptr() as usize + text.len())
}

/// Where one text begins within another, given the addresses of both.
pub fn index_within(whole: (usize, usize), part: (usize, usize)) -> Option<usize> {
    part.0.checked_sub(whole.0).filter(|_| part.1 <= whole.1)
}
