//! Plain `lexgen SPEC`, which writes the scanner.

use crate::failure::{Failure, Outcome};
use crate::flex_flags::FlexFlags;
use crate::load::{self, SpecFlags, WarningFlags};
use crate::output;
use crate::report::Reporter;
use crate::summary::SummaryFlags;
use clap::CommandFactory;
use lexgen_core::internal::diagnostic::{Diagnostic, quote};
use lexgen_core::internal::files::{self, show_path};
use lexgen_core::internal::pipeline::{self, Settings};
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

pub const EXAMPLES: &str = "\
Examples:
  lexgen calc.l -o src/lexer.rs            write the scanner
  lexgen calc.l -o src/lexer.rs --check    fail if that file is out of date
  lexgen scan calc.l input.txt             see the tokens, compiling nothing
  lexgen run calc.l input.txt              run the real actions
  lexgen help scan                         more about a command

Exit status: 0; 1 for a fault in the spec or input, or a difference; 2 for a wrong call.";

#[derive(Debug, clap::Args)]
pub struct Args {
    /// The spec, or `-` for stdin
    #[arg(required = true)]
    spec: Option<PathBuf>,
    // Taken so that a misspelt command gets a better message than clap's.
    #[arg(hide = true)]
    surplus: Vec<PathBuf>,
    /// Write the scanner to FILE, not to stdout
    #[arg(short, long, value_name = "FILE", alias = "outfile")]
    output: Option<PathBuf>,
    /// Write the scanner to stdout, as without `-o`
    #[arg(short = 't', long, conflicts_with = "output")]
    stdout: bool,
    /// Write nothing, and fail if FILE is not what would be written
    #[arg(long, requires = "output")]
    check: bool,
    /// Leave out all user code, and add a `main` that prints tokens as `scan --format tsv` does
    #[arg(long)]
    skeleton: bool,
    /// Make the scanner trace each match on stderr
    #[arg(short, long)]
    debug: bool,
    /// Make unmatched input an error, and warn if there can be any
    #[arg(short = 's', long)]
    nodefault: bool,
    /// Name the scanner type, as `%option name` does
    #[arg(short = 'P', long, value_name = "NAME", value_parser = name_option)]
    prefix: Option<String>,
    #[command(flatten)]
    flex_flags: FlexFlags,
    #[command(flatten)]
    summaries: SummaryFlags,
    #[command(flatten)]
    flags: SpecFlags,
    #[command(flatten)]
    warnings: WarningFlags,
}

pub fn name_option(name: &str) -> Result<String, String> {
    load::checked_option(&format!("name={}", quote(name.as_bytes())))
}

impl Args {
    fn settings(&self) -> Settings {
        let mut settings = self.warnings.settings(&self.flags);
        settings.options.extend(self.flex_flags.options.iter().cloned());
        settings.options.extend(self.debug.then(|| "debug".into()));
        settings.options.extend(self.nodefault.then(|| "nodefault".into()));
        settings.options.extend(self.prefix.clone());
        settings
    }

    /// The spec's path, if the call makes sense.
    fn validate(&self) -> Outcome<&Path> {
        let path = self.spec.as_deref().unwrap_or(Path::new("-"));
        let name = show_path(path);
        if !self.surplus.is_empty() && !path.exists() {
            let cli = crate::Cli::command();
            let commands: Vec<&str> = cli.get_subcommands().map(clap::Command::get_name).collect();
            return Err(Failure::usage(
                format!("`{name}` is neither a command nor a file"),
                format!("the commands are {}", commands.join(", ")),
            ));
        }
        if let Some(second) = self.surplus.first().map(|path| show_path(path)) {
            return Err(Failure::usage(
                format!("`{second}` is a second spec, and lexgen reads one at a time"),
                format!(
                    "to write to it, say `-o {second}`; to scan it, `lexgen scan {name} {second}`"
                ),
            ));
        }
        if self.flags.flex && !self.skeleton {
            return Err(Failure::usage(
                "a spec for flex has actions in C, which cannot go into a Rust scanner",
                format!(
                    "translate it with `lexgen port {name}`, or leave them out with `--skeleton`"
                ),
            ));
        }
        if self.check && self.output.as_deref().is_some_and(output::is_stdout) {
            return Err(Failure::usage("`--check` cannot read stdout", "name a file after `-o`"));
        }
        Ok(path)
    }
}

pub fn run(args: &Args, reporter: &Reporter) -> Outcome {
    let path = args.validate()?;
    let source = load::source(path)?;
    let settings = args.settings();
    // Warnings about flags go in with the spec's own, so that the same levels apply.
    let mut diagnostics = args.flex_flags.warnings.clone();
    let spec = pipeline::read_spec(&source, &settings, &mut diagnostics);
    let compiled =
        reporter.unpack(pipeline::compile_spec(spec, diagnostics, &settings), &source)?;
    args.summaries.show(&compiled, reporter);

    let code = match args.skeleton {
        true => compiled.emit_skeleton(&source),
        false => compiled.emit(&source).into_file(),
    };
    match args.output.as_deref() {
        Some(file) if args.check => check(file, &code, &source.name),
        file => {
            let sample = compiled.spec.options.sample.as_ref().and_then(|it| it.path.as_deref());
            file.map_or(Ok(()), |file| files::spare_sample(file, sample))?;
            output::spare_includes(file, &source).and_then(|()| output::write(file, code, path))
        }
    }
}

fn check(file: &Path, code: &str, spec: &str) -> Outcome {
    let name = show_path(file);
    let fault = match files::is_current(file, code) {
        Ok(true) => return Ok(()),
        Ok(false) => {
            let stale = Diagnostic::error(format!("`{name}` is out of date with `{spec}`"));
            unicode_change(file, code).into_iter().fold(stale, Diagnostic::note)
        }
        Err(error) => files::io_error("read", &name, &error),
    };
    Err(fault.help("run the same command without `--check`").into())
}

/// Says so if the first lines of the two scanners name different versions of Unicode.
fn unicode_change(file: &Path, code: &str) -> Option<String> {
    fn version(code: &str) -> Option<&str> {
        let (_, rest) = code.lines().next()?.rsplit_once(", with Unicode ")?;
        Some(rest.split_once(". ")?.0)
    }
    let mut start = Vec::new();
    File::open(file).ok()?.take(4096).read_to_end(&mut start).ok()?;
    let start = String::from_utf8_lossy(&start);
    let (old, new) = (version(&start)?, version(code)?);
    (old != new)
        .then(|| format!("it was made with Unicode {old}, and this lexgen has Unicode {new}"))
}
