//! Tokens that the states' code declines: at the edge of a buffer, after long look-ahead, and
//! after `more` or `reject`. They are found in the tables, which are right for every case.

use super::*;

impl<Item> Scanner<'_, Item> {
    /// Finds the token at `end`, and gives its action.
    pub fn match_carefully(&mut self, was_closed: bool) -> usize {
        while self.cursor.rejection.is_asked() {
            let found = self.next_best();
            if let Some(action) = found.map(|found| self.accept_next_best(found)) {
                return action;
            } else if let Some(action) = self.read_on() {
                return action;
            }
        }
        // Added input ends a run of unmatched input.
        if self.reading.has_added_input() && self.cursor.merging.take() {
            return UNMATCHED;
        }
        self.cursor.rejection.forget();
        self.apply_added_input();
        if was_closed {
            self.reopen();
            if self.cursor.end < self.input.view().len() {
                return SKIP;
            }
            self.input.close();
        }
        loop {
            if let Some(action) = self.match_at_hand().or_else(|| self.read_on()) {
                return action;
            }
        }
    }

    /// The action of the next token, unless the text at hand is used up or leaves it in doubt.
    fn match_at_hand(&mut self) -> Option<usize> {
        if !self.is_joining() {
            self.cursor.start = self.cursor.end;
        }
        let mut label = self.attempt();
        while MERGES_UNMATCHED && label == Some(0) {
            if !self.cursor.merging.get() {
                self.cursor.start = self.cursor.end;
            }
            self.cursor.end = self.matcher.split(&TABLES, as_bytes(self.input.text())).end;
            self.cursor.merging.set(true);
            self.cursor.more.set(false);
            label = self.attempt();
        }
        if self.cursor.merging.get() && (label.is_some() || self.input.edge() != Edge::Open) {
            if label.is_some() {
                // The match that ends the run is sought again, perhaps in another condition.
                self.matcher.remember(self.cursor.end);
            }
            self.cursor.merging.set(false);
            return Some(UNMATCHED);
        }
        label?;
        let found = self.matcher.split(&TABLES, as_bytes(self.input.text()));
        self.note_match(found);
        Some(self.accept(found))
    }

    /// Whether the next match adds to the current token.
    fn is_joining(&self) -> bool {
        self.cursor.more.get() || self.cursor.merging.get()
    }

    /// The label that wins at `end`.
    fn attempt(&mut self) -> Option<usize> {
        let (from, input) = (self.cursor.end, as_bytes(self.input.text()));
        if from == input.len() {
            return None;
        }
        self.cursor.applied_line_start.set(self.said_line_start().map(|said| (from, said)));
        self.cursor.line_start.set(None);
        let start = match self.at_line_start() {
            true if self.is_at_input_start() => TABLES.input_start(self.cursor.condition),
            at_line_start => TABLES.start(self.cursor.condition, at_line_start),
        };
        self.matcher.begin(&TABLES, input, start, from);
        self.matcher.label(&TABLES, input, self.input.edge())
    }

    fn accept_next_best(&mut self, found: Match) -> usize {
        // As in flex, `more` outlives the match that is rejected.
        let more = self.cursor.more.get();
        let action = self.accept(found);
        if MERGES_UNMATCHED && found.label == 0 {
            self.cursor.merging.set(true);
            self.input.close();
            return SKIP;
        }
        if more {
            self.more();
        }
        action
    }

    fn accept(&mut self, found: Match) -> usize {
        self.cursor.more.set(false);
        if found.label == 0 && !ECHOES_UNMATCHED {
            self.cursor.start = self.matcher.from;
        }
        self.cursor.end = found.end;
        self.cursor.carried.set(self.matcher.from - self.cursor.start);
        self.trace(Some(found.label));
        self.reopen();
        ACTIONS[found.label] as usize
    }

    /// Lets the states' code see the input again, unless the next token needs care too.
    fn reopen(&mut self) {
        if self.may_use_states() {
            self.input.open(self.matcher.horizon());
        }
    }

    /// Whether nothing waits to be done that the states' code knows nothing of.
    pub fn may_use_states(&self) -> bool {
        let Cursor { line_start, applied_line_start, .. } = &self.cursor;
        let is_told = line_start.get().is_some() || applied_line_start.get().is_some();
        !(is_told
            || self.is_at_input_start()
            || self.is_joining()
            || self.reading.has_added_input())
    }
}
