//! `lexgen man`: one page for all commands, made from their `--help`.

use crate::failure::Outcome;
use crate::output;
use clap::{Command, CommandFactory};
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};
use std::io::{self, Write};

/// Print the manual page
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  lexgen man | man -l -
  lexgen man > ~/.local/share/man/man1/lexgen.1")]
pub struct Args {}

const DESCRIPTION: &str = "\
lexgen reads a spec, which is a list of patterns with an action in Rust for each, and writes a \
scanner: one file of Rust with no dependencies. At each place in its input the scanner takes the \
longest text that a pattern matches, and runs the action of the first rule that matches that text. \
This page lists the commands and their flags. The language of specs is described in the manual, \
which is the folder docs of lexgen's sources.";

pub fn run(_: &Args) -> Outcome {
    let mut lexgen = crate::Cli::command().disable_help_subcommand(true);
    let page = Man::new(lexgen.clone()).title("LEXGEN");
    // Flags that all commands share are listed once, so the commands are taken before they get them.
    let commands = Vec::from_iter(lexgen.get_subcommands().cloned());
    lexgen.build();
    output::stream(|out| {
        page.render_title(out)?;
        for (heading, render) in [
            ("NAME", Man::render_name_section as Render),
            ("SYNOPSIS", Man::render_synopsis_section),
        ] {
            writeln!(out, ".SH {heading}\n{}", section(&page, render)?)?;
        }
        writeln!(out, ".SH DESCRIPTION\n{DESCRIPTION}\n.SH OPTIONS")?;
        write_flags_and_examples(&lexgen, out)?;
        writeln!(out, ".SH COMMANDS")?;
        for command in commands.into_iter().filter(|command| !command.is_hide_set()) {
            write_command(command, out)?;
        }
        writeln!(out, ".SH \"SEE ALSO\"\n.BR flex (1),\n.BR rustc (1)")
    })
}

fn write_command(command: Command, out: &mut dyn Write) -> io::Result<()> {
    let name = format!("lexgen {}", command.get_name());
    let mut command = command.bin_name(&name).disable_help_flag(true);
    writeln!(out, ".SS \"{name}\"")?;
    let usage = command.render_usage().to_string();
    write_verbatim(usage.replace("Usage: ", "").lines().map(str::trim), out)?;
    let description = section(&Man::new(command.clone()), Man::render_description_section)?;
    writeln!(out, ".PP\n{description}")?;
    write_flags_and_examples(&command, out)
}

fn write_flags_and_examples(command: &Command, out: &mut dyn Write) -> io::Result<()> {
    let flags = section(&Man::new(command.clone()), Man::render_options_section)?;
    if !flags.is_empty() {
        writeln!(out, "{flags}")?;
    }
    let examples = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    writeln!(out, ".PP")?;
    write_verbatim(examples.lines(), out)
}

/// Lines that `man` must not join into a paragraph.
fn write_verbatim<'a>(lines: impl Iterator<Item = &'a str>, out: &mut dyn Write) -> io::Result<()> {
    let mut roff = Roff::new();
    roff.control("nf", []);
    for line in lines {
        roff.text([roman(line)]);
    }
    out.write_all(roff.control("fi", []).to_roff().as_bytes())
}

type Render = fn(&Man, &mut dyn Write) -> io::Result<()>;

/// The text of a section. clap_mangen writes a page for each command; here they are parts of one,
/// so its preamble and its headings are left out.
fn section(page: &Man, render: Render) -> io::Result<String> {
    let mut roff = Vec::new();
    render(page, &mut roff)?;
    let roff = String::from_utf8_lossy(&roff);
    let is_heading = |line: &&str| line.starts_with(".SH");
    let lines = roff.lines().skip_while(|line| !is_heading(line)).filter(|line| !is_heading(line));
    Ok(Vec::from_iter(lines).join("\n"))
}
