// Python. Margins and line ends are tokens except in brackets; the parser compares the margins.
%option token="Token<'input>"
%{
pub enum Token<'a> {
    Margin(&'a str), Name(&'a str), Integer(&'a str), Float(&'a str), String(&'a str),
    Text(&'a str), Escape(&'a str),
    Newline, False, None, True, And, As, Assert, Async, Await, Break, Class, Continue, Def, Del,
    Elif, Else, Except, Finally, For, From, Global, If, Import, In, Is, Lambda, Nonlocal, Not, Or,
    Pass, Raise, Return, Try, While, With, Yield, LongStringEnd, Unclosed, LeftParen, LeftBracket,
    LeftBrace, RightParen, RightBracket, RightBrace, Comma, Colon, Semicolon, Dot, Ellipsis, Arrow,
    ColonEqual, Equal, Plus, Minus, Star, StarStar, Slash, SlashSlash, Percent, AtSign, Ampersand,
    Bar, Caret, Tilde, ShiftLeft, ShiftRight, Less, Greater, LessEqual, GreaterEqual, EqualEqual,
    NotEqual, PlusEqual, MinusEqual, StarEqual, SlashEqual, PercentEqual, AmpersandEqual, BarEqual,
    Stray,
}
%}
%s BRACKETS
%x LONG_SINGLE LONG_DOUBLE
DIGITS    [0-9][0-9_]*
PREFIX    [rRbBuUfF]{0,2}
%%
<INITIAL>{
    ^[ \t]*(#.*)?\r?\n                          ;
    ^[ \t]+                                     Token::Margin(yytext)
    \r?\n                                       Token::Newline
}
[ \t\f]+                                        ;
<BRACKETS>[ \t\r\n]+                            ;
\\\r?\n[ \t]*                                   ;
#.*                                             ;

"False"                                         Token::False
"None"                                          Token::None
"True"                                          Token::True
"and"                                           Token::And
"as"                                            Token::As
"assert"                                        Token::Assert
"async"                                         Token::Async
"await"                                         Token::Await
"break"                                         Token::Break
"class"                                         Token::Class
"continue"                                      Token::Continue
"def"                                           Token::Def
"del"                                           Token::Del
"elif"                                          Token::Elif
"else"                                          Token::Else
"except"                                        Token::Except
"finally"                                       Token::Finally
"for"                                           Token::For
"from"                                          Token::From
"global"                                        Token::Global
"if"                                            Token::If
"import"                                        Token::Import
"in"                                            Token::In
"is"                                            Token::Is
"lambda"                                        Token::Lambda
"nonlocal"                                      Token::Nonlocal
"not"                                           Token::Not
"or"                                            Token::Or
"pass"                                          Token::Pass
"raise"                                         Token::Raise
"return"                                        Token::Return
"try"                                           Token::Try
"while"                                         Token::While
"with"                                          Token::With
"yield"                                         Token::Yield

[a-zA-Z_][a-zA-Z0-9_]*                          Token::Name(yytext)
{DIGITS}|0[xXoObB][0-9a-fA-F_]+                 Token::Integer(yytext)
({DIGITS}"."{DIGITS}?|"."{DIGITS})([eE][+-]?{DIGITS})?  Token::Float(yytext)
{PREFIX}'([^'\\\n]|\\(.|\n))*'                  Token::String(yytext)
{PREFIX}\"([^"\\\n]|\\(.|\n))*\"                Token::String(yytext)

{PREFIX}"'"{3}                                  yy.push_state(LONG_SINGLE);
{PREFIX}\"{3}                                   yy.push_state(LONG_DOUBLE);
<LONG_SINGLE>"'"{3}                             { yy.pop_state(); Token::LongStringEnd }
<LONG_DOUBLE>\"{3}                              { yy.pop_state(); Token::LongStringEnd }
<LONG_SINGLE,LONG_DOUBLE>{
    [^'"\\]+                                    Token::Text(yytext)
    \\(.|\n)                                    Token::Escape(yytext)
    .                                           Token::Text(yytext)
    <<EOF>>                                     Token::Unclosed
}

"("                                             { yy.push_state(BRACKETS); Token::LeftParen }
"["                                             { yy.push_state(BRACKETS); Token::LeftBracket }
"{"                                             { yy.push_state(BRACKETS); Token::LeftBrace }
")"                                             { yy.pop_state(); Token::RightParen }
"]"                                             { yy.pop_state(); Token::RightBracket }
"}"                                             { yy.pop_state(); Token::RightBrace }
","                                             Token::Comma
":"                                             Token::Colon
";"                                             Token::Semicolon
"."                                             Token::Dot
"..."                                           Token::Ellipsis
"->"                                            Token::Arrow
":="                                            Token::ColonEqual
"="                                             Token::Equal
"+"                                             Token::Plus
"-"                                             Token::Minus
"*"                                             Token::Star
"**"                                            Token::StarStar
"/"                                             Token::Slash
"//"                                            Token::SlashSlash
"%"                                             Token::Percent
"@"                                             Token::AtSign
"&"                                             Token::Ampersand
"|"                                             Token::Bar
"^"                                             Token::Caret
"~"                                             Token::Tilde
"<<"                                            Token::ShiftLeft
">>"                                            Token::ShiftRight
"<"                                             Token::Less
">"                                             Token::Greater
"<="                                            Token::LessEqual
">="                                            Token::GreaterEqual
"=="                                            Token::EqualEqual
"!="                                            Token::NotEqual
"+="                                            Token::PlusEqual
"-="                                            Token::MinusEqual
"*="                                            Token::StarEqual
"/="                                            Token::SlashEqual
"%="                                            Token::PercentEqual
"&="                                            Token::AmpersandEqual
"|="                                            Token::BarEqual
.                                               Token::Stray
