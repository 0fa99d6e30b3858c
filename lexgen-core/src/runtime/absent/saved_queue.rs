//! Checkpoints and clones hold no items, so tokens need not be `Clone`.

use super::*;

impl<Item> Save for Queue<Item> {
    type Item = ();

    fn save(&self) -> Queue<()> {
        self.map(|_| ())
    }

    fn restore(saved: &Queue<()>) -> Option<Self> {
        saved.is_empty().then(Self::default)
    }
}
