//! What can be proved of a spec from its automaton. Each finding comes with a shortest example.

mod attempts;
mod boundary;
mod conditions;
mod declarations;
mod digraph;
pub mod follow;
mod input;
mod outcomes;
mod rules;
#[cfg(feature = "tools")]
mod tools;

pub use input::{Example, abridged};
#[cfg(feature = "tools")]
pub use tools::*;

use crate::automata::{Automaton, Dfa, StateId};
use crate::diagnostic::Diagnostic;
use crate::spec::Spec;
use attempts::Attempts;

/// Raises every warning that applies, whatever its level, in order of their places.
pub fn check(spec: &Spec, automaton: &Automaton, diagnostics: &mut Vec<Diagnostic>) {
    let attempts = Attempts::new(automaton, &automaton.dfa);
    let mut found = Vec::new();
    declarations::check(spec, &mut found);
    conditions::check(spec, &attempts, &mut found);
    rules::check(spec, automaton, &attempts, &mut found);
    found.sort_by_cached_key(|warning| {
        warning.labels.first().map_or((0, 0), |label| (label.span.start, label.span.end))
    });
    diagnostics.append(&mut found);
}

/// Gives, for each state that some input reaches, a shortest text that leads there.
pub fn shortest_texts<'a>(
    automaton: &'a Automaton,
    dfa: &'a Dfa,
) -> impl Fn(StateId) -> Option<Example> {
    let attempts = Attempts::new(automaton, dfa);
    let mut nearest = vec![None; dfa.state_count()];
    for &node in attempts.order.iter().rev() {
        nearest[attempts.state(node).index()] = Some(node);
    }
    move |state| {
        let (start, word) = attempts.graph.path_to(nearest[state.index()]?);
        Some(attempts.example_of(start, &word, &[]))
    }
}
