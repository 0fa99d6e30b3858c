//! Masks over 64 bytes of input, kept from token to token.
//!
//! With a mask at hand, the end of a run of blanks or of a word is a shift and a count of zeros,
//! where a loop would end in a mispredicted branch.

use super::generated::{MASKS, stop_masks};
use core::convert::TryFrom;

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

    #[inline(never)]
    fn slide(&mut self, mask: usize, input: &[u8], mut at: usize) -> usize {
        while at < input.len() {
            // Near the end the window reaches back, and only a short input is padded.
            let mut padded = [0; 64];
            self.base = at.min(input.len().saturating_sub(64));
            let block = input.get(self.base..self.base + 64).map(<&[u8; 64]>::try_from);
            self.stops = stop_masks(match block {
                Some(Ok(block)) => block,
                _ => {
                    padded[..input.len()].copy_from_slice(input);
                    &padded
                }
            });
            if input.len() < 64 {
                self.stops.iter_mut().for_each(|stops| *stops |= !0 << input.len());
            }
            let stops = self.stops[mask] >> (at - self.base);
            if stops != 0 {
                return at + stops.trailing_zeros() as usize;
            }
            at = self.base + 64;
        }
        at
    }
}

/// A bit for each byte that is not a `member`.
///
/// Safe Rust has no way to gather a bit from each lane of a vector. So the bytes of row `r` set
/// bit `r` of their column, which vectorises, and the 8 by 8 matrix of bits is then transposed.
#[inline(always)]
pub fn stop_mask(block: &[u8; 64], member: impl Fn(u8) -> bool) -> u64 {
    let mut columns = [0u8; 16];
    for quarter in 0..4 {
        for lane in 0..16 {
            let bit = 1 << (2 * quarter + lane / 8);
            columns[lane] |= if member(block[16 * quarter + lane]) { bit } else { 0 };
        }
    }
    let halves = u128::from_le_bytes(columns);
    let mut bits = halves as u64 | (halves >> 64) as u64;
    for (distance, pairs) in
        [(7, 0x00aa_00aa_00aa_00aa), (14, 0x0000_cccc_0000_cccc), (28, 0xf0f0_f0f0)]
    {
        let differ = (bits ^ (bits >> distance)) & pairs;
        bits ^= differ ^ (differ << distance);
    }
    !bits
}
