// The tokens of Rust 2024. Comments are skipped, documentation among them. What an escape or a
// literal's suffix means is left to a later pass, which can give a better message.
%option token=Token error=Error
%{
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Token {
    Identifier, RawIdentifier, Lifetime,
    Integer, Float, Char, Byte, String, ByteString, CString,
    /// Also a raw byte string or a raw C string.
    RawString,
    /// A keyword that has no meaning yet.
    Reserved,

    As, Async, Await, Break, Const, Continue, Crate, Dyn, Else, Enum, Extern, False, Fn, For, If,
    Impl, In, Let, Loop, Match, Mod, Move, Mut, Pub, Ref, Return, SelfValue, SelfType, Static,
    Struct, Super, Trait, True, Type, Unsafe, Use, Where, While,

    LeftParen, RightParen, LeftBracket, RightBracket, LeftBrace, RightBrace, Plus, Minus, Star,
    Slash, Percent, Caret, Not, And, Or, AndAnd, OrOr, ShiftLeft, ShiftRight, PlusEqual, MinusEqual,
    StarEqual, SlashEqual, PercentEqual, CaretEqual, AndEqual, OrEqual, ShiftLeftEqual,
    ShiftRightEqual, Equal, EqualEqual, NotEqual, Greater, Less, GreaterEqual, LessEqual, At,
    Underscore, Dot, DotDot, DotDotDot, DotDotEqual, Comma, Semicolon, Colon, ColonColon, Arrow,
    FatArrow, LeftArrow, Hash, Dollar, Question, Tilde,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Error {
    /// A character that begins no token.
    StrayCharacter,
    UnclosedComment,
    UnclosedRawString,
}

impl From<LexerError> for Error {
    fn from(_: LexerError) -> Self {
        Self::StrayCharacter
    }
}
%}

%x COMMENT

NAME        [_\p{XID_Start}]\p{XID_Continue}*
DECIMAL     [0-9][0-9_]*
EXPONENT    [eE][+-]?_*{DECIMAL}
SUFFIX      [a-df-zA-DF-Z][a-zA-Z0-9_]*
ESCAPE      \\([^xu\n]|x[0-9a-fA-F]{2}|u"{"[0-9a-fA-F_]+"}")
QUOTED      \"([^"\\]|\\(.|\n))*\"

%%

\p{Pattern_White_Space}+        ;
"//".*                          ;

// Comments nest, which no pattern can say: the condition stack counts the depth.
<INITIAL,COMMENT>"/*"           yy.push_state(COMMENT);
<COMMENT>{
    "*/"                        yy.pop_state();
    [^*/]+|"*"|"/"              ;
    <<EOF>>                     Err(Error::UnclosedComment)
}

"as"                            Token::As
"async"                         Token::Async
"await"                         Token::Await
"break"                         Token::Break
"const"                         Token::Const
"continue"                      Token::Continue
"crate"                         Token::Crate
"dyn"                           Token::Dyn
"else"                          Token::Else
"enum"                          Token::Enum
"extern"                        Token::Extern
"false"                         Token::False
"fn"                            Token::Fn
"for"                           Token::For
"if"                            Token::If
"impl"                          Token::Impl
"in"                            Token::In
"let"                           Token::Let
"loop"                          Token::Loop
"match"                         Token::Match
"mod"                           Token::Mod
"move"                          Token::Move
"mut"                           Token::Mut
"pub"                           Token::Pub
"ref"                           Token::Ref
"return"                        Token::Return
"self"                          Token::SelfValue
"Self"                          Token::SelfType
"static"                        Token::Static
"struct"                        Token::Struct
"super"                         Token::Super
"trait"                         Token::Trait
"true"                          Token::True
"type"                          Token::Type
"unsafe"                        Token::Unsafe
"use"                           Token::Use
"where"                         Token::Where
"while"                         Token::While
"abstract"|"become"|"box"|"do"|"final"|"gen"|"macro"                    |
"override"|"priv"|"try"|"typeof"|"unsized"|"virtual"|"yield"            Token::Reserved

"("                             Token::LeftParen
")"                             Token::RightParen
"["                             Token::LeftBracket
"]"                             Token::RightBracket
"{"                             Token::LeftBrace
"}"                             Token::RightBrace
"+"                             Token::Plus
"-"                             Token::Minus
"*"                             Token::Star
"/"                             Token::Slash
"%"                             Token::Percent
"^"                             Token::Caret
"!"                             Token::Not
"&"                             Token::And
"|"                             Token::Or
"&&"                            Token::AndAnd
"||"                            Token::OrOr
"<<"                            Token::ShiftLeft
">>"                            Token::ShiftRight
"+="                            Token::PlusEqual
"-="                            Token::MinusEqual
"*="                            Token::StarEqual
"/="                            Token::SlashEqual
"%="                            Token::PercentEqual
"^="                            Token::CaretEqual
"&="                            Token::AndEqual
"|="                            Token::OrEqual
"<<="                           Token::ShiftLeftEqual
">>="                           Token::ShiftRightEqual
"="                             Token::Equal
"=="                            Token::EqualEqual
"!="                            Token::NotEqual
">"                             Token::Greater
"<"                             Token::Less
">="                            Token::GreaterEqual
"<="                            Token::LessEqual
"@"                             Token::At
"_"                             Token::Underscore
"."                             Token::Dot
".."                            Token::DotDot
"..."                           Token::DotDotDot
"..="                           Token::DotDotEqual
","                             Token::Comma
";"                             Token::Semicolon
":"                             Token::Colon
"::"                            Token::ColonColon
"->"                            Token::Arrow
"=>"                            Token::FatArrow
"<-"                            Token::LeftArrow
"#"                             Token::Hash
"$"                             Token::Dollar
"?"                             Token::Question
"~"                             Token::Tilde

{NAME}                          Token::Identifier
r#{NAME}                        Token::RawIdentifier
'(r#)?{NAME}                    Token::Lifetime

// The `x1f` of `0x1f` counts as a suffix, and so do the digits of the other bases.
{DECIMAL}{SUFFIX}?                              Token::Integer
{DECIMAL}("."{DECIMAL})?{EXPONENT}{SUFFIX}?     Token::Float
{DECIMAL}"."{DECIMAL}{SUFFIX}?                  Token::Float
// `1..2` and `1.max(2)` begin with an integer.
{DECIMAL}"."/{!}[._\p{XID_Start}]               Token::Float
'([^'\\\n\r\t]|{ESCAPE})'                       Token::Char
b'([^'\\\n\r\t]|{ESCAPE})'                      Token::Byte
{QUOTED}                                        Token::String
b{QUOTED}                                       Token::ByteString
c{QUOTED}                                       Token::CString

// A raw string ends at a quote with as many `#` as it began with, so the action reads on by itself.
[bc]?r(?<hashes>#*)\"  {
    let closing = format!("\"{hashes}");
    let rest = &yy.source()[yy.span().end..];
    let Some(length) = rest.find(&closing) else {
        yy.bump(rest.len());
        return Err(Error::UnclosedRawString);
    };
    yy.bump(length + closing.len());
    Token::RawString
}
