//! What an error says of a failure to read or to write.

use super::{LexerError, *};

/// Boxed, or dropping the `Arc` would take the error's address, and tokens would go through memory.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Detail(Option<Box<Failure>>);

#[derive(Clone)]
struct Failure {
    what: String,
    advice: &'static str,
    cause: Option<Arc<io::Error>>,
}

impl PartialEq for Failure {
    fn eq(&self, other: &Self) -> bool {
        self.what == other.what
    }
}

impl Eq for Failure {}
impl core::panic::UnwindSafe for Failure {}
impl core::panic::RefUnwindSafe for Failure {}

impl Detail {
    /// What comes before the place in the message, and what comes after it.
    pub fn words(&self) -> (&str, &str) {
        self.0.as_ref().map_or(("", ""), |failure| (&failure.what, failure.advice))
    }

    pub fn cause(&self) -> Option<&(dyn core::error::Error + 'static)> {
        Some(&**self.0.as_ref()?.cause.as_ref()?)
    }

    pub fn is_passing(&self) -> bool {
        self.0.as_ref().and_then(|it| it.cause.as_ref()).is_some_and(|cause| is_passing(cause))
    }
}

/// Whether reading may be tried again.
pub fn is_passing(cause: &io::Error) -> bool {
    core::matches!(cause.kind(), io::ErrorKind::WouldBlock | io::ErrorKind::TimedOut)
}

impl LexerError {
    pub(super) fn saying(self, what: String, advice: &'static str) -> Self {
        Self { detail: Detail(Some(Box::new(Failure { what, advice, cause: None }))), ..self }
    }

    pub(super) fn caused_by(self, what: String, cause: io::Error) -> Self {
        let failure = Failure { what, advice: "", cause: Some(Arc::new(cause)) };
        Self { detail: Detail(Some(Box::new(failure))), ..self }
    }
}
