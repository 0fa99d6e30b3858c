// JSON.
%option token="Token<'input>"
%{
pub enum Token<'a> {
    Number(&'a str), String(&'a str),
    LeftBrace, RightBrace, LeftBracket, RightBracket, Colon, Comma, True, False, Null, Stray,
}
%}
INTEGER   0|[1-9][0-9]*
ESCAPE    \\(["\\/bfnrt]|u[0-9a-fA-F]{4})
%%
[ \t\r\n]+                                  ;
"{"                                         Token::LeftBrace
"}"                                         Token::RightBrace
"["                                         Token::LeftBracket
"]"                                         Token::RightBracket
":"                                         Token::Colon
","                                         Token::Comma
"true"                                      Token::True
"false"                                     Token::False
"null"                                      Token::Null
-?{INTEGER}("."[0-9]+)?([eE][+-]?[0-9]+)?   Token::Number(yytext)
\"([^"\\\x00-\x1f]|{ESCAPE})*\"             Token::String(yytext)
.                                           Token::Stray
