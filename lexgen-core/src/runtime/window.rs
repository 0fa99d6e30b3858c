//! A copy of 64 bytes of the input, with masks of where blanks and words end.
//!
//! With a mask at hand, the end of a run is a shift and a count of zeros, where a loop would end in
//! a mispredicted branch. And the copy has a fixed size, so reading it needs no check of bounds.

use super::generated::stop_masks;

#[derive(Clone)]
pub struct Window {
    /// The place of the first byte, and the same unless the fast path is closed.
    place: usize,
    pub base: usize,
    /// Bit `i` is set if byte `i` is not a blank, and if it is not part of a word. Neither is set
    /// from the last byte of the input on, so a set bit also says that there is a next byte.
    pub stops: [u64; 2],
    /// The bytes and the one after them, with room enough for any offset plus any length.
    pub bytes: [u8; 128],
}

/// No place in any input is within 64 bytes of this base.
const NOWHERE: usize = !(usize::MAX >> 1);

impl Window {
    pub const EMPTY: Self = Self { place: NOWHERE, base: NOWHERE, stops: [0; 2], bytes: [0; 128] };

    #[inline]
    pub fn open(&mut self, open: bool) {
        self.base = if open { self.place } else { NOWHERE };
    }

    /// The input has changed under the window.
    pub fn forget(&mut self) {
        self.place = NOWHERE;
    }

    /// The eight bytes from `offset`, which is below 64.
    #[inline(always)]
    pub fn word(&self, offset: usize) -> u64 {
        self.bytes[offset..].first_chunk().map_or(0, |&bytes| u64::from_le_bytes(bytes))
    }

    /// Moves the window to `at`, if that shows anything new.
    #[cold]
    #[inline(never)]
    pub fn slide(&mut self, input: &[u8], at: usize) -> bool {
        match input.get(at..).and_then(<[u8]>::first_chunk::<65>) {
            Some([block @ .., next]) if at != self.base => {
                (self.place, self.base) = (at, at);
                self.stops = stop_masks(block);
                self.bytes[..64].copy_from_slice(block);
                self.bytes[64] = *next;
                true
            }
            Some(_) => false,
            None => self.slide_to_end(input, at),
        }
    }

    #[inline(never)]
    fn slide_to_end(&mut self, input: &[u8], at: usize) -> bool {
        if at + 1 >= input.len() || (self.base <= at && input.len() - self.base <= 64) {
            return false;
        }
        // The window reaches back, so that only a short input needs padding.
        self.place = input.len().saturating_sub(64);
        self.base = self.place;
        match input.last_chunk::<64>() {
            Some(block) => self.bytes[..64].copy_from_slice(block),
            None => self.bytes[..input.len()].copy_from_slice(input),
        }
        let before_last = u64::MAX >> (65 - (input.len() - self.base));
        let stops = self.bytes.first_chunk().map_or([0; 2], stop_masks);
        self.stops = [stops[0] & before_last, stops[1] & before_last];
        true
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
