// The tokens of JSON (RFC 8259).
%option token=Token
%{
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Token {
    LeftBrace, RightBrace, LeftBracket, RightBracket, Colon, Comma, True, False, Null, Number,
    String,
}
%}

INTEGER     0|[1-9][0-9]*
FRACTION    "."[0-9]+
EXPONENT    [eE][+-]?[0-9]+
PLAIN       [^"\\\x00-\x1f]
ESCAPE      \\(["\\/bfnrt]|u[0-9a-fA-F]{4})

%%

[ \t\r\n]+                          ;
"{"                                 Token::LeftBrace
"}"                                 Token::RightBrace
"["                                 Token::LeftBracket
"]"                                 Token::RightBracket
":"                                 Token::Colon
","                                 Token::Comma
"true"                              Token::True
"false"                             Token::False
"null"                              Token::Null
-?{INTEGER}{FRACTION}?{EXPONENT}?   Token::Number
\"({PLAIN}|{ESCAPE})*\"             Token::String
