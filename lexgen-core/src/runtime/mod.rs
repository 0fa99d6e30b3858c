//! The fixed parts of a generated scanner.
//!
//! Each file is pasted whole, as a module, or left out; `emit/plan/parts.rs` chooses. A file sees
//! the others, and what the emitter writes for the spec, through `use super::*`. So no two that go
//! together may define the same name. They keep to what editions 2015 to 2024 share.
//!
//! What only changes behaviour is a constant such as `IS_STREAM`: rustc checks both branches, and
//! then drops one. What changes types is a choice of files. `extras/NAME.rs` is a feature, and
//! `absent/NAME.rs` is its empty twin, with the calls that the other files make.
//!
//! The generator itself runs the modules that are declared first. The others are compiled and
//! linted within scanners, by `tests/tests/runtime.rs`.

#![allow(dead_code, unused_imports, reason = "much of this is called only by generated code")]

pub mod captures;
pub mod context;
pub mod escape;
pub mod keywords;
pub mod matcher;
#[path = "extras/split.rs"]
mod split;
pub mod tables;
pub mod wide;
pub mod words;

use std::fmt;
use std::ops::Range;
use {keywords::*, matcher::*, split::*, tables::*, wide::*, words::*};

// What the emitter would write, for a matcher that can run any tables.
pub type Entry = u32;
type GhostList<T> = Vec<T>;
type FactList<T> = Vec<T>;
type RunList<T> = Vec<T>;
const MOST_FACTS: usize = usize::MAX;
const COUNTS_STEPS: bool = true;
const IS_STREAM: bool = false;
const IS_TEXT: bool = true;
const TRAILING_CONTEXT: bool = true;
const UNBOUNDED_LOOKAHEAD: bool = true;

/// Never compiled here: they are declared so that rustfmt finds them.
#[cfg(any())]
#[path = "."]
mod pasted {
    mod blocks;
    mod careful;
    mod cursor;
    mod error;
    mod fixed_list;
    mod lines;
    mod moving;
    mod outcome;
    mod scanner;
    mod simd;
    mod spans;
    mod walk;
    mod with_spans;

    mod absent {
        mod careful;
        mod echo;
        mod failure;
        mod line_index;
        mod program;
        mod queue;
        mod reject;
        mod renumber;
        mod saved_queue;
        mod split;
        mod stack;
        mod trace;
    }
    mod extras {
        mod all_renumberings;
        mod echo;
        mod failure;
        mod feed;
        mod groups;
        mod last_renumbering;
        mod line_index;
        mod program;
        mod queue;
        mod reject;
        mod renumber;
        mod saved_queue;
        mod shared_output;
        mod skeleton;
        mod stack;
        mod trace;
    }
    mod input {
        mod adding;
        mod copies;
        mod jumps;
        mod memory;
        mod reading;
        mod source;
        mod stream;
    }
    mod library {
        mod alloc;
        mod core;
        mod std;
    }
    mod unit {
        mod byte_buffer;
        mod bytes;
        mod text;
        mod text_buffer;
    }
}
