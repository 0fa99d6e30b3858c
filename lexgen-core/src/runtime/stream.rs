//! Input from a reader: a buffer of valid text that slides along the stream.
#![cfg(stream)]

use super::*;
use core::ops::Range;
use std::boxed::Box;
use std::io;
use std::vec::Vec;

/// Reads grow from the one size to the other, so that a short input costs little.
const FIRST_READ: usize = 4 * 1024;
const LARGEST_READ: usize = 64 * 1024;
/// glibc copies more with `rep movsb`, which on AMD's Zen 3 can take several times as long.
const LARGEST_COPY: usize = 2 * 1024;

#[cfg(not(send))]
pub type Reader<'input> = Box<dyn io::Read + 'input>;
#[cfg(send)]
pub type Reader<'input> = Box<dyn io::Read + Send + 'input>;

pub struct Input<'input> {
    reader: Reader<'input>,
    exhausted: bool,
    /// What was read last, and the part of it that is not yet in the buffer.
    raw: Vec<u8>,
    undecoded: Range<usize>,
    /// The length of the invalid sequence with which `undecoded` begins, or 0.
    invalid: usize,
    buffer: Buffer,
    /// Where in the buffer the stream's own text begins, after any that was pushed back.
    own: usize,
    /// The offset in the stream of the byte at `own`.
    own_offset: usize,
    /// How much of the buffer the states' code sees. When the view is closed, that is nothing.
    view: usize,
    pub lines: Lines,
}

impl<'input> Input<'input> {
    pub fn new(reader: Reader<'input>) -> Self {
        Self {
            reader,
            exhausted: false,
            raw: Vec::new(),
            undecoded: 0..0,
            invalid: 0,
            buffer: Buffer::new(),
            own: 0,
            own_offset: 0,
            view: 0,
            lines: Lines::new(0),
        }
    }

    #[inline]
    pub fn text(&self) -> &Text {
        &self.buffer
    }

    /// Where the first token starts. A byte order mark never gets into the buffer.
    pub fn first(&self) -> usize {
        0
    }

    #[inline]
    pub fn view(&self) -> &[u8] {
        &as_bytes(&self.buffer)[..self.view]
    }

    #[inline]
    pub fn is_closed(&self) -> bool {
        self.view == 0
    }

    #[inline]
    pub fn close(&mut self) {
        self.view = 0;
    }

    /// Shows the text up to `horizon`, or all of it if that is further.
    pub fn open(&mut self, horizon: usize) {
        self.view = boundary_before(&self.buffer, horizon);
    }

    /// Whether a token that ends at `end` may have been cut short by the view.
    #[inline]
    pub fn may_go_on(&self, end: usize) -> bool {
        end == self.view
    }

    pub fn edge(&self) -> Edge {
        match (self.invalid, self.exhausted) {
            (0, false) => Edge::Open,
            (0, true) => Edge::End,
            _ => Edge::Barrier,
        }
    }

    /// Text that was pushed back has the offset of the place where it went in.
    #[inline]
    pub fn offset(&self, at: usize) -> usize {
        #[cfg(unput)]
        let at = at.saturating_sub(self.own);
        self.own_offset.wrapping_add(at)
    }

    #[cfg(any(mark_start, emit))]
    /// The index in the buffer that is nearest to an offset in the stream.
    pub fn index(&self, offset: usize) -> usize {
        offset.saturating_add(self.own).saturating_sub(self.own_offset).min(self.buffer.len())
    }

    #[inline]
    pub fn is_own(&self, at: usize) -> bool {
        at >= self.own
    }

    /// Counts the lines up to `at`, and goes on from there as if that were the index `now_at`.
    fn rebase_lines(&mut self, at: usize, now_at: usize) {
        let (line, column) = self.lines.counted(as_bytes(&self.buffer), at);
        self.lines.origin = Place { at: now_at, line, column, plain: 0 };
        self.lines.last.set(self.lines.origin);
    }

    #[cfg(main)]
    /// Ends the input where reading has failed.
    pub fn abandon(&mut self) {
        (self.exhausted, self.undecoded) = (true, 0..0);
    }

    /// Reads once, `most` bytes at most. Gives the length of the byte order mark that it skipped.
    pub fn read(&mut self, most: usize) -> io::Result<usize> {
        if self.undecoded.end == self.raw.len() {
            self.raw.resize((2 * self.raw.len()).clamp(FIRST_READ, LARGEST_READ), 0);
        }
        self.raw.copy_within(self.undecoded.clone(), 0);
        self.undecoded = 0..self.undecoded.len();
        let room = &mut self.raw[self.undecoded.end..];
        let most = most.min(room.len());
        let count = loop {
            match self.reader.read(&mut room[..most]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result?.min(most),
            }
        };
        self.exhausted = count == 0;
        self.undecoded.end += count;
        let before = self.own_offset;
        self.decode();
        Ok(self.own_offset - before)
    }

    fn decode(&mut self) {
        let (mut valid, invalid) = decode(&self.raw[self.undecoded.clone()]);
        #[cfg(any_newline)]
        // Whether a `\r` ends a line depends on the next byte, so it waits for that.
        if valid.len() == self.undecoded.len()
            && !self.exhausted
            && as_bytes(valid).ends_with(b"\r")
        {
            valid = &valid[..valid.len() - 1];
        }
        self.undecoded.start += valid.len();
        self.invalid = if invalid == 0 && self.exhausted { self.undecoded.len() } else { invalid };
        if self.own_offset == 0 && self.buffer.len() == self.own {
            self.own_offset = bom_length(as_bytes(valid));
            valid = &valid[self.own_offset..];
        }
        self.buffer.reserve(valid.len());
        while !valid.is_empty() {
            let (piece, rest) = valid.split_at(boundary_before(valid, LARGEST_COPY));
            append(&mut self.buffer, piece);
            valid = rest;
        }
    }

    /// Puts a substitute for the invalid sequence into the buffer, and gives the sequence.
    pub fn pass_barrier(&mut self) -> &[u8] {
        let (start, length) = (self.undecoded.start, self.invalid);
        append(&mut self.buffer, substitute(length));
        self.undecoded.start += length;
        self.decode();
        &self.raw[start..start + length]
    }

    /// Drops the text before `start`, but for one character, which `^` needs. Gives the number of
    /// bytes dropped: none, unless they outnumber those that would have to move.
    pub fn discard(&mut self, start: usize) -> usize {
        let count = boundary_before(&self.buffer, start.saturating_sub(1));
        if count < self.buffer.len() - count {
            return 0;
        }
        self.rebase_lines(count, self.own.saturating_sub(count));
        self.own_offset = self.offset(count);
        self.own = self.own.saturating_sub(count);
        self.buffer.drain(..count);
        count
    }

    #[cfg(unput)]
    #[allow(clippy::useless_conversion, reason = "a symbol may be a character")]
    /// Puts `pushed` before the byte at `end`, over text that has been scanned, and after a
    /// character that gives `^` the answer `line_start`. Gives the place of `pushed`.
    pub fn push_back(&mut self, mut end: usize, pushed: &Text, line_start: bool) -> usize {
        let fill = |count| (0..count).map(|_| if line_start { b'\n' } else { b' ' });
        self.rebase_lines(end, self.own.max(end));
        self.own_offset = self.offset(end);
        self.own = self.own.max(end);
        if end <= pushed.len() {
            // Room in proportion to what moves keeps a run of calls linear.
            let room = pushed.len() + 1 + self.buffer.len() / 2;
            let mut moved: Buffer = fill(room).map(Symbol::from).collect();
            append(&mut moved, &self.buffer);
            self.buffer = moved;
            self.own += room;
            end += room;
            self.lines.origin.at += room;
            self.lines.last.set(self.lines.origin);
        }
        let start = end - pushed.len();
        let from = boundary_before(&self.buffer, start - 1);
        let mut padded: Buffer = fill(start - from).map(Symbol::from).collect();
        append(&mut padded, pushed);
        overwrite(&mut self.buffer, from, &padded);
        start
    }
}
