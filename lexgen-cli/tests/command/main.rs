//! The command, run as a user runs it.

mod files;
mod flags;
mod folder;
mod messages;
mod scan;
mod tools;
