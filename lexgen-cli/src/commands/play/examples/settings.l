%option token="Token<'input>"
%x STRING
DIGIT   [0-9]
%%
"let"                       Token::Let
\p{L}\w*                    Token::Name(yytext)
{DIGIT}+("."{DIGIT}+)?      Token::Number(yytext)
"="|".."|";"                Token::Sign(yytext)
\s+|"#".*                   ;
\"                          yy.begin(STRING);
<STRING>{
    [^"\\]+                 Token::Text(yytext)
    \\(?<escaped>.|\n)?     Token::Text(escaped.unwrap_or(""))
    \"                      yy.begin(INITIAL);
    <<EOF>>                 Token::Unclosed
}
%%
#[derive(Debug)]
pub enum Token<'a> {
    Let, Name(&'a str), Number(&'a str), Sign(&'a str), Text(&'a str), Unclosed,
}
