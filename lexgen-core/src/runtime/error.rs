//! The scanner's own errors.

use super::*;
use core::error::Error;
use core::fmt;
use core::ops::Range;

/// What went wrong.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LexerErrorKind {
    /// No rule matches the input here.
    Unmatched,
    /// A call that moves the scanner was given an offset out of range or inside a character.
    BadOffset,
    #[cfg(stream)]
    /// The input is not UTF-8.
    InvalidUtf8,
    #[cfg(stream)]
    /// Reading failed. After `WouldBlock` or `TimedOut`, call `next` again.
    Io(std::io::ErrorKind),
    #[cfg(stream)]
    /// A token and its look-ahead are longer than `%option max-token`.
    TokenTooLong,
    #[cfg(stream)]
    /// Inputs are nested deeper than `%option max-inputs`.
    TooManyInputs,
    #[cfg(echo)]
    /// Echoed text could not be written.
    Echo(std::io::ErrorKind),
}

/// An error of the scanner, with its place in the input.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct LexerError {
    pub(super) kind: LexerErrorKind,
    pub(super) span: Range<usize>,
    pub(super) line: usize,
    pub(super) column: usize,
    pub(super) found: Option<Symbol>,
    #[cfg(any(stream, echo))]
    /// Boxed, or dropping the `Arc` would take the error's address, and tokens would go through memory.
    pub(super) cause: Option<std::boxed::Box<Cause>>,
}

impl LexerError {
    /// What went wrong.
    pub fn kind(&self) -> LexerErrorKind {
        self.kind
    }

    /// The bytes of the input that are at fault.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The line on which the span starts, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column at which the span starts, from 1.
    pub fn column(&self) -> usize {
        self.column
    }
}

impl fmt::Display for LexerError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.kind, self.found) {
            #[cfg(text)]
            (LexerErrorKind::Unmatched, Some(found)) => {
                core::write!(out, "unexpected character {found:?}")
            }
            #[cfg(not(text))]
            (LexerErrorKind::Unmatched, Some(found)) => {
                core::write!(out, "unexpected byte '{}'", found.escape_ascii())
            }
            (LexerErrorKind::Unmatched, None) => out.write_str("unexpected input"),
            (LexerErrorKind::BadOffset, _) => {
                out.write_str("an offset out of range or inside a character")
            }
            #[cfg(stream)]
            (LexerErrorKind::InvalidUtf8, _) => {
                core::write!(out, "invalid UTF-8 (byte {})", self.span.start)
            }
            #[cfg(stream)]
            (LexerErrorKind::Io(cause), _) => match &self.cause {
                Some(cause) => core::write!(out, "cannot read the input ({})", cause.0),
                None => core::write!(out, "cannot read the input ({cause})"),
            },
            #[cfg(stream)]
            (LexerErrorKind::TokenTooLong, _) => {
                core::write!(
                    out,
                    "a token longer than {MAX_TOKEN} bytes (`%option max-token` raises the limit)"
                )
            }
            #[cfg(stream)]
            (LexerErrorKind::TooManyInputs, _) => {
                core::write!(
                    out,
                    "inputs nested more than {MAX_INPUTS} deep (`%option max-inputs` raises the limit)"
                )
            }
            #[cfg(echo)]
            (LexerErrorKind::Echo(cause), _) => {
                core::write!(out, "cannot write the output ({cause})")
            }
        }?;
        core::write!(out, " at line {}, column {}", self.line, self.column)?;
        #[cfg(all(stream, default))]
        if self.kind == LexerErrorKind::InvalidUtf8 {
            out.write_str("; it is copied as it is (with `%option bytes`, rules can match it)")?;
        }
        Ok(())
    }
}

#[cfg(not(any(stream, echo)))]
impl Error for LexerError {}

#[cfg(any(stream, echo))]
impl Error for LexerError {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        Some(&*self.cause.as_ref()?.0)
    }
}

#[cfg(any(stream, echo))]
impl LexerError {
    pub(super) fn caused_by(self, cause: std::io::Error) -> Self {
        Self { cause: Some(Cause(cause.into()).into()), ..self }
    }
}

#[cfg(any(stream, echo))]
/// What a reader or writer said, in a form that can be cloned and compared.
#[derive(Debug, Clone)]
pub struct Cause(std::sync::Arc<std::io::Error>);

#[cfg(any(stream, echo))]
impl core::panic::UnwindSafe for Cause {}
#[cfg(any(stream, echo))]
impl core::panic::RefUnwindSafe for Cause {}

#[cfg(any(stream, echo))]
impl PartialEq for Cause {
    fn eq(&self, other: &Self) -> bool {
        std::format!("{}", self.0) == std::format!("{}", other.0)
    }
}

#[cfg(any(stream, echo))]
impl Eq for Cause {}
