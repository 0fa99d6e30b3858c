//! The scanner's own errors.

use super::text::{self, Symbol};
use core::fmt;
use core::ops::Range;

/// What went wrong.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LexerErrorKind {
    /// No rule matches the input here.
    Unmatched,
    /// An action gave `less` an offset past its token or inside a character.
    BadOffset,
    // if stream
    /// The input is not UTF-8.
    InvalidUtf8,
    /// Reading or echoing failed. After `WouldBlock` or `TimedOut`, call `next` again.
    Io(std::io::ErrorKind),
    /// A token and its look-ahead are longer than `%option max-token`.
    TokenTooLong,
    /// Inputs are nested deeper than `%option max-inputs`.
    TooManyInputs,
    // end
    // if echo
    /// Echoed text could not be written.
    Echo(std::io::ErrorKind),
    // end
}

/// An error of the scanner, with its place in the input.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct LexerError {
    pub(super) kind: LexerErrorKind,
    pub(super) span: Range<usize>,
    pub(super) line: usize,
    pub(super) column: usize,
    pub(super) found: Option<Symbol>,
    // if stream
    /// What the reader said.
    pub(super) cause: std::string::String,
    // end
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

    /// The column at which the span starts, from 1, in characters.
    pub fn column(&self) -> usize {
        self.column
    }
}

impl fmt::Display for LexerError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind {
            LexerErrorKind::Unmatched => {
                out.write_str("unexpected ")?;
                self.found.map_or(Ok(()), |symbol| text::describe(symbol, out))
            }
            LexerErrorKind::BadOffset => out
                .write_str("`less` was given an offset outside or within a character of the token"),
            // if stream
            LexerErrorKind::InvalidUtf8 => write!(out, "invalid UTF-8 (byte {})", self.span.start),
            LexerErrorKind::Io(_) => write!(out, "cannot read the input ({})", self.cause),
            LexerErrorKind::TokenTooLong => write!(
                out,
                "a token longer than {} bytes (`%option max-token` raises the limit)",
                super::generated::MAX_TOKEN
            ),
            LexerErrorKind::TooManyInputs => write!(
                out,
                "inputs nested more than {} deep (`%option max-inputs` raises the limit)",
                super::generated::MAX_INPUTS
            ),
            // end
            // if echo
            LexerErrorKind::Echo(cause) => write!(out, "cannot write the output ({cause})"),
            // end
        }?;
        write!(out, " at line {}, column {}", self.line, self.column)
    }
}

impl core::error::Error for LexerError {}
