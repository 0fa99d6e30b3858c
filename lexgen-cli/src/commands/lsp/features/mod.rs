//! A file for each thing that an editor can ask of an analysis.

pub mod completion;
pub mod diagnostics;
mod expansion;
pub mod formatting;
pub mod hover;
pub mod markdown;
pub mod navigation;
pub mod outline;
pub mod rename;
mod variables;
