//! One input, whole, with the text that was pushed back standing where it went in. An *index* counts
//! all of its bytes, and an *offset* only the input's own.

use crate::Setup;
use std::ops::Range;

#[derive(Clone, Copy, PartialEq)]
enum Origin {
    Own,
    Pushed,
    /// An invalid sequence of this length begins here, and its error has not yet been given.
    Invalid(usize),
}

pub struct Text<'a> {
    pub bytes: Vec<u8>,
    origins: Vec<Origin>,
    setup: &'a Setup,
    /// The input as it was read.
    pub raw: Vec<u8>,
    /// Where the first token starts.
    pub first: usize,
    /// The line and column of every offset.
    places: Vec<(usize, usize)>,
}

impl<'a> Text<'a> {
    pub fn new(raw: &[u8], setup: &'a Setup) -> Self {
        let skips_bom = !setup.has("bytes") && !setup.has("keep-bom");
        let first = if skips_bom && raw.starts_with("\u{feff}".as_bytes()) { 3 } else { 0 };
        let (mut bytes, mut origins) = (Vec::new(), vec![Origin::Own; raw.len()]);
        for chunk in raw.utf8_chunks() {
            bytes.extend(chunk.valid().bytes());
            match chunk.invalid().len() {
                length if length == 0 || setup.has("bytes") => bytes.extend(chunk.invalid()),
                length => {
                    origins[bytes.len()] = Origin::Invalid(length);
                    bytes.extend(["?", "¿", "\u{fffd}"][length - 1].bytes());
                }
            }
        }
        let mut text = Self { bytes, origins, setup, raw: raw.to_vec(), first, places: vec![(1, 1); first] };
        text.count_places();
        text
    }

    fn count_places(&mut self) {
        let tab = self.setup.number("tab-width=").unwrap_or(1);
        let (by_bytes, by_utf16) = (self.setup.has("columns=bytes"), self.setup.has("columns=utf16"));
        let (mut at, mut line, mut column) = (self.first, 1, 1);
        while let Some((symbol, width)) = self.decode(at) {
            self.places.extend((0..width).map(|inside| (line, column + inside)));
            (line, column) = match symbol {
                _ if self.ends_line(at) => (line + 1, 1),
                '\t' => (line, ((column - 1) / tab + 1) * tab + 1),
                _ if by_bytes => (line, column + width),
                _ if by_utf16 => (line, column + symbol.len_utf16()),
                _ => (line, column + 1),
            };
            at += width;
        }
        self.places.push((line, column));
    }

    pub fn insert(&mut self, at: usize, pushed: &[u8]) {
        self.bytes.splice(at..at, pushed.iter().copied());
        self.origins.splice(at..at, pushed.iter().map(|_| Origin::Pushed));
    }

    pub fn offset(&self, at: usize) -> usize {
        if self.bytes.len() == self.raw.len() {
            return at;
        }
        self.origins[..at].iter().filter(|&&origin| origin != Origin::Pushed).count()
    }

    pub fn offsets(&self, range: &Range<usize>) -> Range<usize> {
        self.offset(range.start)..self.offset(range.end)
    }

    pub fn is_pushed(&self, at: usize) -> bool {
        self.origins.get(at) == Some(&Origin::Pushed)
    }

    pub fn place(&self, at: usize) -> (usize, usize) {
        self.places[self.offset(at)]
    }

    /// Makes the invalid sequence at `at`, if there is one, ordinary text. Gives its length.
    pub fn pass_invalid(&mut self, at: usize) -> Option<usize> {
        let Origin::Invalid(length) = *self.origins.get(at)? else { return None };
        self.origins[at] = Origin::Own;
        Some(length)
    }

    /// Whether the characters in `range` can be one token.
    pub fn holds(&self, range: &Range<usize>) -> bool {
        let is_valid = |origin: &Origin| !matches!(origin, Origin::Invalid(_));
        let is_whole = range.start <= range.end && self.is_boundary(range.start) && self.is_boundary(range.end);
        is_whole && (!self.setup.is_stream() || self.origins[range.clone()].iter().all(is_valid))
    }

    pub fn is_boundary(&self, at: usize) -> bool {
        self.bytes.get(at).map_or(at == self.bytes.len(), |byte| byte & 0xc0 != 0x80 || self.setup.has("bytes"))
    }

    /// The character or byte at `at`, and its width, unless the input ends or is invalid there.
    pub fn symbol(&self, at: usize) -> Option<(char, usize)> {
        self.decode(at).filter(|_| !matches!(self.origins[at], Origin::Invalid(_)))
    }

    fn decode(&self, at: usize) -> Option<(char, usize)> {
        let byte = *self.bytes.get(at)?;
        if byte.is_ascii() || self.setup.has("bytes") {
            return Some((byte.into(), 1));
        }
        let width = byte.leading_ones() as usize;
        Some((str::from_utf8(&self.bytes[at..at + width]).unwrap().chars().next()?, width))
    }

    /// Whether `.` leaves this character out.
    pub fn is_line_break(&self, symbol: char) -> bool {
        match symbol {
            '\r' => self.setup.has("newline=any") || self.setup.has("newline=unicode"),
            '\u{85}' | '\u{2028}' | '\u{2029}' => self.setup.has("newline=unicode"),
            _ => symbol == '\n',
        }
    }

    fn ends_line(&self, at: usize) -> bool {
        self.is_line_break(self.decode(at).unwrap().0) && !self.bytes[at..].starts_with(b"\r\n")
    }

    pub fn starts_line(&self, at: usize) -> bool {
        at == self.first || self.ends_line((0..at).rfind(|&at| self.is_boundary(at)).unwrap())
    }

    /// Whether `$` matches at `at`.
    pub fn is_line_end(&self, at: usize) -> bool {
        at == self.bytes.len() || self.ends_line(at) || self.bytes[at..].starts_with(b"\r\n")
    }
}
