//! The pieces of JSON output.

use lexgen_core::internal::diagnostic::is_hazard;
use std::fmt::Write;

/// A JSON string. It escapes more than JSON asks, so that it is safe on a terminal too.
pub fn string(text: &str) -> String {
    let mut json = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' | '\n' | '\r' | '\t' => json.extend(character.escape_default()),
            _ if is_hazard(character) => {
                for unit in character.encode_utf16(&mut [0; 2]) {
                    _ = write!(json, "\\u{unit:04x}");
                }
            }
            _ => json.push(character),
        }
    }
    json + "\""
}

/// A JSON array, on one line, of values that are JSON already.
pub fn array(values: impl IntoIterator<Item = impl ToString>) -> String {
    format!("[{}]", values.into_iter().map(|value| value.to_string()).collect::<Vec<_>>().join(","))
}
