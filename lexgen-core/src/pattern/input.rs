//! The text of one pattern, with the definitions that are being read stacked on it.

use super::node::Node;
use super::token::{Cursor, Flags};
use crate::diagnostic::Span;

#[derive(Debug)]
pub struct Definition {
    pub name: String,
    pub value: Span,
    pub used: bool,
    /// An error was reported while reading it, and is not to be repeated at the next use.
    pub broken: bool,
    /// What it means under each of the flags with which it has been used.
    pub meanings: Vec<(Flags, Node)>,
}

/// An index into the parser's definitions.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct DefinitionId(pub usize);

/// A use of a definition whose value is being read.
#[derive(Debug)]
pub struct Expansion<'a> {
    pub definition: DefinitionId,
    /// The place of `{name}`.
    pub usage: Span,
    /// The flags that are in force there.
    pub flags: Flags,
    /// flex leaves out the parentheses round some values.
    pub pasted: bool,
    pub cursor: Cursor<'a>,
}

#[derive(Debug)]
pub struct Input<'a> {
    pub rule: Cursor<'a>,
    pub expansions: Vec<Expansion<'a>>,
}

impl<'a> Input<'a> {
    pub fn cursor(&mut self) -> &mut Cursor<'a> {
        match self.expansions.last_mut() {
            Some(expansion) => &mut expansion.cursor,
            None => &mut self.rule,
        }
    }

    /// Whether a blank or a line end comes next, looking past the ends of pasted values.
    pub fn at_blank(&self) -> bool {
        for expansion in self.expansions.iter().rev() {
            if !expansion.cursor.rest().is_empty() {
                return expansion.cursor.at_blank();
            }
            if !expansion.pasted {
                return false;
            }
        }
        self.rule.at_blank()
    }
}
