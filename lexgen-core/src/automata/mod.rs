//! Finite automata. They know rules by id, and never see code.
//!
//! Scanners come from `followpos`, `direct` and `hopcroft`. The other constructions and minimisers
//! are in `tools`: they serve `lexgen automaton`, and judge those three in the tests.

pub(crate) mod algebra;
mod alphabet;
mod budget;
mod dfa;
mod direct;
mod followpos;
mod hopcroft;
mod not_followed;
mod scanner;
#[cfg(feature = "logos")]
mod simplify;
mod starts;
mod symbols;
#[cfg(feature = "logos")]
mod to_regex;
mod token;
#[cfg(feature = "tools")]
mod tools;

pub use alphabet::{Alphabet, ClassId};
pub(crate) use budget::{Budget, Overflow};
pub use dfa::{Dfa, StateId};
pub use hopcroft::hopcroft;
pub use not_followed::LateMatch;
pub use scanner::{Automaton, Split};
pub use starts::{Starts, rules_by_start, start_index};
pub(crate) use symbols::{LabelId, Symbols};
#[cfg(feature = "logos")]
pub use to_regex::to_regex;
pub use token::{Token, follows_line_end};
#[cfg(feature = "tools")]
pub use tools::*;
