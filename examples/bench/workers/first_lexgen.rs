#[derive(Debug)]
pub enum Token { Let, Name, Number }

lexgen_macro::lexer! {
    pub struct Lexer;
    type Token = Token;

    "let" => Token::Let,
    r"[a-z]+" => Token::Name,
    r"[0-9]+" => Token::Number,
    r"[ \n]+" => {}
}

fn main() {
    Lexer::new("let x 1").for_each(|token| println!("{token:?}"));
}
