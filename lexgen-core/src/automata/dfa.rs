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
    /// For each state, the labels of the rules that match there, in order: the first wins, unless
    /// it is [`Self::NO_WINNER`].
    pub accepts: Vec<Vec<RuleId>>,
    /// For a whole spec, indexed by [`Starts`](super::Starts). A start may be dead.
    pub starts: Vec<StateId>,
}

impl Dfa {
    /// Heads a list of matches that are all worse than one accepted earlier.
    pub const NO_WINNER: RuleId = RuleId(u32::MAX);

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
        self.accepts[state.index()].first().copied().filter(|&label| label != Self::NO_WINNER)
    }

    /// All labels of a state, whether or not the first wins.
    pub fn labels(&self, state: StateId) -> &[RuleId] {
        let accepts = &self.accepts[state.index()];
        accepts.strip_prefix(&[Self::NO_WINNER]).unwrap_or(accepts)
    }

    /// The transitions of a state that do not lead to the dead state.
    pub fn edges(&self, state: StateId) -> Vec<(ClassId, StateId)> {
        let row = self.row(state);
        let mut edges = Vec::new();
        // A plain loop, because this visits every cell and also runs unoptimised.
        let mut class = 0;
        while class < row.len() {
            if row[class].0 != 0 {
                edges.push((ClassId(class as u32), row[class]));
            }
            class += 1;
        }
        edges
    }

    /// The same transitions, one entry for each target, in order of their first classes.
    pub fn edges_by_target(&self, state: StateId) -> Vec<(Vec<ClassId>, StateId)> {
        let mut edges = self.edges(state);
        edges.sort_by_cached_key(|edge| edge.1.index());
        let mut groups: Vec<(Vec<ClassId>, StateId)> = edges
            .chunk_by(|a, b| a.1 == b.1)
            .map(|group| (group.iter().map(|edge| edge.0).collect(), group[0].1))
            .collect();
        groups.sort_by_cached_key(|group| group.0[0].index());
        groups
    }

    pub fn is_accepting(&self, state: StateId) -> bool {
        self.winner(state).is_some()
    }

    /// The same automaton without the rules that lose, so that more states are equivalent.
    pub fn winners_only(&self) -> Self {
        self.with_accepts(|labels| {
            labels.first().copied().filter(|&label| label != Self::NO_WINNER)
        })
    }

    /// The same transitions, accepting what `choose` makes of each state's rules.
    pub fn with_accepts(&self, choose: impl Fn(&[RuleId]) -> Option<RuleId>) -> Self {
        Self {
            class_count: self.class_count,
            transitions: self.transitions.clone(),
            accepts: self.accepts.iter().map(|rules| Vec::from_iter(choose(rules))).collect(),
            starts: self.starts.clone(),
        }
    }

    /// An automaton of the dead state alone, with no start.
    pub fn new(class_count: usize) -> Self {
        let transitions = vec![StateId::DEAD; class_count];
        Self { class_count, transitions, accepts: vec![Vec::new()], starts: Vec::new() }
    }

    /// Adds a state whose transitions all lead to the dead state.
    pub fn add_state(&mut self, accepts: Vec<RuleId>) -> StateId {
        self.transitions.extend_from_within(..self.class_count);
        self.accepts.push(accepts);
        StateId(self.accepts.len() as u32 - 1)
    }

    pub fn set_next(&mut self, state: StateId, class: ClassId, target: StateId) {
        self.transitions[state.0 as usize * self.class_count + class.0 as usize] = target;
    }

    /// Merges the states of each block, and numbers the result breadth-first from the starts, so
    /// that equal minimal automata are equal values. Blocks are numbered below the state count.
    pub(super) fn quotient(&self, block_of: &[u32]) -> Self {
        const UNSEEN: u32 = u32::MAX;
        let mut merged = Self::new(self.class_count);
        let mut ids = vec![UNSEEN; self.state_count()];
        ids[block_of[0] as usize] = 0;
        let mut originals = vec![StateId::DEAD];
        let mut visit = |state: StateId, merged: &mut Self, originals: &mut Vec<StateId>| {
            let id = &mut ids[block_of[state.0 as usize] as usize];
            if *id == UNSEEN {
                *id = merged.add_state(self.accepts[state.index()].clone()).0;
                originals.push(state);
            }
            StateId(*id)
        };
        for &start in &self.starts {
            let start = visit(start, &mut merged, &mut originals);
            merged.starts.push(start);
        }
        let mut done = 1;
        while let Some(&original) = originals.get(done) {
            for (class, target) in self.edges(original) {
                let target = visit(target, &mut merged, &mut originals);
                merged.set_next(StateId(done as u32), class, target);
            }
            done += 1;
        }
        merged
    }
}
