//! Where a stream's bytes come from, a reader or `feed`, and how they become text.

use super::*;

/// Reads grow from the one size to the other, so that a short input costs little.
const FIRST_READ: usize = 4 * 1024;
const LARGEST_READ: usize = 64 * 1024;
/// glibc copies more with `rep movsb`, which on AMD's Zen 3 can take several times as long.
const LARGEST_COPY: usize = 2 * 1024;
/// The widest character, in bytes.
const WIDEST: usize = 4;

pub struct Source<'input> {
    /// `None` if the bytes are fed.
    reader: Option<Reader<'input>>,
    /// No more bytes will come.
    is_exhausted: bool,
    /// Bytes that have come, and the part of them that is not yet text.
    raw: Vec<u8>,
    undecoded: Range<usize>,
    is_at_start: bool,
    /// What follows the text that has been given, as far as it has been asked for.
    pub edge: Edge,
    /// At a barrier, the length of the invalid sequence.
    invalid: usize,
}

/// What came of asking for more text.
#[derive(PartialEq)]
pub enum Filled {
    /// Text, or the news that there is none. Never both, or `max-token` would depend on the reads.
    Something,
    /// Only a byte order mark, which is skipped.
    Mark,
    /// All that was fed is used up.
    Nothing,
}

impl<'input> Source<'input> {
    pub fn new(reader: Option<Reader<'input>>) -> Self {
        let (raw, undecoded, edge) = (Vec::new(), 0..0, Edge::Open);
        Self { reader, is_exhausted: false, raw, undecoded, is_at_start: true, edge, invalid: 0 }
    }

    /// Whether the bytes were taken: they are not once the input has ended, or if it has a reader.
    pub fn feed(&mut self, bytes: &[u8]) -> bool {
        if self.is_exhausted || self.reader.is_some() {
            return bytes.is_empty();
        }
        if self.undecoded.start >= self.undecoded.len() {
            self.raw.drain(..mem::take(&mut self.undecoded.start));
        }
        self.raw.reserve(bytes.len());
        bytes.chunks(LARGEST_COPY).for_each(|piece| self.raw.extend_from_slice(piece));
        self.undecoded.end = self.raw.len();
        true
    }

    pub fn finish(&mut self) {
        self.is_exhausted |= self.reader.is_none();
    }

    /// Ends the input here, whatever is left of it.
    pub fn abandon(&mut self) {
        (self.is_exhausted, self.undecoded, self.edge) = (true, 0..0, Edge::End);
        self.raw.clear();
    }

    /// Adds text to `buffer`: `most` bytes at most, and the rest of the last character.
    pub fn fill(&mut self, buffer: &mut Buffer, most: usize) -> io::Result<Filled> {
        let most = most.min(LARGEST_READ);
        loop {
            let raw = &self.raw[self.undecoded.clone()];
            let (valid, invalid) = decode(&raw[..raw.len().min(most + WIDEST - 1)]);
            let mark = if self.is_at_start { bom_length(as_bytes(valid)) } else { 0 };
            self.is_at_start &= valid.is_empty();
            if mark > 0 {
                self.undecoded.start += mark;
                return Ok(Filled::Mark);
            }
            if !valid.is_empty() {
                let mut text = &valid[..boundary_after(valid, most)];
                self.undecoded.start += text.len();
                buffer.reserve(text.len());
                while !text.is_empty() {
                    let (piece, rest) = text.split_at(boundary_before(text, LARGEST_COPY));
                    append(buffer, piece);
                    text = rest;
                }
                return Ok(Filled::Something);
            }
            let may_be_utf16 = self.is_at_start && core::matches!(raw, [0xfe | 0xff]);
            if self.is_exhausted || (invalid > 0 && !may_be_utf16) {
                self.invalid = if invalid > 0 { invalid } else { raw.len() };
                self.edge = if self.invalid > 0 { Edge::Barrier } else { Edge::End };
                return Ok(Filled::Something);
            }
            if !self.read(most)? {
                return Ok(Filled::Nothing);
            }
        }
    }

    /// Reads once, if there is a reader.
    fn read(&mut self, most: usize) -> io::Result<bool> {
        let Some(reader) = &mut self.reader else { return Ok(false) };
        if self.undecoded.end == self.raw.len() {
            self.raw.resize((2 * self.raw.len()).clamp(FIRST_READ, LARGEST_READ), 0);
        }
        self.raw.copy_within(self.undecoded.clone(), 0);
        self.undecoded = 0..self.undecoded.len();
        let room = &mut self.raw[self.undecoded.end..];
        let most = most.min(room.len());
        let count = loop {
            match reader.read(&mut room[..most]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result?.min(most),
            }
        };
        self.is_exhausted = count == 0;
        self.undecoded.end += count;
        Ok(true)
    }

    /// Whether the barrier is the byte order mark of UTF-16.
    pub fn is_utf16(&self) -> bool {
        let raw = &self.raw[self.undecoded.clone()];
        self.is_at_start && core::matches!(raw, [0xff, 0xfe, ..] | [0xfe, 0xff, ..])
    }

    /// Goes past the invalid sequence, and gives it.
    pub fn pass_barrier(&mut self) -> &[u8] {
        let start = self.undecoded.start;
        self.undecoded.start += if self.is_utf16() { 2 } else { self.invalid };
        (self.edge, self.is_at_start) = (Edge::Open, false);
        &self.raw[start..self.undecoded.start]
    }
}

/// The first index from `at` on that is not within a character, or else the end of the text.
pub fn boundary_after(text: &Text, at: usize) -> usize {
    (at..text.len()).find(|&at| text.get(at..).is_some()).unwrap_or(text.len())
}
