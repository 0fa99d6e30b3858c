//! The calls that move a scanner. What must wait for the next token closes the view, and so
//! reaches `careful` at no cost to other tokens.

use super::*;

impl Scanner<'_> {
    /// Where the next token starts.
    #[inline]
    pub fn position(&self) -> usize {
        #[cfg(stream)]
        return self.cursor.end;
        #[cfg(not(stream))]
        self.cursor.sought.unwrap_or(self.cursor.end)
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
        #[cfg(stream)]
        if !self.wait_for(length) {
            return;
        }
        if self.holds(self.position(), self.input.text().len(), length) {
            #[cfg(not(stream))]
            self.apply_seek();
            self.cursor.end += length;
            #[cfg(any(mark_start, emit))]
            self.follow_shown();
            #[cfg(line_start)]
            self.cursor.line_start.take_if(|_| length > 0);
        }
    }

    #[inline]
    pub fn less(&mut self, length: usize) {
        let start = self.cursor.start;
        #[cfg(any(mark_start, emit))]
        let start = self.shown_start().unwrap_or(start);
        let holds = self.holds(start, self.cursor.end, length);
        #[cfg(less)]
        {
            self.bad_less |= !holds;
        }
        if holds {
            (self.cursor.start, self.cursor.end) = (start, start + length);
            #[cfg(any(mark_start, emit))]
            self.follow_shown();
            #[cfg(not(stream))]
            self.cursor.sought.take();
        }
    }

    pub fn peek(&mut self) -> Option<Symbol> {
        #[cfg(unput)]
        if let Some(&pushed) = self.reading.pushed_back.last() {
            return Some(pushed);
        }
        #[cfg(stream)]
        self.wait_for(1);
        first_symbol(&self.input.text()[self.position()..]).map(|first| first.0)
    }

    pub fn input(&mut self) -> Option<Symbol> {
        #[cfg(unput)]
        if let Some(pushed) = self.reading.pushed_back.pop() {
            return Some(pushed);
        }
        #[cfg(stream)]
        self.wait_for(1);
        let (symbol, width) = first_symbol(&self.input.text()[self.position()..])?;
        self.bump(width);
        Some(symbol)
    }

    pub fn terminate(&mut self) {
        self.cursor.finished = true;
        self.input.close();
    }

    #[cfg(not(stream))]
    /// The current token keeps its span, so the move itself is put off.
    pub fn seek(&mut self, offset: usize) -> bool {
        if self.input.text().get(offset..).is_none() {
            self.bad_offset();
            return false;
        }
        (self.cursor.sought, self.cursor.finished) = (Some(offset.max(self.input.first())), false);
        #[cfg(eof)]
        {
            self.cursor.eof_ran = EofRan::default();
        }
        #[cfg(more)]
        {
            self.cursor.more = false;
        }
        #[cfg(line_start)]
        {
            (self.cursor.line_start, self.cursor.applied_line_start) = (None, None);
        }
        #[cfg(reject)]
        {
            self.cursor.rejection = Rejection::default();
        }
        self.input.close();
        true
    }

    #[cfg(not(stream))]
    #[inline]
    pub fn apply_seek(&mut self) {
        if let Some(sought) = self.cursor.sought.take() {
            (self.cursor.start, self.cursor.end) = (sought, sought);
            #[cfg(any(mark_start, emit))]
            self.cursor.shown.take();
        }
    }

    pub fn at_line_start(&self) -> bool {
        #[cfg(line_start)]
        {
            let offset = self.input.offset(self.position());
            let applied = self.cursor.applied_line_start.filter(|applied| applied.0 == offset);
            if let Some(said) = self.cursor.line_start.or(applied.map(|applied| applied.1)) {
                return said;
            }
        }
        starts_line(as_bytes(self.input.text()), self.position())
    }

    #[cfg(line_start)]
    pub fn set_line_start(&mut self, line_start: bool) {
        self.cursor.line_start = Some(line_start);
        self.input.close();
    }

    #[cfg(more)]
    pub fn more(&mut self) {
        self.cursor.more = true;
        self.input.close();
    }
}
