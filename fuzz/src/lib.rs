//! What the fuzz targets share.

use lexgen_core::internal::diagnostic::{self, Diagnostic};
use lexgen_core::internal::source::Source;

/// Limits that keep each input quick. They win over any in the input.
pub fn small_limits() -> Vec<String> {
    vec!["max-states=300 max-pattern-size=400 max-repeat=40 max-nesting=40".into()]
}

pub fn source(bytes: &[u8]) -> Source {
    Source::verbatim("fuzz.l", bytes)
}

/// Diagnostics must point into the text, and be safe to show on a terminal.
pub fn check_diagnostics(diagnostics: &[Diagnostic], source: &Source) {
    for label in diagnostics.iter().flat_map(|diagnostic| &diagnostic.labels) {
        assert!(source.bytes.get(label.span.start..label.span.end).is_some(), "{diagnostics:#?}");
    }
    let shown = diagnostic::render(&diagnostics[..diagnostics.len().min(4)], source, false);
    assert_printable(&shown.replace(['\n', '\t'], ""));
}

pub fn assert_printable(text: &str) {
    let turns = |c: char| matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    assert!(!text.contains(|c: char| c.is_control() || turns(c)), "{text:?}");
}
