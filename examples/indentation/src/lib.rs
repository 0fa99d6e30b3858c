//! The tokens of a language whose blocks are marked by indentation. The rules are in `blocks.l`.

lexgen_macro::include_lexer!("src/blocks.l");

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Token<'a> {
    Word(&'a str),
    Symbol(&'a str),
    Newline,
    Indent,
    Dedent,
}

/// The scanner's state.
#[derive(Debug, Clone, Default)]
pub struct Layout {
    /// The indentation of each open block.
    blocks: Vec<usize>,
    /// How many brackets are open.
    brackets: usize,
}

impl Layout {
    fn width(&self) -> usize {
        self.blocks.last().copied().unwrap_or(0)
    }
}

#[derive(Debug)]
pub enum Error {
    /// The line is indented with a tab.
    Tab {
        line: usize,
    },
    /// The line is indented less than its block, but not as any outer one.
    Dedent {
        line: usize,
    },
    Scanner(LexerError),
}

impl From<LexerError> for Error {
    fn from(error: LexerError) -> Self {
        Self::Scanner(error)
    }
}
