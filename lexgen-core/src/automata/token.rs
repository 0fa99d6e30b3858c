//! What the interpreter and the simulator share as they step from token to token.

use crate::spec::{Newline, RuleId};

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
        Some(b'\r') => newline != Newline::Lf && input.get(at) != Some(&b'\n'),
        Some(0x80..) if newline == Newline::Unicode => {
            matches!(input[..at], [.., 0xC2, 0x85] | [.., 0xE2, 0x80, 0xA8 | 0xA9])
        }
        _ => false,
    }
}
