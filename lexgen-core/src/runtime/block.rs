//! The runs of the quick path for data. Each follows the first byte of a block, which lies at `at`
//! in the input. Most end within the block, where reading needs no check of bounds.

use super::runs::{self, EACH};

pub type Block = [u8; 32];

/// The offset of the first stop in three words of eight bytes.
#[inline(always)]
fn first_stop(block: &Block, stops: impl Fn(u64) -> u64) -> Option<usize> {
    for offset in [1, 9, 17] {
        let found = stops(u64::from_le_bytes(*block[offset..].first_chunk()?));
        if found != 0 {
            return Some(offset + found.trailing_zeros() as usize / 8);
        }
    }
    None
}

/// The end of some or all of a run of `blank`.
#[inline(always)]
pub fn blanks(block: &Block, at: usize, blank: u8) -> usize {
    at + first_stop(block, |bytes| bytes ^ (EACH * blank as u64)).unwrap_or(25)
}

/// The end of a run that `runs::quoted_run` would find, and the byte there.
#[inline(always)]
pub fn quoted<const STOPS: usize>(
    input: &[u8],
    block: &Block,
    at: usize,
    stops: [u8; STOPS],
    below: u8,
    member: impl Fn(u8) -> bool,
) -> Option<(usize, u8)> {
    match first_stop(block, |bytes| runs::quoted_stops(bytes, stops, below)) {
        Some(offset) => Some((at + offset, block[offset])),
        None => with_byte(input, long_run(input, at + 25, member)),
    }
}

#[inline(never)]
fn long_run(input: &[u8], at: usize, member: impl Fn(u8) -> bool) -> usize {
    runs::long_run(input, at, member, |_, _| false)
}

/// The same for `runs::range_run`, if the run ends within the block.
#[inline(always)]
pub fn range(block: &Block, at: usize, low: u8, high: u8) -> Option<(usize, u8)> {
    let offset = first_stop(block, |bytes| runs::range_stops(bytes, low, high))?;
    Some((at + offset, block[offset]))
}

#[inline(always)]
pub fn with_byte(input: &[u8], end: usize) -> Option<(usize, u8)> {
    Some((end, *input.get(end)?))
}
