//! Checkpoints and clones take the queued items along, which must therefore be `Clone`.

use super::*;

impl<Item: Clone> Save for Queue<Item> {
    type Item = Item;

    fn save(&self) -> Self {
        self.clone()
    }

    fn restore(saved: &Self) -> Option<Self> {
        Some(saved.clone())
    }
}
