//! Everything that is needed to scan by a spec.

use super::{Alphabet, Dfa};
use crate::spec::ConditionId;

/// The place in [`Dfa::starts`] of a condition's start state.
pub fn start_index(condition: ConditionId, at_line_start: bool) -> usize {
    2 * condition.index() + usize::from(at_line_start)
}

/// Where the token ends within a rule's match. Lengths count symbols, not bytes.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Split {
    /// The rule has no trailing context.
    Whole,
    /// `r$`: the last symbol is context, and may be the end of input.
    LineEnd,
    /// The context has this length.
    Tail(u32),
    /// The token has this length, and the context varies.
    Head(u32),
    /// Both vary. Each is a minimal DFA with one start, over the automaton's alphabet.
    Search { head: Dfa, tail: Dfa },
}

#[derive(Debug, Clone)]
pub struct Automaton {
    pub alphabet: Alphabet,
    /// Lists every rule that matches in a state, not only the winner. Not minimised.
    pub dfa: Dfa,
    /// For each rule.
    pub splits: Vec<Split>,
}
