//! The `lexgen` command.

mod commands;
mod failure;
mod flex_flags;
mod json;
mod lexemes;
mod load;
mod output;
mod report;
mod summary;

use clap::parser::ValueSource;
use clap::{ArgMatches, CommandFactory, FromArgMatches, Parser};
use commands::{Command, generate};
use failure::{Failure, Outcome};
use lexgen_core::internal::diagnostic::printable;
use lexgen_core::internal::pipeline::on_big_stack;
use report::Reporter;
use std::ffi::OsString;
use std::process::ExitCode;

/// flex for Rust: turns patterns with Rust actions into a fast, safe scanner
#[derive(Debug, Parser)]
#[command(name = "lexgen", version, after_help = generate::EXAMPLES)]
#[command(override_usage = "lexgen [OPTIONS] <SPEC> [-o <FILE>]\n       lexgen <COMMAND> ...")]
#[command(subcommand_negates_reqs = true, arg_required_else_help = true, args_override_self = true)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    generate: generate::Args,
    #[command(flatten)]
    reporter: Reporter,
}

fn main() -> ExitCode {
    let matches = parse(&flex_flags::respell(std::env::args_os()));
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let outcome = on_big_stack(|| match &cli.command {
        None => generate::run(&cli.generate, &cli.reporter),
        Some(command) => refuse_stray_arguments(&matches).and_then(|()| command.run(&cli.reporter)),
    });
    outcome.map_or_else(|failure| failure.exit(&cli.reporter), |()| ExitCode::SUCCESS)
}

fn parse(arguments: &[OsString]) -> ArgMatches {
    Cli::command().try_get_matches_from(arguments).unwrap_or_else(|error| {
        // clap repeats a wrong argument as it is, so it is made to complain of an escaped one.
        let escaped = arguments.iter().map(|argument| printable(argument.as_encoded_bytes()));
        Cli::command().try_get_matches_from(escaped).err().unwrap_or(error).exit()
    })
}

/// What comes before a command belongs to plain `lexgen`, and would be silently lost.
fn refuse_stray_arguments(matches: &ArgMatches) -> Outcome {
    let cli = Cli::command();
    let Some(stray) = cli.get_arguments().find(|argument| {
        !argument.is_global_set()
            && matches.value_source(argument.get_id().as_str()) == Some(ValueSource::CommandLine)
    }) else {
        return Ok(());
    };
    let name = match (stray.get_long(), stray.get_short()) {
        (Some(long), _) => format!("`--{long}`"),
        (None, Some(short)) => format!("`-{short}`"),
        (None, None) => "the spec".into(),
    };
    let command = matches.subcommand_name().unwrap_or_default();
    Err(Failure::usage(
        format!("{name} comes before the command"),
        format!("put the command first: `lexgen {command} ...`"),
    ))
}
