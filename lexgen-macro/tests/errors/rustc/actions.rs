// rustc's own errors point into the actions.
pub enum Token {
    Number(u32),
}

lexgen_macro::lexer! {
    pub struct Lexer;
    type Token = Token;

    "a" => Token::Number(yytext),
    "b" => Token::Nmber(1),
    "c" => "not a token",
    "d" => {
        if yy.line() > 1 {
            return 2.5;
        }
    }
    "e" => yy.bgin(INITIAL),
    "f" => yy.begin(NOWHERE),
}

fn main() {}
