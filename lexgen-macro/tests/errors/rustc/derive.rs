#[derive(lexgen_macro::Lexer)]
enum Token<'a> {
    #[regex("[0-9]+", |lex| lex.slice())]
    Number(u64),
    #[regex("[a-z]+")]
    Name(String),
    #[regex("=(?<value>.)?")]
    Value { value: &'a str },
    #[token("!", |lex| lex.slise())]
    Bang,
}

fn main() {}
