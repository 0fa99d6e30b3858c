//! The fixed parts of a generated scanner.
//!
//! The emitter pastes these files into one module, so no two may define the same name, and each
//! sees the others through `use super::*`. They keep to what editions 2015 to 2024 share, and to
//! `core` unless a condition implies more.
//!
//! A `cfg` attribute on a line of its own, before any comment, leaves a part out of scanners that
//! have no use for it. `conditions.txt` lists the names, and `emit/plan/features.rs` sets them.
//! `tests/tests/runtime.rs` compiles and lints this file as a crate, with `--cfg checked`, in many
//! combinations. The generator itself runs the first group of modules.

#![allow(dead_code, unused_imports, reason = "much of this is called only by generated code")]

#[cfg(alloc)]
extern crate alloc;

pub mod captures;
pub mod context;
pub mod escape;
pub mod keywords;
mod list;
pub mod matcher;
mod split;
pub mod tables;
pub mod wide;
pub mod words;

#[cfg(any(skeleton, tool))]
use escape::*;
#[cfg(keywords)]
use keywords::*;
#[cfg(all(any(far, search), alloc))]
use list::*;
#[cfg(search)]
use split::*;
#[cfg(wide)]
use wide::*;
use words::*;
#[cfg(matcher)]
use {matcher::*, tables::*};

#[cfg(checked)]
mod blocks;
#[cfg(checked)]
mod bytes;
#[cfg(checked)]
mod captures_in_actions;
#[cfg(checked)]
mod careful;
#[cfg(checked)]
mod controls;
#[cfg(checked)]
mod echo;
#[cfg(checked)]
mod eof;
#[cfg(checked)]
mod error;
#[cfg(checked)]
mod interface;
#[cfg(checked)]
mod lines;
#[cfg(checked)]
mod list_no_alloc;
#[cfg(checked)]
mod memory;
#[cfg(checked)]
mod moving;
#[cfg(checked)]
mod outcome;
#[cfg(checked)]
mod program;
#[cfg(checked)]
mod queue;
#[cfg(checked)]
mod reading;
#[cfg(checked)]
mod reject;
#[cfg(checked)]
mod renumber;
#[cfg(checked)]
mod scanner;
#[cfg(checked)]
mod simd;
#[cfg(checked)]
mod skeleton;
#[cfg(checked)]
mod spans;
#[cfg(checked)]
mod stand_ins;
#[cfg(checked)]
mod stream;
#[cfg(checked)]
mod utf8;
#[cfg(checked)]
mod walk;

#[cfg(all(checked, blocks))]
pub use blocks::*;
#[cfg(all(checked, not(text)))]
pub use bytes::*;
#[cfg(all(checked, not(skeleton)))]
pub use controls::*;
#[cfg(all(checked, echo))]
pub use echo::*;
#[cfg(all(checked, eof))]
pub use eof::*;
#[cfg(checked)]
pub use error::*;
#[cfg(checked)]
pub use lines::*;
#[cfg(all(checked, all(any(far, search), not(alloc))))]
pub use list_no_alloc::*;
#[cfg(all(checked, not(stream)))]
pub use memory::*;
#[cfg(all(checked, not(skeleton)))]
pub use outcome::*;
#[cfg(all(checked, main))]
pub use program::*;
#[cfg(all(checked, emit))]
pub use queue::*;
#[cfg(all(checked, stream))]
pub use reading::*;
#[cfg(all(checked, reject))]
pub use reject::*;
#[cfg(all(checked, set_line))]
pub use renumber::*;
#[cfg(checked)]
pub use scanner::*;
#[cfg(all(checked, any(mark_start, emit)))]
pub use spans::*;
#[cfg(checked)]
pub use stand_ins::*;
#[cfg(all(checked, stream))]
pub use stream::*;
#[cfg(all(checked, text))]
pub use utf8::*;
#[cfg(all(checked, captures))]
pub use {captures::*, captures_in_actions::*};
