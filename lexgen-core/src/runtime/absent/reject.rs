//! Nothing calls `reject`.

use super::*;

#[derive(Clone, Default)]
pub struct Rejection(());

impl Rejection {
    #[inline(always)]
    pub fn note_found_by_states(&mut self, _: usize) {}

    pub fn is_asked(&self) -> bool {
        false
    }

    pub fn forget(&mut self) {}

    pub fn kept(&self) -> Option<usize> {
        None
    }

    pub fn shift(&mut self, _: usize) {}
}

impl<Item> Scanner<'_, Item> {
    pub fn pin_match(&mut self) {}

    pub fn note_match<Match>(&mut self, _: Match) {}

    pub fn next_best<Match>(&mut self) -> Option<Match> {
        None
    }
}
