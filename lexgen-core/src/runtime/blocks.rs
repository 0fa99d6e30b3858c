//! The end of a run that may be long, found in blocks that the compiler turns into vectors.
#![cfg(blocks)]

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

/// As `by_words`, with which it begins, since most runs are short.
#[inline(always)]
pub fn by_blocks<S: ByteSet>(input: &[u8], mut at: usize) -> Result<usize, usize> {
    for _ in 0..3 {
        match stops_in_word::<S>(input, at).ok_or(at)? {
            0 => at += 8,
            stops => return Ok(at + stops.trailing_zeros() as usize / 8),
        }
    }
    // The greatest distance to the end of the block is that of the first stop. A shorter loop the
    // compiler would unroll first, and vectorise only by luck.
    while let Some(block) = input.get(at..).and_then(<[u8]>::first_chunk::<64>) {
        let distances =
            block.iter().zip(&DISTANCES).map(|(&byte, distance)| S::stops(byte) & distance);
        match distances.fold(0, u8::max) {
            0 => at += 64,
            distance => return Ok(at + 64 - distance as usize),
        }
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
