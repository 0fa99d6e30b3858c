//! The tokens of a pattern.

use super::class::Class;
use super::escape::Escape;
use super::{Syntax, Unit, captures, errors};
use crate::diagnostic::{Diagnostic, Span, printable};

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
    text: &'a [u8],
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

    fn faulty(&mut self, error: Diagnostic) -> Token<'a> {
        self.report(|| error);
        Token::Symbol(0)
    }

    /// Reports a quote or bracket that is never closed, and guesses that the pattern was meant to
    /// end at the next blank, so that the action is still read as one.
    pub fn unclosed(&mut self, start: usize, what: &str, closer: &str) {
        self.diagnostics.clear();
        let opener = char::from(self.text[start]);
        self.report(|| {
            errors::unclosed(Span::new(start, start + 1), what, closer)
                .help(format!("to match the character itself, write `\\{opener}`"))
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

    fn comment(&mut self, start: usize, closer: &str) -> Token<'a> {
        match self.rest().windows(closer.len()).position(|bytes| bytes == closer.as_bytes()) {
            Some(length) => self.at += length + closer.len(),
            None => {
                let span = self.since(start);
                self.report(|| errors::unclosed(span, "comment", closer));
                while !self.at_line_end() {
                    self.at += 1;
                }
            }
        }
        Token::Comment
    }

    fn group(&mut self, start: usize, mut flags: Flags) -> Token<'a> {
        if self.syntax.is_posix() || !self.eat(b"?") {
            return Token::Open(flags);
        }
        if self.eat(b"#") {
            return self.comment(start, ")");
        }
        let looks_behind = matches!(self.rest(), [b'<', b'=' | b'!', ..]);
        if !looks_behind && (self.eat(b"<") || self.eat(b"P<")) {
            return self.capture(start, flags);
        }
        let mut on = true;
        while !self.eat(b":") {
            match self.peek().map(|byte| byte.to_ascii_lowercase()) {
                Some(b'i') => flags.caseless = on,
                Some(b's') => flags.dot_all = on,
                Some(b'x') => flags.extended = on,
                Some(b'-') if on => on = false,
                _ => {
                    let (span, rest) = (self.since(start), self.rest());
                    self.report(|| errors::bad_group(span, rest));
                    if self.eat(b")") {
                        return Token::Symbol(0);
                    }
                    break;
                }
            }
            self.at += 1;
        }
        Token::Open(flags)
    }

    /// Reads the name of a capture, and its `>`.
    fn capture(&mut self, start: usize, flags: Flags) -> Token<'a> {
        let from = self.at;
        while !self.at_blank() && !matches!(self.peek(), Some(b'>' | b'(' | b')')) {
            self.at += 1;
        }
        let span = self.since(from);
        let name = printable(&self.text[from..self.at]);
        let error = if !self.eat(b">") {
            self.at = from;
            errors::unclosed_name(self.since(start))
        } else if self.syntax.is_flex() {
            errors::not_in_flex(self.since(start), "captures")
        } else if let Some(objection) = captures::objection(&name) {
            let place = if name.is_empty() { self.since(start) } else { span };
            errors::bad_capture_name(place, &name, objection)
        } else {
            return Token::Capture(span);
        };
        self.report(|| error);
        Token::Open(flags)
    }

    fn braces(&mut self, start: usize) -> Token<'a> {
        if matches!(self.peek(), Some(b'0'..=b'9' | b',')) {
            return self.count(start);
        }
        let name = self.name();
        if !name.is_empty() && name != "-" && self.eat(b"}") {
            return Token::Name(name);
        }
        self.at = start + 1;
        let operators: [(&[u8], Token); 6] = [
            (b"!}", Token::Not),
            (b"-}", Token::Infix(Infix::Difference)),
            (b"+}", Token::Infix(Infix::Union)),
            (b"&}", Token::Infix(Infix::Intersection)),
            (b"~}", Token::Prefix(Prefix::Complement)),
            (b"..}", Token::Prefix(Prefix::UpTo)),
        ];
        let Some((_, token)) = operators.into_iter().find(|(spelling, _)| self.eat(spelling))
        else {
            let error = errors::stray_brace(self.since(start), '{');
            self.eat(b"}");
            return self.faulty(error);
        };
        if self.syntax.is_flex() && !matches!(token, Token::Infix(Infix::Difference | Infix::Union))
        {
            let span = self.since(start);
            self.report(|| errors::not_in_flex(span, "this operator"));
        }
        token
    }

    /// A definition's name. Those of the macro are Rust identifiers, which need not be ASCII.
    fn name(&mut self) -> &'a str {
        let rest = self.rest();
        let in_name =
            |byte: &&u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-' | 0x80..);
        let name =
            str::from_utf8(&rest[..rest.iter().take_while(in_name).count()]).unwrap_or_default();
        if !name.chars().all(|c| c.is_ascii() || c.is_alphanumeric()) {
            return "";
        }
        self.at += name.len();
        name
    }

    fn count(&mut self, start: usize) -> Token<'a> {
        let min = self.number();
        let max = if self.eat(b",") { self.number() } else { min };
        let closed = self.eat(b"}");
        let span = self.since(start);
        let limit = self.syntax.limits.repeat;
        let error = match (min, max) {
            _ if !closed => {
                self.skip_bad_count();
                errors::bad_count(span)
            }
            (None, _) => errors::bad_count(span),
            (Some(min), Some(max)) if min > max => errors::backward_count(span, min, max),
            (Some(0), None | Some(0)) if self.syntax.is_flex() => {
                errors::not_in_flex(span, "this count").help("for `{0,}` write `*`")
            }
            (Some(min), max)
                if max.unwrap_or(min) as usize > limit || max.unwrap_or(min) == u32::MAX =>
            {
                errors::large_count(span, limit)
            }
            (Some(min), max) => return Token::Count(min, max),
        };
        self.faulty(error)
    }

    /// Steps over the rest of `{1, 2}` or `{1x}`, which would otherwise draw further errors.
    fn skip_bad_count(&mut self) {
        let start = self.at;
        self.take(16, |byte| byte.is_ascii_alphanumeric() || b" ,.-".contains(&byte));
        if !self.eat(b"}") {
            self.at = start;
        }
    }

    fn number(&mut self) -> Option<u32> {
        let digits = self.take(usize::MAX, |byte| byte.is_ascii_digit());
        (!digits.is_empty()).then(|| digits.parse().unwrap_or(u32::MAX))
    }

    pub fn is_text(&self) -> bool {
        self.syntax.unit == Unit::Char
    }
}

fn encode(character: char) -> Vec<u32> {
    character.encode_utf8(&mut [0; 4]).bytes().map(u32::from).collect()
}
