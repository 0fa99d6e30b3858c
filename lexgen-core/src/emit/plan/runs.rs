//! How to find the end of a run of bytes on which a state loops.
//!
//! A run is found with a few comparisons on many bytes at once. If the loop needs more than a few,
//! the run takes only its commonest bytes. The others are edges of the state, like all the bytes of
//! a loop that is likely to be short.

use super::ByteSet;
use super::frequency::{rank, weight};
use crate::runtime::words::{Lanes, first_stop};

const MOST_COMPARISONS: usize = 4;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Comparison {
    /// A range of ASCII.
    Within(u8, u8),
    /// A range of lower-case letters, in either case.
    Letters(u8, u8),
    BeyondAscii,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Stride {
    Words,
    /// For what may be a comment or a string.
    Blocks,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Run {
    pub set: ByteSet,
    pub stride: Stride,
    /// One of these holds for each byte in the set, or else for each byte that is not.
    pub comparisons: Vec<Comparison>,
    pub finds_members: bool,
}

impl Run {
    /// The run for a loop on `set`, unless a byte at a time is better.
    pub fn over(set: ByteSet) -> Option<Self> {
        if set.len() < 8 && !set.contains(b' ') {
            return None;
        }
        let set = if set.includes(!ByteSet::ASCII) { set } else { set & ByteSet::ASCII };
        let letters = set & ByteSet::of(|byte| byte.is_ascii_alphabetic());
        let is_long = set.contains(b' ') && letters.len() >= 40;
        let stride = if is_long { Stride::Blocks } else { Stride::Words };
        let options = [(commonest_part(set), true), (!with_gaps_closed(!set), false)];
        let runs =
            options.into_iter().filter(|(set, _)| !set.is_empty()).map(|(set, finds_members)| {
                let comparisons = comparisons(if finds_members { set } else { !set });
                Self { set, stride, comparisons, finds_members }
            });
        let worth = |run: &Self| weight(run.set) - 0.5 * run.comparisons.len() as f32;
        runs.max_by(|one, other| worth(one).total_cmp(&worth(other)))
    }

    /// What the generated code computes for eight bytes.
    pub fn stops_in(&self, word: u64) -> u64 {
        first_stop(word, self.set.contains(0x80), |word| self.stops(word))
    }

    fn stops(&self, word: u64) -> u64 {
        let found = self.comparisons.iter().fold(0, |found, comparison| {
            found
                | match *comparison {
                    Comparison::Within(low, high) if low == high => word.is(low),
                    Comparison::Within(low, high) => word.within(low, high),
                    Comparison::Letters(low, high) => word.folded().within(low, high),
                    Comparison::BeyondAscii => word.beyond_ascii(),
                }
        });
        if self.finds_members { !found } else { found }
    }
}

impl Comparison {
    fn set(self) -> ByteSet {
        match self {
            Self::Within(low, high) => (low..=high).collect(),
            Self::Letters(low, high) => (low..=high).flat_map(|byte| [byte, byte ^ 0x20]).collect(),
            Self::BeyondAscii => !ByteSet::ASCII,
        }
    }
}

/// For a set that has all of the bytes beyond ASCII, or none.
fn comparisons(set: ByteSet) -> Vec<Comparison> {
    let pairs = ByteSet::of(|byte| {
        byte.is_ascii_lowercase() && set.contains(byte) && set.contains(byte ^ 0x20)
    });
    let letters: Vec<_> =
        pairs.ranges().into_iter().map(|(low, high)| Comparison::Letters(low, high)).collect();
    let all = |folded: Vec<Comparison>| {
        let rest = folded.iter().fold(set & ByteSet::ASCII, |rest, letters| rest & !letters.set());
        let rest = rest.ranges().into_iter().map(|(low, high)| Comparison::Within(low, high));
        folded
            .into_iter()
            .chain(rest)
            .chain(set.contains(0x80).then_some(Comparison::BeyondAscii))
            .collect()
    };
    let (plain, folded): (Vec<_>, Vec<_>) = (all(Vec::new()), all(letters));
    if folded.len() < plain.len() { folded } else { plain }
}

/// As much of `set` as the allowed comparisons find. That for the bytes beyond ASCII is free.
fn commonest_part(set: ByteSet) -> ByteSet {
    let mut parts: Vec<ByteSet> =
        comparisons(set & ByteSet::ASCII).into_iter().map(Comparison::set).collect();
    parts.sort_by_cached_key(|&part| !rank(weight(part)));
    parts.truncate(MOST_COMPARISONS);
    // The compiler would put four ranges into a vector, and the way there and back is slow.
    if parts.len() == MOST_COMPARISONS && parts.iter().all(|part| part.len() > 1) {
        parts.pop();
    }
    parts.into_iter().fold(set & !ByteSet::ASCII, |part, other| part | other)
}

/// `stops` with the rarest gaps between its ranges filled, until the allowed comparisons find it.
fn with_gaps_closed(stops: ByteSet) -> ByteSet {
    let ranges = (stops & ByteSet::ASCII).ranges();
    let mut gaps: Vec<ByteSet> =
        ranges.windows(2).map(|pair| (pair[0].1 + 1..pair[1].0).collect()).collect();
    gaps.sort_by_cached_key(|&gap| rank(weight(gap)));
    let excess = ranges.len().saturating_sub(MOST_COMPARISONS);
    // As in `commonest_part`, three are much quicker than four.
    let is_rare = gaps.first().is_some_and(|&gap| weight(gap) < 0.1);
    let excess = excess.max(usize::from(ranges.len() == MOST_COMPARISONS && is_rare));
    gaps.into_iter().take(excess).fold(stops, |stops, gap| stops | gap)
}
