//! The classes of the characters beyond ASCII.
#![cfg(wide)]

/// The characters fall into runs, each of one class.
pub struct WideClasses<'t> {
    /// The first code point of each run, and then one past all code points.
    pub starts: &'t [u32],
    pub classes: &'t [u32],
    /// For each 64 code points from 0, the run that holds the first, as far as that is worth it.
    pub blocks: &'t [u32],
}

impl WideClasses<'_> {
    /// The class and the width of the character at `at`, in text that is known to be valid.
    #[inline(always)]
    pub fn at(&self, input: &[u8], at: usize) -> (usize, usize) {
        let bits = |byte: u8, count: u32| u32::from(byte) & ((1 << count) - 1);
        let (block, last, width) = match input[at..] {
            [a @ 0..=0xdf, b, ..] => (bits(a, 5), b, 2),
            [a @ 0..=0xef, b, c, ..] => (bits(a, 4) << 6 | bits(b, 6), c, 3),
            [a, b, c, d, ..] => (bits(a, 3) << 12 | bits(b, 6) << 6 | bits(c, 6), d, 4),
            _ => core::unreachable!(),
        };
        let code = block << 6 | bits(last, 6);
        let run = match self.blocks.get(block as usize).map(|&run| run as usize) {
            Some(run) if code < self.starts[run + 1] => run,
            first => self.search(code, first),
        };
        (self.classes[run] as usize, width)
    }

    #[inline(never)]
    fn search(&self, code: u32, first: Option<usize>) -> usize {
        match first {
            Some(run) => run + self.starts[run + 1..].iter().take_while(|&&at| at <= code).count(),
            None => self.starts.partition_point(|&start| start <= code) - 1,
        }
    }
}
