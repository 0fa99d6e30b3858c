//! One binary, so that the tests are linked once and keep all cores busy.

mod automata;
mod pattern;
mod spec;
