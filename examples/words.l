%option token="Token<'input>"
%{
#[derive(Debug)]
pub enum Token<'a> { Let, Name(&'a str), Number(&'a str), Equals }
%}
%%
"let"                           Token::Let
\p{XID_Start}\p{XID_Continue}*  Token::Name(yytext)
[0-9]+                          Token::Number(yytext)
"="                             Token::Equals
[ \t\r\n]+|"/*"{..}"*/"         ;
%%
fn main() {
    for token in Lexer::new("let größe = 42 /* cm */") {
        println!("{token:?}");
    }
}
