//! Tokens from any `AsyncRead`, such as a socket. The scanner knows nothing of tokio: [`Tokens`] reads,
//! and feeds it what arrives.

use std::io;
use tokio::io::{AsyncRead, AsyncReadExt};

/// The tokens of commands such as `set größe "two words" -4`, each on a line.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Token {
    Word(String),
    Number(i64),
    Text(String),
    LineEnd,
}

lexgen_macro::lexer! {
    pub struct Lexer;
    type Token = Token;
    // A peer cannot make the scanner hold more than one token of this size.
    option feed, max_token = "64K";

    r"\p{L}\w*" => Token::Word(yytext.into()),
    // A number that is too large is left for the command to refuse.
    r"-?[0-9]+" => yytext.parse().map_or_else(|_| Token::Word(yytext.into()), Token::Number),
    r#"\"(?<text>[^"]*)\""# => Token::Text(text.into()),
    r"\r?\n" => Token::LineEnd,
    r"[ \t]+|#[^\r\n]*" => {}
}

/// A scanner with the reader that feeds it.
pub struct Tokens<R> {
    reader: R,
    buffer: Vec<u8>,
    /// Knows the span, the line and the column of the last token.
    pub lexer: Lexer<'static>,
}

impl<R: AsyncRead + Unpin> Tokens<R> {
    pub fn new(reader: R) -> Self {
        Self { reader, buffer: vec![0; 8192], lexer: Lexer::empty() }
    }

    /// The next token, as soon as it is certain; `None` at the end. An error of the scanner is of
    /// the kind `InvalidData`, and scanning can go on after it.
    ///
    /// The future can be dropped, as by `select!` or a timeout, and no input is lost.
    pub async fn next(&mut self) -> io::Result<Option<Token>> {
        loop {
            match self.lexer.next() {
                Some(Ok(token)) => return Ok(Some(token)),
                Some(Err(error)) => return Err(io::Error::new(io::ErrorKind::InvalidData, error)),
                None if self.lexer.is_finished() => return Ok(None),
                None => match self.reader.read(&mut self.buffer).await? {
                    0 => self.lexer.finish(),
                    length => self.lexer.feed(&self.buffer[..length]),
                },
            }
        }
    }
}
