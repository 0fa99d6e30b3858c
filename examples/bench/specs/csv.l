// Comma-separated values, with numbers told from text.
%option token="Token<'input>"
%{
pub enum Token<'a> {
    Number(&'a str), Field(&'a str), Quoted(&'a str),
    Comma, Newline, Stray,
}
%}
%%
","                     Token::Comma
\r?\n                   Token::Newline
-?[0-9]+("."[0-9]+)?    Token::Number(yytext)
[^,"\r\n]+              Token::Field(yytext)
\"([^"]|\"\")*\"        Token::Quoted(yytext)
.                       Token::Stray
