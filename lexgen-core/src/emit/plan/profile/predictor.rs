//! A small model of a processor's branch predictor, which tells how regular a sample is.
//!
//! It expects at each place what happened there after the same recent history, and trusts the longest
//! history that it has seen before, as TAGE does (Seznec and Michaud, 2006).

/// How many earlier events each table goes by.
const HISTORIES: [u32; 4] = [0, 2, 4, 8];
const TABLE_BITS: u32 = 12;
/// Each event takes up this many bits of the history.
const BITS_OF_EVENT: u32 = 7;

#[derive(Clone, Copy, Default)]
struct Entry {
    key: u64,
    outcome: u32,
    /// It was right last time, so one miss does not replace it.
    is_sure: bool,
}

pub struct Predictor {
    history: u64,
    tables: Vec<Entry>,
}

/// Fibonacci hashing: the top bits depend on all of `value`.
pub fn hash(value: u64) -> u64 {
    (value ^ value >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

impl Predictor {
    pub fn new() -> Self {
        Self { history: 0, tables: vec![Entry::default(); HISTORIES.len() << TABLE_BITS] }
    }

    /// Gives what was expected at `place`, and learns that `outcome` came.
    pub fn predict(&mut self, place: u32, outcome: u32) -> u32 {
        let mut expected = 0;
        for (table, events) in HISTORIES.into_iter().enumerate() {
            let recent = self.history & ((1 << (events * BITS_OF_EVENT)) - 1);
            let key = hash(hash(recent) ^ u64::from(place));
            let entry = &mut self.tables[table << TABLE_BITS | (key >> (64 - TABLE_BITS)) as usize];
            if entry.key == key {
                expected = entry.outcome;
            }
            *entry = match (entry.key == key, entry.outcome == outcome) {
                (true, false) if entry.is_sure => Entry { is_sure: false, ..*entry },
                (is_known, is_right) => Entry { key, outcome, is_sure: is_known && is_right },
            };
        }
        let event = hash(u64::from(place) << 20 ^ u64::from(outcome)) >> (64 - BITS_OF_EVENT);
        self.history = self.history << BITS_OF_EVENT | event;
        expected
    }
}
