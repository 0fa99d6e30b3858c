#[rustfmt::skip]
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Token {
    /// An identifier, any word after `.` or `?.`, or a word that is special only in some places,
    /// such as `let`, `async` and `of`.
    Name,
    /// `#name`
    PrivateName,
    Keyword(Keyword),
    Number,
    String,
    Regex,

    /// `` `text` ``
    Template,
    /// `` `text${ ``
    TemplateHead,
    /// `}text${`
    TemplateMiddle,
    /// `` }text` ``
    TemplateTail,

    LeftBrace, RightBrace, LeftParen, RightParen, LeftBracket, RightBracket, Dot, Ellipsis,
    Semicolon, Comma, Colon, Question, QuestionDot, Arrow, PlusPlus, MinusMinus, Not, Tilde, Less,
    Greater, LessEqual, GreaterEqual, EqualEqual, NotEqual, StrictEqual, StrictNotEqual, Plus,
    Minus, Star, Slash, Percent, StarStar, ShiftLeft, ShiftRight, UnsignedShiftRight, And, Or,
    Caret, AndAnd, OrOr, Coalesce, Equal, PlusEqual, MinusEqual, StarEqual, SlashEqual,
    PercentEqual, StarStarEqual, ShiftLeftEqual, ShiftRightEqual, UnsignedShiftRightEqual, AndEqual,
    OrEqual, CaretEqual, AndAndEqual, OrOrEqual, CoalesceEqual,
}

/// The reserved words of a module.
#[rustfmt::skip]
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Keyword {
    Await, Break, Case, Catch, Class, Const, Continue, Debugger, Default, Delete, Do, Else, Enum,
    Export, Extends, False, Finally, For, Function, If, Import, In, Instanceof, New, Null, Return,
    Super, Switch, This, Throw, True, Try, Typeof, Var, Void, While, With, Yield,
}
