//! Prints the tokens of a JavaScript file, or with `--count` their number.

#[path = "../../print_tokens.rs"]
mod print_tokens;

use javascript_scanner::{Error, Lexer};

fn main() -> std::io::Result<std::process::ExitCode> {
    print_tokens::main(|error| format!("{error:?}"))
}
