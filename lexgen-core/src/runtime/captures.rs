//! What the functions that find a rule's groups share. They are given `bytes`, whose first `len`
//! are a match of the rule. More may follow, which lets them read eight at a time.

use super::*;

/// The offset of a group that the match lacks.
pub const ABSENT: usize = !0;

/// The first offset from `at` on whose byte `stops` picks out of a word, or else `len`. The last two
/// arguments are those of `first_stop`.
#[inline(always)]
pub fn skip(
    bytes: &[u8],
    at: usize,
    len: usize,
    passes_non_ascii: bool,
    stops: impl Fn(u64) -> u64,
) -> usize {
    let stops = |word| first_stop(word, passes_non_ascii, &stops);
    // Most groups end in their first word, which is quicker outside the loop.
    let word = bytes.get(at..at.wrapping_add(8)).and_then(|word| word.first_chunk());
    len.min(match word.map_or(0, |&word| stops(u64::from_le_bytes(word))) {
        0 if word.is_some() && at + 8 >= len => len,
        0 => skip_words(bytes, at, len, stops),
        found => at + found.trailing_zeros() as usize / 8,
    })
}

#[inline(never)]
fn skip_words(bytes: &[u8], mut at: usize, len: usize, stops: impl Fn(u64) -> u64) -> usize {
    while at < len {
        let word = match bytes[at..].first_chunk() {
            Some(&word) => u64::from_le_bytes(word),
            None => bytes[at..].iter().rev().fold(0, |word, &byte| word << 8 | byte as u64),
        };
        match stops(word) {
            0 => at += 8,
            found => return at + found.trailing_zeros() as usize / 8,
        }
    }
    len
}

/// Like `skip`, for a test that is better made on one byte at a time.
#[inline(always)]
pub fn skip_singly(bytes: &[u8], mut at: usize, len: usize, stops: impl Fn(u8) -> bool) -> usize {
    while at < len && !stops(bytes[at]) {
        at += 1;
    }
    at
}

/// The bytes in the character that begins with `lead`.
#[inline(always)]
pub fn width_of(lead: u8) -> usize {
    if lead < 0x80 { 1 } else { lead.leading_ones() as usize }
}

/// The character at `at`.
#[inline]
pub fn code_at(bytes: &[u8], at: usize) -> u32 {
    let width = width_of(bytes[at]);
    let lead = if width == 1 { bytes[at] } else { bytes[at] & (0x7f >> width) };
    bytes[at + 1..at + width]
        .iter()
        .fold(lead as u32, |code, byte| code << 6 | (byte & 0x3f) as u32)
}

/// Whether the character at `at` is beyond ASCII, and in one of these sorted ranges.
#[inline]
pub fn is_wide_in(bytes: &[u8], at: usize, ranges: &[(u32, u32)]) -> bool {
    bytes[at] >= 0x80 && {
        let code = code_at(bytes, at);
        let after = ranges.partition_point(|range| range.0 <= code);
        after > 0 && code <= ranges[after - 1].1
    }
}
