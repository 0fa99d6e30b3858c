//! The calls that a scanner derefs to, so that a method of the user's with the same name comes first.
#![cfg(not(skeleton))]

use super::*;

/// More calls of the scanner. `Item` is what it can queue: `()` without `emit`.
pub struct Controls<'input, Item> {
    pub(super) scanner: Scanner<'input>,
    pub(super) queue: Queue<Item>,
}

#[cfg(not(emit))]
pub type Queue<Item> = core::marker::PhantomData<Item>;

#[cfg(not(stream))]
/// A place to which a scanner can `rewind`.
#[derive(Clone)]
pub struct LexerCheckpoint<Item = ()> {
    cursor: Cursor,
    queue: Queue<Item>,
    #[cfg(not(std))]
    /// The address and length of the input, and the place of the cursor: there is no index of lines.
    lines: (usize, usize, Place),
    #[cfg(set_line)]
    renumbering: Renumbering,
}

#[cfg(not(stream))]
impl<Item> core::fmt::Debug for LexerCheckpoint<Item> {
    fn fmt(&self, out: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        core::write!(out, "LexerCheckpoint({})", self.cursor.end)
    }
}

#[cfg(not(stream))]
impl<Item: Clone> Clone for Controls<'_, Item> {
    fn clone(&self) -> Self {
        let Scanner { input, cursor, .. } = &self.scanner;
        input.lines.catch_up(as_bytes(input.text()), cursor.start);
        Self { scanner: self.scanner.clone(), queue: Clone::clone(&self.queue) }
    }
}

impl<'input, Item> Controls<'input, Item> {
    /// Takes `length` more bytes into the token.
    #[inline]
    pub fn bump(&mut self, length: usize) {
        self.scanner.bump(length);
    }

    /// Keeps the first `length` bytes of the token, and gives the rest back to the input.
    #[inline]
    pub fn less(&mut self, length: usize) {
        self.scanner.less(length);
    }

    #[cfg(captures)]
    /// The place of a capture, in bytes of the input. For an `Option` it gives an `Option`.
    #[inline]
    pub fn span_of<C: Capture>(&self, capture: C) -> C::Span {
        capture.span_in(&self.scanner)
    }

    /// The line of the place just after the last token.
    #[inline]
    pub fn end_line(&self) -> usize {
        self.scanner.place(self.scanner.token().end).0
    }

    /// The column of the place just after the last token.
    #[inline]
    pub fn end_column(&self) -> usize {
        self.scanner.place(self.scanner.token().end).1
    }

    #[cfg(not(stream))]
    /// The whole input.
    #[inline]
    pub fn source(&self) -> &'input Text {
        self.scanner.input.text()
    }

    #[cfg(not(stream))]
    /// The line and column of the character at `offset`, or of the end if that is before it.
    pub fn locate(&self, offset: usize) -> (usize, usize) {
        self.scanner.place(boundary_before(self.source(), offset))
    }

    #[cfg(not(stream))]
    /// Starts the next token at `offset`.
    pub fn seek(&mut self, offset: usize) {
        let _has_moved = self.scanner.seek(offset);
        #[cfg(emit)]
        if _has_moved {
            self.queue.note_seek();
        }
    }

    #[cfg(not(stream))]
    /// Saves the place, the conditions and the queued tokens, but not `state`.
    #[inline]
    pub fn checkpoint(&self) -> LexerCheckpoint<Item>
    where
        Item: Clone,
    {
        LexerCheckpoint {
            cursor: self.scanner.cursor.clone(),
            queue: Clone::clone(&self.queue),
            #[cfg(not(std))]
            lines: {
                let (text, at) = (as_bytes(self.source()), self.scanner.cursor.start);
                let (line, column) = self.scanner.input.lines.counted(text, at);
                (text.as_ptr() as usize, text.len(), Place { at, line, column, plain: 0 })
            },
            #[cfg(set_line)]
            renumbering: self.scanner.input.lines.renumbering.clone(),
        }
    }

    #[cfg(not(stream))]
    /// Goes to a checkpoint. One from another input must fit this one, or it is a bad offset.
    pub fn rewind(&mut self, checkpoint: &LexerCheckpoint<Item>)
    where
        Item: Clone,
    {
        let (text, cursor) = (self.source(), &checkpoint.cursor);
        let fits = |at: usize| at >= self.scanner.input.first() && text.get(at..).is_some();
        if !(fits(cursor.start) && fits(cursor.end) && fits(cursor.sought.unwrap_or(cursor.end))) {
            return self.scanner.bad_offset();
        }
        #[cfg(not(std))]
        if (checkpoint.lines.0, checkpoint.lines.1) == (text.as_ptr() as usize, text.len()) {
            self.scanner.input.lines.last.set(checkpoint.lines.2);
        }
        #[cfg(less)]
        {
            self.scanner.bad_less = false;
        }
        #[cfg(set_line)]
        self.scanner.input.lines.renumbering.clone_from(&checkpoint.renumbering);
        self.scanner.cursor = cursor.clone();
        self.queue = Clone::clone(&checkpoint.queue);
        self.scanner.input.close();
    }

    #[cfg(mark_start)]
    /// Makes the next token or error that is yielded begin where this match begins.
    #[inline]
    pub fn mark_start(&mut self) {
        self.scanner.cursor.mark = Some(self.scanner.span().start);
    }

    #[cfg(set_line)]
    /// Makes `line` the number of the line on which this token ends.
    pub fn set_line(&mut self, line: usize) {
        self.scanner.set_line(line);
    }

    #[cfg(all(echo, not(stream)))]
    /// Has what is echoed written to `writer`, and not to standard output.
    pub fn set_output(&mut self, writer: impl std::io::Write + Send + 'static) {
        self.scanner.set_output(std::sync::Arc::new(std::sync::Mutex::new(writer)));
    }

    #[cfg(all(echo, stream, not(send)))]
    /// Has what is echoed written to `writer`, and not to standard output.
    pub fn set_output(&mut self, writer: impl std::io::Write + 'input) {
        self.scanner.set_output(std::boxed::Box::new(writer));
    }

    #[cfg(all(echo, stream, send))]
    /// Has what is echoed written to `writer`, and not to standard output.
    pub fn set_output(&mut self, writer: impl std::io::Write + Send + 'input) {
        self.scanner.set_output(std::boxed::Box::new(writer));
    }
}
