//! Finite automata. They know rules by id, and never see code.

mod alphabet;
mod dfa;
mod scanner;

pub use alphabet::{Alphabet, ClassId, LineEndClasses};
pub use dfa::{Dfa, StateId};
pub use scanner::{Automaton, Split, start_index};
