//! Warnings that need no automaton.

use crate::diagnostic::{Diagnostic, Lint};
use crate::spec::Spec;

pub(super) fn check(spec: &Spec, diagnostics: &mut Vec<Diagnostic>) {
    for definition in spec.definitions.iter().filter(|definition| !definition.used) {
        let name = &definition.name;
        diagnostics.push(
            Diagnostic::warning(Lint::UnusedDefinition, format!("`{name}` is never used"))
                .label(definition.span, "no rule uses this definition")
                .help(format!("remove it, or use it in a pattern as `{{{name}}}`")),
        );
    }
    for span in spec.actions.iter().filter_map(|action| action.dropped_token) {
        diagnostics.push(
            Diagnostic::warning(Lint::DroppedToken, "this token is built and then dropped")
                .label(span, "the `;` discards it, so the text is skipped")
                .help("remove the `;`, or put `return` before the token"),
        );
    }
}
