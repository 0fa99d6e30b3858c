//! Prints the tokens of a JSON file, or with `--count` their number.

#[path = "../../print_tokens.rs"]
mod print_tokens;

use json_scanner::{Lexer, LexerError as Error};

fn main() -> std::io::Result<std::process::ExitCode> {
    print_tokens::main(|error| error.to_string())
}
