//! Patterns: flex's syntax, read into a tree over sets of characters.
//!
//! `token` cuts the text into tokens, with `escape`, `class`, `braces` and `parentheses`; `input`
//! follows `{name}` into definitions;
//! `grammar` assembles the tokens into `node`s, which know their expanded size; and
//! `parser` turns a node into a [`Pattern`] once it is known to be within the limits. `habits`
//! then looks for what other dialects would read differently.

mod braces;
mod captures;
mod charset;
mod class;
mod dialect;
mod errors;
mod escape;
mod grammar;
mod habits;
mod input;
mod lookalike;
mod node;
mod parentheses;
mod parser;
#[cfg(feature = "tools")]
pub mod respell;
mod sets;
mod show;
mod token;
mod tree;
mod unicode;

pub use captures::{Capture, CaptureId, Captures, Grouped};
pub use charset::CharSet;
pub use dialect::{Dialect, Newline};
pub use habits::{Role, bare_slash, plain_spelling};
pub use lookalike::looks_like_pattern;
pub use parser::{Parser, Syntax};
pub use show::{show, show_set};
pub(crate) use token::extended_group_end;
pub use token::token_spans;
pub use tree::{Anchor, Context, Pattern, RulePattern, Unit};
pub use unicode::{lookup as unicode_class, version as unicode_version};
