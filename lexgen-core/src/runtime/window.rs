//! Masks over 64 bytes of input, kept from token to token.
//!
//! With a mask at hand, the end of a run of blanks or of a word is a shift and a count of zeros,
//! where a loop would end in a mispredicted branch.

use super::generated::{MASKS, stop_masks};

#[derive(Clone)]
pub struct Window {
    base: usize,
    /// Bit `i` is set if a run stops at byte `base + i`.
    stops: [u64; MASKS],
}

impl Window {
    pub const EMPTY: Self = Self { base: 0, stops: [0; MASKS] };

    #[inline]
    pub fn clear(&mut self) {
        *self = Self::EMPTY;
    }

    /// The end of the run at `at` of the bytes of mask `mask`.
    #[inline(always)]
    pub fn run(&mut self, mask: usize, input: &[u8], at: usize) -> usize {
        let offset = at.wrapping_sub(self.base);
        if offset < 64 {
            let stops = self.stops[mask] >> offset;
            if stops != 0 {
                return at + stops.trailing_zeros() as usize;
            }
        }
        self.slide(mask, input, at)
    }

    #[cold]
    #[inline(never)]
    fn slide(&mut self, mask: usize, input: &[u8], mut at: usize) -> usize {
        while at < input.len() {
            // Near the end the window reaches back, so that only a short input needs padding.
            self.base = at.min(input.len().saturating_sub(64));
            match input[self.base..].first_chunk() {
                Some(block) => self.stops = stop_masks(block),
                None => self.cover_short(input),
            }
            let stops = self.stops[mask % MASKS] >> (at - self.base);
            if stops != 0 {
                return at + stops.trailing_zeros() as usize;
            }
            at = self.base + 64;
        }
        at
    }

    #[inline(never)]
    fn cover_short(&mut self, input: &[u8]) {
        let mut padded = [0; 64];
        padded[..input.len()].copy_from_slice(input);
        self.stops = stop_masks(&padded).map(|stops| stops | !0 << input.len());
    }
}

/// A bit for each byte that is not a `member`.
///
/// Safe Rust has no way to gather a bit from each lane of a vector. So the bytes of row `r` set
/// bit `r` of their column, which vectorises, and the 8 by 8 matrix of bits is then transposed.
#[inline(always)]
pub fn stop_mask(block: &[u8; 64], member: impl Fn(u8) -> bool) -> u64 {
    static ROW_BITS: [u8; 64] = {
        let (mut bits, mut lane) = ([0; 64], 0);
        while lane < 64 {
            bits[lane] = 1 << (lane / 8);
            lane += 1;
        }
        bits
    };
    let mut rows = [[0; 8]; 8];
    let lanes = rows.as_flattened_mut();
    for lane in 0..64 {
        lanes[lane] = (member(block[lane]) as u8).wrapping_neg() & ROW_BITS[lane];
    }
    let mut bits = rows.iter().fold(0, |bits, &row| bits | u64::from_le_bytes(row));
    for (distance, pairs) in
        [(7, 0x00aa_00aa_00aa_00aa), (14, 0x0000_cccc_0000_cccc), (28, 0xf0f0_f0f0)]
    {
        let differ = (bits ^ (bits >> distance)) & pairs;
        bits ^= differ ^ (differ << distance);
    }
    !bits
}
