// Rust, with names in ASCII. Nested comments and strings have start conditions.
%option token="Token<'input>"
%{
pub enum Token<'a> {
    Documentation(&'a str), Text(&'a str), Escape(&'a str), RawString(&'a str), Name(&'a str),
    Character(&'a str), Lifetime(&'a str), Integer(&'a str), Float(&'a str),
    Unclosed, StringStart, StringEnd, Stray, As, Async, Await, Break, Const, Continue, Crate, Dyn,
    Else, Enum, Extern, False, Fn, For, If, Impl, In, Let, Loop, Match, Mod, Move, Mut, Pub, Ref,
    Return, SelfValue, SelfType, Static, Struct, Super, Trait, True, Type, Unsafe, Use, Where,
    While, Underscore, LeftParen, RightParen, LeftBracket, RightBracket, LeftBrace, RightBrace,
    Plus, Minus, Star, Slash, Percent, Caret, Bang, Ampersand, Bar, AndAnd, BarBar, ShiftLeft,
    ShiftRight, PlusEqual, MinusEqual, StarEqual, SlashEqual, PercentEqual, CaretEqual,
    AmpersandEqual, BarEqual, ShiftLeftEqual, ShiftRightEqual, Equal, EqualEqual, NotEqual, Greater,
    Less, GreaterEqual, LessEqual, AtSign, Dot, DotDot, DotDotEqual, Comma, Semicolon, Colon,
    ColonColon, Arrow, FatArrow, Hash, Dollar, Question,
}
%}
%x COMMENT STRING
NAME      [a-zA-Z_][a-zA-Z0-9_]*
DECIMAL   [0-9][0-9_]*
%%
[ \t\r\n]+                                      ;
"//"[/!].*                                      Token::Documentation(yytext)
"//".*                                          ;
<INITIAL,COMMENT>"/*"                           yy.push_state(COMMENT);
<COMMENT>{
    "*/"                                        yy.pop_state();
    [^*/]+                                      ;
    .                                           ;
    <<EOF>>                                     Token::Unclosed
}

b?\"                                            { yy.begin(STRING); Token::StringStart }
<STRING>{
    [^"\\]+                                     Token::Text(yytext)
    \\(x[0-9a-fA-F]{2}|u"{"[0-9a-fA-F]+"}"|.|\n)  Token::Escape(yytext)
    \"                                          { yy.begin(INITIAL); Token::StringEnd }
    .                                           Token::Stray
    <<EOF>>                                     Token::Unclosed
}
b?r\"[^"]*\"                                    Token::RawString(yytext)
b?r#\"{..}"\"#"                                 Token::RawString(yytext)
b?r##\"([^"]|\"[^#]|\"#[^#])*\"##               Token::RawString(yytext)

"as"                                            Token::As
"async"                                         Token::Async
"await"                                         Token::Await
"break"                                         Token::Break
"const"                                         Token::Const
"continue"                                      Token::Continue
"crate"                                         Token::Crate
"dyn"                                           Token::Dyn
"else"                                          Token::Else
"enum"                                          Token::Enum
"extern"                                        Token::Extern
"false"                                         Token::False
"fn"                                            Token::Fn
"for"                                           Token::For
"if"                                            Token::If
"impl"                                          Token::Impl
"in"                                            Token::In
"let"                                           Token::Let
"loop"                                          Token::Loop
"match"                                         Token::Match
"mod"                                           Token::Mod
"move"                                          Token::Move
"mut"                                           Token::Mut
"pub"                                           Token::Pub
"ref"                                           Token::Ref
"return"                                        Token::Return
"self"                                          Token::SelfValue
"Self"                                          Token::SelfType
"static"                                        Token::Static
"struct"                                        Token::Struct
"super"                                         Token::Super
"trait"                                         Token::Trait
"true"                                          Token::True
"type"                                          Token::Type
"unsafe"                                        Token::Unsafe
"use"                                           Token::Use
"where"                                         Token::Where
"while"                                         Token::While
"_"                                             Token::Underscore

(r#)?{NAME}                                     Token::Name(yytext)
b?'([^'\\\n]|\\.[^'\n]*)'                       Token::Character(yytext)
'{NAME}                                         Token::Lifetime(yytext)
{DECIMAL}{NAME}?                                Token::Integer(yytext)
{DECIMAL}"."{DECIMAL}([eE][+-]?{DECIMAL})?(f32|f64)?  Token::Float(yytext)

"("                                             Token::LeftParen
")"                                             Token::RightParen
"["                                             Token::LeftBracket
"]"                                             Token::RightBracket
"{"                                             Token::LeftBrace
"}"                                             Token::RightBrace
"+"                                             Token::Plus
"-"                                             Token::Minus
"*"                                             Token::Star
"/"                                             Token::Slash
"%"                                             Token::Percent
"^"                                             Token::Caret
"!"                                             Token::Bang
"&"                                             Token::Ampersand
"|"                                             Token::Bar
"&&"                                            Token::AndAnd
"||"                                            Token::BarBar
"<<"                                            Token::ShiftLeft
">>"                                            Token::ShiftRight
"+="                                            Token::PlusEqual
"-="                                            Token::MinusEqual
"*="                                            Token::StarEqual
"/="                                            Token::SlashEqual
"%="                                            Token::PercentEqual
"^="                                            Token::CaretEqual
"&="                                            Token::AmpersandEqual
"|="                                            Token::BarEqual
"<<="                                           Token::ShiftLeftEqual
">>="                                           Token::ShiftRightEqual
"="                                             Token::Equal
"=="                                            Token::EqualEqual
"!="                                            Token::NotEqual
">"                                             Token::Greater
"<"                                             Token::Less
">="                                            Token::GreaterEqual
"<="                                            Token::LessEqual
"@"                                             Token::AtSign
"."                                             Token::Dot
".."                                            Token::DotDot
"..="                                           Token::DotDotEqual
","                                             Token::Comma
";"                                             Token::Semicolon
":"                                             Token::Colon
"::"                                            Token::ColonColon
"->"                                            Token::Arrow
"=>"                                            Token::FatArrow
"#"                                             Token::Hash
"$"                                             Token::Dollar
"?"                                             Token::Question
.                                               Token::Stray
