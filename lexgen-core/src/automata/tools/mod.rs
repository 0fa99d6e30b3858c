//! The textbook algorithms that generating a scanner does not need.

mod brzozowski;
pub mod diagram;
mod simplify;
mod simulate;
mod subset;
mod table_filling;
mod thompson;
mod to_regex;

pub use simulate::Simulator;
pub(crate) use to_regex::suffix;
pub use to_regex::to_regex;
