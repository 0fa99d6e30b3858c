//! A token's text as one field of one line.

use super::fmt::Write;
use super::*;

/// Backslashes, control characters, characters that change the direction of text, and bytes that
/// are not characters are written as Rust escapes.
pub fn escape_bytes(bytes: &[u8], is_text: bool) -> String {
    let mut shown = String::with_capacity(bytes.len());
    let mut push = |symbol: char| {
        // Writing to a string cannot fail.
        let _ = match symbol {
            '\\' | '\n' | '\r' | '\t' => write!(shown, "{}", symbol.escape_default()),
            ' '..='~' => shown.write_char(symbol),
            _ if symbol.is_ascii() || !is_text => write!(shown, "\\x{:02x}", symbol as u32),
            '\u{80}'..='\u{9f}'
            | '\u{61c}'
            | '\u{200e}'
            | '\u{200f}'
            | '\u{2028}'..='\u{202e}'
            | '\u{2066}'..='\u{2069}'
            | '\u{feff}' => write!(shown, "{}", symbol.escape_unicode()),
            _ => shown.write_char(symbol),
        };
    };
    if is_text {
        String::from_utf8_lossy(bytes).chars().for_each(push);
    } else {
        bytes.iter().for_each(|&byte| push(byte as char));
    }
    shown
}
