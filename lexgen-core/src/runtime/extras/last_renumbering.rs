//! One earlier call of `set_line`, since the current token may begin before the last.

use super::*;

#[derive(Clone, Default)]
pub struct EarlierPairs(LinePair);

impl EarlierPairs {
    pub fn at(&self, line: usize) -> LinePair {
        if self.0.0 <= line { self.0 } else { (0, 0) }
    }

    pub fn forget_from(&mut self, line: usize) {
        self.0 = self.at(line - 1);
    }

    pub fn push(&mut self, pair: LinePair) {
        self.0 = pair;
    }
}
