//! Tokens that the states' code declines: at the edge of a buffer, after long look-ahead, and
//! after `more` or `reject`. They are found in the tables, which are right for every case.
#![cfg(matcher)]

use super::*;

impl Scanner<'_> {
    /// Finds the token at `end`, and gives its action.
    pub fn match_carefully(&mut self, was_closed: bool) -> usize {
        #[cfg(reject)]
        if self.cursor.rejection.asked {
            #[cfg(more)]
            // As in flex, `more` outlives the match that is rejected.
            let more = self.cursor.more;
            let found = self.next_best();
            let action = self.accept(found);
            #[cfg(more)]
            if more {
                self.more();
            }
            #[cfg(merge_unmatched)]
            if found.label == 0 {
                self.cursor.merging = true;
                self.input.close();
                return SKIP;
            }
            return action;
        }
        #[cfg(stream)]
        self.apply_added_input();
        if was_closed {
            self.reopen();
            if self.cursor.end < self.input.view().len() {
                return SKIP;
            }
            self.input.close();
        }
        #[cfg(stream)]
        return self.match_or_read();
        #[cfg(not(stream))]
        self.match_at_hand().unwrap_or_else(|| self.end_of_input())
    }

    /// The action of the next token, unless the text at hand is used up or leaves it in doubt.
    pub fn match_at_hand(&mut self) -> Option<usize> {
        if !self.is_joining() {
            self.cursor.start = self.cursor.end;
        }
        let found = self.attempt();
        #[cfg(merge_unmatched)]
        let found = self.pass_unmatched(found);
        #[cfg(merge_unmatched)]
        if self.cursor.merging && (found.is_some() || self.input.edge() != Edge::Open) {
            self.cursor.merging = false;
            return Some(UNMATCHED);
        }
        let found = found?;
        #[cfg(reject)]
        self.note_match(found);
        Some(self.accept(found))
    }

    /// Whether the next match adds to the current token.
    fn is_joining(&self) -> bool {
        #[cfg(more)]
        if self.cursor.more {
            return true;
        }
        #[cfg(merge_unmatched)]
        if self.cursor.merging {
            return true;
        }
        false
    }

    #[cfg(merge_unmatched)]
    /// Takes unmatched input into the token, and gives the match after it.
    fn pass_unmatched(&mut self, mut found: Option<Match>) -> Option<Match> {
        while let Some(Match { label: 0, end, .. }) = found {
            if !core::mem::replace(&mut self.cursor.merging, true) {
                self.cursor.start = self.cursor.end;
            }
            self.cursor.end = end;
            #[cfg(more)]
            {
                self.cursor.more = false;
            }
            #[cfg(reject)]
            {
                self.cursor.rejection = Rejection::default();
            }
            found = self.attempt();
        }
        found
    }

    fn attempt(&mut self) -> Option<Match> {
        let from = self.cursor.end;
        if from == self.input.text().len() {
            return None;
        }
        #[cfg(line_start)]
        {
            let offset = self.input.offset(from);
            let said = self.cursor.line_start.take().map(|said| (offset, said));
            let earlier = self.cursor.applied_line_start.filter(|old| old.0 == offset);
            self.cursor.applied_line_start = said.or(earlier);
        }
        let start = TABLES.start(self.cursor.condition, self.at_line_start());
        let input = as_bytes(self.input.text());
        #[cfg(stream)]
        if !self.matcher.is_suspended_at(start, from) {
            self.matcher.begin(&TABLES, input, start, from);
        }
        #[cfg(not(stream))]
        self.matcher.begin(&TABLES, input, start, from);
        self.matcher.resume(&TABLES, input, self.input.edge())
    }

    fn accept(&mut self, found: Match) -> usize {
        #[cfg(more)]
        {
            self.cursor.more = false;
        }
        #[cfg(all(more, not(default)))]
        if found.label == 0 {
            self.cursor.start = self.matcher.from;
        }
        self.cursor.end = found.end;
        #[cfg(all(more, captures))]
        {
            self.cursor.carried = self.matcher.from - self.cursor.start;
        }
        #[cfg(debug)]
        self.trace(found.label);
        self.reopen();
        ACTIONS[found.label] as usize
    }

    /// Lets the states' code see the input again, unless the next token needs care too.
    fn reopen(&mut self) {
        #[cfg(line_start)]
        if self.cursor.line_start.is_some() || self.cursor.applied_line_start.is_some() {
            return;
        }
        if !self.is_joining() {
            self.input.open(self.matcher.horizon());
        }
    }

    #[cfg(debug)]
    fn trace(&self, label: usize) {
        let text = as_bytes(self.input.text())[self.token()].escape_ascii();
        match RULE_LINES[label] {
            0 => std::eprintln!("--accepting default rule (\"{text}\")"),
            line => std::eprintln!("--accepting rule at line {line} (\"{text}\")"),
        }
    }
}
