//! Writes a plan out as Rust.

mod arms;
mod bindings;
mod captures;
mod engine;
mod exits;
mod interface;
mod keywords;
mod names;
mod next;
mod nodes;
mod paste;
mod placed;
mod roots;
mod sets;
mod states;
mod tables;
mod writer;

pub use engine::engine;
pub use interface::{interface, skeleton_main};
