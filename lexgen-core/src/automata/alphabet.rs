//! The input symbols of an automaton: classes of characters (or bytes) that no pattern tells apart.
//!
//! Text is matched by characters, not by the bytes of their encoding, so `\p{L}` is one edge and a
//! complement holds only valid UTF-8.

use crate::pattern::{CharSet, Unit};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ClassId(pub u32);

impl ClassId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Two more symbols, which make `$` one symbol of context: `\n`, or either of these.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct LineEndClasses {
    /// A `\r` that has a `\n` after it. Every set that holds `\r` holds this class too.
    pub cr_before_lf: ClassId,
    /// Read once, after the last character.
    pub end_of_input: ClassId,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Alphabet {
    pub unit: Unit,
    /// The members of each class. The classes other than `line_end` partition all symbols.
    pub classes: Vec<CharSet>,
    /// The first symbol of each run of one class, ascending from 0.
    pub runs: Vec<(u32, ClassId)>,
    /// Present if some rule ends in `$`.
    pub line_end: Option<LineEndClasses>,
}

impl Alphabet {
    pub fn class_count(&self) -> usize {
        self.classes.len()
    }

    pub fn class_ids(&self) -> impl Iterator<Item = ClassId> + use<> {
        (0..self.classes.len() as u32).map(ClassId)
    }

    pub fn class_of(&self, symbol: u32) -> ClassId {
        self.runs[self.runs.partition_point(|run| run.0 <= symbol) - 1].1
    }
}
