// The tokens of Lua 5.4. The input is bytes, because strings and comments may hold any.
%option bytes newline=any merge-unmatched spellings
%option generics="<'ctx>" state="State<'ctx>" token=Token error=Box<Error>
%{
use crate::{Error, Interner, Token, literal};

pub struct State<'ctx> {
    pub interner: &'ctx mut Interner,
    /// The offset of the current string's quote, and what has been decoded since.
    opening: usize,
    decoded: Vec<u8>,
}

impl<'ctx> State<'ctx> {
    pub fn new(interner: &'ctx mut Interner) -> Self {
        Self { interner, opening: 0, decoded: Vec::new() }
    }
}
%}
%x STRING

DIGIT       [0-9]
HEX         [0-9a-fA-F]
DECIMAL     ({DIGIT}+"."?{DIGIT}*|"."{DIGIT}+)([eE][+-]?{DIGIT}+)?
HEXADECIMAL 0[xX]({HEX}+"."?{HEX}*|"."{HEX}+)([pP][+-]?{DIGIT}+)?
BLANK       [ \t\v\f\r\n]
LINE_END    \r\n?|\n\r?
LONG_OPEN   "["(?<level>=*)"["

%%

{BLANK}+                        ;
"--"(.*){-}("["=*"[".*)         ;
"--"{LONG_OPEN}                 { long_bracket(yy, level.len(), "comment")?; }
{LONG_OPEN}                     {
    let text = long_bracket(yy, level.len(), "string")?;
    Token::String(yy.state.interner.intern(&literal::long_string(text)))
}
"["=+                           Err(Error::new(yy.span(), "this long bracket lacks its second `[`"))

"and"                           Token::And
"break"                         Token::Break
"do"                            Token::Do
"else"                          Token::Else
"elseif"                        Token::Elseif
"end"                           Token::End
"false"                         Token::False
"for"                           Token::For
"function"                      Token::Function
"goto"                          Token::Goto
"if"                            Token::If
"in"                            Token::In
"local"                         Token::Local
"nil"                           Token::Nil
"not"                           Token::Not
"or"                            Token::Or
"repeat"                        Token::Repeat
"return"                        Token::Return
"then"                          Token::Then
"true"                          Token::True
"until"                         Token::Until
"while"                         Token::While
[A-Za-z_]\w*                    Token::Name(yy.state.interner.intern(yytext))

"+"                             Token::Plus
"-"                             Token::Minus
"*"                             Token::Star
"/"                             Token::Slash
"//"                            Token::SlashSlash
"%"                             Token::Percent
"^"                             Token::Caret
"#"                             Token::Hash
"&"                             Token::Ampersand
"~"                             Token::Tilde
"|"                             Token::Bar
"<<"                            Token::ShiftLeft
">>"                            Token::ShiftRight
"=="                            Token::Equal
"~="                            Token::NotEqual
"<="                            Token::LessEqual
">="                            Token::GreaterEqual
"<"                             Token::Less
">"                             Token::Greater
"="                             Token::Assign
"("                             Token::LeftParen
")"                             Token::RightParen
"{"                             Token::LeftBrace
"}"                             Token::RightBrace
"["                             Token::LeftBracket
"]"                             Token::RightBracket
"::"                            Token::ColonColon
";"                             Token::Semicolon
":"                             Token::Colon
","                             Token::Comma
"."                             Token::Dot
".."                            Token::DotDot
"..."                           Token::Ellipsis

{DECIMAL}                       literal::decimal(yytext)
{HEXADECIMAL}                   literal::hexadecimal(&yytext[2..])
// `3x` and `1..2` are not two tokens. A good number ties with this rule, and comes first.
({DECIMAL}|{HEXADECIMAL})[\w.]+ Err(Error::new(yy.span(), "malformed number"))

// A string is decoded a piece at a time. The mark gives its token the span of all the pieces.
["']                            {
    yy.mark_start();
    yy.state.opening = yy.span().start;
    yy.state.decoded.clear();
    yy.begin(STRING);
}
<STRING>{
    ["']                        {
        if yytext[0] == yy.source()[yy.state.opening] {
            yy.begin(INITIAL);
            return Token::String(yy.state.interner.intern(&yy.state.decoded));
        }
        yy.state.decoded.push(yytext[0]);
    }
    [^"'\\\r\n]+                yy.state.decoded.extend(yytext);
    \\[abfnrtv\\"']             yy.state.decoded.push(literal::escaped(yytext[1]));
    \\{LINE_END}                yy.state.decoded.push(b'\n');
    \\z{BLANK}*                 ;
    \\x(?<code>{HEX}{2})        push_byte(yy, code, 16)?;
    \\(?<code>{DIGIT}{1,3})     push_byte(yy, code, 10)?;
    \\u"{"(?<code>{HEX}+)"}"    push_code_point(yy, code)?;
    \\.?                        Err(Error::new(yy.span(), "invalid escape"))
    {LINE_END}                  |
    <<EOF>>                     {
        yy.begin(INITIAL);
        Err(Error::new(yy.state.opening..yy.span().start, "this string is never closed"))
    }
}

%%

/// Takes the rest of a long bracket into the token, and gives the text inside. It ends at a
/// bracket with as many `=` as it began with, which no pattern can say.
fn long_bracket<'input>(
    yy: &mut Lexer<'input, '_>,
    level: usize,
    what: &str,
) -> crate::Result<&'input [u8]> {
    let opening = yy.span();
    let closing = format!("]{}]", "=".repeat(level));
    let rest = &yy.source()[opening.end..];
    let Some(length) = rest.windows(closing.len()).position(|at| at == closing.as_bytes()) else {
        yy.bump(rest.len());
        return Err(Error::new(opening, format!("this {what} is never closed by `{closing}`")));
    };
    yy.bump(length + closing.len());
    Ok(&rest[..length])
}

fn push_byte(yy: &mut Lexer, digits: &[u8], radix: u32) -> crate::Result<()> {
    let byte = literal::number(digits, radix).and_then(|value| u8::try_from(value).ok());
    let byte = byte.ok_or_else(|| Error::new(yy.span(), "a byte is at most 255"))?;
    yy.state.decoded.push(byte);
    Ok(())
}

fn push_code_point(yy: &mut Lexer, digits: &[u8]) -> crate::Result<()> {
    let code = literal::number(digits, 16).filter(|&code| code < 1 << 31);
    let code = code.ok_or_else(|| Error::new(yy.span(), "a code point is at most 7FFFFFFF"))?;
    literal::push_utf8(&mut yy.state.decoded, code);
    Ok(())
}

impl From<LexerError> for Box<Error> {
    fn from(error: LexerError) -> Self {
        Error::new(error.span(), "no token begins with this")
    }
}
