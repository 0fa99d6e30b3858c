//! The wording of what can be wrong with a pattern.

mod captures;
mod characters;
mod limits;
mod structure;

pub use captures::*;
pub use characters::*;
pub use limits::*;
pub use structure::*;

use crate::diagnostic::{Diagnostic, Lint, Span};

/// After this many, the rest of a pattern is not read.
pub const MOST_PER_PATTERN: usize = 10;

fn error(message: impl Into<String>, span: Span, label: impl Into<String>) -> Diagnostic {
    Diagnostic::error(message).label(span, label)
}

fn quirk(message: impl Into<String>, span: Span, label: impl Into<String>) -> Diagnostic {
    Diagnostic::warning(Lint::FlexQuirk, message).label(span, label)
}

fn did_you_mean(error: Diagnostic, span: Span, text: String) -> Diagnostic {
    error.fix(format!("did you mean `{text}`?"), span, text)
}
