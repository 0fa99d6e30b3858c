use crate::Symbol;

#[derive(Debug, Clone, Copy, PartialEq)]
#[rustfmt::skip]
pub enum Token {
    Name(Symbol), String(Symbol), Integer(i64), Float(f64),

    And, Break, Do, Else, Elseif, End, False, For, Function, Goto, If, In, Local, Nil, Not, Or,
    Repeat, Return, Then, True, Until, While,

    Plus, Minus, Star, Slash, SlashSlash, Percent, Caret, Hash, Ampersand, Tilde, Bar, ShiftLeft,
    ShiftRight, Equal, NotEqual, LessEqual, GreaterEqual, Less, Greater, Assign, LeftParen,
    RightParen, LeftBrace, RightBrace, LeftBracket, RightBracket, ColonColon, Semicolon, Colon,
    Comma, Dot, DotDot, Ellipsis,

    /// What the parser sees when the scanner has no more.
    Eof,
}
