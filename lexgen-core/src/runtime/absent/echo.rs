//! Nothing is echoed.

use super::*;

#[derive(Clone)]
pub struct Output<'input>(PhantomData<&'input ()>);

impl Output<'_> {
    pub fn new(_: &Input<'_>) -> Self {
        Self(PhantomData)
    }

    pub fn gather(&mut self, _: &[u8]) {}
}

impl<Item> Scanner<'_, Item> {
    pub fn flush_output(&mut self) -> bool {
        true
    }
}
