//! Start conditions and `^` for the peers that lack one or both.
//!
//! A mode is a set of active rules. Its number is twice that of its start condition, plus 1 at the
//! start of a line if the condition has `^` rules. Where a rule's pattern settles whether it ends a
//! line, the next mode is a constant, as it would be in a scanner written for that peer.

use crate::rules::{Change, ConditionId, Rule, Rules};
use lexgen_core::internal::pattern::{CharSet, Pattern};

#[derive(Clone, Copy, PartialEq)]
pub struct Mode {
    pub condition: ConditionId,
    line_start: bool,
}

/// What a rule does to the mode.
pub struct Step {
    /// The number to push on the stack.
    pub push: Option<usize>,
    pub next: Next,
}

pub enum Next {
    Same,
    Fixed(usize),
    /// An expression, in the words given to [`Mode::step`].
    Computed(String),
}

impl Mode {
    pub fn all(rules: &Rules) -> Vec<Self> {
        let both = |condition| [false, true].map(|line_start| Self { condition, line_start });
        let modes = (0..rules.at_end.len()).flat_map(both);
        modes.filter(|mode| !mode.line_start || is_anchored(rules, mode.condition)).collect()
    }

    pub fn first(rules: &Rules) -> Self {
        Self { condition: 0, line_start: is_anchored(rules, 0) }
    }

    pub fn number(self) -> usize {
        2 * self.condition + usize::from(self.line_start)
    }

    /// The numbers that lead here. A pop adds 1 at the start of a line, whatever the condition.
    pub fn numbers(self, rules: &Rules) -> Vec<usize> {
        let count = if is_anchored(rules, self.condition) { 1 } else { 2 };
        (self.number()..).take(count).collect()
    }

    pub fn rules(self, rules: &Rules) -> impl Iterator<Item = &Rule> {
        rules.rules.iter().filter(move |rule| {
            rule.conditions.contains(&self.condition) && (self.line_start || !rule.line_start)
        })
    }

    /// `pop` and `after_newline` are the peer's expressions for those numbers.
    pub fn step(self, rules: &Rules, rule: &Rule, pop: &str, after_newline: &str) -> Step {
        let (push, target) = match rule.action.change {
            None => (None, Some(self.condition)),
            Some(Change::Begin(target)) => (None, Some(target)),
            Some(Change::Push(target)) => (Some(2 * self.condition), Some(target)),
            Some(Change::Pop) => (None, None),
        };
        let matters = match target {
            Some(target) => is_anchored(rules, target),
            None => rules.rules.iter().any(|rule| rule.line_start),
        };
        let line_start = if matters { ends_line(&rule.pattern) } else { Some(false) };
        let next = match (target, line_start) {
            (Some(condition), Some(line_start)) => match (Self { condition, line_start }) {
                next if next == self => Next::Same,
                next => Next::Fixed(next.number()),
            },
            (Some(target), None) => Next::Computed(format!("{} + {after_newline}", 2 * target)),
            (None, Some(line_start)) => Next::Computed(format!("{pop} + {}", u8::from(line_start))),
            (None, None) => Next::Computed(format!("{pop} + {after_newline}")),
        };
        Step { push, next }
    }
}

fn is_anchored(rules: &Rules, condition: ConditionId) -> bool {
    rules.rules.iter().any(|rule| rule.line_start && rule.conditions.contains(&condition))
}

/// Whether a match ends in `\n`; `None` if only some do.
fn ends_line(pattern: &Pattern) -> Option<bool> {
    let (last, _) = last_characters(pattern)?;
    if last.contains(0x0A) { last.only_member().map(|_| true) } else { Some(false) }
}

/// The characters that can end a match, and whether a match can be empty.
fn last_characters(pattern: &Pattern) -> Option<(CharSet, bool)> {
    let none = CharSet::from_ranges([]);
    match pattern {
        Pattern::Set(set) => Some((set.clone(), false)),
        Pattern::Concat(parts) => parts.iter().try_fold((none, true), |before, part| {
            let (last, empty) = last_characters(part)?;
            Some(if empty { (last.union(&before.0), before.1) } else { (last, false) })
        }),
        Pattern::Union(parts) => parts.iter().try_fold((none, false), |others, part| {
            let (last, empty) = last_characters(part)?;
            Some((last.union(&others.0), empty || others.1))
        }),
        Pattern::Repeat { body, min, .. } => {
            last_characters(body).map(|(last, empty)| (last, empty || *min == 0))
        }
        Pattern::UpTo(end) => last_characters(end),
        _ => None,
    }
}
