//! What the functions that find a rule's groups share. They are given `bytes`, whose first `len`
//! are a match of the rule. More may follow, which lets them read eight at a time.

/// The offset of a group that the match lacks.
pub const ABSENT: usize = !0;

const ONES: u64 = 0x0101_0101_0101_0101;
/// The top bit of each byte: where a test of eight bytes puts its answers.
const TOPS: u64 = 0x80 * ONES;

/// The first offset from `at` on whose byte `stops` picks out of eight, or else `len`.
#[inline(always)]
pub fn skip(bytes: &[u8], mut at: usize, len: usize, stops: impl Fn(u64) -> u64) -> usize {
    while at < len {
        let found = stops(eight(bytes, at)) & TOPS;
        if found != 0 {
            return len.min(at + found.trailing_zeros() as usize / 8);
        }
        at += 8;
    }
    len
}

/// The same, for a test that is better made on one byte at a time.
#[inline(always)]
pub fn skip_singly(bytes: &[u8], mut at: usize, len: usize, stops: impl Fn(u8) -> bool) -> usize {
    while at < len && !stops(bytes[at]) {
        at += 1;
    }
    at
}

#[inline(always)]
fn eight(bytes: &[u8], at: usize) -> u64 {
    match bytes.get(at..at + 8) {
        Some(&[a, b, c, d, e, f, g, h]) => u64::from_le_bytes([a, b, c, d, e, f, g, h]),
        _ => last_bytes(bytes, at),
    }
}

#[cold]
fn last_bytes(bytes: &[u8], at: usize) -> u64 {
    bytes[at..].iter().rev().fold(0, |eight, &byte| eight << 8 | u64::from(byte))
}

/// Sets the top bit of those of eight bytes that lie in `low..=high`.
#[inline(always)]
pub fn within(eight: u64, low: u8, high: u8) -> u64 {
    // Adding to the lower seven bits carries into the top bit, and never into the next byte.
    let at_least = |bound: u8| {
        let carries = (eight & !TOPS) + u64::from(0x80 - (bound & 0x7f)) * ONES;
        if bound < 0x80 { carries | eight } else { carries & eight }
    };
    if high == 0xff { at_least(low) } else { at_least(low) & !at_least(high + 1) }
}

/// The bytes in the character that begins with `lead`.
#[inline(always)]
pub fn width(lead: u8) -> usize {
    if lead < 0x80 { 1 } else { lead.leading_ones() as usize }
}

/// The character at `at`, and its width.
#[inline]
pub fn decode(bytes: &[u8], at: usize) -> (u32, usize) {
    let width = width(bytes[at]);
    let lead = if width == 1 { bytes[at] } else { bytes[at] & (0x7f >> width) };
    let add = |code: u32, byte: &u8| code << 6 | u32::from(byte & 0x3f);
    (bytes[at + 1..at + width].iter().fold(u32::from(lead), add), width)
}

/// Whether the character at `at` is beyond ASCII, and in one of these sorted ranges.
#[inline]
pub fn is_wide_in(bytes: &[u8], at: usize, ranges: &[(u32, u32)]) -> bool {
    bytes[at] >= 0x80 && {
        let code = decode(bytes, at).0;
        let after = ranges.partition_point(|range| range.0 <= code);
        after > 0 && code <= ranges[after - 1].1
    }
}

/// The offset `count` characters into the match, or as far as it goes.
#[inline]
pub fn forward(bytes: &[u8], len: usize, count: usize) -> usize {
    (0..count).fold(0, |at, _| if at < len { at + width(bytes[at]) } else { at })
}

/// The offset `count` characters before the end of the match, or as far as it goes.
#[inline]
pub fn backward(bytes: &[u8], len: usize, count: usize) -> usize {
    (0..count)
        .fold(len, |at, _| bytes[..at].iter().rposition(|byte| byte & 0xc0 != 0x80).unwrap_or(0))
}
