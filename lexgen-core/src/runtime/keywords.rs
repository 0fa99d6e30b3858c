//! Keywords, found by a perfect hash of eight of the token's bytes, without a branch.
//!
//! A word that those bytes do not settle, a long one above all, gets a second look.

/// The bit by which the cases of an ASCII letter differ, in every byte.
const CASE_BITS: u64 = u64::MAX / 0xff * 0x20;

/// The bytes that count, for each length. A long token leaves out its first, so that its key is no
/// short token's.
const KEY_BYTES: [u64; 65] = {
    let (mut masks, mut length) = ([!0xff; 65], 1);
    while length <= 8 {
        masks[length] = u64::MAX >> (64 - 8 * length);
        length += 1;
    }
    masks
};

/// The key of a token of `length` bytes, of which `bytes` are the first.
#[inline(always)]
pub const fn key(bytes: u64, length: usize, caseless: bool) -> u64 {
    let masks = &KEY_BYTES;
    (if caseless { bytes | CASE_BITS } else { bytes })
        & masks[if length < 64 { length } else { 64 }]
}

/// The first eight bytes of `text`, padded.
pub const fn first_bytes(text: &[u8]) -> u64 {
    let (mut bytes, mut index) = (0, 0);
    while index < text.len() && index < 8 {
        bytes |= (text[index] as u64) << (8 * index);
        index += 1;
    }
    bytes
}

#[derive(Clone, Copy)]
pub struct Slot {
    pub key: u64,
    pub action: u32,
    /// The action for any other key. Were it a constant, the compiler would choose by a branch.
    pub otherwise: u32,
}

/// A word for the second look. Each byte may be that of `text` or that of `cases`.
pub struct Word {
    pub text: &'static [u8],
    pub cases: &'static [u8],
    pub action: usize,
}

/// Hash and displace (Pagh, 1999): a bucket's displacement moves its words to free slots.
pub struct Keywords<'t> {
    pub multiplier: u64,
    pub caseless: bool,
    /// The lengths of both are powers of two.
    pub displacements: &'t [u16],
    pub slots: &'t [Slot],
    /// The action `SECOND_LOOK + i` stands for the words of `unsettled[i]`.
    pub unsettled: &'t [&'t [Word]],
}

pub const SECOND_LOOK: usize = 1 << 30;

/// The bucket and the slot of a key, before the slot is displaced, among so many of each.
#[inline(always)]
pub fn hash(key: u64, multiplier: u64, buckets: usize, slots: usize) -> (usize, usize) {
    let (bucket_bits, slot_bits) = (buckets.trailing_zeros(), slots.trailing_zeros());
    let bits = (key.wrapping_mul(multiplier) >> (64 - bucket_bits - slot_bits)) as usize;
    (bits >> slot_bits, bits & (slots - 1))
}

impl Keywords<'_> {
    pub const NONE: Self =
        Self { multiplier: 0, caseless: false, displacements: &[], slots: &[], unsettled: &[] };

    /// The action of the token at `start..end`, whether it is a keyword or not.
    #[inline(always)]
    pub fn find(&self, input: &[u8], start: usize, end: usize) -> usize {
        let bytes = match input[start..].first_chunk() {
            Some(&bytes) => u64::from_le_bytes(bytes),
            None => first_bytes(&input[start..]),
        };
        self.find_key(key(bytes, end - start, self.caseless), None, &input[start..end])
    }

    /// The same, given the token's key, and perhaps another action for what is no keyword.
    #[inline(always)]
    pub fn find_key(&self, key: u64, otherwise: Option<u32>, token: &[u8]) -> usize {
        if let (Some(action), []) = (otherwise, self.slots) {
            return action as usize;
        }
        let (bucket, slot) = hash(key, self.multiplier, self.displacements.len(), self.slots.len());
        let displacement =
            if self.displacements.len() > 1 { self.displacements[bucket] } else { 0 };
        let slot = &self.slots[(slot ^ displacement as usize) & (self.slots.len() - 1)];
        let otherwise = otherwise.unwrap_or(slot.otherwise);
        let action =
            core::hint::select_unpredictable(key == slot.key, slot.action, otherwise) as usize;
        if !self.unsettled.is_empty() && action >= SECOND_LOOK {
            let words = self.unsettled[action - SECOND_LOOK];
            return second_look(words, token, otherwise as usize);
        }
        action
    }
}

#[cold]
#[inline(never)]
fn second_look(words: &[Word], token: &[u8], otherwise: usize) -> usize {
    let is_token = |word: &&Word| {
        let letters = word.text.iter().zip(word.cases);
        word.text.len() == token.len()
            && letters.zip(token).all(|((one, other), byte)| (byte == one) | (byte == other))
    };
    words.iter().find(is_token).map_or(otherwise, |word| word.action)
}
