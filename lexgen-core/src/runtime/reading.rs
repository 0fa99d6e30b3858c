//! What a scanner does because its input is a stream: refilling, and taking on more input.

use super::error::{LexerError, LexerErrorKind};
use super::generated::MAX_TOKEN;
use super::input::Input;
use super::matcher::{Edge, Matcher};
use super::scanner::{Scanner, slice};
use super::text::{self, Buffer, Text};
use core::marker::PhantomData;
use std::io;

#[derive(Default)]
pub struct Reading<'input> {
    /// The matcher is in the middle of an attempt.
    pub suspended: bool,
    /// A copy of the token, for actions that use both `yytext` and `yy`, and its offset.
    pub copy: Buffer,
    copied_from: Option<usize>,
    // if unput
    /// What the action has given to `unput`; the last is read first.
    pub pushed_back: std::vec::Vec<text::Symbol>,
    // end
    // if push_input
    /// What the action has given to `push_input`.
    pushed: std::vec::Vec<Input<'input>>,
    /// The inputs that are waiting, each with the place at which it resumes.
    outer: std::vec::Vec<(Input<'input>, usize, Matcher, bool)>,
    // end
    // if main
    /// The end of this input is not the end of all input.
    pub more_files: bool,
    // end
    input: PhantomData<Input<'input>>,
}

impl<'input> Scanner<'input> {
    /// Gets more text into the buffer, or finds that there is none.
    pub fn refill(&mut self) -> Result<(), LexerError> {
        // if window
        self.window.forget();
        // end
        if self.input.edge() == Edge::Barrier {
            self.start = self.end;
            self.end += self.input.pass_barrier();
            self.matcher = Matcher::default();
            // if more
            self.more = false;
            // end
            return Err(self.error(LexerErrorKind::InvalidUtf8));
        }
        // if echo
        self.flush_echo();
        // A prompt must show before the read waits. A failure will recur at the next write.
        let _ = io::Write::flush(&mut io::stdout());
        // end
        let dropped = self.input.discard(self.start);
        self.start -= dropped;
        self.end -= dropped;
        self.matcher.shift(dropped);
        // Reading no further than the limit makes it the same limit however reads are split.
        let held = self.input.text().len() - self.start;
        let Some(room) = MAX_TOKEN.checked_sub(held) else {
            self.finished = true;
            return Err(self.error(LexerErrorKind::TokenTooLong));
        };
        self.input.read(room.saturating_add(1)).map_err(|error| {
            self.finished |= !is_passing(error.kind());
            let cause = std::format!("{error}");
            LexerError { cause, ..self.error(LexerErrorKind::Io(error.kind())) }
        })
    }

    /// An action cannot be suspended, so `input` and `peek` wait for a reader that is not ready.
    pub fn wait_for_input(&mut self) {
        while self.end == self.input.text().len()
            && self.input.edge() == Edge::Open
            && !self.finished
        {
            self.close_fast_path();
            match self.refill() {
                Ok(()) => {}
                Err(fault) if self.finished => self.fault = Some(fault),
                Err(_) => std::thread::sleep(std::time::Duration::from_micros(100)),
            }
        }
    }

    /// Copies the token to `copy`. Text that is there already, as after `more`, is not copied again.
    #[inline]
    pub fn copy_token<'copy>(&mut self, copy: &'copy mut Buffer) -> &'copy Text {
        let token = slice(self.input.text(), self.start..self.end);
        let from = self.input.is_own(self.start).then(|| self.input.offset(self.start));
        let same = from.is_some() && from == self.reading.copied_from;
        self.reading.copied_from = from;
        let kept = if same { copy.len().min(token.len()) } else { 0 };
        copy.truncate(kept);
        text::append(copy, &token[kept..]);
        copy
    }

    /// Input that an action adds goes in when it has ended, so its token stays as it was.
    pub fn apply_added_input(&mut self) {
        // if unput
        if !self.reading.pushed_back.is_empty() {
            self.apply_unput();
        }
        // end
        // if push_input
        for input in core::mem::take(&mut self.reading.pushed) {
            let (end, line_start) = (self.end, self.at_line_start());
            let (outer, matcher) = self.switch_input(input, 0);
            self.reading.outer.push((outer, end, matcher, line_start));
        }
        // end
    }

    /// Goes on at `at` in another input, and gives back what belongs to the old one.
    pub fn switch_input(&mut self, input: Input<'input>, at: usize) -> (Input<'input>, Matcher) {
        self.start = at;
        self.end = at;
        self.reading.copied_from = None;
        // if window
        self.window.forget();
        // end
        // if more
        self.more = false;
        // end
        // if line_start
        self.line_start = None;
        self.applied_line_start = None;
        // end
        (core::mem::replace(&mut self.input, input), core::mem::take(&mut self.matcher))
    }

    /// New input has an end of its own.
    fn note_added_input(&mut self) {
        // if eof
        self.eof_ran.fill(false);
        // end
        self.close_fast_path();
    }

    // if unput
    pub fn unput(&mut self, symbol: text::Symbol) {
        self.reading.pushed_back.push(symbol);
        self.note_added_input();
    }

    fn apply_unput(&mut self) {
        let pushed: Buffer = self.reading.pushed_back.drain(..).rev().collect();
        let token = slice(self.input.text(), self.start..self.end);
        if text::bytes(token).ends_with(text::bytes(&pushed)) {
            // Text that is only given back keeps its place in the input.
            self.end -= pushed.len();
            return;
        }
        let mut text = Buffer::new();
        // if more
        if self.more {
            text::append(&mut text, token);
        }
        // end
        let carried = text.len();
        text::append(&mut text, &pushed);
        let line_start = super::scanner::follows_line_end(text::bytes(self.input.text()), self.end);
        self.start = self.input.push_back(self.end, &text, line_start);
        self.end = self.start + carried;
        // if window
        self.window.forget();
        // end
        self.matcher = Matcher::default();
    }
    // end

    // if push_input
    pub fn push_input(&mut self, input: Input<'input>) {
        if self.input_depth() >= super::generated::MAX_INPUTS {
            self.fault = Some(self.error(LexerErrorKind::TooManyInputs));
            // An input that includes itself twice would otherwise go on for 2^limit rounds.
            return self.terminate();
        }
        self.reading.pushed.push(input);
        self.note_added_input();
    }

    pub fn input_depth(&self) -> usize {
        self.reading.outer.len() + self.reading.pushed.len()
    }

    pub fn pop_input(&mut self) -> bool {
        let Some((input, at, matcher, line_start)) = self.reading.outer.pop() else {
            return false;
        };
        self.switch_input(input, at);
        self.matcher = matcher;
        // if line_start
        self.line_start = Some(line_start);
        // end
        true
    }
    // end
}

fn is_passing(kind: io::ErrorKind) -> bool {
    matches!(kind, io::ErrorKind::WouldBlock | io::ErrorKind::TimedOut)
}
