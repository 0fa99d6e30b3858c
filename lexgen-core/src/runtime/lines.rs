//! Lines and columns, counted when they are asked for.

use super::text;
use core::cell::Cell;

/// The line and column of the byte `at`.
#[derive(Clone, Copy)]
pub struct Place {
    pub at: usize,
    pub line: usize,
    pub column: usize,
}

/// The last place asked for. Tokens never start earlier than their forerunners, so each byte is
/// counted once.
#[derive(Clone)]
pub struct Lines(pub Cell<Place>);

impl Lines {
    #[inline]
    pub fn starting_at(at: usize) -> Self {
        Self(Cell::new(Place { at, line: 1, column: 1 }))
    }

    pub fn place(&self, input: &[u8], at: usize) -> Place {
        let mut place = self.0.get();
        if let Some(mut passed) = input.get(place.at..at) {
            let breaks = count(passed, |byte| byte == b'\n');
            if breaks > 0 {
                let last = passed.iter().rposition(|&byte| byte == b'\n').unwrap_or(0);
                passed = &passed[last + 1..];
                place.line += breaks;
                place.column = 1;
            }
            place.column += count(passed, text::begins_symbol);
            place.at = at;
            self.0.set(place);
        }
        place
    }
}

/// Sums in bytes, a block at a time, which the compiler vectorises.
fn count(bytes: &[u8], counts: impl Fn(u8) -> bool) -> usize {
    let in_block = |block: &[u8]| block.iter().fold(0, |sum: u8, &byte| sum + counts(byte) as u8);
    bytes.chunks(224).map(|block| in_block(block) as usize).sum()
}
