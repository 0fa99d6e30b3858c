//! The longest match, in linear time, from input that may arrive in pieces.
//!
//! An attempt that runs far past its token would be repeated from each later position. Reps
//! (TOPLAS 1998) prevents that by remembering each (state, position) that it passed. Here the
//! attempt itself is remembered, as a ghost: its state at the scanner's position, and its outcome.
//! Ghosts run beside each new attempt, which ends as soon as it is in the state of one of them.
//! No two ghosts share a state, so memory is bounded by the automaton, whatever the input.

use super::*;

/// An attempt that overruns its token by more bytes than this is worth remembering.
pub const LONG: usize = 16;
/// After a move back, ghosts wait where they are for the scanner to come by. So many may.
pub const MOST_WAITING: usize = 8;

/// What lies after the bytes at hand.
#[derive(Clone, Copy, PartialEq)]
pub enum Edge {
    /// More may come.
    Open,
    /// Something that no rule can match.
    Barrier,
    End,
}

impl Edge {
    /// What the automaton reads there, if anything.
    pub fn class(self, tables: &Tables<'_>) -> Option<usize> {
        match self {
            Edge::Barrier if TRAILING_CONTEXT => tables.barrier,
            Edge::End => tables.line_end().map(|classes| classes.1),
            _ => None,
        }
    }

    /// Whether the byte at `at` is a last `\r`, whose class depends on the byte after it.
    #[inline]
    pub fn follows_return(self, tables: &Tables<'_>, input: &[u8], at: usize) -> bool {
        IS_STREAM && self == Edge::Open && tables.line_end().is_some() && input[at..] == *b"\r"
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

#[derive(Clone, Copy, Default)]
struct Ghost {
    attempt: Attempt,
    /// How far the attempt ran.
    until: usize,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Stage {
    /// There is no current attempt.
    #[default]
    Idle,
    Begun,
    /// It needs more input.
    Suspended,
    /// The best match is known, but not where its token ends.
    Matched,
    Split,
}

/// Counts transitions for the generator's tests. In a scanner it counts nothing.
#[derive(Clone, Default)]
pub struct Steps([u64; COUNTS_STEPS as usize]);

impl Steps {
    #[inline(always)]
    pub fn add(&mut self, count: usize) {
        if COUNTS_STEPS {
            self.0.iter_mut().for_each(|total| *total += count as u64);
        }
    }
}

#[derive(Clone, Default)]
pub struct Matcher {
    /// The state and the place from which the current attempt set out.
    pub start: usize,
    pub from: usize,
    attempt: Attempt,
    stage: Stage,
    /// How far the scanner had moved since the attempt before.
    progress: usize,
    /// Earlier attempts as they stood at `from`, and their states beside the current one.
    ghosts: GhostList<Ghost>,
    running: GhostList<usize>,
    splitter: Splitter,
    steps: Steps,
}

impl Matcher {
    /// Begins an attempt at `from`, where there must be input, unless that is the current attempt.
    pub fn begin(&mut self, tables: &Tables<'_>, input: &[u8], start: usize, from: usize) {
        if self.stage != Stage::Idle && (self.start, self.from) == (start, from) {
            return;
        }
        if UNBOUNDED_LOOKAHEAD {
            self.advance_ghosts(tables, input, from);
        }
        self.splitter.advance(tables, input, from);
        self.progress = from.saturating_sub(self.from);
        self.attempt = Attempt { state: start, at: from, best: Match::default() };
        (self.start, self.from, self.stage) = (start, from, Stage::Begun);
    }

    /// Runs the attempt to its end, or gives `None` if that takes more input.
    pub fn resume(&mut self, tables: &Tables<'_>, input: &[u8], edge: Edge) -> Option<Match> {
        self.label(tables, input, edge)?;
        Some(self.split(tables, input))
    }

    /// As `resume`, but it finds only which label wins.
    pub fn label(&mut self, tables: &Tables<'_>, input: &[u8], edge: Edge) -> Option<usize> {
        if self.stage == Stage::Matched || self.stage == Stage::Split {
            return Some(self.attempt.best.label);
        }
        self.stage = Stage::Suspended;
        while tables.flags[self.attempt.state] & FINAL == 0 {
            let Attempt { state, at, .. } = self.attempt;
            let (class, width) = match edge.class(tables) {
                _ if at < input.len() => tables.symbol(input, at),
                _ if IS_STREAM && edge == Edge::Open => return None,
                Some(class) => (class, 1),
                None => break,
            };
            let (next, mut end) = (tables.step(state, class), at + width);
            let has_company = UNBOUNDED_LOOKAHEAD && !self.running.is_empty();
            if edge.follows_return(tables, input, at.min(input.len())) {
                let before_newline = tables.line_end.map_or(class, |classes| classes.0);
                if has_company || tables.step(state, before_newline) != next {
                    return None;
                }
            }
            if next == state && !has_company {
                end = tables.pass_loop(state, input, end);
            }
            (self.attempt.state, self.attempt.at) = (next, end);
            if tables.label(next) != 0 {
                self.attempt.best = Match { label: tables.label(next), reach: end, end };
            }
            self.steps.add(end - at + self.running.len());
            if has_company && self.meets_ghost(tables, class) {
                break;
            }
        }
        self.stage = Stage::Matched;
        Some(self.attempt.best.label)
    }

    /// The match of an attempt whose label is known.
    pub fn split(&mut self, tables: &Tables<'_>, input: &[u8]) -> Match {
        if self.stage == Stage::Matched {
            let Match { label, reach, .. } = self.attempt.best;
            (self.attempt.best, self.stage) =
                (self.token(tables, input, label, reach), Stage::Split);
            self.remember(self.attempt.best.end);
        }
        self.attempt.best
    }

    /// Makes a ghost of the attempt, if it ran far past `end`, where the scanner will go on.
    pub fn remember(&mut self, end: usize) {
        if !UNBOUNDED_LOOKAHEAD || self.attempt.at <= end + LONG {
            return;
        }
        let attempt = Attempt { state: self.start, at: self.from, ..self.attempt };
        let (ghost, count) = (Ghost { attempt, until: self.attempt.at }, self.ghosts.len());
        self.ghosts.push(ghost);
        // Without an allocator the list can be full. Those that ran furthest save the most.
        if self.ghosts.len() == count {
            let least = self.ghosts.iter_mut().min_by_key(|other| other.until);
            if let Some(least) = least.filter(|least| least.until < ghost.until) {
                *least = ghost;
            }
        }
    }

    /// Finds the end of the token in a match of `label` from the start of the attempt to `reach`.
    pub fn token(
        &mut self,
        tables: &Tables<'_>,
        input: &[u8],
        label: usize,
        reach: usize,
    ) -> Match {
        let end = match if TRAILING_CONTEXT { tables.split(label) } else { Split::Whole } {
            _ if label == 0 => tables.forward(input, self.from, 1),
            Split::Whole => reach,
            Split::LineEnd if reach > input.len() => reach - 1,
            Split::LineEnd => tables.backward(input, reach, 1),
            Split::Tail(count) => tables.backward(input, reach, count),
            Split::TailAtEnd(count) => tables.backward(input, reach - 1, count),
            Split::Head(count) => tables.forward(input, self.from, count),
            Split::Search(head, tail) => {
                self.splitter.search(tables, input, (head, tail), self.from..reach)
            }
        };
        Match { label, reach, end }
    }

    /// How far code that knows nothing of ghosts may read. While there are any, that is in
    /// proportion to the last stretch that it has scanned, so what it wastes adds up to linear time.
    pub fn horizon(&self) -> usize {
        if IS_STREAM && self.stage == Stage::Suspended {
            0
        } else if (UNBOUNDED_LOOKAHEAD && !self.ghosts.is_empty()) || self.splitter.remembers() {
            self.from.saturating_add(self.progress.saturating_mul(4))
        } else {
            usize::MAX
        }
    }

    /// The first `count` bytes of the input have been dropped.
    pub fn shift(&mut self, count: usize) {
        let shift = |attempt: &mut Attempt| {
            for at in [&mut attempt.at, &mut attempt.best.reach, &mut attempt.best.end] {
                *at = at.saturating_sub(count);
            }
        };
        shift(&mut self.attempt);
        if self.from < count {
            self.stage = Stage::Idle;
        }
        // While an attempt is under way, no ghost is behind it, so `running` stays in step.
        self.ghosts.retain(|ghost| ghost.attempt.at >= count);
        for ghost in self.ghosts.iter_mut() {
            shift(&mut ghost.attempt);
            ghost.until = ghost.until.saturating_sub(count);
        }
        self.splitter.shift(count);
        self.from = self.from.saturating_sub(count);
    }

    /// `length` bytes are about to be inserted at `at`. A ghost that found no match after that place
    /// is still right about the text there.
    pub fn insert(&mut self, tables: &Tables<'_>, input: &[u8], at: usize, length: usize) {
        self.advance_ghosts(tables, input, at);
        self.ghosts.retain(|ghost| ghost.attempt.best.reach <= ghost.attempt.at);
        for ghost in self.ghosts.iter_mut() {
            ghost.attempt.at += length;
            ghost.until += length;
        }
        (self.stage, self.splitter) = (Stage::Idle, Splitter::default());
    }

    pub fn total_steps(&self) -> u64 {
        self.steps.0.iter().chain(&self.splitter.steps.0).sum()
    }

    fn advance_ghosts(&mut self, tables: &Tables<'_>, input: &[u8], to: usize) {
        let mut waiting = self.ghosts.iter().filter(|ghost| ghost.attempt.at > to).count();
        let mut kept = 0;
        for index in 0..self.ghosts.len() {
            let Ghost { mut attempt, until } = self.ghosts[index];
            if attempt.at > to && waiting > MOST_WAITING {
                waiting -= 1;
                continue;
            }
            while attempt.at < to && attempt.state != DEAD {
                let (class, width) = tables.symbol(input, attempt.at);
                attempt.state = tables.step(attempt.state, class);
                let end = tables.pass_loop(attempt.state, &input[..to], attempt.at + width);
                self.steps.add(end - attempt.at);
                attempt.at = end;
            }
            // After `less`, a ghost may not yet have come to the part that ran far.
            let is_useful = tables.flags[attempt.state] & FAR != 0 || to < attempt.best.end;
            let is_twin =
                |it: &&mut Ghost| (it.attempt.state, it.attempt.at) == (attempt.state, attempt.at);
            if let Some(twin) = self.ghosts[..kept].iter_mut().find(is_twin) {
                twin.until = twin.until.max(until);
            } else if is_useful {
                self.ghosts[kept] = Ghost { attempt, until };
                kept += 1;
            }
        }
        self.ghosts.truncate(kept);
        self.running.clear();
        self.running.extend(self.ghosts.iter().map(|ghost| ghost.attempt.state));
    }

    /// Steps the ghosts. If one is then in the attempt's state, its future is the attempt's too.
    fn meets_ghost(&mut self, tables: &Tables<'_>, class: usize) -> bool {
        let Attempt { state, at, .. } = self.attempt;
        let beside = self.running.iter_mut().zip(self.ghosts.iter());
        for (running, ghost) in beside.filter(|(_, ghost)| ghost.attempt.at < at) {
            *running = tables.step(*running, class);
            if *running == state && state != DEAD {
                if ghost.attempt.best.reach > at {
                    self.attempt.best = ghost.attempt.best;
                }
                return true;
            }
        }
        false
    }
}
