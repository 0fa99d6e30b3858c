//! Runs of bytes on which a state loops.

/// The end of the run at `at`, a byte at a time.
#[inline(always)]
pub fn short_run(input: &[u8], mut at: usize, member: impl Fn(u8) -> bool) -> usize {
    while at < input.len() && member(input[at]) {
        at += 1;
    }
    at
}

/// The end of the run at `at`, sixteen bytes at a time. `member` must be comparisons without
/// branches, so that the compiler turns each block into vector instructions.
#[inline(always)]
pub fn long_run(input: &[u8], mut at: usize, member: impl Fn(u8) -> bool) -> usize {
    while let Some(block) = input.get(at..at.wrapping_add(16)) {
        let mut stops = [0; 16];
        for lane in 0..16 {
            stops[lane] = if member(block[lane]) { 0 } else { 0xff };
        }
        let stops = u128::from_le_bytes(stops);
        if stops != 0 {
            return at + stops.trailing_zeros() as usize / 8;
        }
        at += 16;
    }
    short_run(input, at, member)
}
