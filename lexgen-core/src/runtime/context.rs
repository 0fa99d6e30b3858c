//! Lengths of trailing context, which count characters.
#![cfg(all(context, text))]

/// The index `count` characters after `at`.
#[inline(always)]
pub fn characters_after(input: &[u8], at: usize, count: usize) -> usize {
    (0..count).fold(at, |at, _| at + input[at].leading_ones().max(1) as usize)
}

/// The index `count` characters before `at`.
#[inline(always)]
pub fn characters_before(input: &[u8], at: usize, count: usize) -> usize {
    (0..count)
        .fold(at, |at, _| input[..at].iter().rposition(|byte| byte & 0xc0 != 0x80).unwrap_or(0))
}
