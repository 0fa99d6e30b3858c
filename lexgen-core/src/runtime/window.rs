//! A copy of 64 bytes of the input, with masks of where its tokens may start and its words end.
//!
//! With the masks at hand, blanks cost nothing and the end of a word is a count of zeros, where a
//! loop would end in a mispredicted branch. The next token is found without waiting for this one.
//! And the copy has a fixed size, so reading it needs no check of bounds.

use super::generated::stop_masks;

#[derive(Clone)]
pub struct Window {
    /// The place of the first byte, and the same unless the fast path is closed.
    place: usize,
    pub base: usize,
    /// A bit for each byte ahead of the scanner that begins a word, or is neither in one nor a blank.
    /// With none set, the quick path is out of use until `slide` or `resume` sets some.
    starts: u64,
    not_blank: u64,
    not_word: u64,
    /// The bytes before any word whose end is not in sight, and before the last byte of the input.
    whole: u64,
    /// The bytes and the one after them, with room enough for any offset plus any length.
    pub bytes: [u8; 128],
}

/// No place in any input is within 64 bytes of this base.
const NOWHERE: usize = !(usize::MAX >> 1);

impl Window {
    pub const EMPTY: Self = Self {
        place: NOWHERE,
        base: NOWHERE,
        starts: 0,
        not_blank: 0,
        not_word: 0,
        whole: 0,
        bytes: [0; 128],
    };

    #[inline]
    pub fn open(&mut self, open: bool) {
        self.base = if open { self.place } else { NOWHERE };
    }

    /// The input has changed under the window.
    pub fn forget(&mut self) {
        self.place = NOWHERE;
    }

    /// Takes the next start, and gives its offset.
    #[inline(always)]
    pub fn take_start(&mut self) -> Option<usize> {
        let offset = core::num::NonZeroU64::new(self.starts)?.trailing_zeros();
        self.pass_start();
        Some(offset as usize)
    }

    #[inline(always)]
    pub fn pass_start(&mut self) {
        self.starts &= self.starts.wrapping_sub(1);
    }

    /// The length of the run of a word's bytes at `offset`, if there is one.
    #[inline(always)]
    pub fn word_length(&self, offset: usize) -> Option<usize> {
        let stops = self.not_word >> offset;
        (stops & 1 == 0).then(|| stops.trailing_zeros() as usize)
    }

    /// The eight bytes from `offset`, which is below 64.
    #[inline(always)]
    pub fn eight(&self, offset: usize) -> u64 {
        self.bytes[offset..].first_chunk().map_or(0, |&bytes| u64::from_le_bytes(bytes))
    }

    /// Finds the starts from `at` on. `skips_blanks` is `None` in a condition without a quick path.
    #[inline(always)]
    pub fn resume(&mut self, at: usize, skips_blanks: Option<bool>) {
        let offset = at.wrapping_sub(self.base);
        let first = ((offset < 64 && skips_blanks.is_some()) as u64) << (offset % 64);
        let wanted = if skips_blanks == Some(false) { self.whole } else { self.not_blank };
        self.starts = wanted & (self.not_word | self.not_word << 1 | first) & first.wrapping_neg();
    }

    /// Moves the window to `at`, and tells whether that has brought a start into sight.
    #[cold]
    #[inline(never)]
    pub fn slide(&mut self, input: &[u8], at: usize, skips_blanks: bool) -> bool {
        let Some([block @ .., next]) = input.get(at..).and_then(<[u8]>::first_chunk::<65>) else {
            return self.slide_to_end(input, at, skips_blanks);
        };
        self.set(at, stop_masks(block));
        self.bytes[..64].copy_from_slice(block);
        self.bytes[64] = *next;
        self.resume(at, Some(skips_blanks));
        self.starts != 0
    }

    #[inline(never)]
    fn slide_to_end(&mut self, input: &[u8], at: usize, skips_blanks: bool) -> bool {
        if at + 1 >= input.len() || (self.base <= at && input.len() - self.base <= 64) {
            return false;
        }
        // The window reaches back, so that only a short input needs padding.
        match input.last_chunk::<64>() {
            Some(block) => self.bytes[..64].copy_from_slice(block),
            None => self.bytes[..input.len()].copy_from_slice(input),
        }
        let place = input.len().saturating_sub(64);
        let before_last = u64::MAX >> (65 - (input.len() - place));
        let [not_blank, not_word] = self.bytes.first_chunk().map_or([0; 2], stop_masks);
        self.set(place, [not_blank, not_word & before_last]);
        self.resume(at, Some(skips_blanks));
        self.starts != 0
    }

    #[inline(always)]
    fn set(&mut self, place: usize, [not_blank, not_word]: [u64; 2]) {
        (self.place, self.base) = (place, place);
        self.whole = u64::MAX.checked_shr(not_word.leading_zeros()).unwrap_or(0);
        self.not_blank = not_blank & self.whole;
        self.not_word = not_word;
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
    // Two rows to a vector.
    let mut lanes = [0; 16];
    for (lane, bits) in lanes.iter_mut().enumerate() {
        for at in [lane, lane + 16, lane + 32, lane + 48] {
            *bits |= (member(block[at]) as u8).wrapping_neg() & ROW_BITS[at];
        }
    }
    let rows = u128::from_le_bytes(lanes);
    let mut bits = rows as u64 | (rows >> 64) as u64;
    for (distance, pairs) in
        [(7, 0x00aa_00aa_00aa_00aa), (14, 0x0000_cccc_0000_cccc), (28, 0xf0f0_f0f0)]
    {
        let differ = (bits ^ (bits >> distance)) & pairs;
        bits ^= differ ^ (differ << distance);
    }
    !bits
}
