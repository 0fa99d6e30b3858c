//! Reads an enum with logos' attributes, for the derive and for `lexgen port --logos`.
//!
//! ```text
//! attributes -> grammar -> regex -> look_ahead -> spelling -> rules -> unmatched, ties
//! ```
//!
//! What comes out is rules in our own syntax, whose order does what logos' priorities do. Callbacks
//! are left to rustc, through the code of `values`.

mod attributes;
mod classes;
mod definition;
mod grammar;
mod look_ahead;
mod regex;
mod rules;
mod spelling;
mod ties;
pub mod tokens;
mod unmatched;
#[allow(dead_code, reason = "it is pasted into scanners, and here only to be checked")]
mod values;

pub use attributes::{Lexicon, Purpose, logos_name, metas};
pub use definition::{Change, Definition, is_skip};
pub use grammar::Grammar;
pub use rules::{ErrorRules, Rule, Rules};

/// The inside of a module that callbacks need: logos' `Skip` and its kin, and what they mean.
pub const VALUES: &str = include_str!("values.rs");

/// A step that stops at its first error.
type Checked<T> = Result<T, Box<crate::diagnostic::Diagnostic>>;
