//! What a scanner does because its input is a stream: getting more text, and waiting for it.

use super::std::time::{Duration, Instant};
use super::{LexerError, *};

#[derive(Default)]
pub struct Reading<'input> {
    pub added: Added<'input>,
    pub copies: [CopyRecord; 3],
    /// The states' code has had a second look at the token here, which is too long for the tables.
    retried_at: Option<usize>,
    /// Present in the scanner that `main` runs.
    pub program: Option<Program>,
}

/// Why there is no more text at hand.
enum Stop {
    /// All that was fed is used up.
    Starved,
    TooLong,
    Failed(LexerError),
}

impl<Item> Scanner<'_, Item> {
    #[inline(always)]
    pub fn slice(&self) -> &Text {
        slice(self.input.text(), self.token())
    }

    #[inline]
    pub fn text(&self) -> &Text {
        self.slice()
    }

    #[inline]
    pub fn remainder(&self) -> &Text {
        &self.input.text()[self.position()..]
    }

    /// The action at the end of the text at hand, or `None` if there is now more of that.
    pub fn read_on(&mut self) -> Option<usize> {
        let fault = match self.input.edge() {
            Edge::End if self.resume_outer_input() || self.next_file() => None,
            Edge::End => return self.fault.is_none().then(|| self.end_of_input()).or(Some(FAULT)),
            Edge::Barrier => Some(self.pass_barrier()),
            Edge::Open => match self.refill() {
                Ok(()) => None,
                Err(Stop::Starved) => return Some(END),
                Err(Stop::TooLong) if self.retry_with_states() => return Some(SKIP),
                Err(Stop::TooLong) => Some(self.too_long()),
                Err(Stop::Failed(fault)) => Some(fault),
            },
        };
        self.fault = self.fault.take().or(fault);
        self.fault.is_some().then_some(FAULT)
    }

    /// Gets more text into the buffer, or finds that there is none.
    fn refill(&mut self) -> Result<(), Stop> {
        // A prompt must show before the read waits.
        if !self.flush_output() {
            return self.fault.take().map_or(Ok(()), |fault| Err(Stop::Failed(fault)));
        }
        let Cursor { start, mark, rejection, .. } = &self.cursor;
        let kept = mark.get().into_iter().chain(rejection.kept()).fold(*start, usize::min);
        let kept = kept.min(self.token().start);
        // Filling no further than the limit makes it the same limit however reads are split.
        let room = MAX_TOKEN.checked_sub(self.input.text().len() - kept).ok_or(Stop::TooLong)?;
        self.discard(kept);
        match self.input.fill(room.saturating_add(1)) {
            Ok(Filled::Something) => {}
            Ok(Filled::Mark) if ECHOES_UNMATCHED && self.input_depth() == 0 => {
                self.output.gather("\u{feff}".as_bytes());
            }
            Ok(Filled::Mark) => {}
            Ok(Filled::Nothing) => return Err(Stop::Starved),
            Err(cause) => return Err(Stop::Failed(self.read_failed(cause))),
        }
        Ok(())
    }

    /// Drops text before `kept`, and mends every index.
    fn discard(&mut self, kept: usize) {
        let count = self.input.discard(kept);
        if count == 0 {
            return;
        }
        let cursor = &mut self.cursor;
        (cursor.start, cursor.end) = (cursor.start - count, cursor.end - count);
        cursor.mark.set(cursor.mark.get().map(|mark| mark - count));
        let shifted = |it: Shown| Shown { text: (it.text.0 - count, it.text.1 - count), ..it };
        cursor.shown.set(cursor.shown.get().map(shifted));
        let applied = cursor.applied_line_start.get();
        cursor
            .applied_line_start
            .set(applied.and_then(|it| Some((it.0.checked_sub(count)?, it.1))));
        cursor.rejection.shift(count);
        self.matcher.shift(count);
        self.reading.copies.iter_mut().for_each(|copy| copy.shift(count));
    }

    /// The states' code passes over blanks without making a token of them, so they may be any number.
    /// It gets that chance here too, or the limit would depend on where a read ends.
    fn retry_with_states(&mut self) -> bool {
        let offset = Some(self.input.offset(self.cursor.end));
        let is_new = mem::replace(&mut self.reading.retried_at, offset) != offset;
        let retries = is_new && self.may_use_states() && !self.cursor.rejection.is_asked();
        if retries {
            self.input.open(usize::MAX);
        }
        retries
    }

    fn too_long(&mut self) -> LexerError {
        self.terminate();
        self.input.abandon();
        let what = std::format!(
            "a token longer than {MAX_TOKEN} bytes (`%option max-token` raises the limit)"
        );
        self.error(ErrorKind::TokenTooLong).saying(what, "")
    }

    fn pass_barrier(&mut self) -> LexerError {
        let is_utf16 = self.input.source.is_utf16();
        let invalid = self.input.pass_barrier();
        if ECHOES_UNMATCHED {
            self.output.gather(invalid);
        }
        (self.cursor.start, self.cursor.end) = (self.cursor.end, self.cursor.end + invalid.len());
        self.matcher = Matcher::default();
        self.forget_match();
        self.reading.program.iter_mut().for_each(Program::note_invalid_sequence);
        if is_utf16 && !ECHOES_UNMATCHED {
            self.input.source.abandon();
        }
        let error = self.error(ErrorKind::InvalidUtf8);
        let what = match is_utf16 {
            true => "the input is UTF-16, and not UTF-8: its byte order mark is".to_owned(),
            false => std::format!("invalid UTF-8 (byte {})", self.span().start),
        };
        let copied = "; it is copied as it is (with `%option bytes`, rules can match it)";
        error.saying(what, if ECHOES_UNMATCHED { copied } else { "" })
    }

    pub fn read_failed(&mut self, cause: io::Error) -> LexerError {
        let (mark, kind) = (self.cursor.mark.get(), ErrorKind::Io(cause.kind()));
        let error = self.error_from(mark.filter(|_| !is_passing(&cause)), kind);
        if self.reading.program.is_some() || !is_passing(&cause) {
            // A program goes on with its other files, which may be sound.
            self.cursor.finished |= self.reading.program.is_none();
            self.input.source.abandon();
        }
        error.caused_by(std::format!("cannot read the input ({cause})"), cause)
    }

    /// Reads until `length` bytes follow the token or no more can, and says whether nothing failed.
    /// An action cannot be suspended, so this waits for a reader that is not ready.
    #[inline]
    pub fn wait_for(&mut self, length: usize) -> bool {
        self.remainder().len() >= length || length > MAX_TOKEN || self.wait(length)
    }

    #[cold]
    fn wait(&mut self, length: usize) -> bool {
        let mut slow_refusals = 0;
        while self.remainder().len() < length
            && self.input.edge() == Edge::Open
            && self.fault.is_none()
        {
            self.input.close();
            let asked = Instant::now();
            let fault = match self.refill() {
                Ok(()) => {
                    slow_refusals = 0;
                    continue;
                }
                Err(Stop::Starved) => break,
                Err(Stop::TooLong) => self.too_long(),
                Err(Stop::Failed(fault)) => fault,
            };
            // On Unix a socket's timeout is `WouldBlock` too, but only after the read has blocked.
            let is_slow = asked.elapsed() >= Duration::from_millis(1);
            slow_refusals = if is_slow { slow_refusals + 1 } else { 0 };
            if fault.kind == ErrorKind::Io(io::ErrorKind::WouldBlock) && slow_refusals < 3 {
                std::thread::sleep(Duration::from_micros(100));
            } else {
                self.fault = Some(fault);
            }
        }
        self.fault.is_none()
    }
}
