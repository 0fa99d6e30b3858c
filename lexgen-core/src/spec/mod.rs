//! A specification, as both front ends deliver it.

mod code;
mod model;
mod options;

pub use code::{Code, Shape, Uses};
pub use model::*;
pub use options::{Backend, Dialect, Limits, Options, Unmatched};
