//! Nothing calls `set_line`, so lines have the numbers that were counted.

use super::*;

#[derive(Clone, Default)]
pub struct Renumbering(());

impl Renumbering {
    #[inline(always)]
    pub fn apply(&self, line: usize) -> usize {
        line
    }
}
