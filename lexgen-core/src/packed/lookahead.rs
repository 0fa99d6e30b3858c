//! The states from which an attempt can run without bound past the end of its token.
//!
//! That takes a cycle of states that do not accept, or a trailing context of unbounded length.
//! Only a scanner with such states can read the same text over and over.

use crate::automata::{Dfa, StateId};
use crate::pattern::{Context, Pattern};
use crate::spec::{RuleId, Spec};

pub fn far_states(spec: &Spec, dfa: &Dfa) -> Vec<bool> {
    let mut sources: Vec<Vec<StateId>> = vec![Vec::new(); dfa.state_count()];
    // For each state, how many of its targets neither accept nor are known to lead nowhere far.
    let mut open = vec![0u32; dfa.state_count()];
    for state in dfa.state_ids() {
        for &target in dfa.row(state) {
            if target != StateId::DEAD && sources[target.index()].last() != Some(&state) {
                sources[target.index()].push(state);
                open[state.index()] += u32::from(dfa.winner(target).is_none());
            }
        }
    }
    let mut closed: Vec<StateId> =
        dfa.state_ids().filter(|state| open[state.index()] == 0).collect();
    while let Some(state) = closed.pop() {
        for &source in sources[state.index()].iter().filter(|_| dfa.winner(state).is_none()) {
            open[source.index()] -= 1;
            if open[source.index()] == 0 {
                closed.push(source);
            }
        }
    }

    let long_context = |rule| match &spec.rule(rule).pattern.context {
        Context::Pattern(context) => may_be_unbounded(context),
        Context::None | Context::LineEnd | Context::Not(_) => false,
    };
    let long: Vec<bool> = spec.rule_ids().map(long_context).collect();
    // The labels beyond the rules' own are those of `{!}`, which is bounded.
    let is_long = |label: RuleId| long.get(label.index()) == Some(&true);
    let wins_long = |&state: &StateId| dfa.winner(state).is_some_and(is_long);
    let mut pending: Vec<StateId> = dfa.state_ids().filter(wins_long).collect();
    let mut before_long = vec![false; dfa.state_count()];
    while let Some(state) = pending.pop() {
        for &source in &sources[state.index()] {
            if !std::mem::replace(&mut before_long[source.index()], true) {
                pending.push(source);
            }
        }
    }
    open.iter().zip(before_long).map(|(&open, before_long)| open > 0 || before_long).collect()
}

/// The states on a cycle or behind one. They are what is left when states with no way in are taken
/// out, one after another, as in Kahn's topological sort.
pub fn lasting_states(dfa: &Dfa) -> Vec<bool> {
    let mut ways_in = vec![0usize; dfa.state_count()];
    dfa.state_ids()
        .flat_map(|state| dfa.row(state))
        .for_each(|target| ways_in[target.index()] += 1);
    let mut free = Vec::from_iter(dfa.state_ids().filter(|state| ways_in[state.index()] == 0));
    while let Some(state) = free.pop() {
        for &target in dfa.row(state) {
            ways_in[target.index()] -= 1;
            free.extend((ways_in[target.index()] == 0).then_some(target));
        }
    }
    ways_in.iter().map(|&count| count > 0).collect()
}

fn may_be_unbounded(pattern: &Pattern) -> bool {
    match pattern {
        Pattern::Set(_) => false,
        Pattern::Concat(parts) | Pattern::Union(parts) => parts.iter().any(may_be_unbounded),
        Pattern::Repeat { body, max, .. } => max.is_none() || may_be_unbounded(body),
        Pattern::Difference(left, _) | Pattern::Intersection(left, _) => may_be_unbounded(left),
        Pattern::Complement(_) | Pattern::UpTo(_) => true,
    }
}
