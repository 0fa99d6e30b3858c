// What a machine logs, cut into words, numbers and runs of punctuation as for an index.
%option token="Token<'input>"
%{
pub enum Token<'a> {
    Word(&'a str), Number(&'a str), Marks(&'a str),
    Newline, Other,
}
%}
%%
\n                          Token::Newline
[ \t\r]+                    ;
[A-Za-z_][A-Za-z0-9_]*      Token::Word(yytext)
[0-9]+                      Token::Number(yytext)
[!-/:-@\[-^`{-~]+           Token::Marks(yytext)
.                           Token::Other
