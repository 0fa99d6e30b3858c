//! Writes a plan out as Rust.

mod arms;
mod bindings;
mod calls;
mod captures;
mod engine;
mod exits;
mod interface;
mod items;
mod keywords;
mod layout;
mod names;
mod next;
mod placed;
mod sets;
mod settings;
mod spellings;
mod statements;
mod states;
mod tables;
mod writer;

pub use engine::engine;
pub use interface::{interface, skeleton_main};
