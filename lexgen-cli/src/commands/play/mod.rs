//! `lexgen play`
//!
//! The page in `page/` asks one function, [`answer::Playground::answer`], which takes and gives JSON
//! and touches neither files nor the network. `disk` reads the files of the command line for it, and
//! `server` carries the questions.

mod answer;
mod disk;
mod server;

use crate::failure::{Failure, Outcome};
use crate::load::{self, SpecFlags};
use crate::output;
use crate::report::Reporter;
use disk::Disk;
use lexgen_core::internal::diagnostic::Diagnostic;
use std::path::PathBuf;
use std::process::{Command, Stdio};

/// Try a spec in the browser: its tokens, why each wins, its automaton and its Rust
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  lexgen play
  lexgen play calc.l input.txt
  lexgen play --flex c.l main.c --port 8000 --no-open")]
pub struct Args {
    /// The spec to start with; it is reloaded when it changes, and never written
    spec: Option<PathBuf>,
    /// The text to start with, likewise
    input: Option<PathBuf>,
    /// The port on 127.0.0.1 [default: any that is free]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    /// Only print the address, and open no browser
    #[arg(long)]
    no_open: bool,
    #[command(flatten)]
    flags: SpecFlags,
}

pub fn run(args: &Args, reporter: &Reporter) -> Outcome {
    if args.spec.iter().chain(&args.input).any(|path| load::is_dash(path)) {
        return Err(Failure::usage("`play` cannot watch stdin", "name a file"));
    }
    let disk = Disk::open(args.spec.clone(), args.input.clone())?;
    let playground = answer::Playground::new(args.flags.shown_settings());
    let (address, server) = server::start(args.port.unwrap_or(0), playground, disk)?;
    output::print(format!("{address}\n"))?;
    reporter.inform("The playground is at that address until you press Ctrl-C.");
    if !args.no_open && open_browser(&address).is_err() {
        reporter.inform("No browser could be started: open the address in one yourself.");
    }
    Ok(server.join().map_err(|error| Diagnostic::error(format!("the server stopped: {error}")))?)
}

fn open_browser(address: &str) -> std::io::Result<()> {
    let mut command = Command::new(match std::env::consts::OS {
        "windows" => "explorer",
        "macos" => "open",
        _ => "xdg-open",
    });
    command.arg(address).stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
    let mut child = command.spawn()?;
    // It may last as long as the browser does.
    std::thread::spawn(move || child.wait());
    Ok(())
}
