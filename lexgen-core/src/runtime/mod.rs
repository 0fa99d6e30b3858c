//! The fixed parts of a generated scanner.
//!
//! The emitter pastes these files into its output as modules, so they keep to what editions 2018
//! to 2024 share, and to `core` unless a feature implies more. The lines between `// if feature`
//! and `// end` are left out of a scanner that lacks the feature, and `//+` marks a line that
//! holds only there. Where two files are alternatives
//! (`utf8` and `bytes`, say), one is pasted under the name by which the others know it.
//!
//! The generator and `lexgen scan` run the first group of modules. The rest are compiled here to be linted.

#![allow(dead_code, reason = "much of this is called only by generated code")]

extern crate alloc;

pub mod escape;
pub mod keywords;
#[path = "heap_list.rs"]
pub mod list;
pub mod matcher;
pub mod split;
pub mod tables;

#[cfg(test)]
#[allow(unused_imports)]
#[path = "."]
mod linted {
    use super::{alloc, escape, keywords, matcher, tables};

    mod block;
    mod bytes;
    mod careful;
    mod echo;
    mod error;
    mod fixed_list;
    mod generated;
    #[path = "stream.rs"]
    mod input;
    mod lines;
    mod memory;
    mod outcome;
    mod program;
    mod reading;
    mod reject;
    mod runs;
    mod scanner;
    mod skeleton;
    #[path = "utf8.rs"]
    mod text;
    mod walk;
    mod window;
    mod words;
}
