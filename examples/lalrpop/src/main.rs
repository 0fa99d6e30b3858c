//! Runs a program in a small language: `lalrpop-language factorial.txt`.

mod lexer {
    include!(concat!(env!("OUT_DIR"), "/lexer.rs"));
}
lalrpop_util::lalrpop_mod!(grammar);
mod tree;

use lalrpop_util::ParseError;
use std::process::ExitCode;

/// An error of the scanner, the parser or the running program.
#[derive(Debug)]
pub struct Fault {
    offset: usize,
    message: String,
}

impl Fault {
    fn new(offset: usize, message: impl Into<String>) -> Self {
        Self { offset, message: message.into() }
    }

    /// `line:column: message`
    fn show(&self, source: &str) -> String {
        let (line, column) = lexer::Lexer::new(source).locate(self.offset);
        format!("{line}:{column}: {}", self.message)
    }
}

fn interpret(source: &str) -> Result<(), Fault> {
    let tokens = lexer::Lexer::new(source).spanned();
    let program = grammar::ProgramParser::new().parse(tokens).map_err(|error| match error {
        ParseError::User { error } => error,
        ParseError::UnrecognizedToken { token: (offset, ..), expected }
        | ParseError::UnrecognizedEof { location: offset, expected } => {
            Fault::new(offset, format!("expected {}", expected.join(" or ")))
        }
        ParseError::ExtraToken { token: (offset, ..) }
        | ParseError::InvalidToken { location: offset } => Fault::new(offset, "unexpected token"),
    })?;
    tree::run(&program, &mut tree::Variables::new())
}

fn main() -> ExitCode {
    let Some(path) = std::env::args().nth(1) else {
        eprintln!("usage: lalrpop-language PROGRAM");
        return ExitCode::from(2);
    };
    let outcome = match std::fs::read_to_string(&path) {
        Ok(source) => interpret(&source).map_err(|fault| format!("{path}:{}", fault.show(&source))),
        Err(error) => Err(format!("{path}: {error}")),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}
