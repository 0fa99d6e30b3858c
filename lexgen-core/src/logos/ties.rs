//! Patterns that match the same text with the same priority, which logos refuses.

use super::grammar::Grammar;
use super::rules::Rule;
use crate::analysis::{abridged, shortest_texts};
use crate::automata::Automaton;
use crate::diagnostic::Diagnostic;
use crate::spec::RuleId;
use std::cell::LazyCell;
use std::collections::BTreeMap;

/// An error for each two patterns that tie, with a shortest example. `automaton` is that of
/// [`Rules`](super::Rules), in which the heads of the rules that look ahead come after all rules.
pub fn errors(grammar: &Grammar, rules: &[Rule], automaton: &Automaton) -> Vec<Diagnostic> {
    let heads = Vec::from_iter((0..rules.len()).filter(|&at| rules[at].looks_ahead()));
    let matching = |label: &RuleId| match rules.get(label.index()) {
        Some(rule) => (!rule.looks_ahead()).then_some(label.index()),
        None => Some(heads[label.index() - rules.len()]),
    };
    let example = LazyCell::new(|| shortest_texts(automaton, &automaton.dfa));
    let mut ties = BTreeMap::new();
    for state in automaton.dfa.state_ids() {
        let mut matches = Vec::from_iter(automaton.dfa.labels(state).iter().filter_map(matching));
        matches.sort_unstable();
        // Those of lower priority have no chance once one is sure to match.
        let sure = matches.iter().map(|&at| &rules[at]).find(|rule| !rule.looks_ahead());
        for pair in matches.windows(2) {
            let (one, other) = (&rules[pair[0]], &rules[pair[1]]);
            if one.priority != other.priority
                || one.definition == other.definition
                || sure.is_some_and(|sure| sure.priority > one.priority)
            {
                continue;
            }
            let Some(found) = example(state).filter(|found| !found.input.is_empty()) else {
                continue;
            };
            let pair = (one.definition.max(other.definition), one.definition.min(other.definition));
            let known = ties.entry(pair).or_insert((found.clone(), one.priority.0));
            if found.input.len() < known.0.input.len() {
                known.0 = found;
            }
        }
    }
    let place = |definition: usize| grammar.patterns[definition].literal.place;
    let errors = ties.into_iter().map(|((later, earlier), (example, priority))| {
        let condition = example.condition.index().checked_sub(1);
        let within = condition.map(|at| format!(" in {}", grammar.conditions[at].name));
        let text = abridged(&example.input) + &within.unwrap_or_default();
        Diagnostic::error(format!("two patterns match {text} with the same priority, {priority}"))
            .label(place(later), "")
            .label(place(earlier), "the other pattern")
            .help(format!(
                "add `priority = {}` to the one that should win",
                priority.saturating_add(1)
            ))
    });
    errors.collect()
}
