//! The end of a run that may be long, found in blocks that the compiler turns into vectors.

use super::*;

/// One lane, all of whose bits a test sets.
impl Lanes for u8 {
    #[inline(always)]
    fn is(self, byte: u8) -> Self {
        ((self == byte) as u8).wrapping_neg()
    }

    #[inline(always)]
    fn within(self, low: u8, high: u8) -> Self {
        ((self.wrapping_sub(low) <= high - low) as u8).wrapping_neg()
    }

    #[inline(always)]
    fn folded(self) -> Self {
        self | 0x20
    }

    #[inline(always)]
    fn beyond_ascii(self) -> Self {
        self.within(0x80, 0xff)
    }
}

/// As `by_words`, with which it begins, since many runs are short.
#[inline(always)]
pub fn by_blocks<S: ByteSet>(input: &[u8], at: usize) -> Result<usize, usize> {
    match stop_in_word::<S>(input, at)? {
        Some(offset) => Ok(at + offset),
        None => pass_blocks::<S>(input, at + 8),
    }
}

#[inline(never)]
fn pass_blocks<S: ByteSet>(input: &[u8], mut at: usize) -> Result<usize, usize> {
    while let Some(block) = input.get(at..).and_then(<[u8]>::first_chunk::<64>) {
        // The greatest distance to the end is that of the first stop. Only this form of loop, and
        // no shorter one, is sure to be vectorised. An iterator would slow down a debug build.
        let (mut distance, mut lane) = (0, 0);
        while lane < 64 {
            let own = S::stops(block[lane]) & DISTANCES[lane];
            distance = if own > distance { own } else { distance };
            lane += 1;
        }
        if distance != 0 {
            return Ok(at + 64 - distance as usize);
        }
        at += 64;
    }
    by_words::<S>(input, at)
}

static DISTANCES: [u8; 64] = {
    let (mut distances, mut lane) = ([0; 64], 0);
    while lane < 64 {
        distances[lane] = 64 - lane as u8;
        lane += 1;
    }
    distances
};
