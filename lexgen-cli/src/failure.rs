//! The ways in which a command fails, and their exit statuses.

use crate::report::Reporter;
use lexgen_core::internal::diagnostic::Diagnostic;
use lexgen_core::internal::files::io_error;
use std::io;
use std::process::ExitCode;

pub type Outcome<T = ()> = Result<T, Failure>;

#[derive(Debug)]
pub enum Failure {
    /// Status 1. The command has shown why: errors in a spec, unmatched input, a difference.
    Reported,
    /// Status 1, for a cause that has no place in a spec.
    Fault(Box<Diagnostic>),
    /// Status 2: a wrong call.
    Usage(Box<Diagnostic>),
    /// That of a program that the command has run, which has spoken for itself.
    Status(u8),
    /// The reader of the output has seen enough, which is no fault.
    ClosedPipe,
}

impl Failure {
    pub fn usage(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self::Usage(Box::new(Diagnostic::error(message).help(help)))
    }

    /// Says what has not been said yet.
    pub fn exit(self, reporter: &Reporter) -> ExitCode {
        let (status, cause) = match self {
            Self::ClosedPipe => (0, None),
            Self::Status(status) => (status, None),
            Self::Reported => (1, None),
            Self::Fault(cause) => (1, Some(cause)),
            Self::Usage(cause) => (2, Some(cause)),
        };
        if let Some(cause) = cause {
            reporter.report_unplaced(*cause);
        }
        ExitCode::from(status)
    }
}

impl From<Diagnostic> for Failure {
    fn from(cause: Diagnostic) -> Self {
        Self::Fault(Box::new(cause))
    }
}

/// For writes to stdout. Errors on other files are turned into diagnostics that name them.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => io_error("write", "<stdout>", &error).into(),
        }
    }
}
