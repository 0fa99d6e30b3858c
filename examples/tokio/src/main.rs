//! Prints the tokens of standard input as they arrive, up to the first error.

use std::io::{self, Write};
use std::process::ExitCode;
use tokio_scanner::Tokens;

async fn print_tokens() -> io::Result<()> {
    let mut tokens = Tokens::new(tokio::io::stdin());
    while let Some(token) = tokens.next().await? {
        writeln!(io::stdout(), "{}:{}\t{token:?}", tokens.lexer.line(), tokens.lexer.column())?;
    }
    Ok(())
}

fn main() -> io::Result<ExitCode> {
    let runtime = tokio::runtime::Builder::new_current_thread().build()?;
    let outcome = runtime.block_on(print_tokens()).inspect_err(|error| eprintln!("{error}"));
    Ok(if outcome.is_ok() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
