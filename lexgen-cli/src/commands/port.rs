//! `lexgen port`

use super::generate::name_option;
use crate::failure::{Failure, Outcome};
use crate::load;
use crate::report::Reporter;
use lexgen_cli::port::flex::{self, Port, Settings};
use lexgen_core::internal::diagnostic::Lint;
use lexgen_core::internal::files;
use std::path::PathBuf;

/// Turn a spec for flex, or a logos enum, into a spec for lexgen
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  lexgen port scan.l -o src/lexer.l
  lexgen port scan.l --header y.tab.h      with the token numbers of a parser in C
  lexgen diff --flex scan.l src/lexer.l    prove that the port gives the same tokens
  lexgen port --logos src/token.rs -o src/lexer.l")]
pub struct Args {
    /// The spec for flex or the Rust file, or `-` for stdin
    flex_spec: PathBuf,
    /// Write the new spec to SPEC, not to stdout
    #[arg(short, long, value_name = "SPEC")]
    output: Option<PathBuf>,
    /// The spec was meant for `flex -i`
    #[arg(short = 'i', long, alias = "case-insensitive")]
    caseless: bool,
    /// The spec was meant for `flex -l`
    #[arg(short, long)]
    lex_compat: bool,
    /// The spec was meant for `flex -X`
    #[arg(short = 'X', long)]
    posix_compat: bool,
    /// Number the tokens as this header of bison's or yacc's does, such as y.tab.h
    #[arg(long, value_name = "FILE")]
    header: Option<PathBuf>,
    // Other commands need it for such a spec, so it is natural to pass it here too.
    #[arg(long, hide = true)]
    flex: bool,
    /// The file is Rust, with an enum that derives `Logos`
    #[arg(long, conflicts_with_all = ["caseless", "lex_compat", "posix_compat", "flex", "header"])]
    logos: bool,
    /// With --logos, the enum to port, if the file has several
    #[arg(long = "enum", value_name = "NAME", requires = "logos")]
    enum_name: Option<String>,
    /// With --logos, name the scanner type
    #[arg(short = 'P', long, value_name = "NAME", requires = "logos", value_parser = name_option)]
    prefix: Option<String>,
    /// With --logos, give the spec an `%option`, such as `no_std`
    #[arg(short = 'O', long = "option", value_name = "OPTION", requires = "logos", value_parser = load::checked_option)]
    options: Vec<String>,
}

pub fn run(args: &Args, reporter: &Reporter) -> Outcome {
    if args.logos {
        let (name, spec) = (args.enum_name.as_deref(), args.output.as_deref());
        let options = Vec::from_iter(args.options.iter().chain(&args.prefix).cloned());
        return super::port_logos::run(&args.flex_spec, name, &options, spec, reporter);
    }
    let source = load::source(&args.flex_spec)?;
    let mut diagnostics = Vec::new();
    let flags = [
        ("caseless", args.caseless),
        ("lex-compat", args.lex_compat),
        ("posix-compat", args.posix_compat),
    ];
    let flags: Vec<String> = flags.iter().filter(|flag| flag.1).map(|flag| flag.0.into()).collect();
    let header = args.header.as_deref().map(load::source).transpose()?;
    if args
        .header
        .iter()
        .zip(&args.output)
        .any(|(header, output)| files::is_same_file(header, output))
    {
        return Err(Failure::usage(
            "the output would overwrite the header",
            "give `-o` another file",
        ));
    }
    let settings = Settings { flags: &flags, header: header.as_ref() };
    let port = flex::port_with(&source, &settings, &mut diagnostics);
    // The port keeps flex's quirks, so those matter; other warnings come when it is generated.
    diagnostics.retain(|found| found.is_error() || found.lint == Some(Lint::FlexQuirk));
    let port = reporter.unpack((port, diagnostics), &source)?;
    let kept = super::port_output::write(args.output.as_deref(), &port.text, &args.flex_spec)?;
    reporter.inform(&(summary(&port) + &kept));
    Ok(())
}

fn summary(port: &Port) -> String {
    let count = |number: usize, noun: &str| {
        format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
    };
    let mut lines = vec![
        format!(
            "ported {}; {} respelled",
            count(port.rules, "rule"),
            count(port.respelled, "pattern")
        ),
        format!("{} translated, {} left as `todo!`", count(port.translated, "action"), port.left),
    ];
    if port.stubs > 0 {
        lines.push(format!(
            "{} to write, called from {}",
            count(port.stubs, "stub"),
            count(port.with_stubs, "translated action")
        ));
    }
    if port.commented > 0 {
        lines.push(format!("{} of other C kept as comments", count(port.commented, "block")));
    }
    lines.extend(port.notes.iter().map(|note| format!("note: {note}")));
    lines.join("\n")
}
