//! `set_line`: the numbers that lines are given, in place of those that were counted.
#![cfg(set_line)]

use super::*;

/// Pairs of a counted line and the number that it was given, in order. Each holds for the lines
/// up to the next.
#[derive(Clone, Default)]
pub struct Renumbering {
    #[cfg(all(std, not(stream)))]
    /// Checkpoints share the list until it changes.
    pairs: Option<std::sync::Arc<std::vec::Vec<(usize, usize)>>>,
    #[cfg(not(all(std, not(stream))))]
    /// Only the last two, since the current token may begin before the last.
    pairs: [(usize, usize); 2],
}

impl Renumbering {
    #[inline]
    pub fn apply(&self, line: usize) -> usize {
        #[cfg(all(std, not(stream)))]
        let pairs = self.pairs.as_ref().map_or(&[][..], |pairs| pairs);
        #[cfg(not(all(std, not(stream))))]
        let pairs = &self.pairs;
        let pair = match pairs.last() {
            Some(last) if last.0 > line => {
                pairs[..pairs.partition_point(|pair| pair.0 <= line)].last()
            }
            last => last,
        };
        pair.map_or(line, |&(counted, given)| given.saturating_add(line - counted))
    }

    fn set(&mut self, counted: usize, given: usize) {
        #[cfg(all(std, not(stream)))]
        {
            let pairs = std::sync::Arc::make_mut(self.pairs.get_or_insert_with(Default::default));
            pairs.truncate(pairs.partition_point(|pair| pair.0 < counted));
            pairs.push((counted, given));
        }
        #[cfg(not(all(std, not(stream))))]
        {
            let earlier = self.pairs.iter().rfind(|pair| pair.0 < counted);
            self.pairs = [earlier.copied().unwrap_or_default(), (counted, given)];
        }
    }
}

impl Scanner<'_> {
    pub fn set_line(&mut self, line: usize) {
        let counted = self.input.lines.counted(as_bytes(self.input.text()), self.token().end).0;
        self.input.lines.renumbering.set(counted, line);
    }
}
