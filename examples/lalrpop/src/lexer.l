%option token="Token<'input>" error=Fault
%{
use crate::Fault;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Token<'a> {
    Number(i64), Name(&'a str), Let, Print, While,
    Plus, Minus, Star, Slash, Less, Equals, Semicolon, Open, Close, OpenBrace, CloseBrace,
}
%}

%%

"let"                           Token::Let
"print"                         Token::Print
"while"                         Token::While
\p{XID_Start}\p{XID_Continue}*  Token::Name(yytext)
[0-9]+                          {
    let too_large = |_| Fault::new(yy.span().start, "this number is too large");
    yytext.parse().map(Token::Number).map_err(too_large)
}
"+"                             Token::Plus
"-"                             Token::Minus
"*"                             Token::Star
"/"                             Token::Slash
"<"                             Token::Less
"="                             Token::Equals
";"                             Token::Semicolon
"("                             Token::Open
")"                             Token::Close
"{"                             Token::OpenBrace
"}"                             Token::CloseBrace
\s+|"//".*                      ;

%%

impl From<LexerError> for Fault {
    fn from(error: LexerError) -> Self {
        Self::new(error.span().start, "no token begins with this character")
    }
}
