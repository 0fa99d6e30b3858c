//! flex's `-v` and `-b`: facts about the scanner, on stderr.

use crate::report::Reporter;
use lexgen_core::internal::emit;
use lexgen_core::internal::pipeline::Compiled;

#[derive(Debug, clap::Args)]
pub struct SummaryFlags {
    /// Print the size of the automaton and of the scanner
    #[arg(short, long)]
    verbose: bool,
}

impl SummaryFlags {
    pub fn show(&self, compiled: &Compiled, reporter: &Reporter) {
        if self.verbose {
            reporter.inform(&emit::statistics(&compiled.spec, &compiled.automaton).to_string());
        }
    }
}
