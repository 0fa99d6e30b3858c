//! `reject`: the next best match. That is a later rule of the same length, then a shorter match,
//! and at last one unmatched character.

use super::*;

/// How the latest match was found.
#[derive(Clone, Copy)]
struct Origin {
    /// Where its token starts, which is before `from` after `more`.
    token_start: usize,
    /// The place and the state from which the automaton set out.
    from: usize,
    state: usize,
    /// The label and the length of the match; `None` for the best.
    found: Option<(usize, usize)>,
}

#[derive(Clone, Default)]
pub struct Rejection {
    is_asked: bool,
    /// If the states' code has found the token, its condition plus 1, and `origin` is out of date.
    /// Few tokens are rejected, so this one store is all that they pay.
    found_by_states: usize,
    origin: Option<Origin>,
    left: Ranking,
}

/// The label and length of each match that is left, the best last, once they are listed.
#[derive(Default)]
struct Ranking {
    is_listed: bool,
    matches: Vec<(usize, usize)>,
}

/// The list can be made again, so a checkpoint need not allocate for it.
impl Clone for Ranking {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl Rejection {
    #[inline(always)]
    pub fn note_found_by_states(&mut self, condition: usize) {
        self.found_by_states = condition + 1;
    }

    pub fn is_asked(&self) -> bool {
        self.is_asked
    }

    /// Another match is sought, so there is none to reject.
    pub fn forget(&mut self) {
        (self.is_asked, self.found_by_states, self.origin) = (false, 0, None);
        self.left.is_listed = false;
    }

    /// The first byte that a stream must keep, if that may be before the token.
    pub fn kept(&self) -> Option<usize> {
        self.origin.filter(|_| self.found_by_states == 0).map(|origin| origin.token_start)
    }

    /// The first `count` bytes of the input have been dropped.
    pub fn shift(&mut self, count: usize) {
        if let (Some(origin), 0) = (&mut self.origin, self.found_by_states) {
            origin.token_start -= count;
            origin.from -= count;
        }
    }
}

impl<Item> Scanner<'_, Item> {
    pub fn reject(&mut self) {
        self.pin_match();
        self.cursor.rejection.is_asked = self.cursor.rejection.origin.is_some();
        self.input.close();
    }

    /// Works out the origin of a token that the states' code has found, before its start moves.
    pub fn pin_match(&mut self) {
        let Cursor { start, rejection, .. } = &mut self.cursor;
        if let Some(condition) = mem::take(&mut rejection.found_by_states).checked_sub(1) {
            let state = TABLES.start(condition, starts_line(as_bytes(self.input.text()), *start));
            rejection.origin =
                Some(Origin { token_start: *start, from: *start, state, found: None });
            rejection.left.is_listed = false;
        }
    }

    pub fn note_match(&mut self, found: Match) {
        let Matcher { start: state, from, .. } = self.matcher;
        let found = match rule_before_negative_context(found.label) {
            Some(label) => (label, found.end - from),
            None => (found.label, found.reach.saturating_sub(from)),
        };
        let origin = Origin { token_start: self.cursor.start, from, state, found: Some(found) };
        self.cursor.rejection.origin = (found.0 != 0).then_some(origin);
    }

    /// The match after the one that is rejected, or `None` if that takes more input.
    pub fn next_best(&mut self) -> Option<Match> {
        let (input, rejection) = (as_bytes(self.input.text()), &mut self.cursor.rejection);
        let Origin { token_start, from, state, found } = rejection.origin?;
        self.matcher.begin(&TABLES, input, state, from);
        if !rejection.left.is_listed {
            let edge = self.input.edge();
            list_matches(&mut self.matcher, input, edge, found, &mut rejection.left.matches)?;
        }
        (rejection.is_asked, rejection.left.is_listed) = (false, true);
        let (label, length) = rejection.left.matches.pop().unwrap_or((0, 0));
        let found = self.matcher.token(&TABLES, input, label, from + length);
        self.cursor.start = token_start;
        self.note_match(found);
        Some(found)
    }
}

/// If the label is one that `{!}` has put off, the label of its rule.
fn rule_before_negative_context(label: usize) -> Option<usize> {
    DELAYED_RULES.get(label.checked_sub(FIRST_DELAYED)?).map(|&rule| rule as usize)
}

/// Lists the matches of the attempt that has begun that rank below `rejected`, or else below the
/// best. Gives `None` if that takes more input.
fn list_matches(
    matcher: &mut Matcher,
    input: &[u8],
    edge: Edge,
    rejected: Option<(usize, usize)>,
    matches: &mut Vec<(usize, usize)>,
) -> Option<()> {
    let (mut state, from, mut at) = (matcher.start, matcher.from, matcher.from);
    let furthest = rejected.map_or(usize::MAX, |(_, length)| length.saturating_add(LONGEST_DELAY));
    matches.clear();
    while TABLES.flags[state] & FINAL == 0 && at - from < furthest {
        let (class, width) = match edge.class(&TABLES) {
            _ if at < input.len() && !edge.follows_return(&TABLES, input, at) => {
                TABLES.symbol(input, at)
            }
            _ if edge == Edge::Open => return None,
            Some(class) if at == input.len() => (class, 1),
            _ => break,
        };
        state = TABLES.step(state, class);
        at += width;
        let labels = ALL_LABELS_START[state] as usize..ALL_LABELS_START[state + 1] as usize;
        matches.extend(ALL_LABELS[labels].iter().rev().map(|&label| (label as usize, at - from)));
    }
    if !DELAYED_RULES.is_empty() {
        // What must not follow a match adds nothing to its length.
        for (label, length) in matches.iter_mut() {
            if let Some(rule) = rule_before_negative_context(*label) {
                *length = matcher.token(&TABLES, input, *label, from + *length).end - from;
                *label = rule;
            }
        }
        matches.sort_unstable_by_key(|&(label, length)| (length, core::cmp::Reverse(label)));
        matches.dedup();
    }
    let rank = matches.iter().rposition(|&other| rejected.unwrap_or(other) == other);
    matches.truncate(rank.unwrap_or(0));
    Some(())
}
