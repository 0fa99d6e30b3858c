//! The longest match, in linear time, from input that may arrive in pieces.
//!
//! An attempt that runs far past its token would be repeated from each later position. Reps
//! (TOPLAS 1998) prevents that by remembering each (state, position) that it passed. Here the
//! attempt itself is remembered, as a ghost: its state at the scanner's position, and its outcome.
//! Ghosts run beside each new attempt, which ends as soon as it is in the state of one of them.
//! No two ghosts share a state, so memory is bounded by the automaton, whatever the input.

// if far
use super::list::List;
// end
// if search
use super::split::Splitter;
// end
use super::tables::{DEAD, Entry, FAR, FINAL, Split, Tables};

/// An attempt that overruns its token by more bytes than this is worth remembering.
pub const LONG: usize = 16;

/// What lies after the bytes at hand.
#[derive(Clone, Copy, PartialEq)]
pub enum Edge {
    /// More may come.
    Open,
    /// Something that no rule can match.
    Barrier,
    End,
}

#[derive(Clone, Copy, Default)]
pub struct Match {
    /// From 1; 0 for unmatched input.
    pub rule: usize,
    /// The end of the match with its context. `$` may put it one past the end of input.
    pub reach: usize,
    /// The end of the token.
    pub end: usize,
}

#[derive(Clone, Copy, Default)]
struct Attempt {
    state: usize,
    best: Match,
}

#[derive(Clone, Default)]
pub struct Matcher {
    /// The state and the place from which the current attempt set out.
    pub start: usize,
    pub from: usize,
    attempt: Attempt,
    at: usize,
    // if far
    /// Earlier attempts, as they stood at `from`, and as they stand at `at`.
    ghosts: List<Attempt>,
    running: List<Attempt>,
    // end
    // if search
    splitter: Splitter,
    // end
    // if steps
    /// Transitions taken so far.
    pub steps: u64,
    // end
}

impl Matcher {
    /// Begins an attempt at `from`, where there must be input.
    pub fn begin<N: Entry>(
        &mut self,
        tables: &Tables<'_, N>,
        input: &[u8],
        start: usize,
        from: usize,
    ) {
        // if far
        self.advance_ghosts(tables, input, from);
        // end
        // if search
        self.splitter.advance(tables, input, from);
        // end
        self.attempt = Attempt { state: start, best: Match::default() };
        self.start = start;
        self.from = from;
        self.at = from;
    }

    /// Runs the attempt to its end, or gives `None` if that takes more input.
    pub fn resume<N: Entry>(
        &mut self,
        tables: &Tables<'_, N>,
        input: &[u8],
        edge: Edge,
    ) -> Option<Match> {
        while tables.flags[self.attempt.state] & FINAL == 0 {
            let (class, width) = match (input.get(self.at), tables.line_end) {
                (None, _) if edge == Edge::Open => return None,
                (None, Some((_, end))) if edge == Edge::End => (end, 1),
                (None, _) => break,
                (Some(b'\r'), Some((cr, _)))
                    if edge == Edge::Open && self.at + 1 == input.len() =>
                {
                    let (state, alone) = (self.attempt.state, tables.symbol(input, self.at));
                    if tables.step(state, cr) != tables.step(state, alone.0) {
                        return None;
                    }
                    alone
                }
                (Some(_), _) => tables.symbol(input, self.at),
            };
            let state = tables.step(self.attempt.state, class);
            self.attempt.state = state;
            self.at += width;
            if tables.rule(state) != 0 {
                self.attempt.best =
                    Match { rule: tables.rule(state), reach: self.at, end: self.at };
            }
            // if steps
            self.steps += 1 + self.running.len() as u64;
            // end
            // if far
            if self.meets_ghost(tables, class) {
                break;
            }
            // end
        }
        let best = self.token(tables, input, self.attempt.best.rule, self.attempt.best.reach);
        // if far
        if self.at > best.end + LONG {
            self.ghosts.push(Attempt { state: self.start, best });
        }
        // end
        Some(best)
    }

    /// Finds the end of the token in a match of `rule` from the start of the attempt to `reach`.
    pub fn token<N: Entry>(
        &mut self,
        tables: &Tables<'_, N>,
        input: &[u8],
        rule: usize,
        reach: usize,
    ) -> Match {
        let end = match tables.split(rule) {
            _ if rule == 0 => tables.forward(input, self.from, 1),
            Split::LineEnd => reach - 1,
            Split::Tail(count) => tables.backward(input, reach, count),
            Split::Head(count) => tables.forward(input, self.from, count),
            // if search
            Split::Search(head, tail) => {
                self.splitter.search(tables, input, (head, tail), self.from..reach)
            }
            // end
            _ => reach,
        };
        Match { rule, reach, end }
    }

    /// Whether anything is remembered. While it is, every attempt must be made here.
    pub fn remembers(&self) -> bool {
        // if far
        if !self.ghosts.is_empty() {
            return true;
        }
        // end
        // if search
        if self.splitter.remembers() {
            return true;
        }
        // end
        false
    }

    // if stream
    /// The first `count` bytes of the input have been dropped.
    pub fn shift(&mut self, count: usize) {
        let shift_attempt = |attempt: &mut Attempt| {
            attempt.best.reach = attempt.best.reach.saturating_sub(count);
            attempt.best.end = attempt.best.end.saturating_sub(count);
        };
        shift_attempt(&mut self.attempt);
        // if far
        if count > self.from {
            self.ghosts.clear();
        }
        self.ghosts.iter_mut().chain(self.running.iter_mut()).for_each(shift_attempt);
        // end
        // if search
        self.splitter.shift(count);
        // end
        self.from = self.from.saturating_sub(count);
        self.at = self.at.saturating_sub(count);
    }
    // end

    // if steps
    pub fn total_steps(&self) -> u64 {
        self.steps + self.splitter.steps
    }
    // end

    // if far
    fn advance_ghosts<N: Entry>(&mut self, tables: &Tables<'_, N>, input: &[u8], to: usize) {
        if to < self.from {
            self.ghosts.clear();
        }
        let mut kept = 0;
        for index in 0..self.ghosts.len() {
            let (mut ghost, mut at) = (self.ghosts[index], self.from);
            while at < to && ghost.state != DEAD {
                let (class, width) = tables.symbol(input, at);
                ghost.state = tables.step(ghost.state, class);
                at += width;
                // if steps
                self.steps += 1;
                // end
            }
            // After `less`, a ghost may not yet have come to the part that ran far.
            let useful = tables.flags[ghost.state] & FAR != 0 || to < ghost.best.end;
            if useful && self.ghosts[..kept].iter().all(|other| other.state != ghost.state) {
                self.ghosts[kept] = ghost;
                kept += 1;
            }
        }
        self.ghosts.truncate(kept);
        self.running.clear();
        self.running.extend(self.ghosts.iter().copied());
    }

    /// Steps the ghosts. If one is then in the attempt's state, its future is the attempt's too.
    fn meets_ghost<N: Entry>(&mut self, tables: &Tables<'_, N>, class: usize) -> bool {
        for ghost in self.running.iter_mut() {
            ghost.state = tables.step(ghost.state, class);
            if ghost.state == self.attempt.state && ghost.state != DEAD {
                if ghost.best.reach > self.at {
                    self.attempt.best = ghost.best;
                }
                return true;
            }
        }
        false
    }
    // end
}
