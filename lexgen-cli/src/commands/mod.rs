//! A file for each command. Each has its `Args`, and a `run` that takes them.

mod check;
mod completions;

use crate::failure::Outcome;
use crate::report::Reporter;

#[derive(Debug, clap::Subcommand)]
pub enum Command {
    Check(check::Args),
    Completions(completions::Args),
}

impl Command {
    pub fn run(&self, reporter: &Reporter) -> Outcome {
        match self {
            Self::Check(args) => check::run(args, reporter),
            Self::Completions(args) => completions::run(args),
        }
    }
}
