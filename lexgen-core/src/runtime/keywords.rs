//! Keywords, found by a perfect hash of the token's first sixteen bytes, without a branch.

/// The bit by which the cases of an ASCII letter differ, in every byte.
pub const CASE_BITS: u128 = u128::MAX / 0xff * 0x20;

/// For each length, the bytes that a token of that length fills.
static FILLED: [u128; 17] = {
    let (mut masks, mut length) = ([0; 17], 1);
    while length <= 16 {
        masks[length] = u128::MAX >> (128 - 8 * length);
        length += 1;
    }
    masks
};

#[derive(Clone, Copy)]
pub struct Keyword {
    /// The first sixteen bytes, with the bits of `ignored` set.
    pub text: u128,
    pub ignored: u128,
    pub length: usize,
    /// The word's action, above the action of all other text. Were that one a constant, the
    /// compiler would choose between them by a branch.
    pub actions: u64,
}

/// Bit `i` of `caseless` says that byte `i` may be in either case.
pub const fn keyword(word: &[u8], caseless: u16, action: usize, otherwise: usize) -> Keyword {
    let (mut text, mut ignored, mut index) = (0, 0, 0);
    while index < word.len() && index < 16 {
        text |= (word[index] as u128) << (8 * index);
        ignored |= ((caseless >> index & 1) as u128 * 0x20) << (8 * index);
        index += 1;
    }
    Keyword {
        text: text | ignored,
        ignored,
        length: word.len(),
        actions: (action as u64) << 32 | otherwise as u64,
    }
}

/// Hash and displace (Pagh, 1999): a bucket's displacement moves its words to free slots.
pub struct Keywords<'t> {
    pub multiplier: u64,
    /// Whether any word has a caseless letter, and whether any has more than eight bytes.
    pub caseless: bool,
    pub long: bool,
    /// The lengths of both are powers of two.
    pub displacements: &'t [u16],
    pub slots: &'t [Keyword],
}

impl Keywords<'_> {
    /// The bucket, and the slot before it is displaced. Neither is yet cut to size.
    #[inline(always)]
    pub fn hash(&self, text: u128, length: usize) -> (usize, usize) {
        let text = if self.caseless { text | CASE_BITS } else { text };
        let mut key = (text as u64).wrapping_add(length as u64);
        if self.long {
            key ^= ((text >> 64) as u64).rotate_left(29);
        }
        let hash = key.wrapping_mul(self.multiplier);
        let bucket = hash >> 1 >> (63 - self.displacements.len().trailing_zeros());
        let rest = hash << self.displacements.len().trailing_zeros();
        (bucket as usize, (rest >> (64 - self.slots.len().trailing_zeros())) as usize)
    }

    /// The action of the token at `start..end`, whether it is a keyword or not.
    #[inline(always)]
    pub fn find(&self, input: &[u8], start: usize, end: usize) -> usize {
        let bytes = match input.get(start..).and_then(<[u8]>::first_chunk) {
            Some(&bytes) => u128::from_le_bytes(bytes),
            _ => last_bytes(input, start),
        };
        let length = end - start;
        let text = bytes & FILLED[length.min(16)];
        let (bucket, slot) = self.hash(text, length);
        let displacement =
            if self.displacements.len() > 1 { self.displacements[bucket] } else { 0 };
        let word = &self.slots[(slot ^ displacement as usize) & (self.slots.len() - 1)];
        let differ = (if self.caseless { text | word.ignored } else { text }) ^ word.text;
        let high = if self.long { (differ >> 64) as u64 } else { 0 };
        let found = differ as u64 | high | (length ^ word.length) as u64 == 0;
        core::hint::select_unpredictable(found, word.actions >> 32, word.actions) as u32 as usize
    }
}

/// The bytes from `start`, of which there are fewer than sixteen.
#[cold]
#[inline(never)]
fn last_bytes(input: &[u8], start: usize) -> u128 {
    match input.last_chunk() {
        Some(&bytes) => u128::from_le_bytes(bytes) >> (8 * (start + 16 - input.len())),
        None => input[start..].iter().rev().fold(0, |bytes, &byte| bytes << 8 | byte as u128),
    }
}
