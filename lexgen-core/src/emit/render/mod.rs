//! Writes a plan out as Rust.

mod actions;
mod engine;
mod interface;
mod keywords;
mod names;
mod paste;
mod sets;
mod states;
mod tables;
mod writer;

pub use engine::engine;
pub use interface::{interface, skeleton_main};
