use logos::Logos;

#[derive(Debug, Logos)]
#[logos(skip r"[ \n]+")]
pub enum Token {
    #[token("let")]
    Let,
    #[regex("[a-z]+")]
    Name,
    #[regex("[0-9]+")]
    Number,
}

fn main() {
    Token::lexer("let x 1").for_each(|token| println!("{token:?}"));
}
