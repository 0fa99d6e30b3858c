//! What takes the place of a `Vec` where there is no allocator.

use super::*;

#[derive(Clone)]
pub struct FixedList<T, const N: usize> {
    items: [T; N],
    len: usize,
}

impl<T: Default, const N: usize> Default for FixedList<T, N> {
    fn default() -> Self {
        Self { items: core::array::from_fn(|_| T::default()), len: 0 }
    }
}

impl<T: Default, const N: usize> FixedList<T, N> {
    /// A full list stays as it is.
    pub fn push(&mut self, item: T) {
        if let Some(slot) = self.items.get_mut(self.len) {
            *slot = item;
            self.len += 1;
        }
    }

    pub fn pop(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        Some(mem::take(&mut self.items[self.len]))
    }

    pub fn extend(&mut self, items: impl Iterator<Item = T>) {
        items.for_each(|item| self.push(item));
    }

    pub fn retain(&mut self, keeps: impl Fn(&T) -> bool) {
        for index in 0..mem::take(&mut self.len) {
            let item = mem::take(&mut self.items[index]);
            if keeps(&item) {
                self.push(item);
            }
        }
    }

    pub fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }

    pub fn clear(&mut self) {
        self.len = 0;
    }
}

impl<T, const N: usize> core::ops::Deref for FixedList<T, N> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.items[..self.len]
    }
}

impl<T, const N: usize> core::ops::DerefMut for FixedList<T, N> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.items[..self.len]
    }
}
