//! The language server, spoken to as an editor does.

mod clients;
mod completion;
mod diagnostics;
mod editor;
mod fixes;
mod hover;
mod navigation;
mod protocol;
mod rename;
