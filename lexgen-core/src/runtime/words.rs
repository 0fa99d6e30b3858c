//! The end of a run of bytes on which a state loops, found eight bytes at a time in a `u64`.

use super::*;

/// Bytes side by side, one in each lane. A test sets the top bit of each lane that passes it.
pub trait Lanes: Copy + core::ops::BitOr<Output = Self> + core::ops::Not<Output = Self> {
    /// The bytes to compare with are all ASCII.
    fn is(self, byte: u8) -> Self;
    fn within(self, low: u8, high: u8) -> Self;
    /// Sets the bit that makes a letter lower case.
    fn folded(self) -> Self;
    fn beyond_ascii(self) -> Self;
}

pub trait ByteSet {
    const HAS_NON_ASCII: bool = false;

    /// The lanes that are not in the set.
    fn stops<L: Lanes>(bytes: L) -> L;

    /// A word whose lowest bit, if it has any, is in the first of those lanes.
    #[inline(always)]
    fn stops_in(word: u64) -> u64 {
        first_stop(word, Self::HAS_NON_ASCII, Self::stops)
    }
}

/// A 1 in each lane.
pub const EACH: u64 = u64::MAX / 0xff;

/// The sums of `Lanes` are right only for ASCII: another byte may carry into the next lane. That
/// does no harm if the run ends there anyway.
#[inline(always)]
pub fn first_stop(word: u64, passes_non_ascii: bool, stops: impl Fn(u64) -> u64) -> u64 {
    let found =
        if passes_non_ascii { stops(word & (EACH * 0x7f)) & !word } else { stops(word) | word };
    found & (EACH * 0x80)
}

impl Lanes for u64 {
    #[inline(always)]
    fn is(self, byte: u8) -> Self {
        !(self ^ (EACH * byte as u64)).wrapping_add(EACH * 0x7f)
    }

    #[inline(always)]
    fn within(self, low: u8, high: u8) -> Self {
        let from = |bound: u8| self.wrapping_add(EACH * (0x80 - bound) as u64);
        if low == 0 { !from(high + 1) } else { from(low) ^ from(high + 1) }
    }

    #[inline(always)]
    fn folded(self) -> Self {
        self | (EACH * 0x20)
    }

    #[inline(always)]
    fn beyond_ascii(self) -> Self {
        self
    }
}

/// The offset of the first stop among the eight bytes at `at`, or `Err(at)` if there are fewer.
#[inline(always)]
pub fn stop_in_word<S: ByteSet>(input: &[u8], at: usize) -> Result<Option<usize>, usize> {
    let stops = S::stops_in(u64::from_le_bytes(
        *input.get(at..at.wrapping_add(8)).and_then(<[u8]>::first_chunk).ok_or(at)?,
    ));
    Ok((stops != 0).then_some(stops.trailing_zeros() as usize / 8))
}

/// The end of the run at `at`, or as `Err` how far it has come when less than a word is left.
#[inline(always)]
pub fn by_words<S: ByteSet>(input: &[u8], mut at: usize) -> Result<usize, usize> {
    // Most runs end in their first word, which is quicker outside the loop.
    if let Some(offset) = stop_in_word::<S>(input, at)? {
        return Ok(at + offset);
    }
    loop {
        at += 8;
        if let Some(offset) = stop_in_word::<S>(input, at)? {
            return Ok(at + offset);
        }
    }
}

/// A set whose bytes are also tested one at a time.
pub trait Members {
    fn has(byte: u8) -> bool;
}

/// As `by_words`, for a run that is mostly empty.
#[inline(always)]
pub fn by_byte_then_words<S: ByteSet + Members>(input: &[u8], at: usize) -> Result<usize, usize> {
    if at < input.len() && !S::has(input[at]) { Ok(at) } else { by_words::<S>(input, at) }
}

/// As `by_words`, with a branch for each byte. Where those are predicted, the processor goes on to
/// the next token without waiting for this one's length.
#[inline(always)]
pub fn by_bytes<S: Members>(input: &[u8], mut at: usize) -> Result<usize, usize> {
    loop {
        let word: &[u8; 8] =
            input.get(at..at.wrapping_add(8)).and_then(<[u8]>::first_chunk).ok_or(at)?;
        let mut offset = 0;
        while offset < 8 {
            if !S::has(word[offset]) {
                return Ok(at + offset);
            }
            offset += 1;
        }
        at += 8;
    }
}

/// Finishes a run near the end of the input, a byte at a time.
#[inline(always)]
pub fn to_end<S: ByteSet>(input: &[u8], run: Result<usize, usize>) -> usize {
    let is_member = |byte: &&u8| S::stops_in(**byte as u64) as u8 == 0;
    run.unwrap_or_else(|at| at + input[at..].iter().take_while(is_member).count())
}
