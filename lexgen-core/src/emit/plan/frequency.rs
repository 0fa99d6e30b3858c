//! A rough guess at how common each byte is where tokens meet, in text of any kind. It orders tests
//! and chooses the hot states, so a bad guess costs time and never a token.

use super::ByteSet;

pub fn weight(set: ByteSet) -> f32 {
    set.bytes().map(of_byte).sum()
}

fn of_byte(byte: u8) -> f32 {
    match byte {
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
