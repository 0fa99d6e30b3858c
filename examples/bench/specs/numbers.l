// A table of numbers in columns.
%option token="Token<'input>"
%{
pub enum Token<'a> {
    Integer(&'a str), Real(&'a str),
    Newline, Stray,
}
%}
D       [0-9]
%%
"#".*                                   ;
[ \t\r]+                                ;
\n                                      Token::Newline
[-+]?{D}+                               Token::Integer(yytext)
[-+]?{D}*"."{D}+([eE][-+]?{D}+)?        Token::Real(yytext)
.                                       Token::Stray
