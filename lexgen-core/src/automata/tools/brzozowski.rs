//! Minimisation by double reversal (Brzozowski 1962).
//!
//! Determinising the reverse of a DFA whose states are all reachable gives a minimal DFA of the
//! reverse language, so doing it twice minimises. To keep rules apart, the first reversal has a
//! start for each list of accepted rules, and the second a start for each start of the original.
//! The automaton in the middle may be exponentially larger than either end.

use crate::automata::{ClassId, Dfa, StateId};
use crate::spec::RuleId;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

const MAX_STEPS: usize = 30_000_000;

/// The same result as [`hopcroft`](super::hopcroft), or `None` if it takes too long.
pub(super) fn brzozowski(dfa: &Dfa) -> Option<Dfa> {
    let mut accepting: BTreeMap<&[RuleId], Vec<StateId>> = BTreeMap::new();
    for state in dfa.state_ids().filter(|&state| dfa.is_accepting(state)) {
        accepting.entry(&dfa.accepts[state.index()]).or_default().push(state);
    }
    let (reverse, sets) = determinize_reverse(dfa, accepting.values().cloned().collect())?;

    let holding = |start: &StateId| {
        reverse.state_ids().filter(|id| sets[id.index()].binary_search(start).is_ok()).collect()
    };
    let (mut minimal, sets) =
        determinize_reverse(&reverse, dfa.starts.iter().map(holding).collect())?;
    let rules_at: FxHashMap<_, _> = reverse.starts.iter().zip(accepting.keys()).collect();
    for (accepts, set) in minimal.accepts.iter_mut().zip(&sets) {
        accepts.extend(set.iter().find_map(|id| rules_at.get(id)).into_iter().flat_map(|r| **r));
    }
    let unmerged: Vec<u32> = minimal.state_ids().map(|state| state.0).collect();
    Some(minimal.quotient(&unmerged))
}

/// The subset construction over reversed edges, and each state's set. Nothing in it accepts yet.
fn determinize_reverse(dfa: &Dfa, starts: Vec<Vec<StateId>>) -> Option<(Dfa, Vec<Vec<StateId>>)> {
    let mut steps_left = MAX_STEPS.checked_sub(dfa.transitions.len())?;
    let mut incoming = vec![Vec::new(); dfa.state_count()];
    for source in dfa.state_ids() {
        for (class, target) in dfa.edges(source) {
            incoming[target.index()].push((class, source));
        }
    }
    let mut reverse = Dfa::new(dfa.class_count);
    let mut sets = vec![Vec::new()];
    let mut by_set = FxHashMap::from_iter([(Vec::new(), StateId::DEAD)]);
    let mut state_of = |set: Vec<StateId>, reverse: &mut Dfa, sets: &mut Vec<_>| {
        *by_set.entry(set).or_insert_with_key(|set| {
            sets.push(set.clone());
            reverse.add_state(Vec::new())
        })
    };
    for set in starts {
        let start = state_of(set, &mut reverse, &mut sets);
        reverse.starts.push(start);
    }
    let mut state = StateId(1);
    while let Some(set) = sets.get(state.index()) {
        let mut moves = vec![Vec::new(); dfa.class_count];
        for &(class, source) in set.iter().flat_map(|id| &incoming[id.index()]) {
            moves[class.index()].push(source);
        }
        for (class, mut sources) in (0..).zip(moves) {
            steps_left = steps_left.checked_sub(4 + sources.len())?;
            sources.sort_unstable();
            let known = sets.len();
            let target = state_of(sources, &mut reverse, &mut sets);
            steps_left = steps_left.checked_sub((sets.len() - known) * (50 + dfa.class_count))?;
            reverse.set_next(state, ClassId(class), target);
        }
        state.0 += 1;
    }
    Some((reverse, sets))
}
