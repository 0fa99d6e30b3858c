//! Sets of bytes, and the comparisons that test for them.

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ByteSet([u64; 4]);

/// Whether a byte, perhaps with its case bit set, lies in `low..=high`.
#[derive(Debug, Clone, Copy)]
pub struct Comparison {
    pub low: u8,
    pub high: u8,
    pub folded: bool,
}

impl ByteSet {
    pub fn of(mut member: impl FnMut(u8) -> bool) -> Self {
        let mut set = Self::default();
        (0..=255).filter(|&byte| member(byte)).for_each(|byte| set.insert(byte));
        set
    }

    pub fn insert(&mut self, byte: u8) {
        self.0[usize::from(byte / 64)] |= 1 << (byte % 64);
    }

    pub fn contains(&self, byte: u8) -> bool {
        self.0[usize::from(byte / 64)] >> (byte % 64) & 1 == 1
    }

    pub fn is_empty(&self) -> bool {
        self.0 == [0; 4]
    }

    pub fn complement(&self) -> Self {
        Self(self.0.map(|bits| !bits))
    }

    pub fn bytes(self) -> impl Iterator<Item = u8> {
        (0..=255).filter(move |&byte| self.contains(byte))
    }

    pub fn has_letters(&self) -> bool {
        self.bytes().filter(u8::is_ascii_alphabetic).count() >= 20
    }

    pub fn ranges(&self) -> Vec<(u8, u8)> {
        let mut ranges: Vec<(u8, u8)> = Vec::new();
        for byte in self.bytes() {
            match ranges.last_mut() {
                Some(last) if last.1 + 1 == byte => last.1 = byte,
                _ => ranges.push((byte, byte)),
            }
        }
        ranges
    }

    /// Comparisons of which one holds for exactly the members. Letters of both cases share one.
    pub fn comparisons(&self) -> Vec<Comparison> {
        let ranges = self.ranges();
        let letters = |&(low, high): &(u8, u8), case: u8| low & 0xe0 == case && high & 0xe0 == case;
        let other_case = |&(low, high): &(u8, u8)| ranges.contains(&(low ^ 0x20, high ^ 0x20));
        let kept = ranges.iter().filter(|range| !(letters(range, 0x40) && other_case(range)));
        kept.map(|range| Comparison {
            low: range.0,
            high: range.1,
            folded: letters(range, 0x60) && other_case(range),
        })
        .collect()
    }

    /// The number of comparisons that tell members from the rest.
    pub fn cost(&self) -> usize {
        self.comparisons().len().min(self.complement().comparisons().len())
    }
}
