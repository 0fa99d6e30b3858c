//! The states' code finds every token of this scanner, so it has no tables.

use super::*;

#[derive(Clone, Default)]
pub struct Matcher(());

pub enum Edge {
    End,
}

impl<Item> Scanner<'_, Item> {
    /// The states have declined because the view was closed, or because the input has ended.
    pub fn match_carefully(&mut self, was_closed: bool) -> usize {
        if was_closed && self.cursor.end < self.input.text().len() {
            self.input.open(usize::MAX);
            return SKIP;
        }
        self.cursor.start = self.cursor.end;
        self.end_of_input()
    }
}
