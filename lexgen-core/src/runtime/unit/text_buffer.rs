//! Bytes that have been read, as UTF-8 text.

use super::*;

pub type Buffer = String;

pub fn append(buffer: &mut Buffer, text: &Text) {
    buffer.push_str(text);
}

/// The valid text at the start of `raw`, and the length of the invalid sequence after it, or 0.
/// A character that is merely cut short is neither.
pub fn decode(raw: &[u8]) -> (&Text, usize) {
    // Leave out a last character that is cut short, or all the rest would be checked twice.
    let is_cut = |at: &usize| (raw[*at].leading_ones() as usize) > (raw.len() - at).max(1);
    let cut = (raw.len().saturating_sub(3).max(1)..raw.len()).find(is_cut);
    if let Some(Ok(text)) = cut.map(|cut| core::str::from_utf8(&raw[..cut])) {
        return (text, 0);
    }
    match core::str::from_utf8(raw) {
        Ok(text) => (text, 0),
        Err(error) => (decode(&raw[..error.valid_up_to()]).0, error.error_len().unwrap_or(0)),
    }
}

/// One character as long as an invalid sequence, so that offsets stay those of the input.
pub fn substitute(length: usize) -> &'static Text {
    ["?", "\u{bf}", "\u{fffd}"][length - 1]
}
