//! The longest match, in linear time, from input that may arrive in pieces.
//!
//! An attempt that runs far past its token would be repeated from each later position. Reps
//! (TOPLAS 1998) prevents that by remembering each (state, position) that it passed. Here the
//! attempt itself is remembered, as a ghost: its state at the scanner's position, and its outcome.
//! Ghosts run beside each new attempt, which ends as soon as it is in the state of one of them.
//! No two ghosts share a state, so memory is bounded by the automaton, whatever the input.
#![cfg(matcher)]

use super::*;

/// An attempt that overruns its token by more bytes than this is worth remembering.
pub const LONG: usize = 16;
#[cfg(far)]
/// After a move back, ghosts wait where they are for the scanner to come by. So many may.
pub const MOST_WAITING: usize = 8;

/// What lies after the bytes at hand.
#[derive(Clone, Copy, PartialEq)]
pub enum Edge {
    #[cfg(any(stream, merge_unmatched))]
    /// More may come.
    Open,
    /// Something that no rule can match.
    Barrier,
    End,
}

#[cfg(any(context, reject))]
impl Edge {
    /// What the automaton reads there, if anything.
    pub fn class(self, _tables: &Tables<'_>) -> Option<usize> {
        #[cfg(late)]
        if self == Edge::Barrier {
            return _tables.barrier;
        }
        #[cfg(context)]
        if self == Edge::End {
            return _tables.line_end.map(|classes| classes.1);
        }
        None
    }
}

#[derive(Clone, Copy, Default)]
pub struct Match {
    /// What the automaton accepted, from 1; 0 for unmatched input.
    pub label: usize,
    /// The end of the match with its context. `$` and `{!}` may put it one past the end of input.
    pub reach: usize,
    /// The end of the token.
    pub end: usize,
}

/// A run of the automaton that has come to `at`.
#[derive(Clone, Copy, Default)]
struct Attempt {
    state: usize,
    at: usize,
    best: Match,
}

#[derive(Clone, Default)]
pub struct Matcher {
    /// The state and the place from which the current attempt set out.
    pub start: usize,
    pub from: usize,
    attempt: Attempt,
    #[cfg(stream)]
    is_suspended: bool,
    #[cfg(any(far, search))]
    /// How far the scanner had moved since the attempt before.
    progress: usize,
    #[cfg(far)]
    /// Earlier attempts as they stood at `from`, and as they stand beside the current one.
    ghosts: List<Attempt>,
    #[cfg(far)]
    running: List<Attempt>,
    #[cfg(search)]
    splitter: Splitter,
    #[cfg(steps)]
    /// Transitions taken so far.
    steps: u64,
}

impl Matcher {
    /// Begins an attempt at `from`, where there must be input.
    pub fn begin(&mut self, _tables: &Tables<'_>, _input: &[u8], start: usize, from: usize) {
        #[cfg(far)]
        self.advance_ghosts(_tables, _input, from);
        #[cfg(search)]
        self.splitter.advance(_tables, _input, from);
        #[cfg(any(far, search))]
        {
            self.progress = from.saturating_sub(self.from);
        }
        self.attempt = Attempt { state: start, at: from, best: Match::default() };
        (self.start, self.from) = (start, from);
        #[cfg(stream)]
        {
            self.is_suspended = false;
        }
    }

    #[cfg(stream)]
    /// Whether this very attempt is waiting for more input.
    pub fn is_suspended_at(&self, start: usize, from: usize) -> bool {
        self.is_suspended && (self.start, self.from) == (start, from)
    }

    /// Runs the attempt to its end, or gives `None` if that takes more input.
    pub fn resume(&mut self, tables: &Tables<'_>, input: &[u8], _edge: Edge) -> Option<Match> {
        #[cfg(stream)]
        {
            self.is_suspended = true;
        }
        while tables.flags[self.attempt.state] & FINAL == 0 {
            let Attempt { state, at, .. } = self.attempt;
            let (class, width) = match input.get(at) {
                #[cfg(stream)]
                None if _edge == Edge::Open => return None,
                #[cfg(context)]
                None => match _edge.class(tables) {
                    Some(class) => (class, 1),
                    None => break,
                },
                #[cfg(not(context))]
                None => break,
                #[cfg(all(stream, context))]
                Some(b'\r') if _edge == Edge::Open && at + 1 == input.len() => {
                    let alone = tables.symbol(input, at);
                    let cr = tables.line_end.map_or(alone.0, |classes| classes.0);
                    if tables.step(state, cr) != tables.step(state, alone.0) {
                        return None;
                    }
                    alone
                }
                Some(_) => tables.symbol(input, at),
            };
            let (next, mut end) = (tables.step(state, class), at + width);
            if next == state && !self.has_company() {
                end = tables.pass_loop(state, input, end);
            }
            (self.attempt.state, self.attempt.at) = (next, end);
            if tables.label(next) != 0 {
                self.attempt.best = Match { label: tables.label(next), reach: end, end };
            }
            #[cfg(steps)]
            {
                self.steps += (end - at + self.running.len()) as u64;
            }
            #[cfg(far)]
            if self.meets_ghost(tables, class) {
                break;
            }
        }
        #[cfg(stream)]
        {
            self.is_suspended = false;
        }
        let best = self.token(tables, input, self.attempt.best.label, self.attempt.best.reach);
        #[cfg(far)]
        if self.attempt.at > best.end + LONG {
            self.ghosts.push(Attempt { state: self.start, at: self.from, best });
        }
        Some(best)
    }

    /// Finds the end of the token in a match of `label` from the start of the attempt to `reach`.
    pub fn token(
        &mut self,
        tables: &Tables<'_>,
        input: &[u8],
        label: usize,
        reach: usize,
    ) -> Match {
        #[cfg(not(context))]
        let end = if label == 0 { tables.forward(input, self.from, 1) } else { reach };
        #[cfg(context)]
        let end = match tables.split(label) {
            _ if label == 0 => tables.forward(input, self.from, 1),
            Split::Whole => reach,
            Split::LineEnd => reach - 1,
            Split::Tail(count) => tables.backward(input, reach, count),
            #[cfg(late)]
            Split::TailAtEnd(count) => tables.backward(input, reach - 1, count),
            Split::Head(count) => tables.forward(input, self.from, count),
            #[cfg(search)]
            Split::Search(head, tail) => {
                self.splitter.search(tables, input, (head, tail), self.from..reach)
            }
        };
        Match { label, reach, end }
    }

    /// How far code that knows nothing of ghosts may read. While there are any, that is in
    /// proportion to the last stretch that it has scanned, so what it wastes adds up to linear time.
    pub fn horizon(&self) -> usize {
        #[cfg(stream)]
        if self.is_suspended {
            return 0;
        }
        #[cfg(far)]
        if !self.ghosts.is_empty() {
            return self.from + 4 * self.progress;
        }
        #[cfg(search)]
        if self.splitter.remembers() {
            return self.from + 4 * self.progress;
        }
        usize::MAX
    }

    #[cfg(stream)]
    /// The first `count` bytes of the input have been dropped.
    pub fn shift(&mut self, count: usize) {
        let shift = |attempt: &mut Attempt| {
            for at in [&mut attempt.at, &mut attempt.best.reach, &mut attempt.best.end] {
                *at = at.saturating_sub(count);
            }
        };
        shift(&mut self.attempt);
        #[cfg(far)]
        {
            self.ghosts.retain(|ghost| ghost.at >= count);
            self.ghosts.iter_mut().chain(self.running.iter_mut()).for_each(shift);
        }
        #[cfg(search)]
        self.splitter.shift(count);
        self.is_suspended &= self.from >= count;
        self.from = self.from.saturating_sub(count);
    }

    #[cfg(steps)]
    pub fn total_steps(&self) -> u64 {
        self.steps + self.splitter.steps
    }

    /// Whether ghosts run beside the attempt, and so must see each step.
    fn has_company(&self) -> bool {
        #[cfg(far)]
        return !self.running.is_empty();
        #[cfg(not(far))]
        false
    }

    #[cfg(far)]
    fn advance_ghosts(&mut self, tables: &Tables<'_>, input: &[u8], to: usize) {
        let (mut kept, mut waiting) = (0, self.ghosts.iter().filter(|ghost| ghost.at > to).count());
        for index in 0..self.ghosts.len() {
            let mut ghost = self.ghosts[index];
            if ghost.at > to && waiting > MOST_WAITING {
                waiting -= 1;
                continue;
            }
            while ghost.at < to && ghost.state != DEAD {
                let (class, width) = tables.symbol(input, ghost.at);
                ghost.state = tables.step(ghost.state, class);
                let end = tables.pass_loop(ghost.state, &input[..to], ghost.at + width);
                #[cfg(steps)]
                {
                    self.steps += (end - ghost.at) as u64;
                }
                ghost.at = end;
            }
            // After `less`, a ghost may not yet have come to the part that ran far.
            let useful = tables.flags[ghost.state] & FAR != 0 || to < ghost.best.end;
            let is_twin = |other: &Attempt| (other.state, other.at) == (ghost.state, ghost.at);
            if useful && !self.ghosts[..kept].iter().any(is_twin) {
                self.ghosts[kept] = ghost;
                kept += 1;
            }
        }
        self.ghosts.truncate(kept);
        self.running.clear();
        self.running.extend(self.ghosts.iter().copied());
    }

    #[cfg(far)]
    /// Steps the ghosts. If one is then in the attempt's state, its future is the attempt's too.
    fn meets_ghost(&mut self, tables: &Tables<'_>, class: usize) -> bool {
        let Attempt { state, at, .. } = self.attempt;
        for ghost in self.running.iter_mut().filter(|ghost| ghost.at < at) {
            ghost.state = tables.step(ghost.state, class);
            if ghost.state == state && state != DEAD {
                if ghost.best.reach > at {
                    self.attempt.best = ghost.best;
                }
                return true;
            }
        }
        false
    }
}
