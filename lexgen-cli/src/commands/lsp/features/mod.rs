//! A file for each thing that an editor can ask of an analysis.

pub mod completion;
pub mod diagnostics;
mod expansion;
pub mod hover;
mod markdown;
pub mod navigation;
pub mod outline;
mod variables;
