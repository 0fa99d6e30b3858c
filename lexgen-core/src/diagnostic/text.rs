//! Showing the user's text so that it cannot act on a terminal or leave its line.

use std::fmt::Write;

/// Whether a character moves the cursor, changes the direction of text, or cannot be seen.
pub fn is_hazard(character: char) -> bool {
    character.is_control()
        || matches!(character,
            '\u{AD}' | '\u{61C}' | '\u{180E}' | '\u{200B}'..='\u{200F}' | '\u{2028}'..='\u{202E}'
            | '\u{2060}'..='\u{206F}' | '\u{FEFF}' | '\u{FFF9}'..='\u{FFFB}'
            | '\u{E0000}'..='\u{E007F}')
}

/// Any text in double quotes, with Rust's escapes. A byte that is not UTF-8 becomes `\xNN`.
pub fn quote(text: &[u8]) -> String {
    let mut shown = String::from('"');
    push_escaped(&mut shown, text, |character| {
        matches!(character, '"' | '\\')
            || is_hazard(character)
            || (!character.is_ascii() && character.escape_debug().len() > 1)
    });
    shown.push('"');
    shown
}

/// Any text on one line, unchanged but for hazards and bytes that are not UTF-8: for paths and
/// for patterns as written.
pub fn printable(text: &[u8]) -> String {
    let mut shown = String::new();
    push_escaped(&mut shown, text, is_hazard);
    shown
}

pub(super) fn push_escaped(shown: &mut String, text: &[u8], escapes: impl Fn(char) -> bool) {
    for chunk in text.utf8_chunks() {
        for character in chunk.valid().chars() {
            match character {
                _ if !escapes(character) => shown.push(character),
                '\n' | '\r' | '\t' | '"' | '\\' => shown.extend(character.escape_default()),
                '\0'..='\x7F' => _ = write!(shown, "\\x{:02x}", u32::from(character)),
                _ => shown.extend(character.escape_unicode()),
            }
        }
        for byte in chunk.invalid() {
            _ = write!(shown, "\\x{byte:02x}");
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hazards_and_stray_bytes_are_escaped() {
        let text = ["é\"\\\n\x1b[1m\u{202E}".as_bytes(), b"\xFF"].concat();
        assert_eq!(quote(&text), r#""é\"\\\n\x1b[1m\u{202e}\xff""#);
        assert_eq!(printable(&text), r#"é"\\n\x1b[1m\u{202e}\xff"#);
    }
}
