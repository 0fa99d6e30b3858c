//! `reject`: the next best match. That is a later rule of the same length, then a shorter match,
//! and at last one unmatched character.
#![cfg(reject)]

use super::*;
use alloc::vec::Vec;

/// How the current token was found. Lengths hold when a stream's buffer slides, unlike indexes.
#[derive(Clone, Copy, Default)]
enum Origin {
    /// By no rule, so there is nothing to reject.
    #[default]
    Nothing,
    /// From the state `start`, after `carried` bytes that `more` has kept.
    Careful { start: usize, carried: usize, label: usize, length: usize },
}

#[derive(Default)]
pub struct Rejection {
    pub asked: bool,
    /// If the states' code has found the token, its condition plus 1, and `origin` is out of date.
    /// Few tokens are rejected, so this one store is all that they pay.
    fast: usize,
    origin: Origin,
    /// The label and length of each match that is left, the best last, once they are listed.
    left: Vec<(usize, usize)>,
    is_listed: bool,
}

impl Rejection {
    #[inline(always)]
    pub fn note_fast(&mut self, condition: usize) {
        self.fast = condition + 1;
    }
}

/// The list can be made again, so a checkpoint need not allocate for it.
impl Clone for Rejection {
    fn clone(&self) -> Self {
        Self { asked: self.asked, fast: self.fast, origin: self.origin, ..Self::default() }
    }
}

impl Scanner<'_> {
    pub fn reject(&mut self) {
        let rejection = &mut self.cursor.rejection;
        rejection.asked = rejection.fast > 0 || !core::matches!(rejection.origin, Origin::Nothing);
        self.input.close();
    }

    pub fn note_match(&mut self, found: Match) {
        #[cfg(late)]
        let found = match late_rule(found.label) {
            Some(label) => Match { label, reach: found.end, ..found },
            None => found,
        };
        (self.cursor.rejection.fast, self.cursor.rejection.is_listed) = (0, false);
        self.cursor.rejection.origin = match found.label {
            0 => Origin::Nothing,
            label => Origin::Careful {
                start: self.matcher.start,
                carried: self.matcher.from - self.cursor.start,
                label,
                length: found.reach - self.matcher.from,
            },
        };
    }

    pub fn next_best(&mut self) -> Match {
        let (input, rejection) = (as_bytes(self.input.text()), &mut self.cursor.rejection);
        let (start, from, rejected) = match rejection.origin {
            _ if rejection.fast > 0 => {
                let from = self.cursor.start;
                (TABLES.start(rejection.fast - 1, starts_line(input, from)), from, None)
            }
            Origin::Careful { start, carried, label, length } => {
                (start, self.cursor.start + carried, Some((label, length)))
            }
            Origin::Nothing => (DEAD, self.cursor.start, None),
        };
        self.matcher.begin(&TABLES, input, start, from);
        if rejected.is_none() || !rejection.is_listed {
            let edge = self.input.edge();
            list_matches(&mut self.matcher, input, edge, rejected, &mut rejection.left);
        }
        let (label, length) = rejection.left.pop().unwrap_or((0, 0));
        let found = self.matcher.token(&TABLES, input, label, from + length);
        self.note_match(found);
        (self.cursor.rejection.asked, self.cursor.rejection.is_listed) = (false, true);
        found
    }
}

#[cfg(late)]
/// If the label is one that `{!}` has put off, the label of its rule.
fn late_rule(label: usize) -> Option<usize> {
    LATE_RULES.get(label.checked_sub(FIRST_LATE)?).map(|&rule| rule as usize)
}

/// Lists the matches of the attempt that has begun that rank below `rejected`, or else below the best.
fn list_matches(
    matcher: &mut Matcher,
    input: &[u8],
    edge: Edge,
    rejected: Option<(usize, usize)>,
    matches: &mut Vec<(usize, usize)>,
) {
    let (mut state, from, mut at) = (matcher.start, matcher.from, matcher.from);
    let furthest = rejected.map_or(usize::MAX, |(_, length)| length);
    #[cfg(late)]
    let furthest = furthest.saturating_add(LONGEST_DELAY);
    matches.clear();
    while state != DEAD && at - from < furthest {
        let (class, width) = match edge.class(&TABLES) {
            _ if at < input.len() => TABLES.symbol(input, at),
            Some(class) if at == input.len() => (class, 1),
            _ => break,
        };
        state = TABLES.step(state, class);
        at += width;
        let labels = ALL_LABELS_START[state] as usize..ALL_LABELS_START[state + 1] as usize;
        matches.extend(ALL_LABELS[labels].iter().rev().map(|&label| (label as usize, at - from)));
    }
    #[cfg(late)]
    {
        // What must not follow a match adds nothing to its length.
        for (label, length) in matches.iter_mut() {
            if let Some(rule) = late_rule(*label) {
                *length = matcher.token(&TABLES, input, *label, from + *length).end - from;
                *label = rule;
            }
        }
        matches.sort_unstable_by_key(|&(label, length)| (length, !label));
        matches.dedup();
    }
    let rank = matches.iter().rposition(|&other| rejected.unwrap_or(other) == other);
    matches.truncate(rank.unwrap_or(0));
}
