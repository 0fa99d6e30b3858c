//! Prints the tokens of a Rust file, or with `--count` their number.

use rust_scanner::Lexer;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

fn main() -> io::Result<ExitCode> {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    let (path, only_count) = match arguments.as_slice() {
        [path] => (path, false),
        [flag, path] if flag == "--count" => (path, true),
        _ => {
            eprintln!("usage: rust-scanner [--count] FILE");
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
                eprintln!("{path}:{}:{}: {error:?}", lexer.line(), lexer.column());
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
