//! The questions that the command and the editor ask of a spec. Generating a scanner needs none.

mod diff;
mod explain;
mod following;
mod language;
mod longest;
mod standing;

pub use diff::{Criterion, Difference, diff};
pub use explain::{Explanation, LookAhead, Pump, WonLanguage, explain};
pub use following::{Followed, Following};
pub use language::Extent;
pub use standing::{Standing, standing};
