//! Checks against the DFA everything that is not one of its own transitions.
//!
//! The checks share no reasoning with the planner: each walks the product of the DFA and of what
//! was planned. The reduced DFA and its keywords are held to the full DFA, and code to the reduced.

mod code;
mod keywords;

pub use code::{blanks, code, run};
pub use keywords::keywords;

#[cfg(test)]
mod tests;
