//! Sets of characters or bytes.

use super::Unit;
use std::sync::Arc;

/// Inclusive ranges of code points (or of bytes): sorted, neither overlapping nor adjacent, and
/// without surrogates. Cloning is cheap, because a Unicode class has hundreds of ranges.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct CharSet(Arc<[(u32, u32)]>);

impl CharSet {
    pub fn from_ranges(ranges: impl IntoIterator<Item = (u32, u32)>) -> Self {
        let mut sorted = Vec::new();
        for (low, high) in ranges {
            let around_surrogates = [(low, high.min(0xD7FF)), (low.max(0xE000), high)];
            sorted.extend(around_surrogates.into_iter().filter(|(low, high)| low <= high));
        }
        sorted.sort_unstable();
        sorted.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1 + 1;
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        Self(sorted.into())
    }

    pub fn single(symbol: u32) -> Self {
        Self::from_ranges([(symbol, symbol)])
    }

    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn contains(&self, symbol: u32) -> bool {
        let after = self.0.partition_point(|range| range.0 <= symbol);
        after > 0 && symbol <= self.0[after - 1].1
    }

    /// Every character, or every byte.
    pub fn all(unit: Unit) -> Self {
        match unit {
            Unit::Char => Self::from_ranges([(0, char::MAX as u32)]),
            Unit::Byte => Self::from_ranges([(0, 0xFF)]),
        }
    }

    /// The member of a set that has exactly one.
    pub fn only_member(&self) -> Option<u32> {
        match *self.0 {
            [(low, high)] if low == high => Some(low),
            _ => None,
        }
    }

    pub fn union(&self, other: &Self) -> Self {
        self.combine(other, |left, right| left || right)
    }

    pub fn intersection(&self, other: &Self) -> Self {
        self.combine(other, |left, right| left && right)
    }

    pub fn difference(&self, other: &Self) -> Self {
        self.combine(other, |left, right| left && !right)
    }

    pub fn complement(&self, unit: Unit) -> Self {
        Self::all(unit).difference(self)
    }

    /// One sweep over the edges of both sets. `keep` must refuse what is in neither.
    fn combine(&self, other: &Self, keep: fn(bool, bool) -> bool) -> Self {
        // An even edge opens a range and an odd one closes it, so a count of edges passed is odd
        // exactly inside the set.
        fn edge(ranges: &[(u32, u32)], index: usize) -> u32 {
            match ranges.get(index / 2) {
                Some(&(low, _)) if index.is_multiple_of(2) => low,
                Some(&(_, high)) => high + 1,
                None => u32::MAX,
            }
        }
        let mut ranges = Vec::new();
        let (mut left, mut right, mut open) = (0, 0, None);
        loop {
            let (left_edge, right_edge) = (edge(&self.0, left), edge(&other.0, right));
            let at = left_edge.min(right_edge);
            if at == u32::MAX {
                return Self(ranges.into());
            }
            left += usize::from(left_edge == at);
            right += usize::from(right_edge == at);
            if keep(left % 2 == 1, right % 2 == 1) {
                open.get_or_insert(at);
            } else if let Some(low) = open.take() {
                ranges.push((low, at - 1));
            }
        }
    }
}
