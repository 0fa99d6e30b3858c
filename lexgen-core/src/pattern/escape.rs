//! One character of a pattern, plain or after a backslash.

use super::class::{Item, Named};
use super::errors;
use super::token::Cursor;

pub enum Escape<'a> {
    Symbol(u32),
    /// A character beyond ASCII in a pattern of bytes, where it stands for its UTF-8 form.
    Encoded(char),
    /// `\d`, `\p{L}` and their like.
    Named(Item<'a>),
}

/// The letters of C's escapes, and what each stands for.
pub const CONTROLS: [(u8, u8); 7] =
    [(b'a', 7), (b'b', 8), (b't', 9), (b'n', 10), (b'v', 11), (b'f', 12), (b'r', 13)];

impl<'a> Cursor<'a> {
    /// Reads one character or escape. The cursor must not be at the end.
    pub fn escape(&mut self) -> Escape<'a> {
        let start = self.at;
        if self.peek() != Some(b'\\') {
            return self.plain();
        }
        self.at += 1;
        let flex = self.syntax.is_flex();
        let byte = match self.peek() {
            Some(b'\r') if flex => b'\r',
            Some(byte) if !self.at_line_end() => byte,
            next => {
                if !flex || next.is_none() {
                    let span = self.since(start);
                    self.report(|| errors::lone_backslash(span));
                }
                return Escape::Symbol(b'\\'.into());
            }
        };
        if let Some(value) = self.digits(8, 3) {
            return self.numeric(start, if flex { value & 0xFF } else { value });
        }
        if !byte.is_ascii_alphanumeric() {
            return self.plain();
        }
        self.at += 1;
        if let Some(&(_, control)) = CONTROLS.iter().find(|(letter, _)| *letter == byte) {
            return Escape::Symbol(control.into());
        }
        match byte {
            b'x' => match self.digits(16, 2) {
                Some(value) => self.numeric(start, value),
                None if flex => Escape::Symbol(0),
                None => self.bad_code(start),
            },
            // flex takes the digits as it does after `\x`, and then forgets them.
            b'X' if flex && self.digits(16, 2).is_some() => {
                let span = self.since(start);
                self.report(|| errors::capital_x(span));
                Escape::Symbol(byte.into())
            }
            _ if flex => Escape::Symbol(byte.into()),
            b'u' => self.code_point(start),
            b'p' | b'P' => self.property(start, byte == b'P'),
            b'd' | b'w' | b's' | b'D' | b'W' | b'S' => Escape::Named(Item::Named {
                name: Named::Perl(byte.to_ascii_lowercase()),
                negated: byte.is_ascii_uppercase(),
                span: self.since(start),
            }),
            _ => {
                let span = self.since(start);
                self.report(|| errors::unknown_escape(span, byte.into()));
                Escape::Symbol(byte.into())
            }
        }
    }

    fn plain(&mut self) -> Escape<'a> {
        let (start, rest) = (self.at, self.rest());
        self.at += 1;
        if rest[0].is_ascii() || self.syntax.is_flex() {
            return Escape::Symbol(rest[0].into());
        }
        if let Some(character) = first_character(rest) {
            self.at = start + character.len_utf8();
            return self.character(character);
        }
        if self.is_text() {
            let span = self.since(start);
            self.report(|| errors::not_utf8(span, rest[0]));
        }
        Escape::Symbol(rest[0].into())
    }

    fn character(&self, character: char) -> Escape<'a> {
        if self.is_text() || character.is_ascii() {
            Escape::Symbol(character.into())
        } else {
            Escape::Encoded(character)
        }
    }

    fn digits(&mut self, radix: u32, most: usize) -> Option<u32> {
        u32::from_str_radix(self.take(most, |byte| char::from(byte).is_digit(radix)), radix).ok()
    }

    fn numeric(&mut self, start: usize, value: u32) -> Escape<'a> {
        let span = self.since(start);
        if value > 0xFF {
            self.report(|| errors::large_octal(span, value));
        } else if value > 0x7F && self.is_text() {
            self.report(|| errors::byte_or_character(span, value));
        }
        Escape::Symbol(value & 0xFF)
    }

    fn code_point(&mut self, start: usize) -> Escape<'a> {
        let after_letter = self.at;
        if self.eat(b"{")
            && let Some(value) = self.digits(16, 8)
            && self.eat(b"}")
        {
            if let Some(character) = char::from_u32(value) {
                return self.character(character);
            }
            let span = self.since(start);
            self.report(|| errors::not_a_character(span, value));
            return Escape::Symbol(0);
        }
        self.at = after_letter;
        self.bad_code(start)
    }

    /// Reports `\u00e9`, `\x{e9}` and the like.
    fn bad_code(&mut self, start: usize) -> Escape<'a> {
        let braced = self.eat(b"{");
        let digits = self.take(if braced { 16 } else { 4 }, |byte| byte.is_ascii_alphanumeric());
        let character = u32::from_str_radix(digits, 16).ok().and_then(char::from_u32);
        if braced {
            self.eat(b"}");
        }
        let span = self.since(start);
        self.report(|| errors::bad_code(span, character));
        Escape::Symbol(character.map_or(0, u32::from))
    }

    fn property(&mut self, start: usize, mut negated: bool) -> Escape<'a> {
        let after_letter = self.at;
        let mut name = self.take(1, |byte| byte.is_ascii_alphabetic());
        if name.is_empty() && self.eat(b"{") {
            negated ^= self.eat(b"^");
            name =
                self.take(100, |byte| byte.is_ascii_alphanumeric() || b"_-=:. &".contains(&byte));
            if !self.eat(b"}") {
                (name, self.at) = ("", after_letter + 1);
            }
        }
        let span = self.since(start);
        if name.is_empty() {
            self.report(|| errors::bad_property(span));
        } else if !self.is_text() {
            self.report(|| errors::property_of_bytes(span));
        } else {
            return Escape::Named(Item::Named { name: Named::Property(name), negated, span });
        }
        Escape::Symbol(0)
    }
}

pub fn first_character(bytes: &[u8]) -> Option<char> {
    bytes[..bytes.len().min(4)].utf8_chunks().next()?.valid().chars().next()
}
