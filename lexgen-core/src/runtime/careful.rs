//! The careful path: everything that the fast path leaves alone, from long look-ahead and the
//! edge of a buffer to the end of input.

use super::generated::{self, ACTIONS, END, TABLES};
use super::matcher::Match;
use super::scanner::Scanner;
use super::text;

impl Scanner<'_> {
    /// Finds the token at `end`, and gives the number of its action.
    #[cold]
    #[inline(never)]
    pub fn careful(&mut self) -> usize {
        self.close_fast_path();
        // if faults
        if self.fault.is_some() {
            return generated::FAULT;
        }
        // end
        if self.finished {
            return END;
        }
        // if reject
        if self.rejection.asked {
            let found = self.next_best();
            // if more
            let more = self.more;
            // end
            let action = self.accept(found);
            // if more
            if more {
                self.more();
            }
            // end
            return action;
        }
        // end
        // if stream
        self.apply_added_input();
        // end
        loop {
            self.begin_token();
            if self.end < self.input.text().len() {
                if let Some(found) = self.attempt() {
                    return self.accept(found);
                }
            } else if self.input.edge() == super::matcher::Edge::End {
                // if push_input
                if self.pop_input() {
                    continue;
                }
                // end
                return self.end_of_input();
            }
            // if stream
            if let Err(fault) = self.refill() {
                self.fault = Some(fault);
                return generated::FAULT;
            }
            // end
        }
    }

    fn begin_token(&mut self) {
        // if more
        if self.more {
            return;
        }
        // end
        self.start = self.end;
    }

    fn attempt(&mut self) -> Option<Match> {
        // if line_start
        let offset = self.input.offset(self.end);
        let said = self.line_start.take().map(|said| (offset, said));
        self.applied_line_start = said.or(self.applied_line_start.filter(|old| old.0 == offset));
        // end
        let start = TABLES.start(self.condition, self.at_line_start());
        let input = text::bytes(self.input.text());
        // if stream
        if self.reading.suspended && start == self.matcher.start {
            return self.matcher.resume(&TABLES, input, self.input.edge());
        }
        self.reading.suspended = true;
        // end
        self.matcher.begin(&TABLES, input, start, self.end);
        // if reject
        self.rejection.forget();
        // end
        self.matcher.resume(&TABLES, input, self.input.edge())
    }

    fn accept(&mut self, found: Match) -> usize {
        // if stream
        self.reading.suspended = false;
        // end
        // if more
        self.more = false;
        // if !default
        if found.rule == 0 {
            self.start = self.matcher.from;
        }
        // end
        // end
        // if reject
        self.rejection.note(found, self.matcher.from, self.start);
        // end
        self.end = found.end;
        // if debug
        self.trace(found.rule);
        // end
        self.open_fast_path(self.is_ordinary());
        ACTIONS[found.rule] as usize
    }

    fn is_ordinary(&self) -> bool {
        // if line_start
        if self.applied_line_start.is_some() {
            return false;
        }
        // end
        !self.matcher.remembers()
    }

    fn end_of_input(&mut self) -> usize {
        // if main
        if self.reading.more_files {
            return END;
        }
        // end
        // if eof
        if let Some(rule) = generated::EOF_RULES[self.condition] {
            let ran = core::mem::replace(&mut self.eof_ran[rule], true);
            if !ran {
                // if reject
                self.rejection.forget();
                // end
                // if debug
                std::eprintln!("--EOF (start condition {})", self.condition);
                // end
                return generated::EOF_ACTIONS[rule];
            }
        }
        // end
        self.finished = true;
        END
    }

    // if debug
    fn trace(&self, rule: usize) {
        let text = text::bytes(self.input.text())[self.start..self.end].escape_ascii();
        match generated::RULE_LINES[rule] {
            0 => std::eprintln!("--accepting default rule (\"{text}\")"),
            line => std::eprintln!("--accepting rule at line {line} (\"{text}\")"),
        }
    }
    // end
}
