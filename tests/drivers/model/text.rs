//! The rules of the spec and the places of an input, worked out in the plainest way.

use crate::Setup;
use std::ops::Range;

#[derive(Clone, Copy, PartialEq)]
pub enum Action {
    Constant(u32),
    Skip,
    /// It makes the calls on the tape.
    Scripted,
    Unmatched,
}

pub struct Text<'a> {
    pub bytes: &'a [u8],
    setup: &'a Setup,
    /// Where the first token starts.
    pub first: usize,
    /// The line and column of every offset.
    pub places: Vec<(usize, usize)>,
}

impl<'a> Text<'a> {
    pub fn new(input: &'a str, setup: &'a Setup) -> Self {
        let skips_bom = !setup.has("bytes") && !setup.has("keep-bom");
        let first = if skips_bom && input.starts_with('\u{feff}') { 3 } else { 0 };
        let mut text = Self { bytes: input.as_bytes(), setup, first, places: vec![(1, 1); first] };
        let tab = setup.words.iter().find_map(|word| word.strip_prefix("tab-width="));
        let tab: usize = tab.map_or(1, |width| width.parse().unwrap());
        let (by_bytes, by_utf16) = (setup.has("bytes") || setup.has("columns=bytes"), setup.has("columns=utf16"));
        let (mut line, mut column) = (1, 1);
        for (at, symbol) in input.char_indices().filter(|symbol| symbol.0 >= first) {
            text.places.extend((0..symbol.len_utf8()).map(|inside| (line, column + inside)));
            (line, column) = match symbol {
                _ if text.ends_line(at) => (line + 1, 1),
                '\t' => (line, ((column - 1) / tab + 1) * tab + 1),
                _ if by_bytes => (line, column + symbol.len_utf8()),
                _ if by_utf16 => (line, column + symbol.len_utf16()),
                _ => (line, column + 1),
            };
        }
        text.places.push((line, column));
        text
    }

    fn is_lone_return(&self, at: usize) -> bool {
        self.bytes[at] == b'\r' && self.bytes.get(at + 1) != Some(&b'\n') && self.setup.has("newline=any")
    }

    fn ends_line(&self, at: usize) -> bool {
        self.bytes[at] == b'\n' || self.is_lone_return(at)
    }

    pub fn starts_line(&self, at: usize) -> bool {
        at == self.first || self.ends_line(at - 1)
    }

    pub fn is_boundary(&self, at: usize) -> bool {
        self.bytes.get(at).map_or(at == self.bytes.len(), |byte| byte & 0xc0 != 0x80 || self.setup.has("bytes"))
    }

    pub fn holds(&self, span: &Range<usize>) -> bool {
        span.start <= span.end && self.is_boundary(span.start) && self.is_boundary(span.end)
    }

    /// The character or byte at `at`, and its width.
    pub fn symbol(&self, at: usize) -> Option<(u32, usize)> {
        let width = (1..=4).find(|width| self.is_boundary(at + width))?;
        Some(match &self.bytes[at..at + width] {
            [byte] => (u32::from(*byte), 1),
            wide => (str::from_utf8(wide).unwrap().chars().next()?.into(), width),
        })
    }

    /// The action and the end of the longest match at `at`, by the rules of `tests/model/spec.rs`.
    pub fn longest(&self, at: usize, in_other: bool, line_start: bool) -> (Action, usize) {
        use Action::*;
        let (rest, width) = (&self.bytes[at..], self.symbol(at).unwrap().1);
        let run = |from: usize, is_member: &dyn Fn(&u8) -> bool| {
            from + rest[from..].iter().take_while(|byte| is_member(byte)).count()
        };
        let literal = |text: &str| if rest.starts_with(text.as_bytes()) { text.len() } else { 0 };
        let any_newline = self.setup.has("newline=any");
        let is_dot = |byte: &u8| *byte != b'\n' && !(*byte == b'\r' && any_newline);
        let only_if = |holds: bool, length: &dyn Fn() -> usize| if holds { length() } else { 0 };
        let quoted = || Some(run(1, &|byte| *byte != b'"') + 1).filter(|end| *end <= rest.len()).unwrap_or(0);
        let at_line_end = || {
            (rest.len() == 1 || self.ends_line(at + 1) || rest[1..].starts_with(b"\r\n")) as usize
        };
        let looks_ahead = self.setup.has("+look-ahead");
        let matches = match in_other {
            false => vec![
                (Constant(1), literal("if")),
                (Constant(2), literal("in")),
                (Constant(3), literal("int")),
                (Scripted, only_if(line_start && rest[0] == b'#', &|| run(1, &u8::is_ascii_lowercase))),
                (Scripted, run(0, &u8::is_ascii_lowercase)),
                (Scripted, only_if(rest[0] == b'%', &|| run(1, &is_dot))),
                (Scripted, only_if(looks_ahead && rest[0] == b'"', &quoted)),
                (Scripted, run(0, &|byte| !byte.is_ascii())),
                (Constant(4), literal(">>")),
                (Constant(5), literal(">")),
                (Constant(6), literal("#")),
                (Constant(7), literal(";")),
                (Constant(8), only_if(looks_ahead && rest[0] == b'-', &at_line_end)),
                (Skip, run(0, &|byte| b" \t\r\n".contains(byte))),
            ],
            true => vec![
                (Constant(9), only_if(line_start && is_dot(&rest[0]), &|| width)),
                (Skip, run(0, &u8::is_ascii_lowercase)),
                (Scripted, only_if(!b"?\r".contains(&rest[0]), &|| width)),
            ],
        };
        let best = matches.into_iter().rev().max_by_key(|found| found.1).filter(|found| found.1 > 0);
        best.map_or((Unmatched, at + width), |(action, length)| (action, at + length))
    }
}
