// The tokens of JavaScript (ECMA-262, chapter 12), as they are in a module.
//
// Columns count in UTF-16, as JavaScript's tools do. With `newline=unicode`, U+2028 and U+2029 end a
// line. So does U+0085, which is not JavaScript's rule, so the patterns spell out their line ends.
%option token=Token error=Error state=Context newline=unicode columns=utf16 into-error=stray
%{
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Error {
    /// A character that begins no token.
    StrayCharacter,
    UnclosedComment,
    UnclosedString,
    UnclosedRegex,
    UnclosedTemplate,
    /// A letter or digit straight after a number, as in `3in` or `0b12`.
    BadNumber,
}

fn stray(_: LexerError) -> Error {
    Error::StrayCharacter
}
%}

// In INITIAL an operand may come, so `/` begins a regex. After an operand it divides.
%s AFTER_OPERAND
// At the `}` that ends a `${`.
%s TEMPLATE

// This runs for every token, so no action has to remember anything.
%after{
    *yytoken = yy.state.follow(*yytoken, yytext);
    yy.begin(if yy.state.operand_may_come() { INITIAL } else { AFTER_OPERAND });
}

LINE_END        [\n\r\u{2028}\u{2029}]
IN_LINE         [^\n\r\u{2028}\u{2029}]
HEX             [0-9a-fA-F]

UNICODE_ESCAPE  "\\u"({HEX}{4}|"{"{HEX}+"}")
NAME_PART       [\p{ID_Continue}$\u{200c}\u{200d}]|{UNICODE_ESCAPE}
NAME            ([\p{ID_Start}$_]|{UNICODE_ESCAPE}){NAME_PART}*

DIGITS          [0-9](_?[0-9])*
DECIMAL         ({DIGITS}("."{DIGITS}?)?|"."{DIGITS})([eE][+-]?{DIGITS})?
PREFIXED        (?x: 0[xX] {HEX} (_? {HEX})*
                   | 0[oO] [0-7] (_? [0-7])*
                   | 0[bB] [01] (_? [01])* )
NUMBER          {DECIMAL}|{DIGITS}n|{PREFIXED}n?

ESCAPE          \\(\r\n|(?s:.))
IN_DOUBLE       ([^"\\\n\r]|{ESCAPE})*
IN_SINGLE       ([^'\\\n\r]|{ESCAPE})*
// The text of a template goes up to the first "`" or "${" that has no backslash before it.
IN_TEMPLATE     ([^`\\$]|{ESCAPE}|"$"+([^`\\${]|{ESCAPE}))*"$"*

REGEX_ESCAPE    \\{IN_LINE}
REGEX_CLASS     "["({IN_LINE}{-}[\]\\]|{REGEX_ESCAPE})*"]"
REGEX_PART      {IN_LINE}{-}[/\[\\]|{REGEX_ESCAPE}|{REGEX_CLASS}
// No regex begins with `*`: that is a comment.
IN_REGEX        ({REGEX_PART}{-}"*"){REGEX_PART}*

%%

\A"#!"{IN_LINE}*            ;
[\t\v\f\u{feff}\p{Zs}]+     ;
{LINE_END}                  yy.state.pass_line_end();
"//"{IN_LINE}*              ;
"/*"{..}"*/"                if yytext.contains(['\n', '\r', '\u{2028}', '\u{2029}']) {
                                yy.state.pass_line_end();
                            }
"/*"{~}(?s:.*"*/".*)        Err(Error::UnclosedComment)

"await"                     Token::Keyword(Keyword::Await)
"break"                     Token::Keyword(Keyword::Break)
"case"                      Token::Keyword(Keyword::Case)
"catch"                     Token::Keyword(Keyword::Catch)
"class"                     Token::Keyword(Keyword::Class)
"const"                     Token::Keyword(Keyword::Const)
"continue"                  Token::Keyword(Keyword::Continue)
"debugger"                  Token::Keyword(Keyword::Debugger)
"default"                   Token::Keyword(Keyword::Default)
"delete"                    Token::Keyword(Keyword::Delete)
"do"                        Token::Keyword(Keyword::Do)
"else"                      Token::Keyword(Keyword::Else)
"enum"                      Token::Keyword(Keyword::Enum)
"export"                    Token::Keyword(Keyword::Export)
"extends"                   Token::Keyword(Keyword::Extends)
"false"                     Token::Keyword(Keyword::False)
"finally"                   Token::Keyword(Keyword::Finally)
"for"                       Token::Keyword(Keyword::For)
"function"                  Token::Keyword(Keyword::Function)
"if"                        Token::Keyword(Keyword::If)
"import"                    Token::Keyword(Keyword::Import)
"in"                        Token::Keyword(Keyword::In)
"instanceof"                Token::Keyword(Keyword::Instanceof)
"new"                       Token::Keyword(Keyword::New)
"null"                      Token::Keyword(Keyword::Null)
"return"                    Token::Keyword(Keyword::Return)
"super"                     Token::Keyword(Keyword::Super)
"switch"                    Token::Keyword(Keyword::Switch)
"this"                      Token::Keyword(Keyword::This)
"throw"                     Token::Keyword(Keyword::Throw)
"true"                      Token::Keyword(Keyword::True)
"try"                       Token::Keyword(Keyword::Try)
"typeof"                    Token::Keyword(Keyword::Typeof)
"var"                       Token::Keyword(Keyword::Var)
"void"                      Token::Keyword(Keyword::Void)
"while"                     Token::Keyword(Keyword::While)
"with"                      Token::Keyword(Keyword::With)
"yield"                     Token::Keyword(Keyword::Yield)
{NAME}                      Token::Name
"#"{NAME}                   Token::PrivateName

{NUMBER}                    Token::Number
{NUMBER}[0-9a-zA-Z$_]+      Err(Error::BadNumber)

\"{IN_DOUBLE}\"             |
'{IN_SINGLE}'               Token::String
\"{IN_DOUBLE}               |
'{IN_SINGLE}                Err(Error::UnclosedString)

<INITIAL>{
    "/"{IN_REGEX}"/"[a-z]*  Token::Regex
    "/"{IN_REGEX}?          Err(Error::UnclosedRegex)
}
<AFTER_OPERAND>{
    "/"                     Token::Slash
    "/="                    Token::SlashEqual
}

"`"{IN_TEMPLATE}"`"         Token::Template
"`"{IN_TEMPLATE}"${"        Token::TemplateHead
"`"{IN_TEMPLATE}            Err(Error::UnclosedTemplate)
<INITIAL,AFTER_OPERAND>"}"  {
                                if !yy.state.is_in_substitution() {
                                    return Token::RightBrace;
                                }
                                yy.less(0);
                                yy.begin(TEMPLATE);
                            }
<TEMPLATE>{
    "}"{IN_TEMPLATE}"${"    Token::TemplateMiddle
    "}"{IN_TEMPLATE}"`"     Token::TemplateTail
    "}"{IN_TEMPLATE}        { yy.begin(INITIAL); Err(Error::UnclosedTemplate) }
}

// In `a?.5:1` the dot belongs to the number.
"?."/{!}[0-9]               Token::QuestionDot
"{"                         Token::LeftBrace
"("                         Token::LeftParen
")"                         Token::RightParen
"["                         Token::LeftBracket
"]"                         Token::RightBracket
"."                         Token::Dot
"..."                       Token::Ellipsis
";"                         Token::Semicolon
","                         Token::Comma
":"                         Token::Colon
"?"                         Token::Question
"=>"                        Token::Arrow
"++"                        Token::PlusPlus
"--"                        Token::MinusMinus
"!"                         Token::Not
"~"                         Token::Tilde
"<"                         Token::Less
">"                         Token::Greater
"<="                        Token::LessEqual
">="                        Token::GreaterEqual
"=="                        Token::EqualEqual
"!="                        Token::NotEqual
"==="                       Token::StrictEqual
"!=="                       Token::StrictNotEqual
"+"                         Token::Plus
"-"                         Token::Minus
"*"                         Token::Star
"%"                         Token::Percent
"**"                        Token::StarStar
"<<"                        Token::ShiftLeft
">>"                        Token::ShiftRight
">>>"                       Token::UnsignedShiftRight
"&"                         Token::And
"|"                         Token::Or
"^"                         Token::Caret
"&&"                        Token::AndAnd
"||"                        Token::OrOr
"??"                        Token::Coalesce
"="                         Token::Equal
"+="                        Token::PlusEqual
"-="                        Token::MinusEqual
"*="                        Token::StarEqual
"%="                        Token::PercentEqual
"**="                       Token::StarStarEqual
"<<="                       Token::ShiftLeftEqual
">>="                       Token::ShiftRightEqual
">>>="                      Token::UnsignedShiftRightEqual
"&="                        Token::AndEqual
"|="                        Token::OrEqual
"^="                        Token::CaretEqual
"&&="                       Token::AndAndEqual
"||="                       Token::OrOrEqual
"??="                       Token::CoalesceEqual
