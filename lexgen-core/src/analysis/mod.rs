//! What can be proved of a spec from its automaton. Each finding comes with a shortest example.

mod attempts;
mod boundary;
mod conditions;
mod declarations;
mod diff;
mod digraph;
mod effects;
mod explain;
mod input;
mod language;
mod outcomes;
mod rules;

pub use diff::{Criterion, Difference, diff};
pub use explain::{Explanation, LookAhead, Pump, WonLanguage, explain};
pub use input::Example;
pub use language::Extent;

use crate::automata::Automaton;
use crate::diagnostic::Diagnostic;
use crate::spec::Spec;
use attempts::Attempts;

/// Raises every warning that applies, whatever its level, in order of their places.
pub fn check(spec: &Spec, automaton: &Automaton, diagnostics: &mut Vec<Diagnostic>) {
    let attempts = Attempts::new(&automaton.alphabet, &automaton.dfa);
    let mut found = Vec::new();
    declarations::check(spec, &mut found);
    conditions::check(spec, &attempts, &mut found);
    rules::check(spec, &automaton.splits, &attempts, &mut found);
    found.sort_by_key(|warning| warning.labels.first().map(|label| label.span));
    diagnostics.append(&mut found);
}
