//! Writes a plan out as Rust.

mod actions;
mod bytes;
mod data;
mod direct;
mod engine;
mod fast;
mod interface;
mod keywords;
mod quick;
mod shortcuts;
mod tables;
mod template;
mod writer;

pub use engine::engine;
pub use interface::{interface, skeleton_main};
