//! Input from a reader: a buffer of valid text that slides along the stream.

use super::lines::{Lines, Place};
use super::matcher::Edge;
use super::text::{self, Buffer, Text};
use core::ops::Range;
use std::boxed::Box;
use std::io::{self, Read};
use std::vec::Vec;

/// Reads grow from the one size to the other, so that a short input costs little.
const FIRST_READ: usize = 4 * 1024;
const LARGEST_READ: usize = 64 * 1024;

pub struct Input<'input> {
    reader: Box<dyn Read + 'input>,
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
    /// How much of the buffer the fast path sees: all or nothing.
    fast: usize,
    lines: Lines,
}

impl<'input> Input<'input> {
    pub fn new(reader: impl Read + 'input) -> Self {
        Self {
            reader: Box::new(reader),
            exhausted: false,
            raw: Vec::new(),
            undecoded: 0..0,
            invalid: 0,
            buffer: Buffer::new(),
            own: 0,
            own_offset: 0,
            fast: 0,
            lines: Lines::starting_at(0),
        }
    }

    #[inline]
    pub fn text(&self) -> &Text {
        &self.buffer
    }

    #[inline]
    pub fn fast(&self) -> &[u8] {
        &text::bytes(&self.buffer)[..self.fast]
    }

    pub fn open_fast(&mut self, open: bool) {
        self.fast = if open { self.buffer.len() } else { 0 };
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
        // if unput
        let at = at.saturating_sub(self.own);
        // end
        self.own_offset.wrapping_add(at)
    }

    #[inline]
    pub fn is_own(&self, at: usize) -> bool {
        at >= self.own
    }

    pub fn place(&self, at: usize) -> Place {
        self.lines.place(text::bytes(&self.buffer), at)
    }

    /// Reads once, `most` bytes at most.
    pub fn read(&mut self, most: usize) -> io::Result<()> {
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
        self.decode();
        Ok(())
    }

    fn decode(&mut self) {
        let (mut valid, invalid) = text::decode(&self.raw[self.undecoded.clone()]);
        self.undecoded.start += valid.len();
        self.invalid = if invalid == 0 && self.exhausted { self.undecoded.len() } else { invalid };
        if self.own_offset == 0 && self.buffer.len() == self.own {
            self.own_offset = text::bom(valid);
            valid = &valid[self.own_offset..];
        }
        text::append(&mut self.buffer, valid);
    }

    /// Puts a substitute for the invalid sequence into the buffer, and gives its length.
    pub fn pass_barrier(&mut self) -> usize {
        let length = self.invalid;
        text::append(&mut self.buffer, text::substitute(length));
        self.undecoded.start += length;
        self.decode();
        length
    }

    /// Drops the text before `start`, but for one character, which `^` needs. Gives the number of
    /// bytes dropped: none, unless they outnumber those that would have to move.
    pub fn discard(&mut self, start: usize) -> usize {
        let count = self.boundary_before(start.saturating_sub(1));
        if count < self.buffer.len() - count {
            return 0;
        }
        let place = self.place(count);
        self.lines.0.set(Place { at: place.at - count, ..place });
        self.own_offset = self.offset(count);
        self.own = self.own.saturating_sub(count);
        self.buffer.drain(..count);
        count
    }

    fn boundary_before(&self, at: usize) -> usize {
        (0..=at).rev().find(|&at| self.buffer.get(at..).is_some()).unwrap_or(0)
    }

    // if unput
    /// Puts `pushed` before the byte at `end`, over text that has been scanned, and after a
    /// character that gives `^` the answer `line_start`. Gives the place of `pushed`.
    pub fn push_back(&mut self, mut end: usize, pushed: &Text, line_start: bool) -> usize {
        let fill = |count| core::iter::repeat_n(if line_start { b'\n' } else { b' ' }, count);
        let place = self.place(end);
        self.own_offset = self.offset(end);
        self.own = self.own.max(end);
        if end <= pushed.len() {
            // Room in proportion to what moves keeps a run of calls linear.
            let room = pushed.len() + 1 + self.buffer.len() / 2;
            let mut moved: Buffer = fill(room).map(text::Symbol::from).collect();
            text::append(&mut moved, &self.buffer);
            self.buffer = moved;
            self.own += room;
            end += room;
        }
        self.lines.0.set(Place { at: self.own, ..place });
        let start = end - pushed.len();
        let from = self.boundary_before(start - 1);
        let mut padded: Buffer = fill(start - from).map(text::Symbol::from).collect();
        text::append(&mut padded, pushed);
        text::overwrite(&mut self.buffer, from, &padded);
        start
    }
    // end
}
