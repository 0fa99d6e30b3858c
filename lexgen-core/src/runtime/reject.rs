//! `reject`: the next best match. That is a later rule of the same length, then a shorter match,
//! and at last one unmatched character.

use super::alloc::vec::Vec;
use super::generated::{ALL_RULES, ALL_RULES_START, TABLES};
use super::matcher::Match;
use super::scanner::Scanner;
use super::text;

/// Lengths are counted from the start of the match, so they hold when a stream's buffer slides.
#[derive(Clone, Default)]
pub struct Rejection {
    pub asked: bool,
    /// The rule and the length of the current match, if there is one.
    current: Option<(usize, usize)>,
    /// The length of the text that `more` carried over into this token.
    carried: usize,
    /// The matches that are left, the best last. They are listed at the first `reject`.
    left: Vec<(usize, usize)>,
    listed: bool,
}

impl Rejection {
    pub fn forget(&mut self) {
        self.current = None;
        self.listed = false;
    }

    pub fn note(&mut self, found: Match, from: usize, start: usize) {
        self.current = (found.rule != 0).then(|| (found.rule, found.reach - from));
        self.carried = from - start;
    }
}

impl Scanner<'_> {
    /// A rule whose action may call this is always matched on the careful path.
    pub fn reject(&mut self) {
        self.rejection.asked = self.rejection.current.is_some();
        self.close_fast_path();
    }

    pub fn next_best(&mut self) -> Match {
        self.rejection.asked = false;
        let from = self.start + self.rejection.carried;
        if let (false, Some(current)) = (self.rejection.listed, self.rejection.current) {
            self.list_matches(from, current);
        }
        let (rule, length) = self.rejection.left.pop().unwrap_or((0, 0));
        self.matcher.token(&TABLES, text::bytes(self.input.text()), rule, from + length)
    }

    fn list_matches(&mut self, from: usize, (rule, length): (usize, usize)) {
        let input = text::bytes(self.input.text());
        let (mut state, mut at) = (self.matcher.start, from);
        self.rejection.left.clear();
        while at < from + length {
            let (class, width) = match TABLES.line_end {
                Some((_, end)) if at == input.len() => (end, 1),
                _ => TABLES.symbol(input, at),
            };
            state = TABLES.step(state, class);
            at += width;
            let rules =
                &ALL_RULES[ALL_RULES_START[state] as usize..ALL_RULES_START[state + 1] as usize];
            let matches = rules.iter().rev().map(|&other| (other as usize, at - from));
            self.rejection.left.extend(matches.filter(|other| other.1 < length || other.0 > rule));
        }
        self.rejection.listed = true;
    }
}
