//! The text of a spec, and places in it.

use crate::diagnostic::{Diagnostic, printable};
use std::borrow::Cow;
use std::ops::Range;

/// The byte order mark, in UTF-8.
pub const BOM: &[u8] = "\u{FEFF}".as_bytes();

/// A spec's name and text. Every [`Span`](crate::diagnostic::Span) is a range of `bytes`.
///
/// The text is bytes because flex's patterns are, and because comments may be in any code page.
#[derive(Debug, Clone, Default)]
pub struct Source {
    pub name: String,
    pub bytes: Vec<u8>,
}

impl Source {
    /// Takes a file as it was saved: drops a byte order mark, turns UTF-16 into UTF-8, and takes
    /// CR for the line end if there is no LF at all.
    pub fn new(name: impl Into<String>, raw: &[u8]) -> Result<Self, Diagnostic> {
        let name = name.into();
        let text = from_utf16(&name, raw)?;
        let mut bytes = text.strip_prefix(BOM).unwrap_or(&text).to_vec();
        if !bytes.contains(&b'\n') {
            bytes.iter_mut().filter(|byte| **byte == b'\r').for_each(|byte| *byte = b'\n');
        }
        Ok(Self::verbatim(name, bytes))
    }

    /// Takes text that needs no decoding, or must get none.
    pub fn verbatim(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self { name: name.into(), bytes: bytes.into() }
    }
}

/// Turns UTF-16 into UTF-8, its byte order mark included, and leaves 8-bit text as it is.
pub fn from_utf16<'a>(name: &str, raw: &'a [u8]) -> Result<Cow<'a, [u8]>, Diagnostic> {
    let refuse = |cause: &str| {
        Diagnostic::error(format!("`{}` {cause}", printable(name.as_bytes())))
            .help("save it as UTF-8")
    };
    let unit: fn([u8; 2]) -> u16 = match raw {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => return Err(refuse("is in UTF-32")),
        [0xFF, 0xFE, ..] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] => u16::from_be_bytes,
        _ if looks_like_utf16(raw) => {
            return Err(refuse("seems to be in UTF-16, but has no byte order mark"));
        }
        _ => return Ok(Cow::Borrowed(raw)),
    };
    let (pairs, odd) = raw.as_chunks::<2>();
    if !odd.is_empty() {
        return Err(refuse("is in UTF-16, but ends in the middle of a character"));
    }
    let mut text = String::with_capacity(pairs.len());
    for decoded in char::decode_utf16(pairs.iter().copied().map(unit)) {
        text.push(decoded.map_err(|_| {
            let line = text.matches('\n').count() + 1;
            refuse(&format!("is in UTF-16, but line {line} has half of a surrogate pair"))
        })?);
    }
    Ok(Cow::Owned(text.into_bytes()))
}

/// Whether the text opens with eight ASCII characters in UTF-16, in either byte order.
fn looks_like_utf16(raw: &[u8]) -> bool {
    let is_text = |byte: u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
    raw.as_chunks::<2>().0.get(..8).is_some_and(|pairs| {
        [0, 1].iter().any(|&low| pairs.iter().all(|pair| is_text(pair[low]) && pair[1 - low] == 0))
    })
}

/// A line and a column in characters, both from 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

impl Position {
    pub const START: Self = Self { line: 1, column: 1 };

    /// The position that follows `text`, if `text` begins here.
    pub fn after(self, text: &[u8]) -> Self {
        let (line, column, rest) = match text.iter().rposition(|&byte| byte == b'\n') {
            None => (self.line, self.column, text),
            Some(last) => {
                let breaks = text.iter().filter(|&&byte| byte == b'\n').count();
                (self.line + breaks, 1, &text[last + 1..])
            }
        };
        let width =
            |chunk: std::str::Utf8Chunk<'_>| chunk.valid().chars().count() + chunk.invalid().len();
        Self { line, column: column + rest.utf8_chunks().map(width).sum::<usize>() }
    }
}

/// Finds the line of an offset by binary search.
#[derive(Debug, Clone)]
pub struct Lines<'a> {
    text: &'a [u8],
    starts: Vec<usize>,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        // A last line break opens no line: the end of the file is shown on the line before it.
        let breaks = (1..text.len()).filter(|&at| text[at - 1] == b'\n');
        Self { text, starts: std::iter::once(0).chain(breaks).collect() }
    }

    /// The number of the line that holds `offset`, and that line's bytes without its line end.
    pub fn line_of(&self, offset: usize) -> (usize, Range<usize>) {
        let number = self.starts.partition_point(|&start| start <= offset);
        let start = self.starts[number - 1];
        let line = &self.text[start..self.starts.get(number).copied().unwrap_or(self.text.len())];
        let line = line.strip_suffix(b"\n").unwrap_or(line);
        (number, start..start + line.strip_suffix(b"\r").unwrap_or(line).len())
    }

    pub fn position(&self, offset: usize) -> Position {
        let (line, bytes) = self.line_of(offset);
        Position { line, column: 1 }.after(&self.text[bytes.start..offset.min(bytes.end)])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(bytes).collect()
    }

    #[test]
    fn every_marked_encoding_gives_the_same_text() {
        let marked = "\u{FEFF}%%\né😀 ;";
        for raw in [marked.into(), utf16(marked, u16::to_le_bytes), utf16(marked, u16::to_be_bytes)]
        {
            assert_eq!(Source::new("x.l", &raw).unwrap().bytes, "%%\né😀 ;".as_bytes());
        }
    }

    #[test]
    fn cr_ends_lines_only_where_there_is_no_lf() {
        assert_eq!(Source::new("x.l", b"%%\ra ;\r").unwrap().bytes, b"%%\na ;\n");
        assert_eq!(Source::new("x.l", b"%%\n\r ;").unwrap().bytes, b"%%\n\r ;");
    }

    #[test]
    fn a_broken_encoding_is_named() {
        let cases: [(&[u8], &str); 4] = [
            (b"\xFF\xFE\0\0%\0\0\0", "UTF-32"),
            (b"\xFF\xFE%\0%", "middle of a character"),
            (b"\xFF\xFE\n\0\x00\xD8a\0", "line 2 has half"),
            (&utf16("%option main", u16::to_le_bytes), "no byte order mark"),
        ];
        for (raw, cause) in cases {
            let message = Source::new("x.l", raw).unwrap_err().message;
            assert!(message.contains(cause), "{message}");
        }
    }

    #[test]
    fn columns_count_characters_and_stray_bytes() {
        let lines = Lines::new(b"a\r\n\xC3\xA9\xFFb\n");
        assert_eq!(lines.position(6), Position { line: 2, column: 3 });
        assert_eq!(lines.position(99), Position { line: 2, column: 4 });
        assert_eq!(lines.line_of(2), (1, 0..1));
    }
}
