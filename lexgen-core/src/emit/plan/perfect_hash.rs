//! Builds the tables that `runtime::keywords` searches: hash and displace (Pagh, 1999).
//!
//! Words fall into small buckets. Largest first, each bucket gets a displacement that moves all
//! its words to free slots; if one has none, another multiplier is tried.

use super::ArmId;
use crate::runtime::keywords::{CASE_BITS, Keyword, Keywords, keyword};
use std::collections::BTreeMap;

const MULTIPLIERS: usize = 400;
/// So few words can do without displacements, which saves a load.
const MOST_UNDISPLACED: usize = 48;

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Word {
    /// Each byte, and whether it is a letter in either case.
    pub letters: Vec<(u8, bool)>,
    pub arm: ArmId,
}

impl Word {
    pub fn new(letters: Vec<(u8, bool)>, arm: ArmId) -> Self {
        Self { letters, arm }
    }

    pub fn bytes(&self) -> Vec<u8> {
        self.letters.iter().map(|letter| letter.0).collect()
    }

    pub fn caseless_bits(&self) -> u16 {
        self.letters.iter().take(16).rev().fold(0, |bits, letter| bits << 1 | u16::from(letter.1))
    }

    fn entry(&self) -> Keyword {
        keyword(&self.bytes(), self.caseless_bits(), 0, 0)
    }
}

pub struct KeywordTable {
    /// The arm of the host.
    pub otherwise: ArmId,
    pub multiplier: u64,
    pub caseless: bool,
    pub long: bool,
    pub displacements: Vec<u16>,
    pub slots: Vec<Option<Word>>,
}

impl KeywordTable {
    /// A word that sixteen bytes and a length do not identify is left to the `careful` arm.
    pub fn new(words: &[Word], otherwise: ArmId, careful: ArmId) -> Option<Self> {
        let caseless = words.iter().any(|word| word.caseless_bits() != 0);
        let long = words.iter().any(|word| word.letters.len() > 8);
        let mut by_key: BTreeMap<(u128, usize), Word> = BTreeMap::new();
        for word in words {
            let key =
                (word.entry().text | if caseless { CASE_BITS } else { 0 }, word.letters.len());
            let kept = by_key.entry(key).or_insert_with(|| word.clone());
            if kept != word || word.letters.len() > 16 {
                kept.arm = careful;
                for (kept, new) in kept.letters.iter_mut().zip(&word.letters) {
                    kept.1 |= new.1 || kept.0 != new.0;
                }
            }
        }
        let count = by_key.len();
        let slots = (count + count / 8).next_power_of_two().max(2);
        let undisplaced = [(1, slots), (1, 2 * slots), (1, 4 * slots)]
            .into_iter()
            .filter(|_| count <= MOST_UNDISPLACED);
        let displaced =
            [(slots / 2, slots), (slots, 2 * slots)].into_iter().filter(|size| size.1 <= 1 << 16);
        undisplaced.chain(displaced).find_map(|(buckets, slots)| {
            let (displacements, empty) = (vec![0; buckets], vec![keyword(b"", 0, 0, 0); slots]);
            multipliers().take(MULTIPLIERS).find_map(|multiplier| {
                let shape = Keywords {
                    multiplier,
                    caseless,
                    long,
                    displacements: &displacements,
                    slots: &empty,
                };
                let (displacements, slots) = place(&shape, &by_key)?;
                let slots = slots.into_iter().map(Option::<&Word>::cloned).collect();
                Some(Self { otherwise, multiplier, caseless, long, displacements, slots })
            })
        })
    }
}

fn place<'w>(
    shape: &Keywords<'_>,
    words: &'w BTreeMap<(u128, usize), Word>,
) -> Option<(Vec<u16>, Vec<Option<&'w Word>>)> {
    let mut buckets: Vec<(usize, Vec<(usize, &Word)>)> =
        (0..shape.displacements.len()).map(|index| (index, Vec::new())).collect();
    for (&(text, length), word) in words {
        let (bucket, slot) = shape.hash(text, length);
        let members = &mut buckets[bucket].1;
        if members.iter().any(|member| member.0 == slot) {
            return None;
        }
        members.push((slot, word));
    }
    buckets.sort_by_key(|bucket| std::cmp::Reverse(bucket.1.len()));
    let (mut displacements, mut slots) =
        (shape.displacements.to_vec(), vec![None; shape.slots.len()]);
    for (bucket, members) in buckets {
        let is_free = |by: &usize| members.iter().all(|member| slots[member.0 ^ by].is_none());
        let by = (0..slots.len()).find(is_free)?;
        displacements[bucket] = by as u16;
        members.into_iter().for_each(|(slot, word)| slots[slot ^ by] = Some(word));
    }
    Some((displacements, slots))
}

/// Odd numbers with well-mixed bits, the same on every run.
fn multipliers() -> impl Iterator<Item = u64> {
    const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
    std::iter::successors(Some(GOLDEN_RATIO), |last| {
        Some((last ^ last >> 31).wrapping_mul(GOLDEN_RATIO) | 1)
    })
}
