//! Prints a pattern in a peer's syntax, in the form that is fastest for that peer.

use anyhow::{Result, bail};
use lexgen_core::internal::pattern::{CharSet, Pattern, Unit};
use regex_syntax::utf8::{Utf8Range, Utf8Sequences};
use std::sync::Arc;

#[derive(Clone, Copy, PartialEq)]
pub enum Syntax {
    Flex,
    /// Leaves NUL out of every class, since it marks the end of input.
    Re2c,
    LogosText,
    LogosBytes,
}

const NOT_ASCII: [(u32, u32); 2] = [(0x80, 0xD7FF), (0xE000, 0x10FFFF)];

impl Syntax {
    pub fn print(self, pattern: &Pattern) -> Result<String> {
        let flags = if self == Self::LogosBytes { "(?-u)" } else { "" };
        Ok(format!("{flags}{}", self.pattern(pattern, false)?))
    }

    fn pattern(self, pattern: &Pattern, in_loop: bool) -> Result<String> {
        let each = |parts: &[Pattern]| -> Result<Vec<String>> {
            parts.iter().map(|part| self.pattern(part, in_loop)).collect()
        };
        Ok(match pattern {
            Pattern::Set(set) => self.set(set, in_loop),
            Pattern::Concat(parts) => each(parts)?.concat(),
            Pattern::Union(parts) => self.group(&each(parts)?.join("|")),
            Pattern::Repeat { body, min, max } => {
                let body = self.group(&self.pattern(body, in_loop || max.is_none())?);
                match (min, max) {
                    (0, None) => format!("{body}*"),
                    (1, None) => format!("{body}+"),
                    (_, None) => format!("{body}{{{min},}}"),
                    (_, Some(max)) => format!("{body}{{{min},{max}}}"),
                }
            }
            Pattern::UpTo(end) => self.pattern(&up_to(end)?, in_loop)?,
            _ => bail!("the peers have no set operations on whole patterns"),
        })
    }

    fn group(self, inside: &str) -> String {
        let open = if matches!(self, Self::Flex | Self::Re2c) { "(" } else { "(?:" };
        format!("{open}{inside})")
    }

    fn set(self, set: &CharSet, in_loop: bool) -> String {
        if self == Self::LogosText {
            return class(set.ranges());
        }
        let least = u32::from(self == Self::Re2c);
        let ascii = set.intersection(&CharSet::from_ranges([(least, 0x7F)]));
        let rest = set.intersection(&CharSet::from_ranges(NOT_ASCII));
        if rest.is_empty() {
            return class(ascii.ranges());
        }
        // The input is valid UTF-8, so a class with all of non-ASCII need not decode it.
        let rest = if rest.ranges() != NOT_ASCII {
            let encodings = rest.ranges().iter().flat_map(|&(low, high)| {
                let character = |code| char::from_u32(code).expect("sets hold no surrogates");
                Utf8Sequences::new(character(low), character(high))
            });
            let encodings = Vec::from_iter(encodings);
            self.trie(&Vec::from_iter(encodings.iter().map(|bytes| bytes.as_slice())))
        } else if in_loop {
            return class(&[ascii.ranges(), &[(0x80, 0xFF)]].concat());
        } else {
            r"[\xc0-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf7][\x80-\xbf]{3}".into()
        };
        if ascii.is_empty() {
            self.group(&rest)
        } else {
            self.group(&format!("{}|{rest}", class(ascii.ranges())))
        }
    }

    /// A choice of sorted encodings with common prefixes written once, to stay within flex's limits.
    fn trie(self, encodings: &[&[Utf8Range]]) -> String {
        let bytes = |range: Utf8Range| (u32::from(range.start), u32::from(range.end));
        if encodings.iter().all(|encoding| encoding.len() == 1) {
            return class(&Vec::from_iter(encodings.iter().map(|encoding| bytes(encoding[0]))));
        }
        let choices = encodings.chunk_by(|a, b| a[0] == b[0]).map(|alike| {
            let tails = Vec::from_iter(alike.iter().map(|encoding| &encoding[1..]));
            class(&[bytes(alike[0][0])]) + &self.trie(&tails)
        });
        self.group(&Vec::from_iter(choices).join("|"))
    }
}

fn class(ranges: &[(u32, u32)]) -> String {
    let symbol = |code: u32| match u8::try_from(code) {
        Ok(byte) if byte.is_ascii_alphanumeric() => char::from(byte).to_string(),
        Ok(byte) => format!(r"\x{byte:02x}"),
        Err(_) => format!(r"\u{{{code:x}}}"),
    };
    let members = ranges.iter().map(|&(low, high)| {
        if low == high { symbol(low) } else { format!("{}-{}", symbol(low), symbol(high)) }
    });
    format!("[{}]", String::from_iter(members))
}

/// `{..}"ab"` in classical operators.
fn up_to(end: &Pattern) -> Result<Pattern> {
    use Pattern::{Concat, Set};
    let parts = if let Concat(parts) = end { parts.as_slice() } else { &[] };
    let [Set(a), Set(b)] = parts else {
        bail!("the peers can be given `{{..}}` only before a string of two characters");
    };
    let repeat = |body, min, max| Pattern::Repeat { body: Arc::new(body), min, max };
    let neither = Set(a.union(b).complement(Unit::Char));
    if a == b {
        let step = Concat(vec![repeat(Set(a.clone()), 0, Some(1)), neither]);
        return Ok(Concat(vec![repeat(step, 0, None), end.clone()]));
    }
    let not_a = Set(a.complement(Unit::Char));
    let through_a = Concat(vec![repeat(not_a, 0, None), repeat(Set(a.clone()), 1, None)]);
    let again = repeat(Concat(vec![neither, through_a.clone()]), 0, None);
    Ok(Concat(vec![through_a, again, Set(b.clone())]))
}
