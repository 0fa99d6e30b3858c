//! `lexer!`: tokens, a draft of the spec, the core, and the user's tokens put back.

mod anchors;
mod lower;

use crate::report::Report;
use crate::{run, syntax};
use lexgen_core::internal::diagnostic::most_important;
use lexgen_core::internal::source::Lines;
use lower::Lowered;
use proc_macro2::TokenStream;

pub fn expand(tokens: TokenStream) -> TokenStream {
    let mut report = Report::default();
    let input = syntax::parse(tokens, &mut report);
    let name = input.header.as_ref().map(|header| header.name.clone());
    let Lowered { draft, anchors, fragments, warnings } = lower::lower(input, &mut report);
    let assemble = |diagnostics: &mut Vec<_>| {
        diagnostics.extend_from_slice(&warnings);
        draft.assemble(diagnostics)
    };
    let (output, mut diagnostics) = run::generate(&draft.source, assemble, |_| {});

    // What was misread is missing from the spec, so warnings about that spec would mislead.
    if report.has_errors() {
        diagnostics.retain(|diagnostic| diagnostic.is_error() && diagnostic.lint.is_none());
    }
    let lines = Lines::new(&draft.source.bytes);
    for diagnostic in most_important(&diagnostics).0 {
        let (span, message) = anchors.describe(diagnostic, &draft.source, &lines);
        report.diagnostic(diagnostic, span, &message);
    }
    let scanner = output.map(|scanner| fragments.restore(&scanner, name.as_ref()));
    let scanner = scanner.and_then(|scanner| scanner.map_err(|error| report.push(error)).ok());
    let mut tokens = report.into_tokens();
    tokens.extend(scanner);
    tokens
}
