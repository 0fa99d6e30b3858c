//! The whole automaton, packed by row displacement (the dragon book, section 3.9.8).

use super::*;

pub const DEAD: usize = 0;

/// No input leads on from this state, so the token is certain.
pub const FINAL: u8 = 1;
/// From this state an attempt may run without bound past the end of its token.
pub const FAR: u8 = 2;

/// Where the token ends within the match of a rule. Lengths count characters.
#[derive(Clone, Copy, Debug)]
pub enum Split {
    Whole,
    LineEnd,
    Tail(usize),
    /// The context, and then the end of input.
    TailAtEnd(usize),
    Head(usize),
    /// The start states of the head and of the context.
    Search(usize, usize),
}

pub struct Tables<'t> {
    /// The class of each byte that is a character by itself: 128 for text, 256 for bytes.
    pub byte_classes: &'t [Entry],
    pub wide: WideClasses<'t>,
    /// For `$` and `{!}`: the classes of a `\r` before a `\n`, and of the end of input.
    pub line_end: Option<(usize, usize)>,
    /// For `{!}` in text: the class of what is not UTF-8.
    pub barrier: Option<usize>,
    /// For each condition, the state within a line and the state at its start.
    pub starts: &'t [Entry],
    /// For each state: where its row begins in `next` and `check`, the state that supplies what
    /// the row leaves out, the label that wins there (from 1; 0 for none), and its flags.
    pub base: &'t [u32],
    pub default: &'t [Entry],
    pub accept: &'t [Entry],
    pub flags: &'t [u8],
    pub next: &'t [Entry],
    pub check: &'t [Entry],
    /// The labels with trailing context, in order.
    pub splits: &'t [(usize, Split)],
}

impl Tables<'_> {
    pub fn start(&self, condition: usize, at_line_start: bool) -> usize {
        self.starts[2 * condition + at_line_start as usize] as usize
    }

    /// Only if some rule has `\A`. These states are the last third of the starts.
    pub fn input_start(&self, condition: usize) -> usize {
        self.starts[self.starts.len() / 3 * 2 + condition] as usize
    }

    #[inline]
    pub fn step(&self, mut state: usize, class: usize) -> usize {
        while state != DEAD {
            let slot = self.base[state] as usize + class;
            if self.check[slot] as usize == state {
                return self.next[slot] as usize;
            }
            state = self.default[state] as usize;
        }
        DEAD
    }

    #[inline]
    pub fn label(&self, state: usize) -> usize {
        self.accept[state] as usize
    }

    #[inline(always)]
    pub fn line_end(&self) -> Option<(usize, usize)> {
        if TRAILING_CONTEXT { self.line_end } else { None }
    }

    pub fn split(&self, label: usize) -> Split {
        match self.splits.binary_search_by_key(&label, |entry| entry.0) {
            Ok(found) => self.splits[found].1,
            Err(_) => Split::Whole,
        }
    }

    /// The class and the width of the character at `at`.
    #[inline]
    pub fn symbol(&self, input: &[u8], at: usize) -> (usize, usize) {
        let byte = input[at];
        if IS_TEXT && byte as usize >= self.byte_classes.len() {
            return self.wide_symbol(input, at);
        }
        if let (Some((cr, _)), b'\r', Some(b'\n')) = (self.line_end(), byte, input.get(at + 1)) {
            return (cr, 1);
        }
        (self.byte_classes[byte as usize] as usize, 1)
    }

    #[inline(never)]
    fn wide_symbol(&self, input: &[u8], at: usize) -> (usize, usize) {
        self.wide.at(input, at)
    }

    /// The class of a byte that is a character, and that needs no look at the next.
    #[inline(always)]
    pub fn plain_class(&self, byte: u8) -> Option<usize> {
        if self.line_end().is_some() && byte == b'\r' {
            return None;
        }
        self.byte_classes.get(byte as usize).map(|&class| class as usize)
    }

    /// Goes on from `at` while `state` stays the same, so that no step waits for the one before.
    #[inline]
    pub fn pass_loop(&self, state: usize, input: &[u8], at: usize) -> usize {
        let stays = |class| state != DEAD && self.step(state, class) == state;
        let rest = input.get(at..).unwrap_or_default().iter();
        at + rest.take_while(|&&byte| self.plain_class(byte).is_some_and(stays)).count()
    }

    /// The offset `count` characters after `at`.
    #[inline]
    pub fn forward(&self, input: &[u8], mut at: usize, count: usize) -> usize {
        if self.byte_classes.len() == 256 {
            return at + count;
        }
        for _ in 0..count {
            at += input[at].leading_ones().max(1) as usize;
        }
        at
    }

    /// The offset `count` characters before `at`.
    #[inline]
    pub fn backward(&self, input: &[u8], mut at: usize, count: usize) -> usize {
        if self.byte_classes.len() == 256 {
            return at - count;
        }
        for _ in 0..count {
            at -= 1;
            while input[at] & 0xc0 == 0x80 {
                at -= 1;
            }
        }
        at
    }
}
