//! Keywords, told from the names that they look like by a perfect hash of eight bytes.

use super::*;

/// A slot of the perfect hash.
#[derive(Clone, Copy)]
pub struct Slot {
    pub key: u64,
    /// The action for any other key, and that for this one: an index chooses without a branch.
    pub actions: [u32; 2],
}

/// A keyword that its key does not settle, such as one of more than eight bytes.
#[derive(Clone, Copy)]
pub struct Unsettled<'t> {
    pub text: &'t [u8],
    pub caseless: bool,
    pub action: usize,
}

/// How a token becomes a key.
#[derive(Clone, Copy)]
pub struct Keying {
    pub caseless: bool,
    /// The byte that becomes 0, like the padding. No name holds it.
    pub absent: u8,
}

/// Hash and displace (Pagh, 1999): a bucket's displacement moves its keys to free slots.
pub struct Keywords<'t> {
    pub keying: Keying,
    pub multiplier: u64,
    /// The length of each of these tables is a power of two.
    pub displacements: &'t [u16],
    pub slots: &'t [Slot],
    /// A table with linear probing, by a hash of all the bytes. An empty text is a free entry.
    pub unsettled: &'t [Unsettled<'t>],
}

/// The bytes that count, for each length. A longer token leaves out its first, so that its key is
/// no short token's.
const KEY_BYTES: [u64; 10] =
    [0, 0xff, 0xffff, !0 >> 40, !0 >> 32, !0 >> 24, !0 >> 16, !0 >> 8, !0, !0xff];

impl Keying {
    /// The key of a token of `length` bytes that begins with `word`.
    #[inline(always)]
    pub const fn key(self, word: u64, length: usize) -> u64 {
        let word =
            if self.caseless { word | (EACH * 0x20) } else { word ^ (EACH * self.absent as u64) };
        let masks = &KEY_BYTES;
        word & masks[if length < 9 { length } else { 9 }]
    }

    pub const fn slot(self, text: &[u8], otherwise: usize, action: usize) -> Slot {
        Slot {
            key: self.key(padded_word(text), text.len()),
            actions: [otherwise as u32, action as u32],
        }
    }
}

/// The first eight bytes of `text`, with zeros for those that it lacks.
#[inline]
const fn padded_word(text: &[u8]) -> u64 {
    if let Some(bytes) = text.first_chunk() {
        return u64::from_le_bytes(*bytes);
    }
    let (mut word, mut index) = (0, 0);
    while index < text.len() {
        word |= (text[index] as u64) << (8 * index);
        index += 1;
    }
    word
}

/// The bucket and the slot of a key, before the slot is displaced, among so many of each.
#[inline(always)]
pub fn hash_key(key: u64, multiplier: u64, buckets: usize, slots: usize) -> (usize, usize) {
    let (bucket_bits, slot_bits) = (buckets.trailing_zeros(), slots.trailing_zeros());
    let bits = key.wrapping_mul(multiplier) >> (64 - bucket_bits - slot_bits);
    ((bits >> slot_bits) as usize, bits as usize & (slots - 1))
}

/// The same for both cases of a letter. The last word overlaps the one before it.
#[inline]
pub fn hash_text(text: &[u8]) -> usize {
    let mix = |hash: u64, bytes: &[u8]| {
        (hash.rotate_left(29) ^ (padded_word(bytes) | (EACH * 0x20)))
            .wrapping_mul(0x9e37_79b9_7f4a_7c15)
    };
    let hash = mix(
        text.chunks_exact(8).fold(text.len() as u64, mix),
        &text[text.len().saturating_sub(8)..],
    );
    (mix(hash, &[]) >> 40) as usize
}

impl Keywords<'_> {
    /// The slot for the token at `start..end`, and whether the key is its own, unless less than
    /// a word of input is left.
    #[inline(always)]
    pub fn probe(&self, input: &[u8], start: usize, end: usize) -> Option<(&Slot, bool)> {
        let word = u64::from_le_bytes(*input.get(start..start.wrapping_add(8))?.first_chunk()?);
        Some(self.slot_of(self.keying.key(word, end - start)))
    }

    #[inline(always)]
    fn slot_of(&self, key: u64) -> (&Slot, bool) {
        let (buckets, slots) = (self.displacements.len(), self.slots.len());
        let (bucket, slot) = hash_key(key, self.multiplier, buckets, slots);
        let displacement = if buckets > 1 { self.displacements[bucket] as usize } else { 0 };
        let slot = &self.slots[(slot ^ displacement) & (slots - 1)];
        (slot, slot.key == key)
    }

    /// The action of any token at `start..end`. A slot whose action is `unsettled` decides nothing.
    #[inline]
    pub fn find(&self, input: &[u8], start: usize, end: usize, unsettled: usize) -> usize {
        let (slot, is_hit) =
            self.slot_of(self.keying.key(padded_word(&input[start..]), end - start));
        let action = slot.actions[is_hit as usize] as usize;
        if self.unsettled.is_empty() || action != unsettled {
            return action;
        }
        let (text, mask) = (&input[start..end], self.unsettled.len() - 1);
        let entries = (hash_text(text)..).map(|index| &self.unsettled[index & mask]);
        let mut entries = entries.take_while(|entry| !entry.text.is_empty());
        let found = entries.find(|entry| {
            entry.text == text || entry.caseless && entry.text.eq_ignore_ascii_case(text)
        });
        found.map_or(slot.actions[0] as usize, |entry| entry.action)
    }
}
