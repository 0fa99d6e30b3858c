//! Evaluates its arguments: `calculator '2 * (3 + 4)'`.

mod lexer;
mod parser;

use std::num::ParseFloatError;
use std::process::ExitCode;

#[derive(Debug)]
pub struct Error(String);

// The scanner's own errors, such as a character that no rule matches, arrive through this.
impl From<lexer::LexerError> for Error {
    fn from(error: lexer::LexerError) -> Self {
        Self(error.to_string())
    }
}

// And this serves the `?` in the rule for numbers.
impl From<ParseFloatError> for Error {
    fn from(error: ParseFloatError) -> Self {
        Self(error.to_string())
    }
}

fn main() -> ExitCode {
    let text = std::env::args().skip(1).collect::<Vec<_>>().join(" ");
    match parser::evaluate(&text) {
        Ok(value) => {
            println!("{value}");
            ExitCode::SUCCESS
        }
        Err(Error(message)) => {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        }
    }
}
