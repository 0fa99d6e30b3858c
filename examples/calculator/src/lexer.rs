use crate::Error;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Token<'a> {
    Number(f64),
    Name(&'a str),
    Plus,
    Minus,
    Star,
    Slash,
    Caret,
    Open,
    Close,
}

lexgen_macro::lexer! {
    /// Splits an expression into tokens.
    pub struct Lexer;
    type Token = Token<'input>;
    type Error = Error;
    let DIGITS = r"[0-9]+";

    r"{DIGITS}(\.{DIGITS})?([eE][+-]?{DIGITS})?" => Token::Number(yytext.parse()?),
    r"\p{XID_Start}\p{XID_Continue}*" => Token::Name(yytext),
    "+" => Token::Plus,
    "-" => Token::Minus,
    "*" | "×" => Token::Star,
    "/" | "÷" => Token::Slash,
    "^" => Token::Caret,
    "(" => Token::Open,
    ")" => Token::Close,
    r"\s+" => {}
}
