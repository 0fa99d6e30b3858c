//! How to find the end of a run of bytes on which a state loops.
//!
//! A run is found with a few comparisons on many bytes at once. If the loop needs more than a few,
//! the run takes only its commonest bytes. The others are edges of the state, like all the bytes of
//! a loop that is likely to be short.

use super::frequency::{ascending, descending, weight};
use super::{ByteSet, Comparison, Comparisons};

const MOST_COMPARISONS: usize = 4;
/// A loop on fewer bytes than this is likely to be short, unless it is on blanks.
pub const FEWEST_IN_RUN: u32 = 8;
/// A loop on blanks and this many letters is taken for a comment or a string.
const LETTERS_IN_TEXT: u32 = 40;
/// One more comparison must take in bytes of this weight.
const COST_OF_COMPARISON: f32 = 0.5;
/// Bytes of less weight than this hardly occur.
const NEGLIGIBLE_WEIGHT: f32 = 0.1;

/// How much is tested at once.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Stride {
    Bytes,
    Words,
    /// For what may be a comment or a string.
    Blocks,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Run {
    pub set: ByteSet,
    pub stride: Stride,
    /// For any stride but bytes.
    pub comparisons: Option<Comparisons>,
}

impl Run {
    /// The run for a loop on `set`, unless a byte at a time is better.
    pub fn over(set: ByteSet) -> Option<Self> {
        if set.len() < FEWEST_IN_RUN && !set.contains(b' ') {
            return None;
        }
        let set = if set.includes(!ByteSet::ASCII) { set } else { set & ByteSet::ASCII };
        let letters = set & ByteSet::of(|byte| byte.is_ascii_alphabetic());
        let is_text = set.contains(b' ') && letters.len() >= LETTERS_IN_TEXT;
        let stride = if is_text { Stride::Blocks } else { Stride::Words };
        let options = [(commonest_part(set), true), (!with_gaps_closed(!set), false)];
        let options =
            options.map(|(set, finds_members)| (set, Comparisons::new(set, finds_members)));
        let worth = |(set, comparisons): &(ByteSet, Comparisons)| {
            weight(*set) - COST_OF_COMPARISON * comparisons.list.len() as f32
        };
        let options = options.into_iter().filter(|option| !option.0.is_empty());
        let (set, comparisons) =
            options.max_by(|one, other| worth(one).total_cmp(&worth(other)))?;
        Some(Self { set, stride, comparisons: Some(comparisons) })
    }
}

/// As much of `set` as the allowed comparisons find. That for the bytes beyond ASCII is free.
fn commonest_part(set: ByteSet) -> ByteSet {
    let mut parts: Vec<ByteSet> =
        Comparison::covering(set & ByteSet::ASCII).into_iter().map(Comparison::set).collect();
    parts.sort_by_cached_key(|&part| descending(weight(part)));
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
    gaps.sort_by_cached_key(|&gap| ascending(weight(gap)));
    let excess = ranges.len().saturating_sub(MOST_COMPARISONS);
    // As in `commonest_part`, three are much quicker than four.
    let is_rare = gaps.first().is_some_and(|&gap| weight(gap) < NEGLIGIBLE_WEIGHT);
    let excess = excess.max(usize::from(ranges.len() == MOST_COMPARISONS && is_rare));
    gaps.into_iter().take(excess).fold(stops, |stops, gap| stops | gap)
}
