//! What a scanner does because its input is a stream: refilling, and taking on more input.
#![cfg(stream)]

use super::*;
use std::io;
use std::vec::Vec;

#[derive(Default)]
pub struct Reading<'input> {
    /// A copy of the token, for actions that use both `yytext` and `yy`, and its offset.
    pub copy: Buffer,
    copied_from: Option<usize>,
    #[cfg(captures)]
    /// The addresses of the copy, by which `span_of` knows a part of it.
    pub copy_place: core::ops::Range<usize>,
    #[cfg(unput)]
    /// What the action has given to `unput`; the last is read first.
    pub pushed_back: Vec<Symbol>,
    /// What the action has given to `push_input`.
    pushed: Vec<Input<'input>>,
    #[cfg(push_input)]
    /// The inputs that are waiting, each with the place at which it resumes, and its `^`.
    outer: Vec<(Input<'input>, usize, Matcher, bool)>,
    #[cfg(main)]
    /// Present in the scanner that `main` runs.
    pub program: Option<Program>,
}

/// Whether reading may be tried again.
pub fn is_passing(kind: io::ErrorKind) -> bool {
    core::matches!(kind, io::ErrorKind::WouldBlock | io::ErrorKind::TimedOut)
}

impl<'input> Scanner<'input> {
    /// Finds the token at `end`, reading as much as that takes, and gives its action.
    pub fn match_or_read(&mut self) -> usize {
        loop {
            if let Some(action) = self.match_at_hand() {
                return action;
            }
            if self.input.edge() != Edge::End {
                self.fault = self.refill().err();
            } else if !self.next_input() {
                return self.end_of_input();
            }
            if self.fault.is_some() {
                return FAULT;
            }
        }
    }

    /// Goes on with the input that follows the current one, if there is one.
    fn next_input(&mut self) -> bool {
        #[cfg(push_input)]
        if let Some((input, at, matcher, line_start)) = self.reading.outer.pop() {
            self.switch_input(input, at);
            (self.matcher, self.cursor.line_start) = (matcher, Some(line_start));
            return true;
        }
        #[cfg(main)]
        return self.next_file();
        #[cfg(not(main))]
        false
    }

    /// Gets more text into the buffer, or finds that there is none.
    fn refill(&mut self) -> Result<(), LexerError> {
        if self.input.edge() == Edge::Barrier {
            return Err(self.pass_barrier());
        }
        #[cfg(echo)]
        // A prompt must show before the read waits.
        if !self.flush_output() {
            return Err(self.take_fault());
        }
        let kept = self.cursor.start;
        #[cfg(mark_start)]
        let kept = self.cursor.mark.map_or(kept, |mark| kept.min(self.input.index(mark)));
        #[cfg(any(mark_start, emit))]
        let kept = kept.min(self.token().start);
        let dropped = self.input.discard(kept);
        self.cursor.start -= dropped;
        self.cursor.end -= dropped;
        self.matcher.shift(dropped);
        // Reading no further than the limit makes it the same limit however reads are split.
        let Some(room) = MAX_TOKEN.checked_sub(self.input.text().len() + dropped - kept) else {
            self.cursor.finished = true;
            return Err(self.error(LexerErrorKind::TokenTooLong));
        };
        let _bom =
            self.input.read(room.saturating_add(1)).map_err(|cause| self.read_failed(cause))?;
        #[cfg(all(default, skip_bom))]
        if _bom > 0 && self.input_depth() == 0 {
            self.output.gather("\u{feff}".as_bytes());
        }
        Ok(())
    }

    fn pass_barrier(&mut self) -> LexerError {
        let invalid = self.input.pass_barrier();
        #[cfg(default)]
        self.output.gather(invalid);
        (self.cursor.start, self.cursor.end) = (self.cursor.end, self.cursor.end + invalid.len());
        self.matcher = Matcher::default();
        #[cfg(more)]
        {
            self.cursor.more = false;
        }
        #[cfg(reject)]
        {
            self.cursor.rejection = Rejection::default();
        }
        self.error(LexerErrorKind::InvalidUtf8)
    }

    fn read_failed(&mut self, cause: io::Error) -> LexerError {
        self.cursor.finished |= !is_passing(cause.kind());
        #[cfg(main)]
        if self.reading.program.is_some() {
            // The other files may be sound.
            self.cursor.finished = false;
            self.input.abandon();
        }
        self.error(LexerErrorKind::Io(cause.kind())).caused_by(cause)
    }

    /// Reads until `length` bytes follow the token or no more can, and says whether nothing failed.
    /// An action cannot be suspended, so this waits for a reader that is not ready.
    #[inline]
    pub fn wait_for(&mut self, length: usize) -> bool {
        self.input.text().len() - self.cursor.end >= length
            || length > MAX_TOKEN
            || self.wait(length)
    }

    #[cold]
    fn wait(&mut self, length: usize) -> bool {
        use std::time::{Duration, Instant};
        let mut slow_refusals = 0;
        while self.input.text().len() - self.cursor.end < length
            && self.input.edge() == Edge::Open
            && !self.cursor.finished
            && self.fault.is_none()
        {
            self.input.close();
            let asked = Instant::now();
            let Err(fault) = self.refill() else {
                slow_refusals = 0;
                continue;
            };
            // On Unix a socket's timeout is `WouldBlock` too, but only after the read has blocked.
            let is_slow = asked.elapsed() >= Duration::from_millis(1);
            slow_refusals = if is_slow { slow_refusals + 1 } else { 0 };
            if fault.kind == LexerErrorKind::Io(io::ErrorKind::WouldBlock) && slow_refusals < 3 {
                std::thread::sleep(Duration::from_micros(100));
            } else {
                self.fault = Some(fault);
            }
        }
        self.fault.is_none()
    }

    /// Copies the token to `copy`. Text that is there already, as after `more`, is not copied again.
    #[inline]
    pub fn copy_token<'copy>(&mut self, copy: &'copy mut Buffer) -> &'copy Text {
        let Cursor { start, end, .. } = self.cursor;
        let token = slice(self.input.text(), start..end);
        let from = self.input.is_own(start).then(|| self.input.offset(start));
        let same = from.is_some() && from == self.reading.copied_from;
        self.reading.copied_from = from;
        let kept = if same { copy.len().min(token.len()) } else { 0 };
        copy.truncate(kept);
        append(copy, &token[kept..]);
        #[cfg(captures)]
        {
            self.reading.copy_place = addresses(copy);
        }
        copy
    }

    /// Input that an action adds goes in when it has ended, so its token stays as it was.
    pub fn apply_added_input(&mut self) {
        #[cfg(unput)]
        if !self.reading.pushed_back.is_empty() {
            self.apply_unput();
        }
        #[cfg(push_input)]
        for input in core::mem::take(&mut self.reading.pushed) {
            let (end, line_start) = (self.cursor.end, self.at_line_start());
            let (outer, matcher) = self.switch_input(input, 0);
            self.reading.outer.push((outer, end, matcher, line_start));
        }
    }

    #[cfg(any(push_input, main))]
    /// Goes on at `at` in another input, and gives back what belongs to the old one.
    pub fn switch_input(&mut self, input: Input<'input>, at: usize) -> (Input<'input>, Matcher) {
        (self.cursor.start, self.cursor.end, self.reading.copied_from) = (at, at, None);
        #[cfg(more)]
        {
            self.cursor.more = false;
        }
        #[cfg(line_start)]
        {
            (self.cursor.line_start, self.cursor.applied_line_start) = (None, None);
        }
        #[cfg(mark_start)]
        self.cursor.mark.take();
        (core::mem::replace(&mut self.input, input), core::mem::take(&mut self.matcher))
    }

    #[cfg(any(unput, push_input))]
    /// New input has an end of its own.
    fn note_added_input(&mut self) {
        #[cfg(eof)]
        {
            self.cursor.eof_ran = EofRan::default();
        }
        self.input.close();
    }

    #[cfg(unput)]
    pub fn unput(&mut self, symbol: Symbol) {
        self.reading.pushed_back.push(symbol);
        self.note_added_input();
    }

    #[cfg(unput)]
    fn apply_unput(&mut self) {
        let pushed: Buffer = self.reading.pushed_back.drain(..).rev().collect();
        let token = slice(self.input.text(), self.token());
        if as_bytes(token).ends_with(as_bytes(&pushed)) {
            // Text that is only given back keeps its place in the input.
            self.cursor.end -= pushed.len();
            return;
        }
        let mut text = Buffer::new();
        #[cfg(more)]
        if self.cursor.more {
            append(&mut text, token);
        }
        let carried = text.len();
        append(&mut text, &pushed);
        let line_start = starts_line(as_bytes(self.input.text()), self.cursor.end);
        self.cursor.start = self.input.push_back(self.cursor.end, &text, line_start);
        self.cursor.end = self.cursor.start + carried;
        self.matcher = Matcher::default();
    }

    #[cfg(push_input)]
    pub fn push_input(&mut self, input: Input<'input>) {
        if self.input_depth() >= MAX_INPUTS {
            self.fault = Some(self.error(LexerErrorKind::TooManyInputs));
            // An input that includes itself twice would otherwise go on for 2^limit rounds.
            return self.terminate();
        }
        self.reading.pushed.push(input);
        self.note_added_input();
    }

    pub fn input_depth(&self) -> usize {
        let depth = self.reading.pushed.len();
        #[cfg(push_input)]
        let depth = depth + self.reading.outer.len();
        depth
    }
}
