//! Short lists for the matcher, without an allocator.
#![cfg(all(any(far, search), not(alloc)))]

use super::*;

/// The capacity is a bound that the generator worked out from the automaton.
#[derive(Clone)]
pub struct List<T> {
    items: [T; LIST_CAPACITY],
    len: usize,
}

impl<T: Copy + Default> Default for List<T> {
    fn default() -> Self {
        Self { items: [T::default(); LIST_CAPACITY], len: 0 }
    }
}

impl<T: Copy> List<T> {
    /// A list fills up only after a move back. What is then forgotten costs nothing but time.
    pub fn push(&mut self, item: T) {
        if let Some(slot) = self.items.get_mut(self.len) {
            *slot = item;
            self.len += 1;
        }
    }

    pub fn extend(&mut self, items: impl Iterator<Item = T>) {
        items.for_each(|item| self.push(item));
    }

    pub fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }

    pub fn clear(&mut self) {
        self.len = 0;
    }
}

impl<T> core::ops::Deref for List<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.items[..self.len]
    }
}

impl<T> core::ops::DerefMut for List<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.items[..self.len]
    }
}
