//! The product of two DFAs, and the pairs of states from which they may come to disagree.
//!
//! If in every reachable pair the winners have the same action and split their matches in the
//! same way, the specs are alike. The converse does not hold: `a/b` and `a/b+` give the same
//! tokens from different matches. So the pairs that lead to a disagreement are suspects, for an exact search.

use super::actions::Action;
use crate::automata::{Automaton, Budget, Dfa, Overflow, Split, StateId, hopcroft};
use crate::spec::RuleId;
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) type Pair = [StateId; 2];

/// An index into the splits that both specs share.
pub(super) type SplitId = usize;

/// One spec's minimal DFA.
pub(super) struct Machine {
    pub dfa: Dfa,
    /// For each label.
    rules: Vec<(Action, SplitId)>,
    /// For each label, its rule.
    owners: Vec<RuleId>,
    /// For each state, the splits of the rules that can still win, in order.
    pub live_splits: Vec<Vec<SplitId>>,
}

impl Machine {
    pub fn new(
        automaton: Automaton,
        actions: Vec<Action>,
        splits: &mut Vec<Split>,
        budget: &mut Budget,
    ) -> Result<Self, Overflow> {
        let dfa = hopcroft(&automaton.dfa.winners_only());
        let action = |label| actions[automaton.rule_of(label).index()];
        let actions: Vec<Action> = automaton.labels().map(action).collect();
        let owners = automaton.labels().map(|label| automaton.rule_of(label)).collect();
        let mut share = |split: Split| {
            splits.iter().position(|known| *known == split).unwrap_or_else(|| {
                splits.push(split);
                splits.len() - 1
            })
        };
        let rules = actions.into_iter().zip(automaton.splits.into_iter().map(&mut share)).collect();
        let mut machine =
            Self { live_splits: vec![Vec::new(); dfa.state_count()], dfa, rules, owners };

        let mut sources = vec![Vec::new(); machine.dfa.state_count()];
        let mut stacks = vec![Vec::new(); splits.len()];
        for state in machine.dfa.state_ids() {
            for (_, target) in machine.dfa.edges(state) {
                if sources[target.index()].last() != Some(&state) {
                    sources[target.index()].push(state);
                }
            }
            if let Some((_, split)) = machine.winner(state) {
                stacks[split].push(state);
            }
        }
        for (split, mut stack) in stacks.into_iter().enumerate() {
            while let Some(state) = stack.pop() {
                let live = &mut machine.live_splits[state.index()];
                if live.last() != Some(&split) {
                    live.push(split);
                    stack.extend(&sources[state.index()]);
                    budget.spend(8 + sources[state.index()].len())?;
                }
            }
        }
        Ok(machine)
    }

    pub fn winner(&self, state: StateId) -> Option<(Action, SplitId)> {
        self.dfa.winner(state).map(|rule| self.rules[rule.index()])
    }

    /// The rule that a state is closest to matching.
    pub fn nearest_rule(&self, state: StateId) -> Option<RuleId> {
        let mut seen = FxHashSet::from_iter([state]);
        let mut queue = std::collections::VecDeque::from([state]);
        while let Some(state) = queue.pop_front() {
            if let Some(label) = self.dfa.winner(state) {
                return Some(self.owners[label.index()]);
            }
            queue.extend(self.dfa.row(state).iter().filter(|&&next| seen.insert(next)));
        }
        None
    }
}

pub(super) struct Product {
    /// `None` if the product is too large, and so every pair is a suspect.
    suspects: Option<FxHashSet<Pair>>,
}

impl Product {
    pub fn new(machines: &[Machine; 2], starts: &[Pair], mut budget: Budget) -> Self {
        Self { suspects: suspects(machines, starts, &mut budget).ok() }
    }

    pub fn is_suspect(&self, pair: Pair) -> bool {
        match &self.suspects {
            Some(suspects) => suspects.contains(&pair),
            None => pair != [StateId::DEAD; 2],
        }
    }
}

fn suspects(
    [left, right]: &[Machine; 2],
    starts: &[Pair],
    budget: &mut Budget,
) -> Result<FxHashSet<Pair>, Overflow> {
    let mut sources: FxHashMap<Pair, Vec<Pair>> = starts.iter().map(|&it| (it, vec![])).collect();
    let mut pending: Vec<Pair> = sources.keys().copied().collect();
    let mut disagreeing = Vec::new();
    while let Some(pair) = pending.pop() {
        budget.add_state(sources.len().saturating_sub(starts.len()), 1)?;
        budget.spend(2 * left.dfa.class_count)?;
        disagreeing.extend((left.winner(pair[0]) != right.winner(pair[1])).then_some(pair));
        let mut previous = [StateId::DEAD; 2];
        for (&a, &b) in left.dfa.row(pair[0]).iter().zip(right.dfa.row(pair[1])) {
            if [a, b] != previous && [a, b] != [StateId::DEAD; 2] {
                previous = [a, b];
                budget.spend(12)?;
                let into = sources.entry(previous).or_insert_with(|| {
                    pending.push(previous);
                    Vec::new()
                });
                into.extend((into.last() != Some(&pair)).then_some(pair));
            }
        }
    }
    let mut suspects = FxHashSet::default();
    while let Some(pair) = disagreeing.pop() {
        if suspects.insert(pair) {
            disagreeing.extend(&sources[&pair]);
        }
    }
    Ok(suspects)
}
