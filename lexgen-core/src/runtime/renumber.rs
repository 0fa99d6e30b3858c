//! `set_line`: the numbers that lines are given, in place of those that were counted.
#![cfg(set_line)]

use super::*;

/// A counted line, and the number that it was given. It holds for the lines up to the next pair.
type LinePair = (usize, usize);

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

#[cfg(all(std, not(stream)))]
/// The first `count` pairs of a list. Checkpoints and clones share it, and each may add to it, so
/// it is copied only if they come to disagree.
#[derive(Clone, Default)]
struct EarlierPairs {
    list: Option<std::sync::Arc<std::sync::Mutex<std::vec::Vec<LinePair>>>>,
    count: usize,
}

#[cfg(all(std, not(stream)))]
impl EarlierPairs {
    fn read<T>(&self, reader: impl FnOnce(&[LinePair]) -> T) -> T {
        let list = self.list.as_ref().and_then(|list| list.lock().ok());
        reader(list.as_ref().map_or(&[], |list| &list[..self.count]))
    }

    fn at(&self, line: usize) -> LinePair {
        self.read(|pairs| pairs[..pairs.partition_point(|pair| pair.0 <= line)].last().copied())
            .unwrap_or_default()
    }

    fn forget_from(&mut self, line: usize) {
        self.count = self.read(|pairs| pairs.partition_point(|pair| pair.0 < line));
    }

    fn push(&mut self, pair: LinePair) {
        let shared = self.list.take().unwrap_or_default();
        let mut list = shared.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
        if list.len() == self.count || std::sync::Arc::strong_count(&shared) == 1 {
            list.truncate(self.count);
            list.push(pair);
        }
        self.list = Some(match list[self.count] == pair {
            true => shared.clone(),
            false => std::sync::Arc::new([&list[..self.count], &[pair]].concat().into()),
        });
        self.count += 1;
    }
}

#[cfg(not(all(std, not(stream))))]
/// Only one, since the current token may begin before the last.
#[derive(Clone, Default)]
struct EarlierPairs(LinePair);

#[cfg(not(all(std, not(stream))))]
impl EarlierPairs {
    fn at(&self, line: usize) -> LinePair {
        if self.0.0 <= line { self.0 } else { (0, 0) }
    }

    fn forget_from(&mut self, line: usize) {
        self.0 = self.at(line - 1);
    }

    fn push(&mut self, pair: LinePair) {
        self.0 = pair;
    }
}

impl Scanner<'_> {
    pub fn set_line(&mut self, line: usize) {
        let counted = self.input.lines.counted(as_bytes(self.input.text()), self.token().end).0;
        self.input.lines.renumbering.set(counted, line);
    }
}
