//! `lexer!`: tokens, a draft of the spec, the core, and the user's tokens put back.

mod lower;

use crate::report::Report;
use crate::{run, syntax};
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
    let (output, diagnostics) = run::generate(&draft.source, assemble, |_| {});
    anchors.report(diagnostics, &draft.source, &mut report);
    let scanner = output.map(|scanner| fragments.restore(&scanner, name.as_ref()));
    let scanner = scanner.and_then(|scanner| scanner.map_err(|error| report.push(error)).ok());
    let mut tokens = report.into_tokens();
    tokens.extend(scanner);
    tokens
}
