//! The words of a spec that lexgen defines, each with its meaning in a line of Markdown.

pub mod calls;
pub mod options;
pub mod properties;
pub mod syntax;
