//! Matches are not traced.

use super::*;

impl<Item> Scanner<'_, Item> {
    pub fn trace(&self, _: Option<usize>) {}
}
