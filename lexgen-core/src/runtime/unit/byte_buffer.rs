//! Bytes that have been read, as they are.

use super::*;

pub type Buffer = Vec<u8>;

pub fn append(buffer: &mut Buffer, text: &Text) {
    buffer.extend_from_slice(text);
}

/// All bytes are valid, and no invalid sequence follows them.
pub fn decode(raw: &[u8]) -> (&Text, usize) {
    (raw, 0)
}

pub fn substitute(length: usize) -> &'static Text {
    &b"???"[..length]
}
