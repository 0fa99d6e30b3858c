//! The program of `lexgen --skeleton`: `PROGRAM [--start CONDITION] [INPUT]` prints what
//! `lexgen scan --format tsv` prints.

use super::escape::escape_bytes;
use super::generated::{CONDITION_NAMES, TABLES};
use super::scanner::Scanner;
use super::text::{self, Text};
use std::io::{self, BufWriter, Read, Write};
use std::process::ExitCode;

pub struct Call {
    pub condition: usize,
    pub input: Vec<u8>,
}

pub fn fail(status: i32, message: &str) -> ! {
    eprintln!("error: {message}");
    std::process::exit(status)
}

pub fn read_call() -> Call {
    const USAGE: &str = "the arguments are [--start CONDITION] [INPUT]";
    let (mut condition, mut path) = (0, None);
    let mut arguments = std::env::args_os().skip(1);
    while let Some(argument) = arguments.next() {
        if argument == "--start" {
            let name = arguments.next().unwrap_or_else(|| fail(2, USAGE));
            let found = CONDITION_NAMES.iter().position(|known| name == *known);
            condition = found.unwrap_or_else(|| fail(2, &format!("no start condition {name:?}")));
        } else if path.replace(argument).is_some() {
            fail(2, USAGE);
        }
    }
    let mut input = Vec::new();
    let path = path.unwrap_or_else(|| "-".into());
    let read = if path == "-" {
        io::stdin().read_to_end(&mut input)
    } else {
        std::fs::File::open(&path).and_then(|mut file| file.read_to_end(&mut input))
    };
    if let Err(error) = read {
        fail(1, &format!("cannot read {path:?}: {error}"));
    }
    Call { condition, input }
}

pub fn checked_text(input: &[u8]) -> &Text {
    let valid = text::decode(input).0;
    if valid.len() < input.len() {
        fail(1, &format!("the input is not valid UTF-8 at byte {}", valid.len()));
    }
    valid
}

/// Each rule of a skeleton has an action of its own, and `rule_of` tells which.
pub fn print_tokens(
    mut scanner: Scanner<'_>,
    rule_of: impl Fn(usize) -> Option<usize>,
) -> ExitCode {
    let mut out = BufWriter::new(io::stdout().lock());
    let mut status = ExitCode::SUCCESS;
    let mut print_all = || {
        while let Some(rule) = rule_of(scanner.next_action()) {
            let (span, token) = (scanner.span(), scanner.start..scanner.end);
            let token = &text::bytes(scanner.input.text())[token];
            let shown = escape_bytes(token, TABLES.byte_classes.len() < 256);
            writeln!(out, "{rule}\t{}\t{}\t{shown}", span.start, span.end)?;
            if rule == 0 {
                status = ExitCode::FAILURE;
            }
            if span.is_empty() {
                scanner.input();
            }
        }
        out.flush()
    };
    match print_all() {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => fail(1, &error.to_string()),
        _ => status,
    }
}
