//! Names, keywords and short numbers, told apart without a branch.
//!
//! Each is a run of the bytes in the window's mask of words. Its first byte gives its action, unless
//! it is a keyword, and says what would make it a case for the states.

use super::keywords::{self, Keywords};
use super::window::Window;

const NAME: u8 = 1;
const NUMBER: u8 = 2;
const NEITHER: u8 = 4;

/// Bits that no digit has and every letter does, in each byte.
const NOT_DIGITS: u64 = u64::MAX / 0xff * 0xc0;

/// All but `goes_on` are indexed by the first byte.
pub struct Words {
    kinds: [u8; 256],
    /// The kinds that may go on with each byte.
    goes_on: [u8; 256],
    /// The bits that the key must not have.
    forbidden: [u64; 256],
    actions: [u32; 256],
}

impl Words {
    /// Names begin with one of `first`, and may go on beyond the mask with one of `goes_on`.
    pub const fn names(first: &[u8], action: u32, goes_on: &[u8]) -> Self {
        let (kinds, forbidden) = ([NEITHER; 256], [0; 256]);
        let none = Self { kinds, goes_on: [NEITHER; 256], forbidden, actions: [0; 256] };
        none.with(NAME, 0, first, action, goes_on)
    }

    /// Adds numbers of up to eight digits.
    pub const fn numbers(self, first: &[u8], action: u32, goes_on: &[u8]) -> Self {
        self.with(NUMBER, NOT_DIGITS, first, action, goes_on)
    }

    /// Adds numbers of one digit.
    pub const fn digits(self, first: &[u8], action: u32, goes_on: &[u8]) -> Self {
        self.with(NUMBER, NOT_DIGITS | !0xff, first, action, goes_on)
    }

    const fn with(
        mut self,
        kind: u8,
        forbidden: u64,
        mut first: &[u8],
        action: u32,
        mut goes_on: &[u8],
    ) -> Self {
        while let [byte, rest @ ..] = first {
            self.kinds[*byte as usize] = kind;
            self.forbidden[*byte as usize] = forbidden;
            self.actions[*byte as usize] = action;
            first = rest;
        }
        while let [byte, rest @ ..] = goes_on {
            self.goes_on[*byte as usize] |= kind;
            goes_on = rest;
        }
        self
    }

    /// The action of the run of `length` bytes at `offset`, if it is sure to be a token.
    #[inline(always)]
    pub fn find(
        &self,
        keywords: &Keywords<'_>,
        window: &Window,
        offset: usize,
        length: usize,
    ) -> Option<usize> {
        let (first, next) = (window.bytes[offset] as usize, window.bytes[offset + length] as usize);
        let key = keywords::key(window.eight(offset), length, keywords.caseless);
        // A long token's key begins with a zero, and so the subtraction sets forbidden bits.
        if self.kinds[first] & self.goes_on[next] != 0
            || key.wrapping_sub(1) & self.forbidden[first] != 0
        {
            return None;
        }
        Some(keywords.find_key(key, Some(self.actions[first]), &window.bytes[offset..][..length]))
    }
}
