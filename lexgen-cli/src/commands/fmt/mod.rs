//! `lexgen fmt`, which is the language server's formatter too.

mod encoding;
mod layout;
mod proof;
mod rustfmt;

use crate::failure::{Failure, Outcome};
use crate::load::{SpecFlags, is_dash};
use crate::output;
use crate::report::Reporter;
use encoding::Encoding;
use lexgen_core::internal::diagnostic::Diagnostic;
use lexgen_core::internal::files::{self, show_path};
use lexgen_core::internal::pipeline::{Settings, has_errors};
use lexgen_core::internal::source::{FileId, Source};
use lexgen_core::internal::spec::{self, Part, Spec};
use rustfmt::Rustfmt;
use std::io;
use std::path::{Path, PathBuf};

/// Align a spec's definitions and actions, and format its Rust items
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Each file is rewritten in place, and only if the result means the same.

Examples:
  lexgen fmt src/*.l
  lexgen fmt --check calc.l
  lexgen fmt - < calc.l")]
pub struct Args {
    /// The specs, or `-` to format stdin to stdout
    #[arg(required = true, value_name = "SPEC")]
    specs: Vec<PathBuf>,
    /// Write nothing, and exit with 1 if a spec would change
    #[arg(long)]
    check: bool,
    #[command(flatten)]
    flags: SpecFlags,
}

pub fn run(args: &Args, reporter: &Reporter) -> Outcome {
    let mut outcome = Ok(());
    for path in &args.specs {
        match format_file(path, args, reporter) {
            Ok(()) => continue,
            Err(Failure::Fault(cause)) => reporter.report_unplaced(*cause),
            Err(Failure::Reported) => {}
            Err(other) => return Err(other),
        }
        outcome = Err(Failure::Reported);
    }
    outcome
}

fn format_file(path: &Path, args: &Args, reporter: &Reporter) -> Outcome {
    let name = if is_dash(path) { "<stdin>".into() } else { show_path(path) };
    let read = || files::read_bytes(&name, files::open_spec(&name, path)?);
    let raw = if is_dash(path) { files::read_bytes(&name, io::stdin())? } else { read()? };
    let with_includes = |mut source: Source| {
        files::follow_includes(&mut source, path, files::read_included);
        source
    };
    let own = Source::new(&name, &raw)?;
    let text = format(&own, path, &args.flags.settings(), with_includes).map_err(|refusal| {
        reporter.report(&refusal.diagnostics, &refusal.source);
        Failure::Reported
    })?;
    let formatted = Encoding::of(&raw).encode(&text);
    if args.check && formatted != raw {
        let same = text.iter().zip(&own.bytes).take_while(|(new, old)| new == old);
        let line = same.filter(|(byte, _)| **byte == b'\n').count() + 1;
        let error = Diagnostic::error(format!("`{name}` is not formatted, from line {line}"));
        Err(error.help("`lexgen fmt` without `--check` formats it").into())
    } else if is_dash(path) && !args.check {
        output::print(formatted)
    } else if formatted == raw {
        Ok(())
    } else if !path.is_file() {
        let error = Diagnostic::error(format!("cannot rewrite `{name}`: it is not a regular file"));
        Err(error.help("`lexgen fmt -` formats stdin to stdout").into())
    } else if read()? != raw {
        Err(Diagnostic::error(format!("`{name}` changed while it was being formatted")).into())
    } else {
        Ok(files::overwrite(path, &formatted)?)
    }
}

/// Why a text is left as it is.
pub struct Refusal {
    pub diagnostics: Vec<Diagnostic>,
    pub source: Source,
}

/// The formatted text of the one file `own`, which lies at `path`.
pub fn format(
    own: &Source,
    path: &Path,
    settings: &Settings,
    with_includes: impl Fn(Source) -> Source,
) -> Result<Vec<u8>, Box<Refusal>> {
    // A file that is meant to be included is read with an empty section of rules.
    let ending: &[u8] = if spec::has_rules(&own.bytes) { b"" } else { b"\n%%" };
    let read = |text: &[u8]| {
        Parsed::new(with_includes(Source::verbatim(&own.name, [text, ending].concat())), settings)
    };
    let before = read(&own.bytes);
    if has_errors(&before.diagnostics) {
        let errors = before.diagnostics.into_iter().filter(Diagnostic::is_error);
        return Err(Refusal { diagnostics: errors.collect(), source: before.source }.into());
    }
    let text = layout::arrange(&before, &own.bytes, &Rustfmt::for_spec(path));
    let outcome =
        if text == own.bytes { Ok(()) } else { proof::same_meaning(&before, &read(&text)) };
    match outcome {
        Ok(()) => Ok(text),
        Err(diagnostics) => Err(Refusal { diagnostics, source: before.source }.into()),
    }
}

/// A spec and where its parts lie.
struct Parsed {
    source: Source,
    spec: Spec,
    /// Without those of included files.
    parts: Vec<Part>,
    diagnostics: Vec<Diagnostic>,
}

impl Parsed {
    fn new(source: Source, settings: &Settings) -> Self {
        let mut diagnostics = Vec::new();
        let (spec, mut parts) =
            spec::read_with_layout(&source, settings.dialect, &settings.options, &mut diagnostics);
        parts.retain(|part| source.file_at(part.span().start) == FileId::SPEC);
        Self { source, spec, parts, diagnostics }
    }
}
