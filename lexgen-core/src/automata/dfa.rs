//! A deterministic automaton with several start states, as a dense table.

use super::ClassId;
use crate::spec::RuleId;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct StateId(pub u32);

impl StateId {
    /// Accepts nothing and leads only to itself. In a minimal DFA it is the only such state.
    pub const DEAD: Self = Self(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Dfa {
    pub class_count: usize,
    /// A row of `class_count` targets for each state.
    pub transitions: Vec<StateId>,
    /// For each state, the rules that match there, in order: the first wins.
    pub accepts: Vec<Vec<RuleId>>,
    /// For a whole spec, indexed by [`start_index`](super::start_index). A start may be dead.
    pub starts: Vec<StateId>,
}

impl Dfa {
    /// The number of states, the dead one included.
    pub fn state_count(&self) -> usize {
        self.accepts.len()
    }

    pub fn state_ids(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.accepts.len() as u32).map(StateId)
    }

    pub fn row(&self, state: StateId) -> &[StateId] {
        &self.transitions[state.index() * self.class_count..][..self.class_count]
    }

    pub fn next(&self, state: StateId, class: ClassId) -> StateId {
        self.transitions[state.index() * self.class_count + class.index()]
    }

    pub fn winner(&self, state: StateId) -> Option<RuleId> {
        self.accepts[state.index()].first().copied()
    }
}
