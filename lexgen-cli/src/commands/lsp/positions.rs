//! Between offsets in a file and the protocol's positions.
//!
//! The protocol counts from 0 and in UTF-16, and ends a line at `\n`, `\r\n` or `\r`.

use lsp_types::Position;
use std::ops::Range;

pub struct Positions {
    /// Each line, without its end.
    lines: Vec<Range<usize>>,
    /// For each character beyond ASCII: its end, and by how much the bytes up to there outnumber
    /// the units of UTF-16.
    wide: Vec<(usize, usize)>,
    /// The editor's first line starts with a byte order mark, which the text has lost.
    marked: bool,
}

impl Positions {
    /// A byte that is not UTF-8 counts as one unit.
    pub fn new(text: &[u8], marked: bool) -> Self {
        let mut lines = Vec::new();
        let mut start = 0;
        for (at, &byte) in text.iter().enumerate() {
            if (byte == b'\n' || byte == b'\r') && at >= start {
                lines.push(start..at);
                start = at + if text[at..].starts_with(b"\r\n") { 2 } else { 1 };
            }
        }
        lines.push(start..text.len());

        let mut wide = Vec::new();
        let (mut offset, mut excess) = (0, 0);
        for chunk in text.utf8_chunks() {
            let characters = (!chunk.valid().is_ascii()).then(|| chunk.valid().char_indices());
            for (at, c) in characters.into_iter().flatten().filter(|(_, c)| !c.is_ascii()) {
                excess += c.len_utf8() - c.len_utf16();
                wide.push((offset + at + c.len_utf8(), excess));
            }
            offset += chunk.valid().len() + chunk.invalid().len();
        }
        Self { lines, wide, marked }
    }

    pub fn position(&self, offset: usize) -> Position {
        let line = self.lines.partition_point(|line| line.start <= offset) - 1;
        let Range { start, end } = self.lines[line];
        let character = self.units(offset.min(end)) - self.units(start) + self.mark_on(line);
        Position::new(line as u32, character as u32)
    }

    /// A position past the end of its line, or of the text, stands for that end.
    pub fn offset(&self, position: Position) -> usize {
        let line = position.line as usize;
        let Some(&Range { start, end }) = self.lines.get(line) else {
            return self.lines.last().map_or(0, |last| last.end);
        };
        let character = (position.character as usize).saturating_sub(self.mark_on(line));
        let units = self.units(start).saturating_add(character);
        let passed = self.wide.partition_point(|&(end, excess)| end - excess <= units);
        units.saturating_add(self.excess_of(passed)).min(end)
    }

    fn units(&self, offset: usize) -> usize {
        offset - self.excess_of(self.wide.partition_point(|&(end, _)| end <= offset))
    }

    fn excess_of(&self, characters: usize) -> usize {
        self.wide[..characters].last().map_or(0, |&(_, excess)| excess)
    }

    fn mark_on(&self, line: usize) -> usize {
        usize::from(self.marked && line == 0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_character_is_found_where_utf16_has_it() {
        let lines = [("a😀é", "\r\n"), ("", "\n"), ("€😀😀b", "\r"), ("é", "\n"), ("", "")];
        let text: String = lines.iter().flat_map(|(line, end)| [*line, *end]).collect();
        let positions = Positions::new(text.as_bytes(), false);
        let mut start = 0;
        for ((line, end), number) in lines.into_iter().zip(0..) {
            for at in (0..=line.len()).filter(|&at| line.is_char_boundary(at)) {
                let position = Position::new(number, line[..at].encode_utf16().count() as u32);
                assert_eq!(positions.position(start + at), position);
                assert_eq!(positions.offset(position), start + at);
            }
            assert_eq!(positions.offset(Position::new(number, u32::MAX)), start + line.len());
            start += line.len() + end.len();
        }
        assert_eq!(positions.offset(Position::new(99, 0)), text.len());
    }
}
