//! What can be proved of a spec from its automaton.

mod declarations;

use crate::automata::Automaton;
use crate::diagnostic::Diagnostic;
use crate::spec::Spec;

/// Raises every warning that applies, whatever its level.
pub fn check(spec: &Spec, _automaton: &Automaton, diagnostics: &mut Vec<Diagnostic>) {
    declarations::check(spec, diagnostics);
}
