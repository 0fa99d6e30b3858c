//! Without `std` there is no index of lines, so a jump costs its distance.

use super::*;

#[derive(Default)]
pub struct LineIndex(());

impl LineIndex {
    pub fn expect_jumps(&self) {}

    pub fn approach(&self, _: &[u8], _: &Lines, _: usize) {}

    pub fn share(&self, _: usize) -> Self {
        Self(())
    }
}
