//! The calls that move a scanner, or change how its next match begins.

use super::*;

impl<Item> Scanner<'_, Item> {
    /// Where the next token starts.
    #[inline]
    pub fn position(&self) -> usize {
        self.cursor.sought.get().unwrap_or(self.cursor.end)
    }

    #[cold]
    pub fn bad_offset(&mut self) {
        self.cursor.bad_offsets += 1;
        self.input.close();
    }

    /// Whether `from..to` begins with a text of `length` bytes. If not, that is a bad offset.
    #[inline]
    fn holds(&mut self, from: usize, to: usize, length: usize) -> bool {
        let holds = self.input.text().get(from..to).and_then(|text| text.get(..length)).is_some();
        if !holds {
            self.bad_offset();
        }
        holds
    }

    #[inline]
    pub fn bump(&mut self, length: usize) {
        let end = self.cursor.end.saturating_add(length);
        match !self.input.is_closed() && self.input.text().get(end..).is_some() {
            true => self.cursor.end = end,
            false => self.bump_carefully(length),
        }
    }

    #[cold]
    fn bump_carefully(&mut self, length: usize) {
        if self.wait_for(length) && self.holds(self.position(), self.input.text().len(), length) {
            self.apply_seek();
            self.cursor.end += length;
            self.follow_shown();
            if length > 0 {
                self.cursor.line_start.set(None);
            }
        }
    }

    /// It counts from the start of what the parser was given, if that ends with the token.
    #[inline]
    pub fn less(&mut self, length: usize) {
        let shown = self.cursor.shown.get().filter(|shown| shown.text.1 == self.cursor.end);
        let start = shown.map_or(self.cursor.start, |shown| shown.text.0.max(self.input.first()));
        if !self.holds(start, self.cursor.end, length) {
            self.bad_less = true;
            return;
        }
        if shown.is_some() {
            self.pin_match();
        }
        (self.cursor.start, self.cursor.end) = (start, start + length);
        self.follow_shown();
        self.cursor.sought.set(None);
    }

    pub fn peek(&mut self) -> Option<Symbol> {
        self.reading.peek_pushed_back().or_else(|| Some(self.next_symbol()?.0))
    }

    pub fn input(&mut self) -> Option<Symbol> {
        self.reading.take_pushed_back().or_else(|| {
            let (symbol, width) = self.next_symbol()?;
            self.bump(width);
            Some(symbol)
        })
    }

    fn next_symbol(&mut self) -> Option<(Symbol, usize)> {
        self.wait_for(1);
        first_symbol(self.remainder())
    }

    pub fn terminate(&mut self) {
        self.cursor.finished = true;
        self.input.close();
    }

    #[inline]
    pub fn apply_seek(&mut self) {
        if let Some(sought) = self.cursor.sought.take() {
            (self.cursor.start, self.cursor.end) = (sought, sought);
            self.cursor.shown.set(None);
        }
    }

    /// Nothing that was said of the last match or the next still holds: the scanner goes elsewhere.
    pub fn forget_match(&mut self) {
        self.cursor.more.set(false);
        self.cursor.merging.set(false);
        self.cursor.line_start.set(None);
        self.cursor.applied_line_start.set(None);
        self.cursor.rejection = Rejection::default();
    }

    /// What `set_line_start` has said of a match that begins here.
    pub fn said_line_start(&self) -> Option<bool> {
        let applied = self.cursor.applied_line_start.get().filter(|it| it.0 == self.position());
        self.cursor.line_start.get().or(applied.map(|applied| applied.1))
    }

    pub fn at_line_start(&self) -> bool {
        let text = as_bytes(self.input.text());
        self.said_line_start().unwrap_or_else(|| starts_line(text, self.position()))
    }

    /// Whether there is a rule with `\A`, and nothing comes before the next match. A stream never drops
    /// the character before that.
    #[inline(always)]
    pub fn is_at_input_start(&self) -> bool {
        HAS_INPUT_START && self.cursor.end <= self.input.first()
    }

    pub fn set_line_start(&mut self, line_start: bool) {
        self.cursor.line_start.set(Some(line_start));
        self.input.close();
    }

    pub fn more(&mut self) {
        self.cursor.more.set(true);
        self.input.close();
    }

    #[inline]
    pub fn condition(&self) -> Condition {
        CONDITIONS[self.cursor.condition]
    }

    #[inline]
    pub fn begin(&mut self, condition: Condition) {
        self.cursor.condition = condition as usize;
    }
}
