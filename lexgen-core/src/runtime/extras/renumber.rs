//! `set_line`: the numbers that lines are given, in place of those that were counted.

use super::*;

/// A counted line, and the number that it was given. It holds for the lines up to the next pair.
pub type LinePair = (usize, usize);

#[derive(Clone, Default)]
pub struct Renumbering {
    last: LinePair,
    earlier: EarlierPairs,
}

impl Renumbering {
    #[inline]
    pub fn apply(&self, line: usize) -> usize {
        let (counted, given) = if self.last.0 <= line { self.last } else { self.earlier.at(line) };
        given.saturating_add(line - counted)
    }

    fn set(&mut self, counted: usize, given: usize) {
        if self.last.0 < counted {
            self.earlier.push(self.last);
        } else {
            self.earlier.forget_from(counted);
        }
        self.last = (counted, given);
    }
}

impl<Item> Scanner<'_, Item> {
    pub fn set_line(&mut self, line: usize) {
        let counted = self.input.counted(self.token().end).0;
        self.input.renumbering.set(counted, line);
    }
}
