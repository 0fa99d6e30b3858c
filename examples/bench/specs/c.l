// C, before preprocessing. A comment is one match.
%option token="Token<'input>"
%{
pub enum Token<'a> {
    Name(&'a str), Integer(&'a str), Real(&'a str), Character(&'a str), String(&'a str),
    Auto, Break, Case, Char, Const, Continue, Default, Do, Double, Else, Enum, Extern, Float, For,
    Goto, If, Inline, Int, Long, Register, Restrict, Return, Short, Signed, Sizeof, Static, Struct,
    Switch, Typedef, Union, Unsigned, Void, Volatile, While, LeftParen, RightParen, LeftBracket,
    RightBracket, LeftBrace, RightBrace, Dot, Comma, Semicolon, Colon, Question, Ellipsis, Arrow,
    PlusPlus, MinusMinus, Ampersand, Star, Plus, Minus, Tilde, Bang, Slash, Percent, ShiftLeft,
    ShiftRight, Less, Greater, LessEqual, GreaterEqual, EqualEqual, NotEqual, Caret, Bar, AndAnd,
    BarBar, Equal, StarEqual, SlashEqual, PercentEqual, PlusEqual, MinusEqual, ShiftLeftEqual,
    ShiftRightEqual, AmpersandEqual, CaretEqual, BarEqual, Hash, HashHash, Stray,
}
%}
DIGIT     [0-9]
EXPONENT  [eE][+-]?{DIGIT}+
SUFFIX    [uUlL]*
%%
[ \t\r\n\f]+                            ;
\\\n                                    ;
"//".*                                  ;
"/*"{..}"*/"                            ;

"auto"                                  Token::Auto
"break"                                 Token::Break
"case"                                  Token::Case
"char"                                  Token::Char
"const"                                 Token::Const
"continue"                              Token::Continue
"default"                               Token::Default
"do"                                    Token::Do
"double"                                Token::Double
"else"                                  Token::Else
"enum"                                  Token::Enum
"extern"                                Token::Extern
"float"                                 Token::Float
"for"                                   Token::For
"goto"                                  Token::Goto
"if"                                    Token::If
"inline"                                Token::Inline
"int"                                   Token::Int
"long"                                  Token::Long
"register"                              Token::Register
"restrict"                              Token::Restrict
"return"                                Token::Return
"short"                                 Token::Short
"signed"                                Token::Signed
"sizeof"                                Token::Sizeof
"static"                                Token::Static
"struct"                                Token::Struct
"switch"                                Token::Switch
"typedef"                               Token::Typedef
"union"                                 Token::Union
"unsigned"                              Token::Unsigned
"void"                                  Token::Void
"volatile"                              Token::Volatile
"while"                                 Token::While

[a-zA-Z_][a-zA-Z0-9_]*                  Token::Name(yytext)
0[xX][0-9a-fA-F]+{SUFFIX}               Token::Integer(yytext)
{DIGIT}+{SUFFIX}                        Token::Integer(yytext)
{DIGIT}+{EXPONENT}[fFlL]?               Token::Real(yytext)
{DIGIT}*"."{DIGIT}+{EXPONENT}?[fFlL]?   Token::Real(yytext)
{DIGIT}+"."{EXPONENT}?[fFlL]?           Token::Real(yytext)
L?'([^'\\\n]|\\.)+'                     Token::Character(yytext)
L?\"([^"\\\n]|\\(.|\n))*\"              Token::String(yytext)

"("                                     Token::LeftParen
")"                                     Token::RightParen
"["                                     Token::LeftBracket
"]"                                     Token::RightBracket
"{"                                     Token::LeftBrace
"}"                                     Token::RightBrace
"."                                     Token::Dot
","                                     Token::Comma
";"                                     Token::Semicolon
":"                                     Token::Colon
"?"                                     Token::Question
"..."                                   Token::Ellipsis
"->"                                    Token::Arrow
"++"                                    Token::PlusPlus
"--"                                    Token::MinusMinus
"&"                                     Token::Ampersand
"*"                                     Token::Star
"+"                                     Token::Plus
"-"                                     Token::Minus
"~"                                     Token::Tilde
"!"                                     Token::Bang
"/"                                     Token::Slash
"%"                                     Token::Percent
"<<"                                    Token::ShiftLeft
">>"                                    Token::ShiftRight
"<"                                     Token::Less
">"                                     Token::Greater
"<="                                    Token::LessEqual
">="                                    Token::GreaterEqual
"=="                                    Token::EqualEqual
"!="                                    Token::NotEqual
"^"                                     Token::Caret
"|"                                     Token::Bar
"&&"                                    Token::AndAnd
"||"                                    Token::BarBar
"="                                     Token::Equal
"*="                                    Token::StarEqual
"/="                                    Token::SlashEqual
"%="                                    Token::PercentEqual
"+="                                    Token::PlusEqual
"-="                                    Token::MinusEqual
"<<="                                   Token::ShiftLeftEqual
">>="                                   Token::ShiftRightEqual
"&="                                    Token::AmpersandEqual
"^="                                    Token::CaretEqual
"|="                                    Token::BarEqual
"#"                                     Token::Hash
"##"                                    Token::HashHash
.                                       Token::Stray
