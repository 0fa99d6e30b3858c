//! How common each byte is at some point of a scanner's input.

use crate::emit::plan::ByteSet;

/// A weight is roughly a percentage.
pub struct Weights([f32; 256]);

/// A rough guess for the places where tokens meet, in text of any kind.
pub static GUESSED: Weights = {
    let (mut weights, mut byte) = ([0.0; 256], 0);
    while byte < 256 {
        weights[byte] = match byte as u8 {
            b' ' => 25.0,
            b'\n' | b'"' => 6.0,
            b',' | b'(' | b')' => 4.0,
            b'.' | b'=' | b';' => 3.0,
            b'{' | b'}' | b'[' | b']' | b':' | b'\'' | b'\t' | b'_' => 2.0,
            b'<' | b'>' | b'-' | b'*' | b'/' | b'a'..=b'z' => 1.5,
            b'0'..=b'9' | b'\r' => 1.0,
            b'!'..=b'~' => 0.4,
            0x80.. => 0.01,
            _ => 0.001,
        };
        byte += 1;
    }
    Weights(weights)
};

impl Weights {
    /// The guess counts as one more byte seen, so that no weight is zero.
    pub fn counted(counts: &[u32; 256]) -> Self {
        let (total, guessed) = (counts.iter().sum::<u32>() as f32, GUESSED.of(ByteSet::ALL));
        let share = |byte: usize| (counts[byte] as f32 + GUESSED.0[byte] / guessed) / (total + 1.0);
        Self(std::array::from_fn(|byte| 100.0 * share(byte)))
    }

    pub fn of(&self, set: ByteSet) -> f32 {
        set.bytes().map(|byte| self.0[usize::from(byte)]).sum()
    }
}

/// A key that sorts the lightest first. The bits of a positive float are ordered as it is.
pub fn ascending(weight: f32) -> usize {
    weight.abs().to_bits() as usize
}

/// A key that sorts the heaviest first.
pub fn descending(weight: f32) -> usize {
    usize::MAX - ascending(weight)
}
