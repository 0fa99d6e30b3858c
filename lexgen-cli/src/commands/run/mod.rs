//! `lexgen run`

mod cache;
mod rustc;

use crate::failure::{Failure, Outcome};
use crate::load::{self, SpecFlags, WarningFlags};
use crate::report::Reporter;
use cache::Workshop;
use lexgen_core::internal::diagnostic::Diagnostic;
use lexgen_core::internal::files::{io_error, show_path};
use lexgen_core::internal::pattern::Unit;
use lexgen_core::internal::spec::{Options, Spec};
use rustc::Rustc;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};

/// Build a spec with rustc and run its real actions
#[derive(Debug, clap::Args)]
#[command(after_help = "\
A spec with a `main` gets the arguments. Any other has the tokens of each input printed.

Examples:
  lexgen run calc.l input.txt
  echo '1 + 2' | lexgen run calc.l -O debug
  lexgen run tool.l -- --its-own-flag")]
pub struct Args {
    /// The spec, or `-` for stdin
    spec: PathBuf,
    /// The files to scan, or stdin if there are none; or the arguments of the spec's `main`
    #[arg(value_name = "INPUT")]
    arguments: Vec<OsString>,
    #[command(flatten)]
    flags: SpecFlags,
    #[command(flatten)]
    warnings: WarningFlags,
}

/// Macros that read something other than the spec, so that a cached program may be out of date.
const READING_MACROS: [&str; 4] = ["include!", "include_str!", "include_bytes!", "env!"];

pub fn run(args: &Args, reporter: &Reporter) -> Outcome {
    if args.flags.flex {
        return Err(Failure::usage(
            "the actions of a flex spec are C, which `run` cannot build",
            "`lexgen port` translates them, and `lexgen scan --flex` needs none",
        ));
    }
    let settings = args.warnings.settings(&args.flags);
    let (source, compiled) = load::compiled(&args.spec, &settings, reporter)?;
    let mut code = compiled.emit(&source).into_file();
    if !has_main(&compiled.spec) {
        if load::is_dash(&args.spec) && args.arguments.is_empty() {
            return Err(Failure::usage(
                "the spec and the input cannot both come from stdin",
                "name a file for one of them",
            ));
        }
        code += &token_printer(&compiled.spec);
    }
    let rustc = Rustc::find()?;
    let text = String::from_utf8_lossy(&source.bytes);
    let may_keep = !READING_MACROS.iter().any(|name| text.contains(name));
    let workshop = Workshop::new(format!("{code}\n// {}\n", rustc.version), may_keep)?;
    let program = workshop.program(|main, program| {
        rustc.build(main, program, &code, &source, &compiled.spec, reporter)
    })?;
    pass_on(execute(&program, &args.arguments)?)
}

fn has_main(spec: &Spec) -> bool {
    let is_main =
        |item: &syn::Item| matches!(item, syn::Item::Fn(function) if function.sig.ident == "main");
    let lists = [&spec.code.top, &spec.code.header, &spec.code.epilogue];
    spec.options.main
        || lists.iter().any(|list| {
            let text = Vec::from_iter(list.iter().map(|code| &*code.text)).join("\n");
            syn::parse_file(&text).is_ok_and(|file| file.items.iter().any(is_main))
        })
}

/// A `main` for a spec that has none.
fn token_printer(spec: &Spec) -> String {
    let Options { name, feed, stream, unit, .. } = &spec.options;
    let scanner = match unit {
        _ if *feed => format!(
            "{{ let mut it = super::{name}::empty(); it.feed(read_all($reader, $buffer)?); it.finish(); it }}"
        ),
        _ if *stream => format!("super::{name}::from_reader($reader)"),
        Unit::Char => format!("super::{name}::new(as_text(read_all($reader, $buffer)?)?)"),
        Unit::Byte => format!("super::{name}::new(read_all($reader, $buffer)?)"),
    };
    format!(
        "\nmacro_rules! yy_scanner {{\n    \
             ($reader:expr, $buffer:expr) => {{ {scanner} }};\n\
         }}\n\n\
         fn main() -> ::std::process::ExitCode {{\n    yy_token_printer::main()\n}}\n\n\
         mod yy_token_printer {{\n{}}}\n",
        include_str!("token_printer.rs"),
    )
}

fn execute(program: &Path, arguments: &[OsString]) -> Result<ExitStatus, Diagnostic> {
    let status = Command::new(program).args(arguments).status();
    status.map_err(|error| io_error("run", &show_path(program), &error))
}

/// The program's exit status becomes the command's.
fn pass_on(status: ExitStatus) -> Outcome {
    match status.code() {
        Some(0) => Ok(()),
        Some(code) => Err(Failure::Status(u8::try_from(code).unwrap_or(1))),
        None => Err(Diagnostic::error(format!("the scanner was stopped ({status})")).into()),
    }
}
