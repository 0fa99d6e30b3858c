//! The tokens of a pattern.

use super::class::Class;
use super::escape::Escape;
use super::{Syntax, Unit, errors};
use crate::diagnostic::{Diagnostic, Span};

/// What `(?isx:...)` sets.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Flags {
    pub caseless: bool,
    pub dot_all: bool,
    pub extended: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Prefix {
    Complement,
    UpTo,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Infix {
    Difference,
    Union,
    Intersection,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Token<'a> {
    Symbol(u32),
    /// A quoted string, or the bytes of one character.
    Text(Vec<u32>),
    Class(Class<'a>),
    Dot,
    Name(&'a str),
    /// `(`, with the flags that hold inside.
    Open(Flags),
    /// `(?<name>`, with the place of the name.
    Capture(Span),
    Close,
    Bar,
    Slash,
    /// `{!}`
    Not,
    Caret,
    /// `\A`
    InputStart,
    Dollar,
    /// `*`, `+` or `?`.
    Postfix(u8),
    /// `{n}`, `{n,}` or `{n,m}`.
    Count(u32, Option<u32>),
    Prefix(Prefix),
    Infix(Infix),
    Comment,
    /// A run of blanks, or one line end.
    Blank,
    End,
}

/// A place in a pattern or a definition.
#[derive(Debug, Clone)]
pub struct Cursor<'a> {
    /// The source, cut off where the pattern must end.
    pub text: &'a [u8],
    pub at: usize,
    pub syntax: Syntax,
    /// What the last token drew. A token with an error is a stand-in, so that reading can go on.
    pub diagnostics: Vec<Diagnostic>,
    /// A place known to hold more of the pattern, so that comments before it are searched only once.
    more_at: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(source: &'a [u8], span: Span, syntax: Syntax) -> Self {
        Self {
            text: &source[..span.end],
            at: span.start,
            syntax,
            diagnostics: Vec::new(),
            more_at: 0,
        }
    }

    pub fn rest(&self) -> &'a [u8] {
        &self.text[self.at..]
    }

    pub fn peek(&self) -> Option<u8> {
        self.text.get(self.at).copied()
    }

    pub fn eat(&mut self, prefix: &[u8]) -> bool {
        let found = self.rest().starts_with(prefix);
        if found {
            self.at += prefix.len();
        }
        found
    }

    /// Takes up to `most` bytes that pass `test`, which must pass only ASCII.
    pub fn take(&mut self, most: usize, test: impl Fn(u8) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.iter().take(most).take_while(|&&byte| test(byte)).count();
        self.at += length;
        str::from_utf8(&rest[..length]).unwrap_or_default()
    }

    pub fn since(&self, start: usize) -> Span {
        Span::new(start, self.at)
    }

    pub fn at_line_end(&self) -> bool {
        matches!(self.rest(), [] | [b'\n', ..] | [b'\r', b'\n', ..])
    }

    pub fn at_blank(&self) -> bool {
        matches!(self.peek(), Some(b' ' | b'\t')) || self.at_line_end()
    }

    /// Whether the rest of a definition's line holds nothing but blanks and comments.
    pub fn at_last_comments(&mut self) -> bool {
        let mut rest = self.rest();
        while self.at >= self.more_at {
            match rest.trim_ascii_start() {
                [] | [b'/', b'/', ..] => return true,
                [b'/', b'*', inside @ ..] => match inside.windows(2).position(|pair| pair == b"*/")
                {
                    Some(length) => rest = &inside[length + 2..],
                    None => return true,
                },
                more => self.more_at = self.text.len() - more.len() + 1,
            }
        }
        false
    }

    /// Keeps a few diagnostics only: a binary file would draw one for each byte.
    pub fn report(&mut self, diagnostic: impl FnOnce() -> Diagnostic) {
        if self.diagnostics.len() < errors::MOST_PER_PATTERN {
            self.diagnostics.push(diagnostic());
        }
    }

    pub fn token(&mut self, flags: Flags) -> Token<'a> {
        let start = self.at;
        let Some(byte) = self.peek() else { return Token::End };
        if self.at_blank() {
            if self.take(usize::MAX, |byte| matches!(byte, b' ' | b'\t')).is_empty() {
                self.at += if byte == b'\r' { 2 } else { 1 };
            }
            return Token::Blank;
        }
        self.at += 1;
        match byte {
            b'"' => self.string(start),
            // To flex, a bracket that ends its line is an ordinary character.
            b'[' if self.syntax.is_flex() && self.peek() == Some(b'\n') => {
                Token::Symbol(byte.into())
            }
            b'[' => Token::Class(self.class(start)),
            b'{' => self.braces(start),
            b'(' => self.group(start, flags),
            b')' => Token::Close,
            b'|' => Token::Bar,
            b'/' if flags.extended && self.eat(b"*") => self.comment(start, "*/"),
            b'/' => Token::Slash,
            b'^' => Token::Caret,
            b'\\' if !self.syntax.is_flex() && self.eat(b"A") => Token::InputStart,
            b'$' => Token::Dollar,
            b'.' => Token::Dot,
            b'*' | b'+' | b'?' => Token::Postfix(byte),
            b'}' => self.faulty(errors::stray_brace(self.since(start), '}')),
            b'<' if self
                .rest()
                .get(..6)
                .is_some_and(|rest| rest.eq_ignore_ascii_case(b"<EOF>>")) =>
            {
                self.at += 6;
                self.faulty(errors::eof_in_pattern(self.since(start)))
            }
            _ => {
                self.at = start;
                match self.escape() {
                    Escape::Symbol(symbol) => Token::Symbol(symbol),
                    Escape::Encoded(character) => Token::Text(encode(character)),
                    Escape::Named(item) => {
                        Token::Class(Class { negated: false, items: vec![item] })
                    }
                }
            }
        }
    }

    pub fn faulty(&mut self, error: Diagnostic) -> Token<'a> {
        self.report(|| error);
        Token::Symbol(0)
    }

    /// Reports a quote or bracket that is never closed, and guesses that the pattern was meant to
    /// end at the next blank, so that the action is still read as one.
    pub fn unclosed(&mut self, start: usize, what: &str, closer: &str) {
        self.diagnostics.clear();
        let opener = char::from(self.text[start]);
        self.report(|| {
            let span = Span::new(start, start + 1);
            errors::unclosed(span, what, closer).spelling(
                "to match the character itself",
                span,
                format!("\\{opener}"),
            )
        });
        self.at = start;
        while !self.at_blank() {
            self.at += 1;
        }
    }

    fn string(&mut self, start: usize) -> Token<'a> {
        let mut symbols = Vec::new();
        while !self.eat(b"\"") {
            if self.at_line_end() {
                self.unclosed(start, "string", "\"");
                break;
            }
            let from = self.at;
            match self.escape() {
                Escape::Symbol(symbol) => symbols.push(symbol),
                Escape::Encoded(character) => symbols.extend(encode(character)),
                Escape::Named(_) => {
                    let (span, written) = (self.since(from), &self.text[from..self.at]);
                    self.report(|| errors::class_in_string(span, written));
                }
            }
        }
        Token::Text(symbols)
    }

    pub fn is_text(&self) -> bool {
        self.syntax.unit == Unit::Char
    }
}

/// The tokens of a text that may be faulty, each with its place and the flags under which it was
/// read. Blanks are among them, and the `?i:` that may begin a definition is given as a comment.
pub fn tokens(
    source: &[u8],
    span: Span,
    syntax: Syntax,
) -> impl Iterator<Item = (Token<'_>, Span, Flags)> {
    let mut cursor = Cursor::new(source, span, syntax);
    let (mut flags, mut outer) = (syntax.flags(), Vec::new());
    let mut faults = 0;
    std::iter::from_fn(move || {
        faults += usize::from(cursor.diagnostics.drain(..).any(|found| found.is_error()));
        let (start, before) = (cursor.at, flags);
        if start == span.start
            && let Some(implied) = cursor.implied_group(flags)
        {
            if let Token::Open(inner) = implied {
                flags = inner;
            }
            return Some((Token::Comment, cursor.since(start), before));
        }
        // Each unclosed bracket searches the rest of its line, so not many are stepped over.
        let token = if faults < 100 { cursor.token(flags) } else { Token::End };
        match token {
            Token::End => return None,
            Token::Open(inner) => outer.push(std::mem::replace(&mut flags, inner)),
            Token::Capture(_) => outer.push(flags),
            Token::Close => flags = outer.pop().unwrap_or(flags),
            _ => {}
        }
        Some((token, cursor.since(start), before))
    })
}

/// The place of each token of the pattern or definition at `span`, faulty or not. For editors.
pub fn token_spans(source: &[u8], span: Span, syntax: Syntax) -> Vec<Span> {
    tokens(source, span, syntax).map(|(_, span, _)| span).collect()
}

/// Where the `(?x: )` ends that `span` begins with, if it does, on its first line or a later one.
pub fn extended_group_end(source: &[u8], span: Span) -> Option<usize> {
    let mut tokens = tokens(source, span, Syntax::default());
    tokens.next().filter(|first| matches!(first.0, Token::Open(flags) if flags.extended))?;
    let mut depth = 1;
    for (token, span, _) in tokens {
        match token {
            Token::Open(_) | Token::Capture(_) => depth += 1,
            Token::Close if depth == 1 => return Some(span.end),
            Token::Close => depth -= 1,
            // The definitions end here, or code begins.
            _ if matches!(source[span.start - 1..], [b'\n', b'%', b'%' | b'{', ..]) => break,
            _ => {}
        }
    }
    None
}

fn encode(character: char) -> Vec<u32> {
    character.encode_utf8(&mut [0; 4]).bytes().map(u32::from).collect()
}
