//! Row displacement (the dragon book, section 3.9.8).
//!
//! A state stores only where it differs from a default state, and the sparse rows are laid over
//! each other in one array, each at the first place where it fits. A default is stored whole, so
//! a transition takes two probes at most.

use crate::automata::{Dfa, StateId};

/// Places tried for a row before it goes to the end. It bounds the time, for a little space.
const TRIES: usize = 200;
/// The latest whole rows that a state is compared with, beside those of its targets.
const RECENT: usize = 6;

pub struct Rows {
    pub base: Vec<u32>,
    pub default: Vec<u32>,
    pub next: Vec<u32>,
    /// The state that owns each slot of `next`; 0 for none.
    pub check: Vec<u32>,
    class_count: usize,
    /// No row is tried before this slot, and none is in use from that one on.
    search_from: usize,
    used: usize,
}

impl Rows {
    pub fn new(class_count: usize) -> Self {
        let (next, check) = (vec![0; class_count], vec![0; class_count]);
        Self {
            base: Vec::new(),
            default: Vec::new(),
            next,
            check,
            class_count,
            search_from: 0,
            used: 0,
        }
    }

    /// Adds the states of `dfa`, numbered from `offset`.
    pub fn append(&mut self, dfa: &Dfa, offset: u32) {
        let renumber = |state: StateId| if state == StateId::DEAD { 0 } else { state.0 + offset };
        let mut classes = Vec::new();
        for (state, default) in dfa.state_ids().zip(defaults(dfa)) {
            let (row, inherited) = (dfa.row(state), dfa.row(default));
            classes.clear();
            classes.extend((0..self.class_count).filter(|&class| row[class] != inherited[class]));
            let base = self.reserve(&classes);
            for &class in &classes {
                self.next[base + class] = renumber(row[class]);
                self.check[base + class] = renumber(state);
            }
            self.base.push(base as u32);
            self.default.push(renumber(default));
        }
    }

    fn reserve(&mut self, classes: &[usize]) -> usize {
        let (Some(&first), Some(&last)) = (classes.first(), classes.last()) else { return 0 };
        let is_free = |slot: usize| self.check.get(slot).is_none_or(|&owner| owner == 0);
        self.search_from = self.search_from.max(self.used.saturating_sub(self.class_count + TRIES));
        while !is_free(self.search_from) {
            self.search_from += 1;
        }
        let fits = |base: &usize| classes.iter().all(|class| is_free(base + class));
        let base =
            (self.search_from.saturating_sub(first)..).take(self.class_count + TRIES).find(fits);
        let base = base.unwrap_or(self.used);
        self.used = self.used.max(base + last + 1);
        let length = self.next.len().max(base + self.class_count);
        self.next.resize(length, 0);
        self.check.resize(length, 0);
        base
    }
}

/// For each state, a state that is stored whole and differs little from it, or the dead one.
fn defaults(dfa: &Dfa) -> Vec<StateId> {
    let usual: Vec<StateId> = dfa.state_ids().map(|state| usual_target(dfa.row(state))).collect();
    let mut defaults: Vec<Option<StateId>> = vec![None; dfa.state_count()];
    let mut whole = Vec::new();
    // Loops go first: an identifier's state is the natural default of all keywords' states.
    let (loops, others): (Vec<_>, Vec<_>) =
        dfa.state_ids().partition(|&state| usual[state.index()] == state);
    let mut by_usual: Vec<Option<StateId>> = vec![None; dfa.state_count()];
    for state in loops.into_iter().chain(others) {
        let row = dfa.row(state);
        let distance = |other| row.iter().zip(dfa.row(other)).filter(|(a, b)| a != b).count();
        let live = distance(StateId::DEAD);
        let target = usual[state.index()];
        let whole_of_target =
            defaults[target.index()].map(|of| if of == StateId::DEAD { target } else { of });
        let near = [whole_of_target, by_usual[target.index()]].into_iter().flatten();
        let candidates = near.chain(whole.iter().rev().take(RECENT).copied());
        let best = candidates.filter(|_| live > 3).map(|other| (distance(other), other)).min();
        let default = best.filter(|best| best.0 * 3 <= live).map_or(StateId::DEAD, |best| best.1);
        defaults[state.index()] = Some(default);
        if default == StateId::DEAD && live > 3 {
            whole.push(state);
            by_usual[target.index()] = Some(state);
        }
    }
    defaults.into_iter().flatten().collect()
}

/// The live target of most classes, if one has a majority (Boyer and Moore's vote).
fn usual_target(row: &[StateId]) -> StateId {
    let (mut leader, mut lead) = (StateId::DEAD, 0);
    for &target in row.iter().filter(|&&target| target != StateId::DEAD) {
        if lead == 0 {
            leader = target;
        }
        lead = if target == leader { lead + 1 } else { lead - 1 };
    }
    leader
}
