//! Builds the tables that `runtime::keywords` searches: hash and displace (Pagh, 1999).
//!
//! Keys fall into small buckets. Largest first, each bucket gets a displacement that moves all its
//! keys to free slots; if one has none, another multiplier is tried.

use super::{ArmId, ByteSet};
use crate::runtime::keywords::{first_bytes, hash, key};
use std::collections::BTreeMap;

const MULTIPLIERS: usize = 300;
/// So few keys can do without displacements, which saves a load.
const MOST_UNDISPLACED: usize = 72;

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Word {
    /// Each byte, and whether it is a letter in either case.
    pub letters: Vec<(u8, bool)>,
    pub arm: ArmId,
}

impl Word {
    pub fn bytes(&self) -> Vec<u8> {
        self.letters.iter().map(|letter| letter.0).collect()
    }

    /// The bytes with each caseless letter in its other case.
    pub fn other_case(&self) -> Vec<u8> {
        self.letters
            .iter()
            .map(|&(byte, caseless)| if caseless { byte ^ 0x20 } else { byte })
            .collect()
    }
}

/// The words that have one key.
#[derive(Debug, Clone)]
pub enum Entry {
    /// No other token has this key.
    Settled(Word),
    Unsettled(Vec<Word>),
}

pub struct KeywordTable {
    /// The arm of the host.
    pub otherwise: ArmId,
    pub multiplier: u64,
    pub caseless: bool,
    pub displacements: Vec<u16>,
    pub slots: Vec<Option<Entry>>,
}

impl KeywordTable {
    /// `possible` holds every byte that a token of the host can have.
    pub fn new(words: &[Word], otherwise: ArmId, possible: ByteSet) -> Option<Self> {
        let caseless = words.iter().flat_map(|word| &word.letters).any(|letter| letter.1);
        let mut by_key: BTreeMap<u64, Vec<Word>> = BTreeMap::new();
        for word in words {
            let key = key(first_bytes(&word.bytes()), word.letters.len(), caseless);
            by_key.entry(key).or_default().push(word.clone());
        }
        // A key is padded with NUL, and may have lost the case bit of every byte.
        let is_exact =
            |&(byte, either): &(u8, bool)| !caseless || either || !possible.contains(byte ^ 0x20);
        let entry = |words: &Vec<Word>| match &words[..] {
            [word]
                if word.letters.len() <= 8
                    && word.letters.iter().all(is_exact)
                    && (caseless || !possible.contains(0)) =>
            {
                Entry::Settled(word.clone())
            }
            _ => Entry::Unsettled(words.clone()),
        };
        let keys: Vec<u64> = by_key.keys().copied().collect();
        let slots = (keys.len() + keys.len() / 8).next_power_of_two().max(2);
        let undisplaced = [1, 2, 4, 8].map(|times| (1, times * slots)).into_iter();
        let undisplaced = undisplaced
            .filter(|size| keys.len() <= MOST_UNDISPLACED && keys.len().pow(2) <= 14 * size.1);
        let displaced = [(slots / 2, slots), (slots, 2 * slots), (slots, 4 * slots)];
        let mut sizes = undisplaced.chain(displaced).filter(|size| size.1 <= 1 << 16);
        sizes.find_map(|(buckets, slots)| {
            multipliers().take(MULTIPLIERS).find_map(|multiplier| {
                let (displacements, slots) = place(&keys, multiplier, buckets, slots)?;
                let slots =
                    slots.into_iter().map(|key| key.map(|key| entry(&by_key[&key]))).collect();
                Some(Self { otherwise, multiplier, caseless, displacements, slots })
            })
        })
    }

    pub fn words(&self) -> impl Iterator<Item = &Word> {
        self.slots.iter().flatten().flat_map(|entry| match entry {
            Entry::Settled(word) => std::slice::from_ref(word),
            Entry::Unsettled(words) => words,
        })
    }
}

/// The displacement of each bucket, and the key in each slot.
fn place(
    keys: &[u64],
    multiplier: u64,
    buckets: usize,
    slots: usize,
) -> Option<(Vec<u16>, Vec<Option<u64>>)> {
    let mut members: Vec<Vec<(usize, u64)>> = vec![Vec::new(); buckets];
    for &key in keys {
        let (bucket, slot) = hash(key, multiplier, buckets, slots);
        if members[bucket].iter().any(|member| member.0 == slot) {
            return None;
        }
        members[bucket].push((slot, key));
    }
    let mut order: Vec<usize> = (0..buckets).collect();
    order.sort_by_key(|&bucket| std::cmp::Reverse(members[bucket].len()));
    let (mut displacements, mut placed) = (vec![0; buckets], vec![None; slots]);
    for bucket in order {
        let is_free =
            |by: &usize| members[bucket].iter().all(|member| placed[member.0 ^ by].is_none());
        let by = (0..slots).find(is_free)?;
        displacements[bucket] = by as u16;
        members[bucket].iter().for_each(|&(slot, key)| placed[slot ^ by] = Some(key));
    }
    Some((displacements, placed))
}

/// Odd numbers with well-mixed bits, the same on every run.
fn multipliers() -> impl Iterator<Item = u64> {
    const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
    std::iter::successors(Some(GOLDEN_RATIO), |last| {
        Some((last ^ last >> 31).wrapping_mul(GOLDEN_RATIO) | 1)
    })
}
