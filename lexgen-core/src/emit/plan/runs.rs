//! How to find the end of a run of bytes on which a state loops.
//!
//! No one way is best. Comparing many bytes at once saves a mispredicted branch, but the next token
//! must wait for the result. So the profile chooses a stride for each loop. If a loop needs more than
//! a few comparisons, its run takes only the commonest bytes, and the others are edges of the state.

use super::profile::{Profile, Weights, ascending, descending};
use super::{ByteSet, Comparison, Comparisons};
use crate::automata::StateId;

const MOST_COMPARISONS: usize = 4;
/// A loop on fewer bytes than this is likely to be short, unless it is on blanks.
pub const FEWEST_IN_RUN: u32 = 8;
/// A loop on blanks, commas and this many letters is taken for a comment or a string.
const LETTERS_IN_TEXT: u32 = 40;
/// A loop on fewer letters, and on few bytes in all, is taken for a number or for punctuation.
const LETTERS_IN_NAMES: u32 = 26;
const MOST_IN_SHORT_RUN: u32 = 48;
/// One more comparison must take in bytes of this weight.
const COST_OF_COMPARISON: f32 = 0.5;
/// Bytes of less weight than this hardly occur.
const NEGLIGIBLE_WEIGHT: f32 = 0.1;

/// How much is tested at once.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Stride {
    /// For runs whose lengths the processor can predict: it then need not wait for their ends.
    Bytes,
    /// For runs that are mostly empty.
    ByteThenWords,
    Words,
    /// For what may be a comment or a string.
    Blocks,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Run {
    /// The bytes of the loop, and those of them that the run takes.
    pub looping: ByteSet,
    pub set: ByteSet,
    pub stride: Stride,
    /// For any stride but bytes.
    pub comparisons: Option<Comparisons>,
}

impl Stride {
    pub const ALL: [Self; 4] = [Self::Words, Self::Bytes, Self::ByteThenWords, Self::Blocks];

    /// For a loop on `set`, unless it is best left to the state's edges.
    ///
    /// Words gain up to a half on names and strings, whose lengths vary. Numbers and punctuation are
    /// short, and in tables and logs so regular that words would take twice as long.
    pub fn guess(set: ByteSet) -> Option<Self> {
        let letters = (set & ByteSet::of(|byte| byte.is_ascii_alphabetic())).len();
        let is_text = letters >= LETTERS_IN_TEXT && set.includes(ByteSet::from_iter(*b" ,"));
        match set.contains(b' ') {
            true if is_text => Some(Self::Blocks),
            false if set.len() < FEWEST_IN_RUN => None,
            false if letters < LETTERS_IN_NAMES && set.len() <= MOST_IN_SHORT_RUN => {
                Some(Self::Bytes)
            }
            _ => Some(Self::Words),
        }
    }
}

impl Run {
    /// The run for `state`, which loops on `set`.
    pub fn of(state: StateId, set: ByteSet, profile: &Profile) -> Option<Self> {
        let counted = (!set.is_empty()).then(|| profile.best_stride(state)).flatten();
        Self::over(set, counted.or_else(|| Stride::guess(set))?, profile.weights(state))
    }

    /// A run over as much of a loop as suits `stride`.
    pub fn over(looping: ByteSet, stride: Stride, weights: &Weights) -> Option<Self> {
        let set = if looping.splits_no_character() { looping } else { looping & ByteSet::ASCII };
        if stride == Stride::Bytes {
            return (!set.is_empty()).then_some(Self { looping, set, stride, comparisons: None });
        }
        let options =
            [(commonest_part(set, weights), true), (!with_gaps_closed(!set, weights), false)];
        let options =
            options.map(|(set, finds_members)| (set, Comparisons::new(set, finds_members)));
        let worth = |(set, comparisons): &(ByteSet, Comparisons)| {
            weights.of(*set) - COST_OF_COMPARISON * comparisons.list.len() as f32
        };
        let options = options.into_iter().filter(|option| !option.0.is_empty());
        let (set, comparisons) =
            options.max_by(|one, other| worth(one).total_cmp(&worth(other)))?;
        Some(Self { looping, set, stride, comparisons: Some(comparisons) })
    }
}

/// As much of `set` as the allowed comparisons find. That for the bytes beyond ASCII is free.
fn commonest_part(set: ByteSet, weights: &Weights) -> ByteSet {
    let mut parts: Vec<ByteSet> =
        Comparison::covering(set & ByteSet::ASCII).into_iter().map(Comparison::set).collect();
    parts.sort_by_cached_key(|&part| descending(weights.of(part)));
    parts.truncate(MOST_COMPARISONS);
    // The compiler would put four ranges into a vector, and the way there and back is slow.
    if parts.len() == MOST_COMPARISONS && parts.iter().all(|part| part.len() > 1) {
        parts.pop();
    }
    parts.into_iter().fold(set & !ByteSet::ASCII, |part, other| part | other)
}

/// `stops` with the rarest gaps between its ranges filled, until the allowed comparisons find it.
fn with_gaps_closed(stops: ByteSet, weights: &Weights) -> ByteSet {
    let ranges = (stops & ByteSet::ASCII).ranges();
    let mut gaps: Vec<ByteSet> =
        ranges.windows(2).map(|pair| (pair[0].1 + 1..pair[1].0).collect()).collect();
    gaps.sort_by_cached_key(|&gap| ascending(weights.of(gap)));
    let excess = ranges.len().saturating_sub(MOST_COMPARISONS);
    // As in `commonest_part`, three are much quicker than four.
    let is_rare = gaps.first().is_some_and(|&gap| weights.of(gap) < NEGLIGIBLE_WEIGHT);
    let excess = excess.max(usize::from(ranges.len() == MOST_COMPARISONS && is_rare));
    gaps.into_iter().take(excess).fold(stops, |stops, gap| stops | gap)
}
