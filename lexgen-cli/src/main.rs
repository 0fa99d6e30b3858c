//! The `lexgen` command.

mod commands;
mod failure;
mod json;
mod load;
mod output;
mod report;

use clap::Parser;
use commands::Command;
use lexgen_core::internal::pipeline::on_big_stack;
use report::Reporter;
use std::process::ExitCode;

/// flex for Rust: turns patterns with Rust actions into a fast, safe scanner
#[derive(Debug, Parser)]
#[command(name = "lexgen", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    reporter: Reporter,
}

fn main() -> ExitCode {
    let cli = Cli::parse();
    let outcome = on_big_stack(|| cli.command.run(&cli.reporter));
    outcome.map_or_else(|failure| failure.exit(&cli.reporter), |()| ExitCode::SUCCESS)
}
