//! Where a scanner is: all that a checkpoint must save of it.

use super::*;

/// Positions here are indexes into the text at hand. Only in a stream do they differ from offsets.
#[derive(Clone, Default)]
pub struct Cursor {
    /// The current token.
    pub start: usize,
    pub end: usize,
    pub condition: usize,
    pub stack: Stack,
    pub finished: bool,
    pub eof_ran: EofRan,
    /// How many errors of the kind `BadOffset` are still to be yielded.
    pub bad_offsets: usize,
    /// Where the next token starts, if `seek` has moved that from `end`.
    pub sought: Kept<Option<usize>, { !IS_STREAM as usize }>,
    /// The next match adds to the token.
    pub more: Kept<bool, { HAS_MORE as usize }>,
    /// How many bytes of the token `more` has carried over from before its match.
    pub carried: Kept<usize, { (HAS_MORE && HAS_CAPTURES) as usize }>,
    /// The token is a run of unmatched input that may yet grow.
    pub merging: Kept<bool, { MERGES_UNMATCHED as usize }>,
    /// What `set_line_start` said of the next match.
    pub line_start: Kept<Option<bool>, { HAS_LINE_START as usize }>,
    /// The same once a match has begun, and where: `less(0)` may lead back there.
    pub applied_line_start: Kept<Option<(usize, bool)>, { HAS_LINE_START as usize }>,
    /// Where the next item that is yielded begins.
    pub mark: Kept<Option<usize>, { HAS_MARK as usize }>,
    /// The item that was yielded last, if its span is not that of the token.
    pub shown: Kept<Option<Shown>, { HAS_QUEUE as usize }>,
    pub rejection: Rejection,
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

/// The start and end of an item, as indexes and as offsets.
#[derive(Clone, Copy)]
pub struct Shown {
    pub text: (usize, usize),
    pub span: (usize, usize),
}

/// Which `<<EOF>>` rules have run.
#[derive(Clone)]
pub struct EofRan(pub [bool; EOF_ACTIONS.len()]);

impl Default for EofRan {
    fn default() -> Self {
        Self([false; EOF_ACTIONS.len()])
    }
}

/// A value that only some scanners have a use for. With `N` = 0 it takes no room and always reads
/// as the default, so the compiler removes the code that depends on it.
#[derive(Clone)]
pub struct Kept<T, const N: usize>([T; N]);

impl<T: Copy + Default, const N: usize> Default for Kept<T, N> {
    #[inline(always)]
    fn default() -> Self {
        Self([T::default(); N])
    }
}

impl<T: Copy + Default, const N: usize> Kept<T, N> {
    #[inline(always)]
    pub fn get(&self) -> T {
        if N == 0 { T::default() } else { self.0[0] }
    }

    #[inline(always)]
    pub fn set(&mut self, value: T) {
        self.0 = [value; N];
    }

    #[inline(always)]
    pub fn take(&mut self) -> T {
        mem::take(self).get()
    }
}
