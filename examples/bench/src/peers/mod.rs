//! Writes a language's rules for each peer, into its template in `workers/`.

pub mod flex;
pub mod logos;
mod modes;
pub mod re2c;
mod regex;

pub use regex::Syntax;

const C_HARNESS: &str = include_str!("../../workers/harness.h");
