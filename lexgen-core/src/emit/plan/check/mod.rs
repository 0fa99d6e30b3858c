//! Checks against the automata everything that is not one of their own transitions.
//!
//! The checks share no reasoning with the planner: each walks the product of an automaton and of
//! what was planned. The reduced DFA and its keywords are held to the full DFA, the statements of
//! states to the reduced DFA, and the code that finds captures to its tagged DFA.

mod captures;
mod function;
mod keywords;
mod runs;

pub use captures::captures;
pub use function::function;
pub use keywords::keywords;
use runs::{blanks, run};

#[cfg(test)]
mod tests;

/// The error says what is wrong with the plan.
type Checked<T = ()> = Result<T, String>;

fn ensure(holds: bool, fault: &str) -> Checked {
    if holds { Ok(()) } else { Err(fault.into()) }
}

/// The same for a fault that `byte` brings out.
fn require(holds: bool, fault: &str, byte: u8) -> Checked {
    if holds { Ok(()) } else { Err(format!("{fault} on '{}'", byte.escape_ascii())) }
}
