//! Writes a plan out as Rust.

mod arms;
mod bindings;
mod captures;
mod engine;
mod interface;
mod keywords;
mod names;
mod next;
mod paste;
mod sets;
mod states;
mod tables;
mod writer;

pub use engine::engine;
pub use interface::{interface, skeleton_main};
