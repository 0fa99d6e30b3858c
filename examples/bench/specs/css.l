// CSS. Comments have a start condition.
%option token="Token<'input>"
%{
pub enum Token<'a> {
    AtKeyword(&'a str), Url(&'a str), Function(&'a str), Name(&'a str), Hash(&'a str),
    Number(&'a str), Percentage(&'a str), Dimension(&'a str), String(&'a str),
    Unclosed, Media, Import, Keyframes, FontFace, Important, LeftBrace, RightBrace, LeftParen,
    RightParen, LeftBracket, RightBracket, Colon, ColonColon, Semicolon, Comma, Dot, Greater, Plus,
    Minus, Tilde, Star, Slash, Equal, TildeEqual, BarEqual, CaretEqual, DollarEqual, StarEqual,
    Stray,
}
%}
%x COMMENT
LETTER    [a-zA-Z_]|[^\x00-\x7f]|\\.
NAME      -{0,2}{LETTER}({LETTER}|[0-9-])*
NUMBER    [+-]?([0-9]+|[0-9]*"."[0-9]+)
%%
[ \t\r\n\f]+                ;
"/*"                        yy.begin(COMMENT);
<COMMENT>{
    [^*]+                   ;
    "*"+[^*/]*              ;
    "*"+"/"                 yy.begin(INITIAL);
    <<EOF>>                 Token::Unclosed
}

"@media"                    Token::Media
"@import"                   Token::Import
"@keyframes"                Token::Keyframes
"@font-face"                Token::FontFace
"@"{NAME}                   Token::AtKeyword(yytext)
"!"[ \t]*"important"        Token::Important
"url("[^"'()\n]*")"         Token::Url(yytext)
{NAME}"("                   Token::Function(yytext)
{NAME}                      Token::Name(yytext)
"#"({LETTER}|[0-9-])+       Token::Hash(yytext)
{NUMBER}                    Token::Number(yytext)
{NUMBER}"%"                 Token::Percentage(yytext)
{NUMBER}[a-zA-Z]+           Token::Dimension(yytext)
\"([^"\\\n]|\\(.|\n))*\"    Token::String(yytext)
'([^'\\\n]|\\(.|\n))*'      Token::String(yytext)

"{"                         Token::LeftBrace
"}"                         Token::RightBrace
"("                         Token::LeftParen
")"                         Token::RightParen
"["                         Token::LeftBracket
"]"                         Token::RightBracket
":"                         Token::Colon
"::"                        Token::ColonColon
";"                         Token::Semicolon
","                         Token::Comma
"."                         Token::Dot
">"                         Token::Greater
"+"                         Token::Plus
"-"                         Token::Minus
"~"                         Token::Tilde
"*"                         Token::Star
"/"                         Token::Slash
"="                         Token::Equal
"~="                        Token::TildeEqual
"|="                        Token::BarEqual
"^="                        Token::CaretEqual
"$="                        Token::DollarEqual
"*="                        Token::StarEqual
.                           Token::Stray
