//! The `main` of the scanners for C, JavaScript, JSON, Rust and SQL. It prints the tokens of a file, or
//! with `--count` their number.

use crate::{Error, Lexer};
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

pub fn main(describe: fn(Error) -> String) -> io::Result<ExitCode> {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    let (path, only_count) = match arguments.as_slice() {
        [path] => (path, false),
        [flag, path] if flag == "--count" => (path, true),
        _ => {
            eprintln!("usage: {} [--count] FILE", env!("CARGO_PKG_NAME"));
            return Ok(ExitCode::from(2));
        }
    };
    let source = std::fs::read_to_string(path)?;

    let mut out = BufWriter::new(io::stdout().lock());
    let (mut count, mut status) = (0, ExitCode::SUCCESS);
    let mut lexer = Lexer::new(&source);
    while let Some(token) = lexer.next() {
        match token {
            Ok(_) if only_count => count += 1,
            Ok(token) => writeln!(
                out,
                "{}:{}\t{token:?}\t{:?}",
                lexer.line(),
                lexer.column(),
                lexer.slice()
            )?,
            Err(error) => {
                eprintln!("{path}:{}:{}: {}", lexer.line(), lexer.column(), describe(error));
                status = ExitCode::FAILURE;
            }
        }
    }
    if only_count {
        writeln!(out, "{count}")?;
    }
    out.flush()?;
    Ok(status)
}
