//! Input as bytes.

pub type Text = [u8];
pub type Symbol = u8;

#[inline]
pub fn bytes(text: &Text) -> &[u8] {
    text
}

pub fn first(text: &Text) -> Option<(Symbol, usize)> {
    text.first().map(|&symbol| (symbol, 1))
}

#[inline]
pub fn begins_symbol(_: u8) -> bool {
    true
}

#[inline]
pub fn bom(_: &Text) -> usize {
    0
}

pub fn describe(symbol: Symbol, out: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
    write!(out, "byte '{}'", symbol.escape_ascii())
}

pub fn decode(raw: &[u8]) -> (&Text, usize) {
    (raw, 0)
}

// if stream
pub type Buffer = std::vec::Vec<u8>;

pub fn append(buffer: &mut Buffer, text: &Text) {
    buffer.extend_from_slice(text);
}

pub fn overwrite(buffer: &mut Buffer, at: usize, text: &Text) {
    buffer[at..at + text.len()].copy_from_slice(text);
}

pub fn substitute(length: usize) -> &'static Text {
    &b"???"[..length]
}
// end
