//! Patterns: flex's syntax, read into a tree over sets of characters.

mod charset;
mod tree;

pub use charset::CharSet;
pub use tree::{Context, Pattern, RulePattern, Unit};
