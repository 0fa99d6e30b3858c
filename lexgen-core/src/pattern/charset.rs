//! Sets of characters or bytes.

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
}
