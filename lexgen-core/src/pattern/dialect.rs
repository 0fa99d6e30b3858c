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
    /// U+0085, U+2028 and U+2029 too.
    Unicode,
}

impl Newline {
    /// The characters that end a line. A `\r` does not where `\n` follows.
    pub fn characters(self) -> &'static [char] {
        match self {
            Self::Lf => &['\n'],
            Self::Any => &['\n', '\r'],
            Self::Unicode => &['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}'],
        }
    }
}
