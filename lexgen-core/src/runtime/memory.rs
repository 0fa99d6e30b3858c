//! Input that is all in memory.
#![cfg(not(stream))]

use super::*;

pub struct Input<'input> {
    text: &'input Text,
    /// What the states' code sees of the text. When it is closed, that is nothing.
    view: &'input [u8],
    pub lines: Lines,
}

impl Clone for Input<'_> {
    fn clone(&self) -> Self {
        Self { lines: self.lines.share(self.text.len()), ..*self }
    }
}

impl<'input> Input<'input> {
    #[inline]
    pub fn new(text: &'input Text) -> Self {
        Self { text, view: as_bytes(text), lines: Lines::new(bom_length(as_bytes(text))) }
    }

    #[inline]
    pub fn text(&self) -> &'input Text {
        self.text
    }

    /// Where the first token starts.
    #[inline]
    pub fn first(&self) -> usize {
        self.lines.origin.at
    }

    #[inline]
    pub fn view(&self) -> &[u8] {
        self.view
    }

    #[inline]
    pub fn is_closed(&self) -> bool {
        self.view.is_empty()
    }

    #[inline]
    pub fn close(&mut self) {
        self.view = &[];
    }

    /// Shows the text up to `horizon`, or all of it if that is further.
    pub fn open(&mut self, horizon: usize) {
        self.view = &as_bytes(self.text)[..boundary_before(self.text, horizon)];
    }

    /// Whether a token that ends at `end` was cut short by the view.
    #[inline]
    pub fn may_go_on(&self, end: usize) -> bool {
        end == self.view.len() && end < self.text.len()
    }

    #[cfg(matcher)]
    pub fn edge(&self) -> Edge {
        Edge::End
    }

    #[cfg(any(captures, line_start, mark_start, emit))]
    /// Indexes and offsets differ only in a stream.
    #[inline]
    pub fn offset(&self, at: usize) -> usize {
        at
    }

    #[cfg(any(mark_start, emit))]
    #[inline]
    pub fn index(&self, offset: usize) -> usize {
        offset
    }
}
