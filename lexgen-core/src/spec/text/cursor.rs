//! A position in the bytes of a spec.

use crate::diagnostic::Span;

#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    pub bytes: &'a [u8],
    pub at: usize,
}

pub fn is_blank(byte: u8) -> bool {
    byte == b' ' || byte == b'\t'
}

impl<'a> Cursor<'a> {
    pub fn moved_to(self, at: usize) -> Self {
        Self { at, ..self }
    }

    pub fn rest(&self) -> &'a [u8] {
        &self.bytes[self.at..]
    }

    pub fn peek(&self) -> Option<u8> {
        self.bytes.get(self.at).copied()
    }

    pub fn slice(&self, span: Span) -> &'a [u8] {
        &self.bytes[span.start..span.end]
    }

    pub fn string(&self, span: Span) -> String {
        String::from_utf8_lossy(self.slice(span)).into_owned()
    }

    pub fn since(&self, start: usize) -> Span {
        Span::new(start, self.at)
    }

    /// Keywords ignore case.
    pub fn sees(&self, keyword: &str) -> bool {
        let next = self.rest().get(..keyword.len());
        next.is_some_and(|next| next.eq_ignore_ascii_case(keyword.as_bytes()))
    }

    pub fn eat(&mut self, keyword: &str) -> bool {
        let seen = self.sees(keyword);
        self.at += if seen { keyword.len() } else { 0 };
        seen
    }

    pub fn take(&mut self, count: usize) -> Span {
        let start = self.at;
        self.at = (start + count).min(self.bytes.len());
        self.since(start)
    }

    pub fn take_while(&mut self, wanted: impl Fn(u8) -> bool) -> Span {
        self.take(self.rest().iter().take_while(|&&byte| wanted(byte)).count())
    }

    /// Whether there were any.
    pub fn skip_blanks(&mut self) -> bool {
        let blanks = self.take_while(is_blank);
        blanks.start < blanks.end
    }

    /// Skips blanks and line ends.
    pub fn skip_space(&mut self) {
        self.take_while(|byte| byte.is_ascii_whitespace());
    }

    /// A name of a definition or a condition; empty if none starts here.
    pub fn take_name(&mut self) -> Span {
        let in_name =
            |byte: u8| byte.is_ascii_alphanumeric() || b"_-".contains(&byte) || byte > 0x7f;
        if matches!(self.peek(), Some(b'-' | b'0'..=b'9')) {
            return self.take(0);
        }
        self.take_while(in_name)
    }

    pub fn at_line_start(&self) -> bool {
        self.at == 0 || self.bytes[self.at - 1] == b'\n'
    }

    pub fn line_start(&self) -> usize {
        self.bytes[..self.at].iter().rposition(|&byte| byte == b'\n').map_or(0, |at| at + 1)
    }

    pub fn at_line_end(&self) -> bool {
        matches!(self.rest(), [] | [b'\r'] | [b'\n', ..] | [b'\r', b'\n', ..])
    }

    pub fn at_comment(&self) -> bool {
        self.sees("//") || self.sees("/*")
    }

    /// Moves to the line's end, and gives what it passed less the blanks round it.
    pub fn take_line(&mut self) -> Span {
        let mut line = self.take_while(|byte| byte != b'\n');
        if self.slice(line).ends_with(b"\r") {
            (line.end, self.at) = (line.end - 1, self.at - 1);
        }
        self.trimmed(line)
    }

    pub fn next_line(&mut self) {
        self.take_while(|byte| byte != b'\n');
        self.take(1);
    }

    /// Where `needle` next starts.
    pub fn find(&self, needle: &str) -> Option<usize> {
        let needle = needle.as_bytes();
        let rest = self.rest();
        let found =
            (0..rest.len()).find(|&at| rest[at] == needle[0] && rest[at..].starts_with(needle));
        Some(self.at + found?)
    }

    pub fn trimmed(&self, span: Span) -> Span {
        let kept = self.slice(span).trim_ascii_end();
        let end = span.start + kept.len();
        Span::new(end - kept.trim_ascii_start().len(), end)
    }

    /// Like `trimmed`, but keeps the indentation of the first line.
    pub fn without_blank_lines(&self, span: Span) -> Span {
        let inner = self.trimmed(span);
        let lead = self.slice(Span::new(span.start, inner.start));
        match lead.iter().rposition(|&byte| byte == b'\n') {
            Some(newline) => Span::new(span.start + newline + 1, inner.end),
            None if self.moved_to(span.start).at_line_start() => Span::new(span.start, inner.end),
            None => inner,
        }
    }
}
