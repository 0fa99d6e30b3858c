//! The error of the public functions.

use crate::diagnostic::{Diagnostic, render};
use crate::source::Source;
use std::fmt;

/// Why no scanner was generated: every fault of the spec, or a file that could not be used.
///
/// `Display` and `Debug` both print the messages as the `lexgen` command does, so the error reads
/// well after `unwrap` and when `main` returns it.
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    report: String,
}

impl Error {
    pub(crate) fn new(diagnostics: &[Diagnostic], source: &Source) -> Self {
        Self { report: render(diagnostics, source, false).trim_end().into() }
    }

    /// An error that points at no place in the spec.
    pub(crate) fn unplaced(diagnostic: impl Into<Diagnostic>) -> Self {
        Self::new(&[diagnostic.into()], &Source::default())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.report)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "lexgen generated no scanner\n\n{self}\n")
    }
}

impl std::error::Error for Error {}
