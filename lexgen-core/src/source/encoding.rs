//! The encodings in which a file may have been saved.

use std::borrow::Cow;

/// The byte order mark, in UTF-8.
pub const BOM: &[u8] = "\u{FEFF}".as_bytes();

/// A file that cannot be read as text.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct EncodingError {
    pub name: String,
    /// What follows the name in a sentence, such as "is in UTF-32".
    pub cause: String,
}

/// Turns UTF-16 into UTF-8, its byte order mark included, and leaves 8-bit text as it is.
pub fn from_utf16<'a>(name: &str, raw: &'a [u8]) -> Result<Cow<'a, [u8]>, EncodingError> {
    let refuse = |cause: &str| EncodingError { name: name.into(), cause: cause.into() };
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

#[cfg(test)]
mod tests {
    use crate::source::Source;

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
            let error = Source::new("x.l", raw).unwrap_err();
            assert!(error.cause.contains(cause), "{error:?}");
        }
    }
}
