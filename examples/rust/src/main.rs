//! Prints the tokens of a Rust file, or with `--count` their number.

#[path = "../../print_tokens.rs"]
mod print_tokens;

fn main() -> std::io::Result<std::process::ExitCode> {
    print_tokens::main(|error| format!("{error:?}"))
}
use rust_scanner::{Error, Lexer};
