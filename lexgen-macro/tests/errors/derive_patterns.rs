#![deny(deprecated)]

use lexgen_macro::Lexer;

#[derive(Lexer)]
enum Faults<'a> {
    #[regex("[a-z]+")]
    Name,
    #[regex("[0-9a-f]+")]
    Hex,
    #[regex("x(y")]
    Open,
    #[regex("^#")]
    Anchor,
    #[token(b"\xFF")]
    Byte,
    #[regex("=(?<vaule>.)")]
    Missing { value: &'a str },
    #[regex("%(?<part>.)+")]
    Repeated { part: &'a str },
}

#[derive(Lexer)]
enum Limits {
    #[regex("@{99999}")]
    Large,
}

#[derive(Lexer)]
enum Intricate {
    #[regex("[ab]*a[ab]{6}cd")]
    Text,
}

#[derive(Lexer)]
#[lexer(exclusive(IDLE))]
enum Warnings {
    #[regex("[a-z]+", priority = 9)]
    Name,
    #[token("if")]
    If,
    #[token("")]
    Nothing,
}

fn main() {}
