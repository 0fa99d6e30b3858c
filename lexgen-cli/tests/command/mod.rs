//! The command, run as a user runs it.

mod files;
mod flags;
mod fmt;
mod folder;
mod follow;
mod include;
mod inputs;
mod lsp;
mod messages;
mod play;
mod port;
mod run;
mod sample;
mod scan;
mod tools;
