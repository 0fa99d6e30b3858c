//! Builds the tables that `runtime::keywords` searches: hash and displace (Pagh, 1999).
//!
//! Keys fall into small buckets. Largest first, each bucket gets a displacement that moves all its
//! keys to free slots; if one has none, another multiplier is tried.

use super::{Actions, ArmId, ByteSet, Keyword};
use crate::runtime::keywords::{Keying, Keywords, Slot, Unsettled, hash_key, hash_text};
use crate::spec::RuleId;
use rustc_hash::FxHashMap;

const MULTIPLIERS: usize = 300;
/// So few keys can do without displacements, which saves a load.
const MOST_UNDISPLACED: usize = 72;

/// What a slot holds, as an index into [`KeywordTable::keywords`].
#[derive(Debug, Clone, Copy)]
pub enum Entry {
    /// No other token has this keyword's key.
    Settled(usize),
    /// One of the keywords that have the key. They are all in [`KeywordTable::unsettled`].
    Unsettled(usize),
}

pub struct KeywordTable {
    pub host: RuleId,
    /// In the order of their rules.
    pub keywords: Vec<Keyword>,
    /// The arm of the host, and that which stands for an unsettled entry.
    pub otherwise: ArmId,
    pub declined: ArmId,
    /// A token that is no keyword is told by a branch, and not by an index.
    pub branches_on_miss: bool,
    pub keying: Keying,
    pub multiplier: u64,
    pub displacements: Vec<u16>,
    pub slots: Vec<Option<Entry>>,
    pub unsettled: Vec<Option<usize>>,
}

impl KeywordTable {
    /// `held` has every byte that a token of the host can have.
    pub fn new(
        host: RuleId,
        keywords: Vec<Keyword>,
        otherwise: ArmId,
        actions: &Actions,
        held: ByteSet,
    ) -> Option<Self> {
        let caseless = keywords.iter().any(|keyword| keyword.caseless);
        let absent = (!held).bytes().next();
        let keying = Keying { caseless, absent: absent.unwrap_or(0) };
        let (mut keys, mut by_key) = (Vec::new(), FxHashMap::<u64, Vec<usize>>::default());
        for (index, keyword) in keywords.iter().enumerate() {
            let key = keying.slot(&keyword.text, 0, 0).key;
            if !by_key.contains_key(&key) {
                keys.push(key);
            }
            by_key.entry(key).or_default().push(index);
        }
        // A key may have lost the case bit of every byte, or be padded with a byte that a name has.
        let is_settled = |Keyword { text, caseless: either, .. }: &Keyword| {
            let is_exact =
                |&byte: &u8| (*either && byte.is_ascii_alphabetic()) || !held.contains(byte ^ 0x20);
            text.len() <= 8 && if caseless { text.iter().all(is_exact) } else { absent.is_some() }
        };
        let entry = |key: u64| match by_key[&key][0] {
            first if is_settled(&keywords[first]) => Entry::Settled(first),
            first => Entry::Unsettled(first),
        };
        let unsettled = keys.iter().filter(|&&key| matches!(entry(key), Entry::Unsettled(_)));
        let unsettled =
            by_probing(unsettled.flat_map(|key| &by_key[key]).copied().collect(), &keywords);

        let slots = (keys.len() + keys.len() / 8).next_power_of_two().max(2);
        let undisplaced = [1, 2, 4, 8].map(|times| (1, times * slots)).into_iter();
        let undisplaced = undisplaced
            .filter(|size| keys.len() <= MOST_UNDISPLACED && keys.len().pow(2) <= 14 * size.1);
        let displaced = [(slots / 2, slots), (slots, 2 * slots), (slots, 4 * slots)];
        let mut sizes = undisplaced.chain(displaced).filter(|size| size.1 <= 1 << 16);
        let (multiplier, (displacements, placed)) = sizes.find_map(|(buckets, slots)| {
            let mut multipliers = multipliers().take(MULTIPLIERS);
            multipliers.find_map(|multiplier| {
                Some((multiplier, place(&keys, multiplier, buckets, slots)?))
            })
        })?;
        let slots = placed.into_iter().map(|key| key.map(entry)).collect();
        Some(Self {
            host,
            keywords,
            otherwise,
            declined: actions.declined(),
            // If the host's token is no constant, `next` must branch on it anyway.
            branches_on_miss: otherwise.0 as usize >= actions.carriers.start,
            keying,
            multiplier,
            displacements,
            slots,
            unsettled,
        })
    }

    /// The greatest arm that the table gives, but for that of unsettled entries.
    pub fn last_arm(&self) -> ArmId {
        let arms = self.keywords.iter().map(|keyword| keyword.arm);
        let arms = arms.chain((!self.branches_on_miss).then_some(self.otherwise));
        arms.filter(|&arm| arm != self.declined).max().unwrap_or(ArmId(0))
    }

    /// The keyword that gives an entry its key, and the arm for a token with that key.
    pub fn resolve(&self, entry: Entry) -> (&Keyword, ArmId) {
        match entry {
            Entry::Settled(index) => (&self.keywords[index], self.keywords[index].arm),
            Entry::Unsettled(index) => (&self.keywords[index], self.declined),
        }
    }

    /// Gives the arm of a token, by the code and the tables that the scanner will have.
    pub fn finder(&self) -> impl Fn(&[u8]) -> ArmId {
        let otherwise = self.otherwise.0 as usize;
        let slot = |entry: &Option<Entry>| match entry.map(|entry| self.resolve(entry)) {
            Some((keyword, arm)) => self.keying.slot(&keyword.text, otherwise, arm.0 as usize),
            None => self.keying.slot(b"", otherwise, otherwise),
        };
        let unsettled = |index: &Option<usize>| match index.map(|index| &self.keywords[index]) {
            Some(Keyword { text, caseless, arm }) => {
                Unsettled { text, caseless: *caseless, action: arm.0 as usize }
            }
            None => Unsettled { text: b"", caseless: false, action: otherwise },
        };
        let slots: Vec<Slot> = self.slots.iter().map(slot).collect();
        let unsettled: Vec<Unsettled<'_>> = self.unsettled.iter().map(unsettled).collect();
        move |text| {
            let Self { keying, multiplier, ref displacements, declined, .. } = *self;
            let keywords = Keywords {
                keying,
                multiplier,
                displacements,
                slots: &slots,
                unsettled: &unsettled,
            };
            ArmId(keywords.find(text, 0, text.len(), declined.0 as usize) as u32)
        }
    }
}

/// A table with linear probing, at most half full. An earlier keyword is met first.
fn by_probing(mut indexes: Vec<usize>, keywords: &[Keyword]) -> Vec<Option<usize>> {
    indexes.sort_unstable();
    let size = if indexes.is_empty() { 0 } else { (2 * indexes.len()).next_power_of_two() };
    let mut table = vec![None; size];
    for index in indexes {
        let mut place = hash_text(&keywords[index].text) % size;
        while table[place].is_some() {
            place = (place + 1) % size;
        }
        table[place] = Some(index);
    }
    table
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
        let (bucket, slot) = hash_key(key, multiplier, buckets, slots);
        if members[bucket].iter().any(|member| member.0 == slot) {
            return None;
        }
        members[bucket].push((slot, key));
    }
    let mut order: Vec<usize> = (0..buckets).collect();
    order.sort_by_cached_key(|&bucket| usize::MAX - members[bucket].len());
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
