//! Recursive descent with one token ahead. This file moves through the tokens.

mod expressions;
mod statements;

use crate::lexer::{Lexer, State};
use crate::scopes::{Kind, Scopes};
use crate::tree::{Chunk, Expression, Name};
use crate::{Error, Interner, Result, Span, Token};

/// How deeply statements and expressions may nest, so that no input overflows the stack.
const DEEPEST: usize = 200;

/// The tree of a file, or its first error. The tree borrows neither argument.
pub fn parse(source: &[u8], interner: &mut Interner) -> Result<Chunk> {
    let mut lexer = Lexer::with_state(source, State::new(interner));
    lexer.seek(preamble(source));
    let mut parser = Parser {
        lexer,
        token: Token::Eof,
        span: 0..0,
        previous_end: 0,
        expressions: Vec::new(),
        scopes: Scopes::default(),
        depth: 0,
    };
    parser.advance()?;
    let body = parser.scoped(Kind::Function { is_variadic: true }, |parser| {
        let body = parser.statements()?;
        parser.expect(Token::Eof)?;
        Ok(body)
    })?;
    Ok(Chunk { body, expressions: parser.expressions })
}

/// The length of a byte order mark and of a first line such as `#!/usr/bin/lua`.
fn preamble(source: &[u8]) -> usize {
    let rest = source.strip_prefix("\u{feff}".as_bytes()).unwrap_or(source);
    let line = rest.iter().take_while(|&&byte| rest[0] == b'#' && byte != b'\n');
    source.len() - rest.len() + line.count()
}

struct Parser<'input, 'ctx> {
    lexer: Lexer<'input, 'ctx>,
    /// The token ahead, and its span.
    token: Token,
    span: Span,
    /// The end of the token before it.
    previous_end: usize,
    expressions: Vec<Expression>,
    scopes: Scopes,
    depth: usize,
}

impl Parser<'_, '_> {
    /// Takes the token ahead, and gives its span.
    fn advance(&mut self) -> Result<Span> {
        let end = self.span.end;
        let span;
        (self.token, span) = match self.lexer.next().transpose()? {
            Some(token) => (token, self.lexer.span()),
            // What is missing at the end is missing after the last token, not after the comments.
            None => (Token::Eof, end..end),
        };
        self.previous_end = end;
        Ok(std::mem::replace(&mut self.span, span))
    }

    /// Tries `parse`, and goes back if it gives `None`. A checkpoint leaves out the scanner's
    /// state, which does no harm: a name that is interned twice gets the same symbol.
    fn attempt<T>(&mut self, parse: fn(&mut Self) -> Result<Option<T>>) -> Result<Option<T>> {
        let checkpoint = self.lexer.checkpoint();
        let ahead = (self.token, self.span.clone(), self.previous_end);
        let parsed = parse(self)?;
        if parsed.is_none() {
            self.lexer.rewind(&checkpoint);
            (self.token, self.span, self.previous_end) = ahead;
        }
        Ok(parsed)
    }

    /// Takes the token ahead if it is `token`.
    fn accept(&mut self, token: Token) -> Result<bool> {
        let is_ahead = self.token == token;
        if is_ahead {
            self.advance()?;
        }
        Ok(is_ahead)
    }

    fn expect(&mut self, token: Token) -> Result<Span> {
        if self.token == token { self.advance() } else { Err(self.expected(&describe(token))) }
    }

    /// Expects the token that closes what began at `opening`.
    fn close(&mut self, token: Token, opening: &Span) -> Result<Span> {
        if self.token == token {
            return self.advance();
        }
        Err(self.expected(&describe(token)).related(opening.clone(), "this is still open"))
    }

    fn name(&mut self) -> Result<Name> {
        match self.token {
            Token::Name(symbol) => Ok(Name { symbol, span: self.advance()? }),
            _ => Err(self.expected("a name")),
        }
    }

    /// An `item` if `token` comes first.
    fn after<T>(&mut self, token: Token, item: fn(&mut Self) -> Result<T>) -> Result<Option<T>> {
        if self.accept(token)? { item(self).map(Some) } else { Ok(None) }
    }

    /// One `item` or more, with `separator` between them.
    fn list<T>(&mut self, separator: Token, item: fn(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.accept(separator)? {
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn scoped<T>(&mut self, kind: Kind, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.scopes.open(kind);
        let parsed = parse(self)?;
        self.scopes.close()?;
        Ok(parsed)
    }

    /// Every recursion of the parser goes through here.
    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == DEEPEST {
            return Err(Error::new(self.span.clone(), format!("nested more than {DEEPEST} deep")));
        }
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }

    fn expected(&self, what: &str) -> Box<Error> {
        let found = match self.token {
            Token::Name(_) => format!("`{}`", self.lexer.slice().escape_ascii()),
            token => describe(token),
        };
        Error::new(self.span.clone(), format!("expected {what}, found {found}"))
    }
}

/// Keywords and signs are spelled as in the scanner's rules, so no second list is needed.
fn describe(token: Token) -> String {
    match (Lexer::spelling(&token), token) {
        (Some(text), _) => format!("`{text}`"),
        (None, Token::Name(_)) => "a name".into(),
        (None, Token::String(_)) => "a string".into(),
        (None, Token::Integer(_) | Token::Float(_)) => "a number".into(),
        (None, _) => "the end of the file".into(),
    }
}
