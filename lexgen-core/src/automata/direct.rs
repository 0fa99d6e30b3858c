//! The direct construction: a DFA whose states are sets of positions (McNaughton and Yamada 1960;
//! Aho, Lam, Sethi and Ullman, *Compilers*, 3.9.5).
//!
//! On a symbol, a state leads to the union of the followpos of its positions that hold the symbol.
//! Classes that the same positions hold are taken together, so a state costs one union for each
//! distinct target. There may be exponentially many states.

use super::budget::Overflow;
use super::followpos::{Expander, Node, NodeId, Positions};
use super::symbols::{LabelId, Symbols};
use super::{ClassId, Dfa, StateId};
use crate::spec::RuleId;
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

pub(super) struct Determinized {
    pub dfa: Dfa,
    /// What each state is a set of, in order.
    #[cfg_attr(not(feature = "tools"), expect(dead_code, reason = "only diagrams show it"))]
    pub sets: Vec<Rc<[u32]>>,
}

/// `prune` may drop positions from each new state.
pub(super) fn determinize(
    positions: &Positions,
    symbols: &mut Symbols,
    prune: impl Fn(&mut Vec<NodeId>),
) -> Result<Determinized, Overflow> {
    let dead: Rc<[NodeId]> = Rc::new([]);
    let mut construction = Construction {
        positions,
        prune: &prune,
        dfa: Dfa::new(symbols.alphabet.class_count()),
        sets: vec![dead.clone()],
        by_set: FxHashMap::from_iter([(dead, StateId::DEAD)]),
        by_kernel: FxHashMap::default(),
        by_node: vec![None; positions.nodes.len()],
        expander: Expander::new(positions),
        found: Vec::new(),
        symbols,
    };
    match construction.run() {
        Ok(()) => Ok(Determinized { dfa: construction.dfa, sets: construction.sets }),
        Err(overflow) => {
            Err(overflow.blame(culprit(&construction.sets, |node| positions.rule_of(node))))
        }
    }
}

struct Construction<'a> {
    positions: &'a Positions,
    symbols: &'a mut Symbols,
    prune: &'a dyn Fn(&mut Vec<NodeId>),
    dfa: Dfa,
    sets: Vec<Rc<[NodeId]>>,
    by_set: FxHashMap<Rc<[NodeId]>, StateId>,
    /// A kernel is a list of followpos nodes. These two spare listing its positions again.
    by_kernel: FxHashMap<Box<[NodeId]>, StateId>,
    by_node: Vec<Option<StateId>>,
    expander: Expander,
    found: Vec<NodeId>,
}

impl Construction<'_> {
    fn run(&mut self) -> Result<(), Overflow> {
        for start in &self.positions.starts {
            let state = self.state_of(start)?;
            self.dfa.starts.push(state);
        }
        let mut groups = Groups::new(self.dfa.class_count);
        let mut moves: Vec<(LabelId, NodeId)> = Vec::new();
        let mut kernel = Vec::new();
        let mut state = StateId(1);
        while state.index() < self.sets.len() {
            moves.clear();
            for &node in self.sets[state.index()].iter() {
                if let Node::Position { label, followpos } = self.positions.nodes[node as usize] {
                    moves.push((label, followpos));
                }
            }
            moves.sort_unstable_by_key(|&(label, node)| u64::from(label.0) << 32 | u64::from(node));
            moves.dedup();
            let steps = groups.divide(&moves, self.symbols);
            self.symbols.budget.spend(steps + 4 * moves.len())?;
            for &class in &groups.classes {
                let group = std::mem::take(&mut groups.of_class[class.0 as usize]);
                let target = match groups.all[group].target {
                    Some(target) => target,
                    None => {
                        groups.kernel(group, &moves, &mut kernel);
                        *groups.all[group].target.insert(self.state_of(&kernel)?)
                    }
                };
                self.dfa.set_next(state, class, target);
            }
            state.0 += 1;
        }
        Ok(())
    }

    fn state_of(&mut self, kernel: &[NodeId]) -> Result<StateId, Overflow> {
        self.symbols.budget.spend(10 + 2 * kernel.len())?;
        let known = match kernel {
            [node] => self.by_node[*node as usize],
            _ => self.by_kernel.get(kernel).copied(),
        };
        if let Some(state) = known {
            return Ok(state);
        }
        let visited = self.expander.expand(self.positions, kernel, &mut self.found);
        self.symbols.budget.spend(60 + 4 * (kernel.len() + visited))?;
        (self.prune)(&mut self.found);
        let state = match self.by_set.get(&self.found[..]) {
            Some(&state) => state,
            None => self.add_state()?,
        };
        match kernel {
            [node] => self.by_node[*node as usize] = Some(state),
            _ => drop(self.by_kernel.insert(kernel.into(), state)),
        }
        Ok(state)
    }

    fn add_state(&mut self) -> Result<StateId, Overflow> {
        self.symbols.budget.add_state(self.sets.len(), self.dfa.class_count)?;
        let ended = |&node: &NodeId| match self.positions.nodes[node as usize] {
            Node::EndMarker(rule) => Some(rule),
            _ => None,
        };
        let state = self.dfa.add_state(self.found.iter().filter_map(ended).collect());
        let set: Rc<[NodeId]> = self.found[..].into();
        self.sets.push(set.clone());
        self.by_set.insert(set, state);
        Ok(state)
    }
}

/// The classes on which one state moves, grouped by the labels that hold them.
struct Groups {
    /// Group 0 is held by no label.
    all: Vec<Group>,
    of_class: Vec<usize>,
    classes: Vec<ClassId>,
}

/// The classes of `parent` that one more label holds.
#[derive(Default)]
struct Group {
    parent: usize,
    /// That label's moves.
    moves: std::ops::Range<usize>,
    latest_child: usize,
    target: Option<StateId>,
}

impl Groups {
    fn new(class_count: usize) -> Self {
        Self { all: Vec::new(), of_class: vec![0; class_count], classes: Vec::new() }
    }

    /// Takes moves sorted by label, and returns the steps taken.
    fn divide(&mut self, moves: &[(LabelId, NodeId)], symbols: &Symbols) -> usize {
        self.all.clear();
        self.all.push(Group::default());
        self.classes.clear();
        let (mut start, mut steps) = (0, 0);
        for same_label in moves.chunk_by(|a, b| a.0 == b.0) {
            let first_new = self.all.len();
            let end = start + same_label.len();
            let classes = symbols.classes(same_label[0].0);
            for &class in classes {
                let parent = self.of_class[class.0 as usize];
                if parent == 0 {
                    self.classes.push(class);
                }
                if self.all[parent].latest_child < first_new {
                    self.all[parent].latest_child = self.all.len();
                    self.all.push(Group { parent, moves: start..end, ..Group::default() });
                }
                self.of_class[class.0 as usize] = self.all[parent].latest_child;
            }
            steps += classes.len();
            start = end;
        }
        steps
    }

    fn kernel(&self, mut group: usize, moves: &[(LabelId, NodeId)], kernel: &mut Vec<NodeId>) {
        kernel.clear();
        while group != 0 {
            for &(_, followpos) in &moves[self.all[group].moves.clone()] {
                kernel.push(followpos);
            }
            group = self.all[group].parent;
        }
    }
}

/// The rule whose own part of the latest states varies most. Each set is sorted by rule.
pub(super) fn culprit(sets: &[Rc<[u32]>], rule_of: impl Fn(u32) -> RuleId) -> RuleId {
    let mut parts = FxHashSet::default();
    let mut scores: FxHashMap<RuleId, (usize, usize)> = FxHashMap::default();
    let mut sampled = 0;
    for set in sets.iter().rev() {
        for part in set.chunk_by(|&a, &b| rule_of(a) == rule_of(b)) {
            if parts.insert(part) {
                let score = scores.entry(rule_of(part[0])).or_default();
                *score = (score.0 + 1, score.1 + part.len());
            }
        }
        sampled += set.len();
        if sampled > 500_000 {
            break;
        }
    }
    scores.into_iter().max_by_key(|&(rule, score)| (score, rule)).map_or(RuleId(0), |best| best.0)
}
