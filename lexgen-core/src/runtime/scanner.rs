//! The state of a scanner, and the way to its next token.
//!
//! The code of the states sees the input through a view. A call that leaves something to be done
//! before the next token closes the view. The states then decline, and `careful` does what was put
//! off, at no cost to other tokens.

use super::{LexerError, *};

/// `Item` is what the scanner can queue.
pub struct Scanner<'input, Item> {
    pub input: Input<'input>,
    pub cursor: Cursor,
    pub matcher: Matcher,
    pub queue: Queue<Item>,
    pub output: Output<'input>,
    pub reading: Reading<'input>,
    /// The running action has given `less` a bad offset.
    pub bad_less: bool,
    /// A failure to read or write that is still to be yielded.
    pub fault: Option<LexerError>,
}

impl<'input, Item> Scanner<'input, Item> {
    #[inline]
    pub fn new(input: Input<'input>) -> Self {
        Self {
            cursor: Cursor { start: input.first(), end: input.first(), ..Cursor::default() },
            output: Output::new(&input),
            input,
            matcher: Matcher::default(),
            queue: Queue::default(),
            reading: Reading::default(),
            bad_less: false,
            fault: None,
        }
    }

    /// Finds the next token with the code that is inlined here. Gives its action, or `DECLINED`.
    #[inline(always)]
    pub fn hot(&mut self) -> usize {
        // The states' code has no start for `\A`, and any call may have led back there.
        if self.is_at_input_start() {
            self.input.close();
        }
        let action = hot_states(self.input.view(), &mut self.cursor);
        if (HAS_REJECT || HAS_MORE) && action != DECLINED {
            self.note_found_by_states(action);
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
        self.note_found_by_states(action);
        self.cursor.give(action, start, end)
    }

    #[inline(always)]
    fn note_found_by_states(&mut self, action: usize) {
        match action {
            UNMATCHED => self.cursor.rejection.forget(),
            _ => self.cursor.rejection.note_found_by_states(self.cursor.condition),
        }
        self.cursor.carried.set(0);
    }

    #[cold]
    #[inline(never)]
    fn careful(&mut self) -> usize {
        let was_closed = self.input.is_closed();
        self.input.close();
        self.cursor.shown.set(None);
        if (CAN_FAIL && self.fault.is_some()) || self.cursor.bad_offsets > 0 {
            return FAULT;
        }
        if self.cursor.finished {
            return END;
        }
        self.apply_seek();
        self.match_carefully(was_closed)
    }

    /// The action of the condition's `<<EOF>>` rule, unless that has run. Otherwise the scan ends.
    pub fn end_of_input(&mut self) -> usize {
        let rule = EOF_RULES.get(self.cursor.condition).copied().flatten();
        match rule.filter(|&rule| !mem::replace(&mut self.cursor.eof_ran.0[rule], true)) {
            Some(rule) => {
                self.trace(None);
                EOF_ACTIONS[rule]
            }
            None => {
                self.cursor.finished = true;
                if self.flush_output() { END } else { FAULT }
            }
        }
    }

    #[cold]
    #[inline(never)]
    pub fn error(&self, kind: ErrorKind) -> LexerError {
        self.error_from(self.cursor.mark.get(), kind)
    }

    /// An error that covers the token, and the text from `mark` on.
    pub fn error_from(&self, mark: Option<usize>, kind: ErrorKind) -> LexerError {
        let Shown { text, span } = self.shown_from(mark);
        let (line, column) = self.place(text.0);
        let found = first_symbol(self.slice()).map(|first| first.0);
        LexerError { kind, span: span.0..span.1, line, column, found, detail: Detail::default() }
    }

    /// The error for which `careful` has given `FAULT`.
    #[cold]
    pub fn take_fault(&mut self) -> LexerError {
        if let Some(fault) = self.fault.take_if(|_| CAN_FAIL) {
            // A reader that is not ready interrupts a token, and does not end it.
            if !fault.detail.is_passing() {
                self.apply_mark();
            }
            return fault;
        }
        self.cursor.bad_offsets -= 1;
        self.bad_less = false;
        self.apply_mark();
        self.error(ErrorKind::BadOffset)
    }

    /// The error that takes the place of the value of the action that has just run.
    #[cold]
    pub fn take_action_fault(&mut self) -> Option<LexerError> {
        if mem::take(&mut self.bad_less) && self.cursor.bad_offsets > 0 {
            self.cursor.bad_offsets -= 1;
            return Some(self.error(ErrorKind::BadOffset));
        }
        self.fault.take()
    }
}
