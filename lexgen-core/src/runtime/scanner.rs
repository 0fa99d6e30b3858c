//! The state of a scanner, and the calls that steer it.

use super::error::{LexerError, LexerErrorKind};
use super::generated::{self, CAREFUL};
use super::input::Input;
use super::lines::Place;
use super::matcher::Matcher;
use super::text::{self, Symbol, Text};
use core::ops::Range;

// if memory
//+ #[derive(Clone)]
// end
pub struct Scanner<'input> {
    pub input: Input<'input>,
    /// The current token, as places in the input's text.
    pub start: usize,
    pub end: usize,
    pub condition: usize,
    // if window
    pub window: super::window::Window,
    // end
    pub matcher: Matcher,
    pub finished: bool,
    // if eof
    pub eof_ran: [bool; generated::EOF_ACTIONS.len()],
    // end
    // if faults
    /// An error that has not yet been reported.
    pub fault: Option<LexerError>,
    // end
    // if stack
    pub stack: super::alloc::vec::Vec<usize>,
    // end
    // if more
    pub more: bool,
    // end
    // if line_start
    /// What `set_line_start` said, and the offset at which that was last applied.
    pub line_start: Option<bool>,
    pub applied_line_start: Option<(usize, bool)>,
    // end
    // if reject
    pub rejection: super::reject::Rejection,
    // end
    // if echo
    pub echoed: std::vec::Vec<u8>,
    // end
    // if stream
    pub reading: super::reading::Reading<'input>,
    // end
}

impl<'input> Scanner<'input> {
    #[inline]
    pub fn new(input: Input<'input>) -> Self {
        Self {
            input,
            start: 0,
            end: 0,
            condition: 0,
            // if window
            window: super::window::Window::EMPTY,
            // end
            matcher: Matcher::default(),
            finished: false,
            // if eof
            eof_ran: [false; generated::EOF_ACTIONS.len()],
            // end
            // if faults
            fault: None,
            // end
            // if stack
            stack: Default::default(),
            // end
            // if more
            more: false,
            // end
            // if line_start
            line_start: None,
            applied_line_start: None,
            // end
            // if reject
            rejection: Default::default(),
            // end
            // if echo
            echoed: Default::default(),
            // end
            // if stream
            reading: Default::default(),
            // end
        }
    }

    /// Finds the next token, and gives the number of its action.
    #[inline(always)]
    pub fn next_action(&mut self) -> usize {
        // With one place that stores the token, the compiler can keep it in registers.
        let (action, start, end) = match self.quick() {
            Ok(token) => token,
            Err(at) => {
                self.end = at;
                (self.by_states(), self.start, self.end)
            }
        };
        (self.start, self.end) = (start, end);
        action
    }

    /// The action, start and end of the next token, or the place from which the states must find it.
    #[inline(always)]
    fn quick(&mut self) -> Result<(usize, usize, usize), usize> {
        // if window
        loop {
            if let Some(offset) = self.window.take_start() {
                return self.settle(offset);
            }
            let skips_blanks = generated::skips_blanks(self.condition).ok_or(self.end)?;
            if !self.window.slide(self.input.fast(), self.end, skips_blanks) {
                break;
            }
        }
        // end
        // if data
        //+ return generated::quick_data(self.input.fast(), self.end, self.condition);
        // end
        Err(self.end)
    }

    // if window
    #[inline(always)]
    fn settle(&mut self, offset: usize) -> Result<(usize, usize, usize), usize> {
        let (input, start) = (&self.input, self.window.base + offset);
        let line_start = || follows_line_end(input.fast(), start);
        match generated::quick(&mut self.window, offset, self.condition, line_start) {
            Some((action, length)) => Ok((action, start, start + length)),
            None if generated::continues_blanks(self.window.bytes[offset]) => Err(self.end),
            None => Err(start),
        }
    }
    // end

    /// Behind a quick path this is out of line, which leaves the registers to that and the caller.
    // if quick
    //+ #[inline(never)]
    // end
    // if !quick
    #[inline(always)]
    // end
    fn by_states(&mut self) -> usize {
        let (action, start, end) = generated::scan(self.input.fast(), self.end, self.condition);
        if action == CAREFUL {
            self.end = start;
            return self.careful();
        }
        (self.start, self.end) = (start, end);
        self.resume();
        action
    }

    /// Must follow each change to `end` or `condition` while the fast path is open.
    #[inline(always)]
    fn resume(&mut self) {
        // if window
        self.window.resume(self.end, generated::skips_blanks(self.condition));
        // end
    }

    #[inline]
    pub fn begin(&mut self, condition: usize) {
        self.condition = condition;
        self.resume();
    }

    /// Sends the next token down the careful path, at no cost to the fast one, which finds itself
    /// at the end of an empty input.
    #[inline]
    pub fn close_fast_path(&mut self) {
        self.open_fast_path(false);
    }

    #[inline]
    pub fn open_fast_path(&mut self, open: bool) {
        self.input.open_fast(open);
        // if window
        self.window.open(open);
        // end
        self.resume();
    }

    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.input.offset(self.start)..self.input.offset(self.end)
    }

    pub fn place(&self) -> Place {
        self.input.place(self.start)
    }

    #[cold]
    #[inline(never)]
    pub fn error(&self, kind: LexerErrorKind) -> LexerError {
        let Place { line, column, .. } = self.place();
        LexerError {
            kind,
            span: self.span(),
            line,
            column,
            found: text::first(slice(self.input.text(), self.start..self.end)).map(|first| first.0),
            // if stream
            cause: Default::default(),
            // end
        }
    }

    // if faults
    #[inline]
    pub fn take_fault(&mut self) -> Option<LexerError> {
        if self.fault.is_some() { self.fault.take() } else { None }
    }
    // end

    pub fn terminate(&mut self) {
        self.finished = true;
        self.close_fast_path();
    }

    pub fn at_line_start(&self) -> bool {
        // if line_start
        let offset = self.input.offset(self.end);
        let applied = self.applied_line_start.filter(|applied| applied.0 == offset);
        if let Some(said) = self.line_start.or(applied.map(|applied| applied.1)) {
            return said;
        }
        // end
        follows_line_end(text::bytes(self.input.text()), self.end)
    }

    // if line_start
    pub fn set_line_start(&mut self, line_start: bool) {
        self.line_start = Some(line_start);
        self.close_fast_path();
    }
    // end

    // if less
    #[inline]
    pub fn less(&mut self, length: usize) {
        match slice(self.input.text(), self.start..self.end).get(..length) {
            Some(_) => self.end = self.start + length,
            None => self.fault = Some(self.error(LexerErrorKind::BadOffset)),
        }
        self.resume();
    }
    // end

    // if more
    pub fn more(&mut self) {
        self.more = true;
        self.close_fast_path();
    }
    // end

    pub fn peek(&mut self) -> Option<Symbol> {
        // if unput
        if let Some(&pushed) = self.reading.pushed_back.last() {
            return Some(pushed);
        }
        // end
        // if stream
        self.wait_for_input();
        // end
        text::first(&self.input.text()[self.end..]).map(|first| first.0)
    }

    pub fn input(&mut self) -> Option<Symbol> {
        // if unput
        if let Some(pushed) = self.reading.pushed_back.pop() {
            return Some(pushed);
        }
        // end
        // if stream
        self.wait_for_input();
        // end
        let (symbol, width) = text::first(&self.input.text()[self.end..])?;
        self.end += width;
        self.resume();
        // if line_start
        self.line_start = None;
        // end
        Some(symbol)
    }

    // if stack
    #[inline]
    pub fn push_state(&mut self, condition: usize) {
        self.stack.push(self.condition);
        self.begin(condition);
    }

    #[inline]
    pub fn pop_state(&mut self) {
        let condition = self.stack.pop().unwrap_or(0);
        self.begin(condition);
    }
    // end
}

/// Cannot panic, so the compiler drops it where an action has no use for the text.
#[inline(always)]
pub fn slice(text: &Text, range: Range<usize>) -> &Text {
    text.get(range).unwrap_or_default()
}

#[inline(always)]
pub fn follows_line_end(input: &[u8], at: usize) -> bool {
    matches!(input.get(at.wrapping_sub(1)), None | Some(b'\n'))
}
