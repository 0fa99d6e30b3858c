//! A derived scanner builds without the standard library, and draws no lint.

#![no_std]
#![deny(warnings, missing_docs, clippy::pedantic)]

/// A token of bytes, with a callback, a start condition and a group.
#[derive(lexgen_macro::Lexer)]
#[lexer(utf8 = false, exclusive(VALUE))]
pub enum Token<'a> {
    /// A key.
    #[regex("(?<name>[a-z]+)=", begin = VALUE)]
    Key {
        /// Its name.
        name: &'a [u8],
    },
    /// Its value.
    #[regex(b"[\x80-\xFF]", |lex| lex.slice()[0], when = VALUE, begin = INITIAL)]
    Value(u8),
}
