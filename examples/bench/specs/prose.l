// Prose in any script, cut into words and sentences as for an index.
%option token="Token<'input>"
%{
pub enum Token<'a> {
    Word(&'a str), Number(&'a str),
    Paragraph, Stop, Pause, Quote, Dash, Other,
}
%}
%%
\n([ \t\r]*\n)+         Token::Paragraph
\n                      ;
[ \t\r]+                ;
\p{L}+(['’-]\p{L}+)*    Token::Word(yytext)
[0-9]+([.,][0-9]+)*     Token::Number(yytext)
[.!?]+                  Token::Stop
[,;:]                   Token::Pause
["'“”‘’«»]              Token::Quote
-+|[–—]                 Token::Dash
.                       Token::Other
