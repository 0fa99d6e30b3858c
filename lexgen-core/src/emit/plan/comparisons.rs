//! A set of bytes as a few comparisons, which can be made on many bytes at once.

use super::ByteSet;
use crate::runtime::words::{Lanes, first_stop};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Comparison {
    /// A range of ASCII.
    Within(u8, u8),
    /// A range of lower-case letters, in either case.
    Letters(u8, u8),
    BeyondAscii,
}

/// One of the list holds for each byte in a set, or else for each byte that is not.
#[derive(Debug, Clone, PartialEq)]
pub struct Comparisons {
    pub list: Vec<Comparison>,
    pub finds_members: bool,
}

impl Comparison {
    pub fn set(self) -> ByteSet {
        match self {
            Self::Within(low, high) => (low..=high).collect(),
            Self::Letters(low, high) => (low..=high).flat_map(|byte| [byte, byte ^ 0x20]).collect(),
            Self::BeyondAscii => !ByteSet::ASCII,
        }
    }

    /// The fewest that find `set`, which has all of the bytes beyond ASCII or none.
    pub fn covering(set: ByteSet) -> Vec<Self> {
        let in_both_cases = ByteSet::of(|byte| {
            byte.is_ascii_lowercase() && set.contains(byte) && set.contains(byte ^ 0x20)
        });
        let letters =
            in_both_cases.ranges().into_iter().map(|(low, high)| Self::Letters(low, high));
        let completed = |mut list: Vec<Self>| {
            let rest = list.iter().fold(set & ByteSet::ASCII, |rest, found| rest & !found.set());
            list.extend(rest.ranges().into_iter().map(|(low, high)| Self::Within(low, high)));
            list.extend(set.contains(0x80).then_some(Self::BeyondAscii));
            list
        };
        let (plain, folded) = (completed(Vec::new()), completed(letters.collect()));
        if folded.len() < plain.len() { folded } else { plain }
    }
}

impl Comparisons {
    pub fn new(set: ByteSet, finds_members: bool) -> Self {
        Self { list: Comparison::covering(if finds_members { set } else { !set }), finds_members }
    }

    /// The byte, if the set has no other. Eight bytes are then compared with it in one step.
    pub fn only_member(&self) -> Option<u8> {
        match self.list[..] {
            [Comparison::Within(low, high)] if low == high && self.finds_members => Some(low),
            _ => None,
        }
    }

    /// What the generated code computes for eight bytes.
    pub fn stops_in(&self, word: u64, passes_non_ascii: bool) -> u64 {
        first_stop(word, passes_non_ascii, |word| {
            let compare = |comparison: &Comparison| match *comparison {
                Comparison::Within(low, high) if low == high => word.is(low),
                Comparison::Within(low, high) => word.within(low, high),
                Comparison::Letters(low, high) => word.folded().within(low, high),
                Comparison::BeyondAscii => word.beyond_ascii(),
            };
            let found = self.list.iter().fold(0, |found, comparison| found | compare(comparison));
            if self.finds_members { !found } else { found }
        })
    }
}
