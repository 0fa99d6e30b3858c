//! Commands from a serial line, such as `SET led 0x1F`, scanned with `core` alone.

#![no_std]

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Token<'a> {
    Get,
    Set,
    Name(&'a [u8]),
    Number(u16),
    End,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Error {
    TooLarge,
    /// The offset of a byte that begins no token.
    Stray(usize),
}

impl From<CommandsError> for Error {
    fn from(error: CommandsError) -> Self {
        Self::Stray(error.span().start)
    }
}

lexgen_macro::lexer! {
    /// The tokens of a buffer of commands.
    pub struct Commands;
    type Token = Token<'input>;
    type Error = Error;
    option no_std, bytes, caseless;

    b"get" => Token::Get,
    b"set" => Token::Set,
    r"[a-z_][a-z_0-9]*" => Token::Name(yytext),
    r"[0-9]+" => number(yytext, 10),
    r"0x(?<digits>[0-9a-f]+)" => number(digits, 16),
    r"\r\n?|\n" => Token::End,
    r"[ \t]+" => {}
}

fn number(digits: &[u8], radix: u32) -> Result<Token<'static>, Error> {
    let value = str::from_utf8(digits).ok().and_then(|text| u16::from_str_radix(text, radix).ok());
    value.map(Token::Number).ok_or(Error::TooLarge)
}
