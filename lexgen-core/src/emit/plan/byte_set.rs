//! Sets of bytes.

use crate::pattern::{CharSet, Unit, show_set};
use std::ops::{BitAnd, BitOr, Not};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ByteSet([u128; 2]);

impl ByteSet {
    pub const EMPTY: Self = Self([0; 2]);
    pub const ASCII: Self = Self([u128::MAX, 0]);
    pub const ALL: Self = Self([u128::MAX; 2]);

    pub fn of(mut member: impl FnMut(u8) -> bool) -> Self {
        (0..=255).filter(|&byte| member(byte)).collect()
    }

    pub fn insert(&mut self, byte: u8) {
        self.0[usize::from(byte / 128)] |= 1 << (byte % 128);
    }

    pub fn contains(self, byte: u8) -> bool {
        self.0[usize::from(byte / 128)] >> (byte % 128) & 1 == 1
    }

    pub fn includes(self, other: Self) -> bool {
        self & other == other
    }

    /// It has all of the bytes beyond ASCII, or none.
    pub fn splits_no_character(self) -> bool {
        matches!(self.0[1], 0 | u128::MAX)
    }

    pub fn is_empty(self) -> bool {
        self.0 == [0; 2]
    }

    pub fn len(self) -> u32 {
        self.0[0].count_ones() + self.0[1].count_ones()
    }

    pub fn bytes(mut self) -> impl Iterator<Item = u8> {
        std::iter::from_fn(move || {
            let half = self.0.iter().position(|&bits| bits != 0)?;
            let bit = self.0[half].trailing_zeros();
            self.0[half] ^= 1 << bit;
            Some(128 * half as u8 + bit as u8)
        })
    }

    /// As a pattern, for messages.
    pub fn show(self) -> String {
        show_set(
            &CharSet::from_ranges(self.bytes().map(|byte| (byte.into(), byte.into()))),
            Unit::Byte,
        )
    }

    pub fn ranges(self) -> Vec<(u8, u8)> {
        let mut ranges: Vec<(u8, u8)> = Vec::new();
        for byte in self.bytes() {
            match ranges.last_mut() {
                Some(last) if last.1 + 1 == byte => last.1 = byte,
                _ => ranges.push((byte, byte)),
            }
        }
        ranges
    }
}

impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> Self {
        let mut set = Self::default();
        bytes.into_iter().for_each(|byte| set.insert(byte));
        set
    }
}

impl BitOr for ByteSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }
}

impl BitAnd for ByteSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self([self.0[0] & other.0[0], self.0[1] & other.0[1]])
    }
}

impl Not for ByteSet {
    type Output = Self;

    fn not(self) -> Self {
        Self([!self.0[0], !self.0[1]])
    }
}
