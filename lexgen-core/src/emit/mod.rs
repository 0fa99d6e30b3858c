//! From an automaton to Rust.
