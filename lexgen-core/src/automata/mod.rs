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
#[cfg(feature = "tools")]
mod brzozowski;
#[cfg(feature = "tools")]
pub mod diagram;
#[cfg(feature = "tools")]
mod simplify;
#[cfg(feature = "tools")]
mod simulate;
#[cfg(feature = "tools")]
mod subset;
#[cfg(feature = "tools")]
mod table_filling;
#[cfg(feature = "tools")]
mod thompson;
#[cfg(feature = "tools")]
mod to_regex;
#[cfg(feature = "tools")]
mod token;

pub use alphabet::{Alphabet, ClassId};
pub(crate) use budget::{Budget, Overflow};
pub use dfa::{Dfa, StateId};
pub use hopcroft::hopcroft;
pub use not_followed::LateMatch;
pub use scanner::{Automaton, Split, start_index};
#[cfg(feature = "tools")]
pub use simulate::Simulator;
pub(crate) use symbols::{LabelId, Symbols};
#[cfg(feature = "tools")]
pub(crate) use to_regex::{suffix, to_regex};
#[cfg(feature = "tools")]
pub(crate) use token::Merger;
#[cfg(feature = "tools")]
pub use token::{Token, follows_line_end};
