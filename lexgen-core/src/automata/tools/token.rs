//! What the interpreter and the simulator share as they step from token to token.

use crate::spec::{Newline, Options, RuleId};

/// A piece of the input, and the rule that wins it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Token {
    /// `None` for unmatched input.
    pub rule: Option<RuleId>,
    pub start: usize,
    pub end: usize,
}

/// Whether a line ends just before `at`, which must not be 0.
pub fn follows_line_end(input: &[u8], at: usize, newline: Newline) -> bool {
    match input.get(at - 1) {
        Some(b'\n') => true,
        Some(b'\r') => newline == Newline::Any && input.get(at) != Some(&b'\n'),
        _ => false,
    }
}

/// Joins each run of unmatched symbols into one token, if the options ask for that.
#[derive(Clone, Copy)]
pub(crate) struct Merger {
    merges: bool,
    /// The token that ended the last run.
    held: Option<Token>,
}

impl Merger {
    pub fn new(options: &Options) -> Self {
        Self { merges: options.merge_unmatched, held: None }
    }

    pub fn next(&mut self, mut source: impl FnMut() -> Option<Token>) -> Option<Token> {
        let mut token = self.held.take().or_else(&mut source)?;
        while self.merges && token.rule.is_none() {
            match source() {
                Some(Token { rule: None, end, .. }) => token.end = end,
                other => {
                    self.held = other;
                    break;
                }
            }
        }
        Some(token)
    }
}
