//! The language server, spoken to as an editor does.

mod completion;
mod diagnostics;
mod editor;
mod hover;
mod navigation;
mod protocol;
