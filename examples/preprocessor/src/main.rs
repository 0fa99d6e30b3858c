//! `cargo run -p preprocessor -- examples/preprocessor/sample/letter.txt`

mod files;
mod scanner {
    include!(concat!(env!("OUT_DIR"), "/preprocessor.rs"));
}

use files::Files;
use scanner::Lexer;
use std::io::{self, Write};
use std::process::ExitCode;

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result<(), String> {
    let path = std::env::args_os().nth(1).ok_or("usage: preprocessor FILE")?;
    let mut files = Files::default();
    let file = files.start(path.into()).map_err(|error| error.to_string())?;
    let mut lexer = Lexer::from_reader_with_state(file, files);
    let mut out = io::BufWriter::new(io::stdout().lock());
    while let Some(piece) = lexer.next() {
        let text = piece.map_err(|error| {
            let (files, depth) = (&lexer.state, lexer.input_depth());
            let mut message = format!("{}:{}: {error}", files.name(depth).display(), lexer.line());
            for (name, line) in files.includes(depth) {
                message += &format!("\n  included from {}:{line}", name.display());
            }
            message
        })?;
        out.write_all(text.as_bytes()).map_err(|error| error.to_string())?;
    }
    out.flush().map_err(|error| error.to_string())
}
