//! Input as UTF-8 text.

pub type Text = str;
pub type Symbol = char;

#[inline]
pub fn bytes(text: &Text) -> &[u8] {
    text.as_bytes()
}

pub fn first(text: &Text) -> Option<(Symbol, usize)> {
    text.chars().next().map(|symbol| (symbol, symbol.len_utf8()))
}

#[inline]
pub fn begins_symbol(byte: u8) -> bool {
    byte & 0xc0 != 0x80
}

/// The length of the byte order mark at the start of `text`.
#[inline]
pub fn bom(text: &Text) -> usize {
    // if skip_bom
    if text.starts_with('\u{feff}') {
        return 3;
    }
    // end
    0
}

pub fn describe(symbol: Symbol, out: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
    write!(out, "character {symbol:?}")
}

/// The valid text at the start of `raw`, and the length of the invalid sequence after it, if any.
/// A character that is merely cut short is neither.
pub fn decode(raw: &[u8]) -> (&Text, usize) {
    match core::str::from_utf8(raw) {
        Ok(text) => (text, 0),
        Err(error) => (decode(&raw[..error.valid_up_to()]).0, error.error_len().unwrap_or(0)),
    }
}

// if stream
pub type Buffer = std::string::String;

pub fn append(buffer: &mut Buffer, text: &Text) {
    buffer.push_str(text);
}

pub fn overwrite(buffer: &mut Buffer, at: usize, text: &Text) {
    buffer.replace_range(at..at + text.len(), text);
}

/// One character as long as an invalid sequence, so that offsets stay those of the input.
pub fn substitute(length: usize) -> &'static Text {
    ["?", "\u{bf}", "\u{fffd}"][length - 1]
}
// end
