//! A front end for Lua 5.4: from bytes to a syntax tree, or to an error that shows its place.
//!
//! It accepts what `luac -p` accepts, and so checks `goto`, labels, `break`, `...` and attributes.
//! The limits of Lua's virtual machine on locals, upvalues and registers are left to a back end,
//! and the limit on nesting is near luac's but not equal to it.
//!
//! | to see | read |
//! |---|---|
//! | an interner borrowed as `&mut`: `%option generics` | `lexer.l` |
//! | strings decoded in a start condition: `mark_start` | `lexer.l` |
//! | long brackets: a capture and `bump` | `lexer.l` |
//! | backtracking: `checkpoint` and `rewind` | `parser/mod.rs` |
//! | "expected `end`, found ...": `%option spellings` | `parser/mod.rs` |

mod error;
mod interner;
mod literal;
mod parser;
mod scopes;
mod token;
pub mod tree;
pub mod lexer {
    include!(concat!(env!("OUT_DIR"), "/lexer.rs"));
}

pub use error::{Error, Result, Span};
pub use interner::{Interner, Symbol};
pub use parser::parse;
pub use token::Token;
