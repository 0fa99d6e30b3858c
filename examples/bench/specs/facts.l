// Tab-separated facts: a character, a property, and its values.
%option token="Token<'input>"
%{
pub enum Token<'a> {
    Character(&'a str), Property(&'a str), Number(&'a str), Value(&'a str),
    Tab, Newline,
}
%}
%%
^"#".*                  ;
\t                      Token::Tab
\n                      Token::Newline
" "+                    ;
"U+"[0-9A-F]+           Token::Character(yytext)
k[A-Z][A-Za-z0-9_]*     Token::Property(yytext)
[0-9]+                  Token::Number(yytext)
[^ \t\n]+               Token::Value(yytext)
