//! No `main`, so no file follows the input.

use super::*;

pub enum Program {}

impl Program {
    pub fn note_invalid_sequence(&mut self) {}
}

impl<Item> Scanner<'_, Item> {
    pub fn next_file(&mut self) -> bool {
        false
    }
}
