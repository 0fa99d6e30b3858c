//! From offsets to lines and columns.

use std::ops::Range;

/// A line and a column in characters, both from 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

impl Position {
    pub const START: Self = Self { line: 1, column: 1 };

    /// The position that follows `text`, if `text` begins here.
    pub fn after(self, text: &[u8]) -> Self {
        let (line, column, rest) = match text.iter().rposition(|&byte| byte == b'\n') {
            None => (self.line, self.column, text),
            Some(last) => {
                let breaks = text.iter().filter(|&&byte| byte == b'\n').count();
                (self.line + breaks, 1, &text[last + 1..])
            }
        };
        let width =
            |chunk: std::str::Utf8Chunk<'_>| chunk.valid().chars().count() + chunk.invalid().len();
        Self { line, column: column + rest.utf8_chunks().map(width).sum::<usize>() }
    }
}

/// Finds the line of an offset by binary search.
#[derive(Debug, Clone)]
pub struct Lines<'a> {
    text: &'a [u8],
    starts: Vec<usize>,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        Self::within(text, 0..text.len())
    }

    /// The lines of one file among several. Offsets are still those of all of `text`.
    pub fn within(text: &'a [u8], file: Range<usize>) -> Self {
        // A last line break opens no line: the end of the file is shown on the line before it.
        let breaks = (file.start + 1..file.end).filter(|&at| text[at - 1] == b'\n');
        let starts = std::iter::once(file.start).chain(breaks).collect();
        Self { text: &text[..file.end], starts }
    }

    /// The number of the line that holds `offset`, and that line's bytes without its line end.
    pub fn line_of(&self, offset: usize) -> (usize, Range<usize>) {
        let number = self.starts.partition_point(|&start| start <= offset);
        let start = self.starts[number - 1];
        let line = &self.text[start..self.starts.get(number).copied().unwrap_or(self.text.len())];
        let line = line.strip_suffix(b"\n").unwrap_or(line);
        (number, start..start + line.strip_suffix(b"\r").unwrap_or(line).len())
    }

    pub fn position(&self, offset: usize) -> Position {
        let (line, bytes) = self.line_of(offset);
        Position { line, column: 1 }.after(&self.text[bytes.start..offset.min(bytes.end)])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_count_characters_and_stray_bytes() {
        let lines = Lines::new(b"a\r\n\xC3\xA9\xFFb\n");
        assert_eq!(lines.position(6), Position { line: 2, column: 3 });
        assert_eq!(lines.position(99), Position { line: 2, column: 4 });
        assert_eq!(lines.line_of(2), (1, 0..1));
    }
}
