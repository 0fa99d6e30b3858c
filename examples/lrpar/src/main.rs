//! Works out the sum in its argument: `lrpar-calculator '2 × (3 + 4)'`.

mod lexer {
    include!(concat!(env!("OUT_DIR"), "/lexer.rs"));
}
lrlex::lrlex_mod!("tokens");
lrpar::lrpar_mod!("calc.y");

use cfgrammar::{NewlineCache, Span};
use lrlex::{DefaultLexeme, DefaultLexerTypes, LRLexError, LRNonStreamingLexer};
use lrpar::Lexeme;
use std::process::ExitCode;

/// All the tokens of `source`, as lrpar takes them.
fn scan(source: &str) -> LRNonStreamingLexer<'_, '_, DefaultLexerTypes<u8>> {
    let lexemes = lexer::Lexer::new(source).spanned().map(|item| match item {
        Ok((start, token, end)) => Ok(DefaultLexeme::new(token, start, end - start)),
        Err(error) => Err(LRLexError::new(Span::new(error.span().start, error.span().end))),
    });
    LRNonStreamingLexer::new(source, lexemes.collect(), NewlineCache::from_iter([source]))
}

fn main() -> ExitCode {
    let Some(source) = std::env::args().nth(1) else {
        eprintln!("usage: lrpar-calculator SUM");
        return ExitCode::from(2);
    };
    let tokens = scan(&source);
    // After a syntax error lrpar repairs the input, so there may be both errors and a value.
    let (value, errors) = calc_y::parse(&tokens);
    for error in &errors {
        eprintln!("{}", error.pp(&tokens, &calc_y::token_epp));
    }
    if let Some(value) = value.flatten() {
        println!("{value}");
    }
    if errors.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
