//! The command, run as a user runs it.

mod files;
mod flags;
mod folder;
mod include;
mod lsp;
mod messages;
mod port;
mod scan;
mod tools;
