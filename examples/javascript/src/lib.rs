//! A scanner for JavaScript. The rules are in `javascript.l`, and what they must remember of earlier
//! tokens is in [`Context`].

mod context;
mod token;

pub use context::Context;
pub use token::{Keyword, Token};

include!(concat!(env!("OUT_DIR"), "/javascript.rs"));
