//! What the tests in `tests/` share. [`run`] is the short way from specs and a driver to their
//! output, and [`Program`] the general one.

pub mod cases;
mod program;
pub mod trace;

pub use program::{Executable, Program, analyze, generate, output, run, scratch, succeed};

/// The seeds of a random test: `usual` of them, or with `LEXGEN_SEEDS=N` that many times as many.
pub fn seeds(usual: u64) -> std::ops::Range<u64> {
    let factor = std::env::var("LEXGEN_SEEDS").map_or(Some(1), |text| text.parse().ok());
    0..usual * factor.filter(|&factor| factor > 0).expect("LEXGEN_SEEDS is a factor, such as 10")
}

/// The `rust` blocks of the README and of every page in `docs/`.
#[cfg(doctest)]
mod pages {
    include!(concat!(env!("OUT_DIR"), "/pages.rs"));
}
