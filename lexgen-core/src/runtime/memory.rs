//! Input that is all in memory.

use super::lines::{Lines, Place};
use super::matcher::Edge;
use super::text::{self, Text};

#[derive(Clone)]
pub struct Input<'input> {
    text: &'input Text,
    /// The length of the byte order mark before `text`.
    skipped: usize,
    /// All of the text, or none of it while the fast path is closed.
    fast: &'input [u8],
    lines: Lines,
}

impl<'input> Input<'input> {
    #[inline]
    pub fn new(source: &'input Text) -> Self {
        let skipped = text::bom(source);
        let text = &source[skipped..];
        Self { text, skipped, fast: text::bytes(text), lines: Lines::starting_at(0) }
    }

    #[inline]
    pub fn text(&self) -> &'input Text {
        self.text
    }

    #[inline]
    pub fn fast(&self) -> &[u8] {
        self.fast
    }

    #[inline]
    pub fn open_fast(&mut self, open: bool) {
        self.fast = if open { text::bytes(self.text) } else { &[] };
    }

    #[inline]
    pub fn edge(&self) -> Edge {
        Edge::End
    }

    #[inline]
    pub fn offset(&self, at: usize) -> usize {
        self.skipped + at
    }

    pub fn place(&self, at: usize) -> Place {
        self.lines.place(text::bytes(self.text), at)
    }
}
