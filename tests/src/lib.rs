//! What the tests in `tests/` share. [`run`] is the short way from specs and a driver to their
//! output, and [`Program`] the general one.

pub mod cases;
mod program;
pub mod trace;

pub use program::{Executable, Program, analyze, generate, output, run, scratch, succeed};

/// The `rust` blocks of the README and of every page in `docs/`.
#[cfg(doctest)]
mod pages {
    include!(concat!(env!("OUT_DIR"), "/pages.rs"));
}
