//! The questions that the command and the editor ask of a spec. Generating a scanner needs none.

mod cover;
mod diff;
mod explain;
mod following;
mod language;
mod longest;
mod sequences;
mod standing;
mod ways;

pub use cover::Cover;
pub use diff::{Criterion, Difference, diff};
pub use explain::{Explanation, LookAhead, Pump, WonLanguage, explain};
pub use following::{Followed, Following};
pub use language::Extent;
pub use sequences::Sequences;
pub use standing::{Standing, shortest_wins, standing};
pub use ways::Ways;
