//! Finite automata. They know rules by id, and never see code.

mod algebra;
mod alphabet;
mod budget;
mod dfa;
mod direct;
mod followpos;
mod hopcroft;
mod scanner;
mod symbols;

pub use alphabet::{Alphabet, ClassId, LineEndClasses};
pub use dfa::{Dfa, StateId};
pub use hopcroft::hopcroft;
pub use scanner::{Automaton, Split, start_index};
