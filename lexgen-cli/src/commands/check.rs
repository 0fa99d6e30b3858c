//! `lexgen check`

use crate::failure::Outcome;
use crate::load::{self, SpecFlags, WarningFlags};
use crate::report::Reporter;
use crate::summary::SummaryFlags;
use std::path::PathBuf;

/// Report a spec's errors and warnings, and write nothing
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  lexgen check calc.l
  lexgen check calc.l --deny-warnings -A unused-definition
  lexgen check calc.l --message-format json")]
pub struct Args {
    /// The spec, or `-` for stdin
    spec: PathBuf,
    #[command(flatten)]
    summaries: SummaryFlags,
    #[command(flatten)]
    flags: SpecFlags,
    #[command(flatten)]
    warnings: WarningFlags,
}

pub fn run(args: &Args, reporter: &Reporter) -> Outcome {
    let settings = args.warnings.settings(&args.flags);
    let (_, compiled) = load::compiled(&args.spec, &settings, reporter)?;
    args.summaries.show(&compiled, reporter);
    Ok(())
}
