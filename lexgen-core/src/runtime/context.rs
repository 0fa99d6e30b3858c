//! Lengths that count characters: of trailing context, and from an end of a token to a group.

use super::*;

/// The index `count` characters after `at`.
#[inline(always)]
pub fn characters_after(input: &[u8], at: usize, count: usize) -> usize {
    (0..count)
        .fold(at, |at, _| at + input.get(at).map_or(0, |lead| lead.leading_ones().max(1)) as usize)
}

/// The index `count` characters before `at`.
#[inline(always)]
pub fn characters_before(input: &[u8], at: usize, count: usize) -> usize {
    (0..count)
        .fold(at, |at, _| input[..at].iter().rposition(|byte| byte & 0xc0 != 0x80).unwrap_or(0))
}
