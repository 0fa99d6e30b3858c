//! The syntax of `[...]`.

use super::errors;
use super::escape::Escape;
use super::token::Cursor;
use crate::diagnostic::Span;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Class<'a> {
    pub negated: bool,
    pub items: Vec<Item<'a>>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Item<'a> {
    Range { low: u32, high: u32, span: Span },
    Named { name: Named<'a>, negated: bool, span: Span },
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Named<'a> {
    /// `[:alpha:]`, by its name in [`POSIX`].
    Posix(&'static str),
    /// `\d`, `\w` or `\s`, by its letter.
    Perl(u8),
    /// `\p{...}`
    Property(&'a str),
}

/// The POSIX classes, each with the two ends of each of its ranges.
pub const POSIX: [(&str, &[u8]); 12] = [
    ("alnum", b"09AZaz"),
    ("alpha", b"AZaz"),
    ("blank", b"\t\t  "),
    ("cntrl", b"\0\x1f\x7f\x7f"),
    ("digit", b"09"),
    ("graph", b"!~"),
    ("lower", b"az"),
    ("print", b" ~"),
    ("punct", b"!/:@[`{~"),
    ("space", b"\t\r  "),
    ("upper", b"AZ"),
    ("xdigit", b"09AFaf"),
];

fn posix_name(written: &str) -> Option<&'static str> {
    POSIX.iter().map(|&(name, _)| name).find(|name| name.eq_ignore_ascii_case(written))
}

impl<'a> Cursor<'a> {
    /// Reads the class whose `[`, at `start`, has been taken.
    pub fn class(&mut self, start: usize) -> Class<'a> {
        self.warn_of_bare_posix_name(start);
        let negated = self.eat(b"^");
        let mut items = Vec::new();
        while items.is_empty() || !self.eat(b"]") {
            if self.at_line_end() {
                self.unclosed(start, "class", "]");
                break;
            }
            if items.len() > self.syntax.limits.pattern_size {
                let (span, limit) = (self.since(start), self.syntax.limits.pattern_size);
                self.report(|| errors::large(span, "this class", limit));
                items.truncate(1);
            }
            if !items.is_empty() && self.at_range_dash() {
                self.misplaced_dash();
            }
            let item = self.member();
            items.push(match item {
                Item::Range { low, span, .. } if self.at_range_dash() => {
                    self.range(low, span.start)
                }
                _ => item,
            });
        }
        Class { negated, items }
    }

    fn warn_of_bare_posix_name(&mut self, start: usize) {
        self.at = start;
        if let Some((written, false)) = self.posix_class()
            && let Some(name) = posix_name(written)
        {
            let span = self.since(start);
            self.report(|| errors::bare_posix_name(span, name));
        }
        self.at = start + 1;
    }

    /// A dash is an ordinary character only first or last.
    fn at_range_dash(&self) -> bool {
        match self.rest() {
            [b'-', b']' | b'\n', ..] | [b'-', b'\r', b'\n', ..] => false,
            rest => matches!(rest, [b'-', _, ..]),
        }
    }

    fn misplaced_dash(&mut self) {
        let span = Span::new(self.at, self.at + 1);
        self.report(|| errors::misplaced_dash(span));
    }

    fn range(&mut self, low: u32, start: usize) -> Item<'a> {
        let dash = Span::new(self.at, self.at + 1);
        self.at += 1;
        if self.at_range_dash() {
            self.misplaced_dash();
        }
        let (end, span, unit) = (self.member(), self.since(start), self.syntax.unit);
        match end {
            Item::Range { high, .. } if low <= high => return Item::Range { low, high, span },
            Item::Range { .. } if self.diagnostics.iter().any(|d| d.is_error()) => {}
            Item::Range { high, .. } => {
                self.report(|| errors::backward_range(span, low, high, unit))
            }
            Item::Named { .. } => self.report(|| errors::misplaced_dash(dash)),
        }
        end
    }

    fn member(&mut self) -> Item<'a> {
        let start = self.at;
        if let Some((written, negated)) = self.posix_class() {
            let span = self.since(start);
            let name = posix_name(written).unwrap_or_else(|| {
                self.report(|| errors::unknown_posix_name(span, written, negated));
                POSIX[0].0
            });
            return Item::Named { name: Named::Posix(name), negated, span };
        }
        let symbol = match self.escape() {
            Escape::Named(item) => return item,
            Escape::Symbol(symbol) => symbol,
            Escape::Encoded(character) => {
                let span = self.since(start);
                self.report(|| errors::character_among_bytes(span, character));
                0
            }
        };
        Item::Range { low: symbol, high: symbol, span: self.since(start) }
    }

    /// Takes `[:name:]` or `[:^name:]` if it is next.
    fn posix_class(&mut self) -> Option<(&'a str, bool)> {
        let start = self.at;
        if self.eat(b"[:") {
            let negated = self.eat(b"^");
            let name = self.take(usize::MAX, |byte| byte.is_ascii_alphabetic());
            if !name.is_empty() && self.eat(b":]") {
                return Some((name, negated));
            }
        }
        self.at = start;
        None
    }
}
