//! Input that is all in memory.

use super::*;

pub struct Input<'input> {
    text: &'input Text,
    /// What the states' code sees of the text. When it is closed, that is nothing.
    view: &'input Text,
    pub lines: Lines,
    pub index: LineIndex,
    pub renumbering: Renumbering,
}

impl Clone for Input<'_> {
    fn clone(&self) -> Self {
        let (lines, renumbering) = (self.lines.clone(), self.renumbering.clone());
        Self { lines, renumbering, index: self.index.share(self.text.len()), ..*self }
    }
}

impl<'input> Input<'input> {
    #[inline]
    pub fn new(text: &'input Text) -> Self {
        let (index, renumbering) = (Default::default(), Default::default());
        let lines = Lines::new(Place::first(bom_length(as_bytes(text))));
        Self { text, view: text, lines, index, renumbering }
    }

    #[inline]
    pub fn text(&self) -> &'input Text {
        self.text
    }

    /// Where the first token starts.
    #[inline]
    pub fn first(&self) -> usize {
        bom_length(as_bytes(self.text))
    }

    #[inline(always)]
    pub fn view(&self) -> &[u8] {
        as_bytes(self.view)
    }

    #[inline]
    pub fn is_closed(&self) -> bool {
        self.view.is_empty()
    }

    #[inline]
    pub fn close(&mut self) {
        self.view = Default::default();
    }

    /// Shows the text up to `horizon`, or all of it if that is further.
    pub fn open(&mut self, horizon: usize) {
        self.view = &self.text[..boundary_before(self.text, horizon)];
    }

    /// Whether a token that ends at `end` was cut short by the view.
    #[inline]
    pub fn may_go_on(&self, end: usize) -> bool {
        end == self.view.len() && end < self.text.len()
    }

    pub fn edge(&self) -> Edge {
        Edge::End
    }

    /// Indexes and offsets differ only in a stream.
    #[inline(always)]
    pub fn offset(&self, at: usize) -> usize {
        at
    }

    pub fn indexes(&self, span: Range<usize>, _near: usize) -> Range<usize> {
        span
    }

    /// The line and column of the byte at `at`, before any renumbering.
    #[inline]
    pub fn counted(&self, at: usize) -> (usize, usize) {
        self.lines.known(at).unwrap_or_else(|| self.count(at))
    }

    #[inline(never)]
    fn count(&self, at: usize) -> (usize, usize) {
        let (text, at) = (as_bytes(self.text), at.max(self.first()));
        self.index.approach(text, &self.lines, at);
        self.lines.count(text, Place::first(self.first()), at)
    }
}

/// In memory there is nothing to read, and no input can be added.
#[derive(Default)]
pub struct Reading<'input>(PhantomData<&'input ()>);

impl Reading<'_> {
    pub fn peek_pushed_back(&self) -> Option<Symbol> {
        None
    }

    pub fn take_pushed_back(&mut self) -> Option<Symbol> {
        None
    }

    pub fn has_added_input(&self) -> bool {
        false
    }

    pub fn span_in_copy(&self, _: &Text) -> Option<Range<usize>> {
        None
    }
}

impl<'input, Item> Scanner<'input, Item> {
    #[inline(always)]
    pub fn slice(&self) -> &'input Text {
        slice_in_view(self.input.view, &self.input.text, self.token())
    }

    #[inline]
    pub fn text(&self) -> &'input Text {
        self.slice()
    }

    #[inline]
    pub fn remainder(&self) -> &'input Text {
        &self.input.text[self.position()..]
    }

    pub fn wait_for(&mut self, _: usize) -> bool {
        true
    }

    pub fn apply_added_input(&mut self) {}

    /// The action at the end of the text at hand, or `None` if there is now more of that.
    pub fn read_on(&mut self) -> Option<usize> {
        Some(self.end_of_input())
    }
}
