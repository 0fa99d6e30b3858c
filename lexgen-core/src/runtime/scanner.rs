//! The state of a scanner, and the way to its next token.

use super::*;
use core::ops::Range;

/// Where a scanner is: all that a checkpoint must save of it.
#[derive(Clone, Default)]
pub struct Cursor {
    /// The current token, as indexes into the text at hand.
    pub start: usize,
    pub end: usize,
    pub condition: usize,
    pub finished: bool,
    /// How many errors of the kind `BadOffset` are still to be yielded.
    pub bad_offsets: usize,
    #[cfg(not(stream))]
    /// Where the next token starts, if `seek` has moved that from `end`.
    pub sought: Option<usize>,
    #[cfg(eof)]
    pub eof_ran: EofRan,
    #[cfg(stack)]
    pub stack: alloc::vec::Vec<usize>,
    #[cfg(more)]
    pub more: bool,
    #[cfg(all(more, captures))]
    /// How many bytes of the token `more` has carried over from before its match.
    pub carried: usize,
    #[cfg(merge_unmatched)]
    /// The token is a run of unmatched input that may yet grow.
    pub merging: bool,
    #[cfg(line_start)]
    /// What `set_line_start` said of the next token.
    pub line_start: Option<bool>,
    #[cfg(line_start)]
    /// The same once it has been applied, with the offset: `less(0)` may lead back there.
    pub applied_line_start: Option<(usize, bool)>,
    #[cfg(reject)]
    pub rejection: Rejection,
    #[cfg(mark_start)]
    /// The offset at which the next item that is yielded begins.
    pub mark: Option<usize>,
    #[cfg(any(mark_start, emit))]
    /// The span of the item that was yielded last, if it is not that of the current token.
    pub shown: Option<Range<usize>>,
}

impl Cursor {
    /// Each way out of the states stores its own token. Only then can the compiler lead it straight
    /// to its action, and not through a table of jumps.
    #[inline(always)]
    pub fn give(&mut self, action: usize, start: usize, end: usize) -> usize {
        (self.start, self.end) = (start, end);
        action
    }
}

#[cfg_attr(not(stream), derive(Clone))]
pub struct Scanner<'input> {
    pub input: Input<'input>,
    pub cursor: Cursor,
    #[cfg(matcher)]
    pub matcher: Matcher,
    #[cfg(less)]
    /// The running action has given `less` a bad offset.
    pub bad_less: bool,
    #[cfg(any(stream, echo))]
    /// A failure to read or write that is still to be yielded.
    pub fault: Option<LexerError>,
    #[cfg(echo)]
    pub output: Output<'input>,
    #[cfg(stream)]
    pub reading: Reading<'input>,
}

impl<'input> Scanner<'input> {
    #[inline]
    pub fn new(input: Input<'input>) -> Self {
        Self {
            cursor: Cursor { start: input.first(), end: input.first(), ..Cursor::default() },
            #[cfg(echo)]
            output: Output::new(&as_bytes(input.text())[..input.first()]),
            input,
            #[cfg(matcher)]
            matcher: Matcher::default(),
            #[cfg(less)]
            bad_less: false,
            #[cfg(any(stream, echo))]
            fault: None,
            #[cfg(stream)]
            reading: Reading::default(),
        }
    }

    /// Finds the next token with the code that is inlined here. Gives its action, or `DECLINED`.
    #[inline(always)]
    pub fn hot(&mut self) -> usize {
        let action = hot_states(self.input.view(), &mut self.cursor);
        #[cfg(any(reject, all(more, captures)))]
        if action != DECLINED {
            self.note_fast();
        }
        action
    }

    /// Finds the token that `hot` has declined, and gives its action.
    #[inline(never)]
    pub fn cold(&mut self) -> usize {
        let (action, start, end) =
            all_states(self.input.view(), self.cursor.end, self.cursor.condition);
        if action == DECLINED || self.input.may_go_on(end) {
            self.cursor.end = start;
            return self.careful();
        }
        self.cursor.give(action, start, end);
        #[cfg(any(reject, all(more, captures)))]
        self.note_fast();
        action
    }

    #[cfg(any(reject, all(more, captures)))]
    /// The states' code has found the token.
    #[inline(always)]
    fn note_fast(&mut self) {
        #[cfg(reject)]
        self.cursor.rejection.note_fast(self.cursor.condition);
        #[cfg(all(more, captures))]
        {
            self.cursor.carried = 0;
        }
    }

    /// Does what has been put off until the next token, and what needs more than the states' code.
    #[cold]
    #[inline(never)]
    fn careful(&mut self) -> usize {
        let was_closed = self.input.is_closed();
        self.input.close();
        #[cfg(any(mark_start, emit))]
        self.cursor.shown.take();
        #[cfg(any(stream, echo))]
        if self.fault.is_some() {
            return FAULT;
        }
        if self.cursor.bad_offsets > 0 || self.cursor.finished {
            return if self.cursor.bad_offsets > 0 { FAULT } else { END };
        }
        #[cfg(not(stream))]
        self.apply_seek();
        #[cfg(matcher)]
        return self.match_carefully(was_closed);
        #[cfg(not(matcher))]
        if was_closed && self.cursor.end < self.input.text().len() {
            self.input.open(usize::MAX);
            SKIP
        } else {
            self.cursor.start = self.cursor.end;
            self.end_of_input()
        }
    }

    pub fn end_of_input(&mut self) -> usize {
        #[cfg(eof)]
        if let Some(action) = self.eof_action() {
            return action;
        }
        self.cursor.finished = true;
        #[cfg(echo)]
        if !self.flush_output() {
            return FAULT;
        }
        END
    }

    /// The text of the last item, as indexes into the text at hand.
    #[inline(always)]
    pub fn token(&self) -> Range<usize> {
        #[cfg(any(mark_start, emit))]
        if let Some(shown) = &self.cursor.shown {
            return self.input.index(shown.start)..self.input.index(shown.end);
        }
        self.cursor.start..self.cursor.end
    }

    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        #[cfg(any(mark_start, emit))]
        if let Some(shown) = &self.cursor.shown {
            return shown.clone();
        }
        #[cfg(stream)]
        return self.input.offset(self.cursor.start)..self.input.offset(self.cursor.end);
        #[cfg(not(stream))]
        self.token()
    }

    /// The line and column of the byte at `at`.
    #[inline]
    pub fn place(&self, at: usize) -> (usize, usize) {
        self.input.lines.place(as_bytes(self.input.text()), at)
    }

    #[cold]
    #[inline(never)]
    pub fn error(&self, kind: LexerErrorKind) -> LexerError {
        let (span, start) = (self.span(), self.token().start);
        let found = first_symbol(slice(self.input.text(), self.token())).map(|first| first.0);
        #[cfg(mark_start)]
        let (span, start) = self.marked(kind, span, start);
        let (line, column) = self.place(start);
        LexerError {
            kind,
            span,
            line,
            column,
            found,
            #[cfg(any(stream, echo))]
            cause: None,
        }
    }

    /// The error for which `careful` has given `FAULT`.
    #[cold]
    pub fn take_fault(&mut self) -> LexerError {
        #[cfg(any(stream, echo))]
        if let Some(fault) = self.fault.take() {
            #[cfg(mark_start)]
            if takes_mark(fault.kind) {
                self.apply_mark();
            }
            return fault;
        }
        self.cursor.bad_offsets -= 1;
        #[cfg(less)]
        {
            self.bad_less = false;
        }
        #[cfg(mark_start)]
        self.apply_mark();
        self.error(LexerErrorKind::BadOffset)
    }

    #[cfg(any(stream, echo, less))]
    /// The error that takes the place of the value of the action that has just run.
    #[cold]
    pub fn take_action_fault(&mut self) -> Option<LexerError> {
        #[cfg(less)]
        if core::mem::take(&mut self.bad_less) && self.cursor.bad_offsets > 0 {
            self.cursor.bad_offsets -= 1;
            return Some(self.error(LexerErrorKind::BadOffset));
        }
        #[cfg(any(stream, echo))]
        return self.fault.take();
        #[cfg(not(any(stream, echo)))]
        None
    }
}

/// Cannot panic, so the compiler drops it where an action has no use for the text.
#[inline(always)]
pub fn slice(text: &Text, range: Range<usize>) -> &Text {
    #[cfg(text)]
    let is_boundary = |at| text.as_bytes().get(at).is_some_and(|&byte: &u8| byte as i8 >= -0x40);
    // Where the usual case is known to hold, most tests of `get` fold away. With both ends in one
    // call, it would not be inlined.
    #[cfg(text)]
    if is_boundary(range.end) && is_boundary(range.start) {
        return text.get(..range.end).and_then(|text| text.get(range.start..)).unwrap_or_default();
    }
    text.get(..range.end).and_then(|text| text.get(range.start..)).unwrap_or_default()
}
