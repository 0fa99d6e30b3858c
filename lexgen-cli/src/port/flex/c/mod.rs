//! Reads the C of a spec, and as much C++ as actions commonly hold, into trees.
//!
//! The headers that the C includes are not at hand, so no name is known to be a type, and the
//! parser goes by shape. What it cannot read becomes a node of its own; it never gives up on a text.

mod declarations;
mod expressions;
mod macros;
mod parser;
mod statements;
mod tree;
mod unit;
mod words;

pub use macros::Macros;
pub use tree::*;
pub use unit::{Function, Unit};
pub use words::Word;

use std::collections::HashSet;

/// Reads statements. The macros in `unexpanded` are left as calls.
pub fn read(source: &str, macros: &Macros, unexpanded: &HashSet<String>) -> Code {
    let (words, comments) = words::split(source);
    let words = macros.select(words).and_then(|words| macros.expand(&words, unexpanded));
    let statements = match &words {
        Some(words) => parser::Parser::new(source, words, &comments).all_statements(),
        None => vec![Statement { kind: Kind::Unread, place: 0..source.len(), words: 0..0 }],
    };
    Code { source: source.into(), words: words.unwrap_or_default(), statements }
}

/// Moves the `#define`s out of a text.
pub fn take_definitions(source: &mut String) -> String {
    let (words, mut taken) = (words::split(source).0, String::new());
    for line in macros::lines(&words).into_iter().rev() {
        if let [hash, define, .., last] = line
            && hash.is("#")
            && define.is("define")
        {
            let definition: String = source.drain(hash.place.start..last.place.end).collect();
            taken.insert_str(0, &(definition + "\n"));
        }
    }
    taken
}
