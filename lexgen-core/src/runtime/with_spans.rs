//! `with_spans`. It is a trait's, so that a method of the user's with the same name comes first.

use super::*;

/// An iterator whose items have spans.
pub trait LexerSpans: Iterator + Sized {
    #[doc(hidden)]
    fn yy_span(&self) -> Range<usize>;

    /// Each token or error, with its span.
    fn with_spans(self) -> LexerWithSpans<Self> {
        LexerWithSpans { lexer: self }
    }
}

/// The tokens and errors of a scanner, each with its span.
#[derive(Clone, Debug)]
pub struct LexerWithSpans<L> {
    /// The scanner, for its state and its place.
    pub lexer: L,
}

impl<L: LexerSpans> Iterator for LexerWithSpans<L> {
    type Item = (L::Item, Range<usize>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.lexer.next()?, self.lexer.yy_span()))
    }
}

impl<L: LexerSpans + core::iter::FusedIterator> core::iter::FusedIterator for LexerWithSpans<L> {}
