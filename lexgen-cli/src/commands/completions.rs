//! `lexgen completions`

use crate::failure::Outcome;
use crate::output;
use clap::CommandFactory;

/// Print a script that completes lexgen's arguments in a shell
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  lexgen completions bash > ~/.local/share/bash-completion/completions/lexgen
  lexgen completions fish > ~/.config/fish/completions/lexgen.fish")]
pub struct Args {
    /// The shell
    shell: clap_complete::Shell,
}

pub fn run(args: &Args) -> Outcome {
    // clap_complete panics if a write fails, so it gets a buffer.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut crate::Cli::command(), "lexgen", &mut script);
    output::print(script)
}
