//! The scanner's own errors.

use super::*;

/// An error of the scanner, with its place in the input.
#[derive(Clone, PartialEq, Eq)]
pub struct LexerError {
    pub(super) kind: ErrorKind,
    pub(super) span: Range<usize>,
    pub(super) line: usize,
    pub(super) column: usize,
    pub(super) found: Option<Symbol>,
    pub(super) detail: Detail,
}

impl LexerError {
    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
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
        let (what, advice) = self.detail.words();
        match self.found {
            _ if !what.is_empty() => out.write_str(what),
            _ if self.kind == ErrorKind::BadOffset => {
                out.write_str("an offset out of range or inside a character")
            }
            Some(found) => out.write_str("unexpected ").and_then(|()| describe(found, out)),
            None => out.write_str("unexpected input"),
        }?;
        core::write!(out, " at line {}, column {}", self.line, self.column)?;
        let is_zero = self.kind == ErrorKind::Unmatched && self.found == Some(Symbol::from(0));
        out.write_str(if IS_STREAM && IS_TEXT && is_zero {
            "; is the input UTF-16?"
        } else {
            advice
        })
    }
}

impl fmt::Debug for LexerError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(NAME)?;
        let mut out = out.debug_struct("Error");
        out.field("kind", &self.kind).field("span", &self.span).field("line", &self.line);
        out.field("column", &self.column).field("found", &self.found);
        if CAN_FAIL {
            out.field("cause", &self.detail.cause());
        }
        out.finish()
    }
}

impl core::error::Error for LexerError {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        self.detail.cause()
    }
}
