//! Finite automata. They know rules by id, and never see code.
//!
//! Scanners come from `followpos`, `direct` and `hopcroft`. The other constructions and minimisers
//! serve `lexgen automaton`, and judge those three in the tests.

// What generating a scanner needs. It imports nothing from the second group.
pub(crate) mod algebra;
mod alphabet;
mod budget;
mod dfa;
mod direct;
mod followpos;
mod hopcroft;
mod not_followed;
mod scanner;
mod symbols;

// What only the command and the tests need.
mod brzozowski;
pub mod diagram;
mod simplify;
mod simulate;
mod subset;
mod table_filling;
mod thompson;
mod to_regex;
mod token;

pub use alphabet::{Alphabet, ClassId, LineEndClasses};
pub(crate) use budget::{Budget, Overflow};
pub use dfa::{Dfa, StateId};
pub use hopcroft::hopcroft;
pub use not_followed::{LateMatch, Rival};
pub use scanner::{Automaton, Split, start_index};
pub use simulate::{Simulation, Simulator};
pub(crate) use symbols::{LabelId, Symbols};
pub(crate) use to_regex::{suffix, to_regex};
pub(crate) use token::Merger;
pub use token::{Token, follows_line_end};
