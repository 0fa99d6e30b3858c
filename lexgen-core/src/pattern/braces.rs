//! The tokens that begin with `{`: names, counts and operators.

use super::errors;
use super::token::{Cursor, Infix, Prefix, Token};

impl<'a> Cursor<'a> {
    pub fn braces(&mut self, start: usize) -> Token<'a> {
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
    pub fn name(&mut self) -> &'a str {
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
}
