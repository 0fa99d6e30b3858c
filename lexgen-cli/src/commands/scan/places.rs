//! Lines and columns, counted as the spec's options say.

use lexgen_core::internal::automata::follows_line_end;
use lexgen_core::internal::source::Position;
use lexgen_core::internal::spec::{Columns, Options};

/// Moves forward through an input.
pub struct Counter<'a> {
    input: &'a [u8],
    options: &'a Options,
    offset: usize,
    position: Position,
}

impl<'a> Counter<'a> {
    /// Line 1 begins at `origin`.
    pub fn new(input: &'a [u8], origin: usize, options: &'a Options) -> Self {
        Self { input, options, offset: origin, position: Position::START }
    }

    pub fn advance_to(&mut self, offset: usize) -> Position {
        for chunk in self.input[self.offset..offset].utf8_chunks() {
            chunk.valid().chars().for_each(|character| self.pass(character));
            self.offset += chunk.invalid().len();
            self.position.column += chunk.invalid().len();
        }
        self.position
    }

    fn pass(&mut self, character: char) {
        self.offset += character.len_utf8();
        let Position { line, column } = &mut self.position;
        if follows_line_end(self.input, self.offset, self.options.newline) {
            (*line, *column) = (*line + 1, 1);
        } else if character == '\t' {
            *column = column.next_multiple_of(self.options.tab_width) + 1;
        } else {
            *column += match self.options.columns {
                None | Some(Columns::Chars) => 1,
                Some(Columns::Bytes) => character.len_utf8(),
                Some(Columns::Utf16) => character.len_utf16(),
            };
        }
    }
}
