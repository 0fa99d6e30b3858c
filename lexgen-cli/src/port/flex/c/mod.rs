//! Reads the C of a spec, and as much C++ as actions commonly hold, into trees.
//!
//! The headers that the C includes are not at hand, so no name is known to be a type, and the
//! parser goes by shape. What it cannot read becomes a node of its own; it never gives up on a text.

mod declarations;
mod expressions;
mod macros;
mod parser;
mod preprocessor;
mod statements;
mod tree;
mod unit;
mod words;

pub use macros::{Macro, Macros, Moment};
pub use preprocessor::{Preprocessor, Text};
pub use tree::*;
pub use unit::{Function, Unit};
pub use words::Word;

use std::collections::HashSet;
use std::rc::Rc;

/// Reads statements. The macros in `unexpanded` are left as calls.
pub fn read(text: &Text, macros: &Macros, unexpanded: &HashSet<Rc<str>>) -> Code {
    let words = match macros.expand(&text.words, unexpanded) {
        _ if text.is_incomplete || text.words.iter().any(|word| !word.is_certain) => {
            Err("it depends on an `#if` or `#include` that the spec does not decide")
        }
        words => words.ok_or("its macros expand to too much"),
    };
    let statements = match &words {
        Ok(words) => parser::Parser::new(&text.source, words, &text.comments).all_statements(),
        Err(why) => {
            let (place, words) = (0..text.source.len(), 0..text.words.len());
            vec![Statement { kind: Kind::Unread(why), place, words }]
        }
    };
    let words = words.unwrap_or_else(|_| text.words.clone());
    Code { source: text.source.clone(), words, statements, moment: text.moment }
}
