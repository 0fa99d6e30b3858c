// The tokens of C11 (section 6.4). Directives are not run: `#` and `##` are tokens like the others.
// A backslash and a line end may stand between tokens, in a literal and in a comment.
%option token=Token error=Error
%{
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Token {
    Identifier, IntegerConstant, FloatingConstant, CharacterConstant, StringLiteral,

    Auto, Break, Case, Char, Const, Continue, Default, Do, Double, Else, Enum, Extern, Float, For,
    Goto, If, Inline, Int, Long, Register, Restrict, Return, Short, Signed, Sizeof, Static, Struct,
    Switch, Typedef, Union, Unsigned, Void, Volatile, While, Alignas, Alignof, Atomic, Bool,
    Complex, Generic, Imaginary, Noreturn, StaticAssert, ThreadLocal,

    LeftBracket, RightBracket, LeftParen, RightParen, LeftBrace, RightBrace, Dot, Arrow, PlusPlus,
    MinusMinus, And, Star, Plus, Minus, Tilde, Not, Slash, Percent, ShiftLeft, ShiftRight, Less,
    Greater, LessEqual, GreaterEqual, EqualEqual, NotEqual, Caret, Or, AndAnd, OrOr, Question,
    Colon, Semicolon, Ellipsis, Equal, StarEqual, SlashEqual, PercentEqual, PlusEqual, MinusEqual,
    ShiftLeftEqual, ShiftRightEqual, AndEqual, CaretEqual, OrEqual, Comma, Hash, HashHash,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Error {
    /// A character that begins no token.
    StrayCharacter,
    UnclosedComment,
}

impl From<LexerError> for Error {
    fn from(_: LexerError) -> Self {
        Self::StrayCharacter
    }
}
%}

DIGIT           [0-9]
HEX             [0-9a-fA-F]
UNIVERSAL       "\\u"{HEX}{4}|"\\U"{HEX}{8}
NONDIGIT        [a-zA-Z_]|{UNIVERSAL}
LONG            l|L|ll|LL
INTEGER_SUFFIX  [uU]{LONG}?|{LONG}[uU]?
FRACTION        {DIGIT}*"."{DIGIT}+|{DIGIT}+"."
HEX_FRACTION    {HEX}*"."{HEX}+|{HEX}+"."
EXPONENT        [eE][+-]?{DIGIT}+
HEX_EXPONENT    [pP][+-]?{DIGIT}+
FLOAT_SUFFIX    [fFlL]
SPLICE          \\\r?\n
ESCAPE          \\['"?\\abfnrtv0-7]|"\\x"{HEX}|{UNIVERSAL}|{SPLICE}

%%

[ \t\r\n\v\f]+                  ;
{SPLICE}                        ;
"//"(.|{SPLICE})*               ;
"/*"{..}"*/"                    ;
"/*"                            Err(Error::UnclosedComment)

"auto"                          Token::Auto
"break"                         Token::Break
"case"                          Token::Case
"char"                          Token::Char
"const"                         Token::Const
"continue"                      Token::Continue
"default"                       Token::Default
"do"                            Token::Do
"double"                        Token::Double
"else"                          Token::Else
"enum"                          Token::Enum
"extern"                        Token::Extern
"float"                         Token::Float
"for"                           Token::For
"goto"                          Token::Goto
"if"                            Token::If
"inline"                        Token::Inline
"int"                           Token::Int
"long"                          Token::Long
"register"                      Token::Register
"restrict"                      Token::Restrict
"return"                        Token::Return
"short"                         Token::Short
"signed"                        Token::Signed
"sizeof"                        Token::Sizeof
"static"                        Token::Static
"struct"                        Token::Struct
"switch"                        Token::Switch
"typedef"                       Token::Typedef
"union"                         Token::Union
"unsigned"                      Token::Unsigned
"void"                          Token::Void
"volatile"                      Token::Volatile
"while"                         Token::While
"_Alignas"                      Token::Alignas
"_Alignof"                      Token::Alignof
"_Atomic"                       Token::Atomic
"_Bool"                         Token::Bool
"_Complex"                      Token::Complex
"_Generic"                      Token::Generic
"_Imaginary"                    Token::Imaginary
"_Noreturn"                     Token::Noreturn
"_Static_assert"                Token::StaticAssert
"_Thread_local"                 Token::ThreadLocal

{NONDIGIT}({NONDIGIT}|{DIGIT})* Token::Identifier

[1-9]{DIGIT}*{INTEGER_SUFFIX}?                              Token::IntegerConstant
0[0-7]*{INTEGER_SUFFIX}?                                    Token::IntegerConstant
0[xX]{HEX}+{INTEGER_SUFFIX}?                                Token::IntegerConstant
{FRACTION}{EXPONENT}?{FLOAT_SUFFIX}?                        Token::FloatingConstant
{DIGIT}+{EXPONENT}{FLOAT_SUFFIX}?                           Token::FloatingConstant
0[xX]({HEX_FRACTION}|{HEX}+){HEX_EXPONENT}{FLOAT_SUFFIX}?   Token::FloatingConstant
[LuU]?'([^'\\\n]|{ESCAPE})+'                                Token::CharacterConstant
(u8|[LuU])?\"([^"\\\n]|{ESCAPE})*\"                         Token::StringLiteral

"["|"<:"                        Token::LeftBracket
"]"|":>"                        Token::RightBracket
"("                             Token::LeftParen
")"                             Token::RightParen
"{"|"<%"                        Token::LeftBrace
"}"|"%>"                        Token::RightBrace
"."                             Token::Dot
"->"                            Token::Arrow
"++"                            Token::PlusPlus
"--"                            Token::MinusMinus
"&"                             Token::And
"*"                             Token::Star
"+"                             Token::Plus
"-"                             Token::Minus
"~"                             Token::Tilde
"!"                             Token::Not
"/"                             Token::Slash
"%"                             Token::Percent
"<<"                            Token::ShiftLeft
">>"                            Token::ShiftRight
"<"                             Token::Less
">"                             Token::Greater
"<="                            Token::LessEqual
">="                            Token::GreaterEqual
"=="                            Token::EqualEqual
"!="                            Token::NotEqual
"^"                             Token::Caret
"|"                             Token::Or
"&&"                            Token::AndAnd
"||"                            Token::OrOr
"?"                             Token::Question
":"                             Token::Colon
";"                             Token::Semicolon
"..."                           Token::Ellipsis
"="                             Token::Equal
"*="                            Token::StarEqual
"/="                            Token::SlashEqual
"%="                            Token::PercentEqual
"+="                            Token::PlusEqual
"-="                            Token::MinusEqual
"<<="                           Token::ShiftLeftEqual
">>="                           Token::ShiftRightEqual
"&="                            Token::AndEqual
"^="                            Token::CaretEqual
"|="                            Token::OrEqual
","                             Token::Comma
"#"|"%:"                        Token::Hash
"##"|"%:%:"                     Token::HashHash
