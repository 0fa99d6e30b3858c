//! Input as UTF-8 text.
#![cfg(text)]

pub type Text = str;
pub type Symbol = char;

#[inline]
pub fn as_bytes(text: &Text) -> &[u8] {
    text.as_bytes()
}

/// The first character, and its width in bytes.
pub fn first_symbol(text: &Text) -> Option<(Symbol, usize)> {
    text.chars().next().map(|symbol| (symbol, symbol.len_utf8()))
}

#[cfg(any(stream, skeleton))]
/// The valid text at the start of `raw`, and the length of the invalid sequence after it, if any.
/// A character that is merely cut short is neither.
pub fn decode(raw: &[u8]) -> (&Text, usize) {
    match core::str::from_utf8(raw) {
        Ok(text) => (text, 0),
        Err(error) => (decode(&raw[..error.valid_up_to()]).0, error.error_len().unwrap_or(0)),
    }
}

#[cfg(stream)]
pub type Buffer = std::string::String;

#[cfg(stream)]
pub fn append(buffer: &mut Buffer, text: &Text) {
    buffer.push_str(text);
}

#[cfg(unput)]
pub fn overwrite(buffer: &mut Buffer, at: usize, text: &Text) {
    buffer.replace_range(at..at + text.len(), text);
}

#[cfg(stream)]
/// One character as long as an invalid sequence, so that offsets stay those of the input.
pub fn substitute(length: usize) -> &'static Text {
    ["?", "\u{bf}", "\u{fffd}"][length - 1]
}
