// One error, and not one for each action.
pub enum Token {
    A,
    B,
}

lexgen_macro::lexer! {
    pub struct Lexer;

    "a" => Token::A,
    "b" => Token::B,
}

fn main() {
    let _: Option<Result<Token, LexerError>> = Lexer::new("").next();
}
