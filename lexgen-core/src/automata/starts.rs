//! The start states of a spec's automaton: for each condition, one for each anchor that may hold.

use super::follows_line_end;
use crate::pattern::Anchor;
use crate::spec::{ConditionId, Newline, RuleId, Spec};

/// The place in [`Dfa::starts`](super::Dfa::starts) of a condition's start state, for a token that
/// is not the first of its input.
pub fn start_index(condition: ConditionId, at_line_start: bool) -> usize {
    2 * condition.index() + usize::from(at_line_start)
}

/// How the start states are numbered. Those for the start of the input come last, and only if a
/// rule has `\A`; otherwise that place is like the start of any line.
#[derive(Debug, Clone, Copy)]
pub struct Starts {
    conditions: usize,
    pub has_input_start: bool,
    newline: Newline,
}

impl Starts {
    pub fn of(spec: &Spec) -> Self {
        Self {
            conditions: spec.conditions.len(),
            has_input_start: spec.rules.iter().any(|it| it.pattern.anchor == Anchor::InputStart),
            newline: spec.options.newline,
        }
    }

    /// One for each start state of a condition, the first place in an input first.
    pub fn anchors(self) -> &'static [Anchor] {
        match self.has_input_start {
            true => &[Anchor::InputStart, Anchor::LineStart, Anchor::None],
            false => &[Anchor::InputStart, Anchor::None],
        }
    }

    pub fn index(self, condition: ConditionId, anchor: Anchor) -> usize {
        match anchor {
            Anchor::InputStart if self.has_input_start => 2 * self.conditions + condition.index(),
            _ => start_index(condition, anchor != Anchor::None),
        }
    }

    /// In the order of [`Self::anchors`].
    pub fn all(self) -> impl Iterator<Item = (ConditionId, Anchor)> {
        let conditions = (0..self.conditions as u32).map(ConditionId);
        self.anchors().iter().flat_map(move |&it| conditions.clone().map(move |id| (id, it)))
    }

    /// The reverse of [`Self::index`].
    pub fn place(self, index: usize) -> (ConditionId, Anchor) {
        let (condition, anchor) = match index.checked_sub(2 * self.conditions) {
            Some(condition) => (condition, Anchor::InputStart),
            None if index.is_multiple_of(2) => (index / 2, Anchor::None),
            None if self.has_input_start => (index / 2, Anchor::LineStart),
            None => (index / 2, Anchor::InputStart),
        };
        (ConditionId(condition as u32), anchor)
    }

    /// The narrowest anchor that holds at `at`, in an input whose first token starts at `origin`.
    pub fn anchor_at(self, input: &[u8], origin: usize, at: usize) -> Anchor {
        if at <= origin {
            Anchor::InputStart
        } else if follows_line_end(input, at, self.newline) {
            Anchor::LineStart
        } else {
            Anchor::None
        }
    }
}

/// For each start state, the rules that are active there.
pub fn rules_by_start(spec: &Spec) -> Vec<Vec<RuleId>> {
    let starts = Starts::of(spec);
    let mut active = vec![Vec::new(); starts.anchors().len() * spec.conditions.len()];
    for (id, rule) in spec.rule_ids().zip(&spec.rules) {
        for &anchor in starts.anchors().iter().filter(|&&it| it >= rule.pattern.anchor) {
            rule.conditions.iter().for_each(|&it| active[starts.index(it, anchor)].push(id));
        }
    }
    active
}
