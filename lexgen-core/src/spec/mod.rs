//! A specification, as both front ends deliver it.

mod builder;
pub mod calls;
mod code;
mod conditions;
mod layout;
mod model;
mod options;
mod rust;
mod settings;
mod summary;
mod text;
mod yields;

pub use crate::limits::Limits;
pub use crate::pattern::{Dialect, Newline};
pub use builder::SpecBuilder;
pub use code::{Code, Shape, Uses};
pub use conditions::Prefix;
pub use layout::{OptionWord, Part, Target, has_rules};
pub use model::*;
pub use options::{Backend, Columns, Generics, Options, Sample, Unmatched};
pub use rust::{for_each_return, format_arguments, stray_jump, too_deep};
pub use summary::Summary;
pub use text::*;
pub use yields::{dropped_token, has_open_type};

/// Past this many diagnostics, those that a spec could draw without end are no longer kept.
const MOST_WARNINGS: usize = 1000;
