//! No queue: nothing calls `emit`.

use super::*;

#[derive(Clone)]
pub struct Queue<Item>(PhantomData<Item>);

impl<Item> Default for Queue<Item> {
    fn default() -> Self {
        Self(PhantomData)
    }
}

impl<Item> Queue<Item> {
    pub fn is_empty(&self) -> bool {
        true
    }

    pub fn map<Other>(&self, _: impl Fn(&Item) -> Other) -> Queue<Other> {
        Queue::default()
    }

    pub fn note_seek(&mut self) {}
}
