//! The classes of the characters beyond ASCII.
#![cfg(wide)]

/// The characters fall into runs, each of one class.
pub struct WideClasses<'t> {
    /// The first code point of each run, and then one past all code points.
    pub starts: &'t [u32],
    pub classes: &'t [u32],
    /// The class of each code point of two bytes, and then that of each 64 of three bytes. Where
    /// those differ, it is `MIXED` plus the run that holds the first. It may be empty.
    pub direct: &'t [u16],
}

const MIXED: u16 = 0x8000;

impl WideClasses<'_> {
    /// The class and the width of the character at `at`, in text that is known to be valid.
    #[inline(always)]
    pub fn at(&self, input: &[u8], at: usize) -> (usize, usize) {
        let (first, second) = (input[at] as usize, input[at + 1] as usize & 0x3f);
        let (index, width) = match first {
            0..=0xdf => ((first & 0x1f) << 6 | second, 2),
            0xe0..=0xef => (0x800 + ((first & 0xf) << 6 | second), 3),
            _ => (usize::MAX, 4),
        };
        match self.direct.get(index) {
            Some(&class) if class < MIXED => (class as usize, width),
            entry => {
                (self.search(&input[at..at + width], entry.map_or(0, |run| run - MIXED)), width)
            }
        }
    }

    #[inline(never)]
    fn search(&self, bytes: &[u8], near: u16) -> usize {
        let first = u32::from(bytes[0]) & (0x7f >> bytes.len());
        let code = bytes[1..].iter().fold(first, |code, &byte| code << 6 | u32::from(byte & 0x3f));
        let run = match near as usize {
            0 => self.starts.partition_point(|&start| start <= code),
            near => near + self.starts[near..].iter().take_while(|&&start| start <= code).count(),
        };
        self.classes[run - 1] as usize
    }
}

/// What `WideClasses` borrows, worked out by the compiler so that the source is short.
pub struct WideTables<const N: usize>(pub [u32; N], pub [u32; N], pub [u16; 0xc00]);

impl<const N: usize> WideTables<N> {
    /// Each run is the number `length * count + class`, and the last is empty. A number is digits to
    /// the base 34, from `]` on, and then one to the base 52, from `(` on.
    pub const fn new(mut text: &[u8], count: u64) -> Self {
        let (mut tables, mut run, mut start, mut number) =
            (Self([0; N], [0; N], [MIXED; 0xc00]), 0, 0x80, 0);
        while let [digit, rest @ ..] = text {
            text = rest;
            if *digit >= b']' {
                number = number * 34 + (*digit - b']') as u64;
                continue;
            }
            number = number * 52 + (*digit - b'(') as u64;
            let (end, class) = (start + number / count, number % count);
            (tables.0[run], tables.1[run]) = (start as u32, class as u32);
            while start < end && start < 0xffc1 && class < MIXED as u64 {
                let (index, size) =
                    if start < 0x800 { (start, 1) } else { (0x800 + start / 64, 64) };
                if start % size == 0 {
                    let mixed = MIXED | if run < MIXED as usize { run as u16 } else { 0 };
                    tables.2[index as usize] =
                        if start + size <= end { class as u16 } else { mixed };
                }
                start += size - start % size;
            }
            (run, start, number) = (run + 1, end, 0);
        }
        tables
    }
}
