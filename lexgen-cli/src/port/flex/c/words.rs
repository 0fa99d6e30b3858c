//! C's tokens, as the preprocessor sees them.

use super::Moment;
use crate::port::flex::c_tokens::{self, Kind, is_name};
use std::ops::Range;
use std::rc::Rc;

/// Longer ones first.
const MARKS: [&str; 24] = [
    "<<=", ">>=", "...", "->", "++", "--", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "+=",
    "-=", "*=", "/=", "%=", "&=", "|=", "^=", "::", "##",
];

#[derive(Debug, Clone)]
pub struct Word {
    pub text: Rc<str>,
    pub place: Range<usize>,
    /// It is the first on its line, where a `\` joins two lines into one.
    pub starts_line: bool,
    /// The outermost macro that it came from.
    pub from_macro: Option<Rc<str>>,
    pub moment: Moment,
    /// No `#if` that cannot be decided has a say in whether it is compiled.
    pub is_certain: bool,
}

impl Word {
    pub fn is(&self, text: &str) -> bool {
        *self.text == *text
    }

    pub fn is_name(&self) -> bool {
        is_name(&self.text)
    }
}

/// The words of a text, and the places of its comments.
pub fn split(source: &str) -> (Vec<Word>, Vec<Range<usize>>) {
    let (mut words, mut comments) = (Vec::new(), Vec::new());
    let (mut at, mut starts_line) = (0, true);
    while let Some(token) = c_tokens::tokens(&source[at..]).next() {
        let rest = &source[at..];
        let mut length = token.text.len();
        match token.kind {
            Kind::Space => starts_line |= token.text.contains('\n'),
            Kind::Comment => comments.push(at..at + length),
            Kind::Code if rest.starts_with("\\\n") => length = 2,
            Kind::Code => {
                let mark = MARKS.iter().find(|mark| rest.starts_with(**mark));
                length = number_length(rest).or(mark.map(|mark| mark.len())).unwrap_or(length);
                let (text, place) = (rest[..length].into(), at..at + length);
                let (from_macro, moment, is_certain) = (None, Moment::default(), true);
                words.push(Word { text, place, starts_line, from_macro, moment, is_certain });
                starts_line = false;
            }
        }
        at += length;
    }
    (words, comments)
}

fn number_length(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let goes_on = |at: &usize| match bytes[*at] {
        b'+' | b'-' => b"eE".contains(&bytes[at - 1]),
        byte => byte == b'.' || byte.is_ascii_alphanumeric(),
    };
    matches!(bytes, [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..])
        .then(|| 1 + (1..bytes.len()).take_while(goes_on).count())
}

/// The bytes between the quotes of a string or character constant.
pub fn unquote(literal: &str) -> Option<Vec<u8>> {
    let quote = literal.chars().next()?;
    let mut rest = literal.strip_prefix(quote)?.strip_suffix(quote)?.as_bytes();
    let mut bytes = Vec::new();
    while let [first, after @ ..] = rest {
        let number = |digits: &[u8], radix: u32, most: usize| {
            let is_digit = |byte: &&u8| char::from(**byte).is_digit(radix);
            let count = digits.iter().take(most).take_while(is_digit).count();
            Some((u8::from_str_radix(str::from_utf8(&digits[..count]).ok()?, radix).ok()?, count))
        };
        let (byte, taken) = match (first, after) {
            (b'\\', [b'\n', joined @ ..]) => {
                rest = joined;
                continue;
            }
            (b'\\', [b'0'..=b'7', ..]) => number(after, 8, 3)?,
            (b'\\', [b'x', digits @ ..]) => {
                number(digits, 16, usize::MAX).map(|(byte, count)| (byte, count + 1))?
            }
            (b'\\', [mark @ (b'\\' | b'\'' | b'"' | b'?'), ..]) => (*mark, 1),
            (b'\\', _) => {
                let index = b"abtnvfr".iter().position(|known| Some(known) == after.first())?;
                (7 + index as u8, 1)
            }
            _ => (*first, 0),
        };
        bytes.push(byte);
        rest = &after[taken..];
    }
    Some(bytes)
}
