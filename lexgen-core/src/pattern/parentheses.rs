//! The tokens that begin with `(`: groups, flags, captures and comments.

use super::token::{Cursor, Flags, Token};
use super::{captures, errors};
use crate::diagnostic::printable;

impl<'a> Cursor<'a> {
    pub fn comment(&mut self, start: usize, closer: &str) -> Token<'a> {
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

    pub fn group(&mut self, start: usize, mut flags: Flags) -> Token<'a> {
        if self.syntax.is_posix() || !self.eat(b"?") {
            return Token::Open(flags);
        }
        if self.eat(b"#") {
            return self.comment(start, ")");
        }
        if let Some(name) = self.subpattern() {
            return self.faulty(errors::subpattern(self.since(start), name));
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

    /// At the start of a definition's value, which is read as if in parentheses: takes the `?i:` or
    /// `?#text` that makes them a group with flags or a comment, and gives that token.
    pub fn implied_group(&mut self, flags: Flags) -> Option<Token<'a>> {
        let rest = self.rest().strip_prefix(b"?").filter(|_| !self.syntax.is_posix())?;
        if rest.starts_with(b"#") {
            let length = rest.iter().position(|&byte| byte == b')');
            self.at += 1 + length.map_or(rest.len(), |length| length + 1);
            return Some(Token::Comment);
        }
        let after_flags = rest.iter().find(|byte| !b"isxISX-".contains(byte));
        (after_flags == Some(&b':')).then(|| self.group(self.at, flags))
    }

    /// Takes the rest of `(?&name)`, which is how logos and Perl use a definition.
    fn subpattern(&mut self) -> Option<&'a str> {
        let start = self.at;
        if self.eat(b"&") || self.eat(b"P>") {
            let name = self.name();
            if !name.is_empty() && self.eat(b")") {
                return Some(name);
            }
        }
        self.at = start;
        None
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
}
