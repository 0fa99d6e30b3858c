//! The whole automaton, packed by row displacement (the dragon book, section 3.9.8).

pub const DEAD: usize = 0;

/// No input leads on from this state, so the token is certain.
pub const FINAL: u8 = 1;
/// From this state an attempt may run without bound past the end of its token.
pub const FAR: u8 = 2;

/// A table entry: the narrowest type that holds every state, class and rule.
pub trait Entry: Copy {
    fn get(self) -> usize;
}

impl Entry for u16 {
    fn get(self) -> usize {
        self as usize
    }
}

impl Entry for u32 {
    fn get(self) -> usize {
        self as usize
    }
}

/// Where the token ends within the match of a rule. Lengths count characters.
#[derive(Clone, Copy, Debug)]
pub enum Split {
    Whole,
    LineEnd,
    Tail(usize),
    Head(usize),
    /// The start states of the head and of the context.
    Search(usize, usize),
}

pub struct Tables<'t, N> {
    /// The class of each byte that is a character by itself: 128 for text, 256 for bytes.
    pub byte_classes: &'t [N],
    /// The other characters, as runs: the first code point of each, and its class.
    pub run_starts: &'t [u32],
    pub run_classes: &'t [N],
    /// For `$`: the classes of a `\r` before a `\n`, and of the end of input.
    pub line_end: Option<(usize, usize)>,
    /// For each condition, the state within a line and the state at its start.
    pub starts: &'t [N],
    /// For each state: where its row begins in `next` and `check`, the state that supplies what
    /// the row leaves out, the rule that wins there (from 1; 0 for none), and its flags.
    pub base: &'t [u32],
    pub default: &'t [N],
    pub accept: &'t [N],
    pub flags: &'t [u8],
    pub next: &'t [N],
    pub check: &'t [N],
    /// The rules with trailing context, in order.
    pub splits: &'t [(usize, Split)],
}

impl<N: Entry> Tables<'_, N> {
    pub fn start(&self, condition: usize, at_line_start: bool) -> usize {
        self.starts[2 * condition + at_line_start as usize].get()
    }

    #[inline]
    pub fn step(&self, mut state: usize, class: usize) -> usize {
        while state != DEAD {
            let slot = self.base[state] as usize + class;
            if self.check[slot].get() == state {
                return self.next[slot].get();
            }
            state = self.default[state].get();
        }
        DEAD
    }

    #[inline]
    pub fn rule(&self, state: usize) -> usize {
        self.accept[state].get()
    }

    pub fn split(&self, rule: usize) -> Split {
        match self.splits.binary_search_by_key(&rule, |entry| entry.0) {
            Ok(found) => self.splits[found].1,
            Err(_) => Split::Whole,
        }
    }

    /// The class and the width of the character at `at`.
    #[inline]
    pub fn symbol(&self, input: &[u8], at: usize) -> (usize, usize) {
        let byte = input[at];
        match (self.byte_classes.get(byte as usize), self.line_end) {
            (None, _) => self.wide_symbol(input, at),
            (_, Some((cr, _))) if byte == b'\r' && input.get(at + 1) == Some(&b'\n') => (cr, 1),
            (Some(class), _) => (class.get(), 1),
        }
    }

    /// The same for a character beyond ASCII, in text that is known to be valid.
    #[cold]
    #[inline(never)]
    pub fn wide_symbol(&self, input: &[u8], at: usize) -> (usize, usize) {
        let width = input[at].leading_ones() as usize;
        let mut code = u32::from(input[at]) & (0x7f >> width);
        for index in 1..width {
            code = code << 6 | u32::from(input[at + index] & 0x3f);
        }
        let run = self.run_starts.partition_point(|&start| start <= code) - 1;
        (self.run_classes[run].get(), width)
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
