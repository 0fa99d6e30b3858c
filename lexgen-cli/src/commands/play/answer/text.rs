//! Between the bytes that are scanned and the text that the page has.

use lexgen_core::internal::diagnostic::quote;

/// The most bytes of a text that are quoted.
const LONGEST_QUOTE: usize = 60;

/// For each byte of `text` and for its end, the offset in the page. A byte within a character has
/// that of the character, and with `crlf` so has the `\r` before each `\n`.
pub fn page_offsets(text: &str, crlf: bool) -> Vec<u32> {
    let (mut offsets, mut offset) = (Vec::with_capacity(text.len() + 1), 0);
    for character in text.chars() {
        let bytes = character.len_utf8() + usize::from(crlf && character == '\n');
        offsets.resize(offsets.len() + bytes, offset);
        offset += character.len_utf16() as u32;
    }
    offsets.push(offset);
    offsets
}

/// In quotes and with escapes. Of a long text both ends are kept, since a match is about its end.
pub fn quoted(text: &[u8]) -> String {
    if text.len() <= LONGEST_QUOTE {
        return quote(text);
    }
    let boundary = |at: usize| (at..at + 4).find(|&at| text[at] & 0xC0 != 0x80).unwrap_or(at);
    let [head, tail] = [LONGEST_QUOTE / 2, text.len() - LONGEST_QUOTE / 4].map(boundary);
    format!("{}…{}", quote(&text[..head]), quote(&text[tail..]))
}
