//! Every earlier call of `set_line`, since `locate` may ask for any line.

use super::*;

/// The first `count` pairs of a list. Checkpoints and clones share it, and each may add to it, so
/// it is copied only if they come to disagree.
#[derive(Clone, Default)]
pub struct EarlierPairs {
    list: Option<Arc<Mutex<Vec<LinePair>>>>,
    count: usize,
}

impl EarlierPairs {
    fn read<T>(&self, reader: impl FnOnce(&[LinePair]) -> T) -> T {
        let list = self.list.as_ref().and_then(|list| list.lock().ok());
        reader(list.as_ref().map_or(&[], |list| &list[..self.count]))
    }

    pub fn at(&self, line: usize) -> LinePair {
        self.read(|pairs| pairs[..pairs.partition_point(|pair| pair.0 <= line)].last().copied())
            .unwrap_or_default()
    }

    pub fn forget_from(&mut self, line: usize) {
        self.count = self.read(|pairs| pairs.partition_point(|pair| pair.0 < line));
    }

    pub fn push(&mut self, pair: LinePair) {
        let shared = self.list.take().unwrap_or_default();
        let mut list = shared.lock().unwrap_or_else(PoisonError::into_inner);
        if list.len() == self.count || Arc::strong_count(&shared) == 1 {
            list.truncate(self.count);
            list.push(pair);
        }
        self.list = Some(match list[self.count] == pair {
            true => shared.clone(),
            false => Arc::new([&list[..self.count], &[pair]].concat().into()),
        });
        self.count += 1;
    }
}
