//! A file for each command. Each has its `Args`, and a `run` that takes them.

mod automaton;
mod check;
mod completions;
mod diff;
mod explain;
mod fmt;
pub mod generate;
mod inputs;
mod lsp;
mod man;
mod play;
mod port;
mod port_logos;
mod port_output;
mod run;
mod scan;

use crate::failure::Outcome;
use crate::report::Reporter;

#[derive(Debug, clap::Subcommand)]
pub enum Command {
    Scan(scan::Args),
    Run(run::Args),
    Play(play::Args),
    Check(check::Args),
    Fmt(fmt::Args),
    Port(port::Args),
    Explain(explain::Args),
    Diff(diff::Args),
    Automaton(automaton::Args),
    Inputs(inputs::Args),
    Lsp(lsp::Args),
    Completions(completions::Args),
    Man(man::Args),
}

impl Command {
    pub fn run(&self, reporter: &Reporter) -> Outcome {
        match self {
            Self::Scan(args) => scan::run(args, reporter),
            Self::Run(args) => run::run(args, reporter),
            Self::Play(args) => play::run(args, reporter),
            Self::Check(args) => check::run(args, reporter),
            Self::Fmt(args) => fmt::run(args, reporter),
            Self::Port(args) => port::run(args, reporter),
            Self::Explain(args) => explain::run(args, reporter),
            Self::Diff(args) => diff::run(args, reporter),
            Self::Automaton(args) => automaton::run(args, reporter),
            Self::Inputs(args) => inputs::run(args, reporter),
            Self::Lsp(args) => lsp::run(args),
            Self::Completions(args) => completions::run(args),
            Self::Man(args) => man::run(args),
        }
    }
}
