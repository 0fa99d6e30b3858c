//! Input as bytes.
#![cfg(not(text))]

pub type Text = [u8];
pub type Symbol = u8;

#[inline]
pub fn as_bytes(text: &Text) -> &[u8] {
    text
}

/// The first byte, and its width.
pub fn first_symbol(text: &Text) -> Option<(Symbol, usize)> {
    text.first().map(|&symbol| (symbol, 1))
}

#[cfg(any(stream, skeleton))]
/// All bytes are valid, and no invalid sequence follows them.
pub fn decode(raw: &[u8]) -> (&Text, usize) {
    (raw, 0)
}

#[cfg(stream)]
pub type Buffer = std::vec::Vec<u8>;

#[cfg(stream)]
pub fn append(buffer: &mut Buffer, text: &Text) {
    buffer.extend_from_slice(text);
}

#[cfg(unput)]
pub fn overwrite(buffer: &mut Buffer, at: usize, text: &Text) {
    buffer[at..at + text.len()].copy_from_slice(text);
}

#[cfg(stream)]
pub fn substitute(length: usize) -> &'static Text {
    &b"???"[..length]
}
