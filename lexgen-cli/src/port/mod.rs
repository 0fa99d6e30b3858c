//! Scanners written for other tools, as specs.

pub mod flex;
pub mod logos;
