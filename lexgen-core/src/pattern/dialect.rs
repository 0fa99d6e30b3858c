//! The options that both a spec and its patterns are read by.

/// Whose reading of a spec applies.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Dialect {
    #[default]
    Lexgen,
    /// C actions, byte patterns, and flex 2.6.4's grammar.
    Flex,
}

/// What ends a line.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Newline {
    /// `\n`, with or without a `\r` before it.
    #[default]
    Lf,
    /// A lone `\r` too.
    Any,
}
