// Scheme. Block comments nest, in a start condition.
%option token="Token<'input>"
%{
pub enum Token<'a> {
    Character(&'a str), Exact(&'a str), Inexact(&'a str), Symbol(&'a str), String(&'a str),
    Unclosed, LeftParen, RightParen, VectorStart, Quote, Backquote, Comma, CommaAt, Dot, Begin,
    Case, Cond, Define, Do, Else, If, Lambda, Let, Letrec, LetStar, Set, True, False, Stray,
}
%}
%x COMMENT
FIRST     [a-zA-Z!$%&*/:<=>?^_~@+.-]
DIGIT     [0-9]
%%
[ \t\r\n\f]+                                    ;
";".*                                           ;
<INITIAL,COMMENT>"#|"                           yy.push_state(COMMENT);
<COMMENT>{
    "|#"                                        yy.pop_state();
    [^|#]+                                      ;
    .                                           ;
    <<EOF>>                                     Token::Unclosed
}

"("                                             Token::LeftParen
")"                                             Token::RightParen
"#("                                            Token::VectorStart
"'"                                             Token::Quote
"`"                                             Token::Backquote
","                                             Token::Comma
",@"                                            Token::CommaAt
"."                                             Token::Dot
"begin"                                         Token::Begin
"case"                                          Token::Case
"cond"                                          Token::Cond
"define"                                        Token::Define
"do"                                            Token::Do
"else"                                          Token::Else
"if"                                            Token::If
"lambda"                                        Token::Lambda
"let"                                           Token::Let
"letrec"                                        Token::Letrec
"let*"                                          Token::LetStar
"set!"                                          Token::Set
#[tT]                                           Token::True
#[fF]                                           Token::False
#\\([a-zA-Z]+|.)                                Token::Character(yytext)
[+-]?{DIGIT}+("/"{DIGIT}+)?|#[xXoObB][0-9a-fA-F]+  Token::Exact(yytext)
[+-]?({DIGIT}+"."{DIGIT}*|"."{DIGIT}+)(e[+-]?{DIGIT}+)?  Token::Inexact(yytext)
{FIRST}({FIRST}|{DIGIT})*                       Token::Symbol(yytext)
\"([^"\\]|\\(.|\n))*\"                          Token::String(yytext)
.                                               Token::Stray
