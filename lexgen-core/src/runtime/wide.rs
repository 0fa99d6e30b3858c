//! The classes of the characters beyond ASCII.
#![cfg(wide)]

/// The characters fall into runs, each of one class.
pub struct WideClasses<'t> {
    /// The first code point of each run, and then one past all code points.
    pub starts: &'t [u32],
    pub classes: &'t [u32],
    /// The class of each code point of two bytes, and then that of each block of 64 of three bytes.
    /// A block of several classes has `MIXED` plus `n`, and its own entries from `64 * n` on.
    /// It may be empty.
    pub direct: &'t [u16],
}

pub const MIXED: u16 = 0x8000;

impl WideClasses<'_> {
    /// The class and the width of the character at `at`, in text that is known to be valid.
    #[inline(always)]
    pub fn at(&self, input: &[u8], at: usize) -> (usize, usize) {
        let index = (input[at] as usize * 64 + input[at + 1] as usize).wrapping_sub(0x3080);
        match self.direct.get(index) {
            Some(&class) if index < 0x800 => (class as usize, 2),
            Some(&block) if index < 0xc00 => {
                let own = (block & !MIXED) as usize * 64 + input[at + 2] as usize % 64;
                (self.direct[if block < MIXED { index } else { own }] as usize, 3)
            }
            _ => self.search(&input[at..at + input[at].leading_ones() as usize]),
        }
    }

    #[cold]
    fn search(&self, bytes: &[u8]) -> (usize, usize) {
        let first = u32::from(bytes[0]) & (0x7f >> bytes.len());
        let code = bytes[1..].iter().fold(first, |code, &byte| code << 6 | u32::from(byte & 0x3f));
        let run = self.starts.partition_point(|&start| start <= code) - 1;
        (self.classes[run] as usize, bytes.len())
    }
}

/// Each run is the number `length * used.len() + index`, for the class `used[index]`, and the last is
/// empty. A number is digits to the base 34, from `]` on, and then one to the base 52, from `(` on.
/// The compiler works out the three tables from that, so that the source is short.
pub const fn unpack<const RUNS: usize, const DIRECT: usize>(
    mut text: &[u8],
    used: &[u16],
) -> ([u32; RUNS], [u32; RUNS], [u16; DIRECT]) {
    let (mut starts, mut classes, mut direct) = ([0; RUNS], [0; RUNS], [0; DIRECT]);
    let (mut run, mut code, mut number, mut free) = (0, 0x80, 0, 0x80);
    while let [digit, rest @ ..] = text {
        text = rest;
        if *digit >= b']' {
            number = number * 34 + (*digit - b']') as u64;
            continue;
        }
        number = number * 52 + (*digit - b'(') as u64;
        let count = used.len() as u64;
        let (end, class) = (code + number / count, used[(number % count) as usize]);
        (starts[run], classes[run]) = (code as u32, class as u32);
        while code < end && code < 0x10000 && DIRECT > 0 {
            let length = if end < (code | 63) + 1 { end - code } else { 64 - code % 64 };
            let (block, is_wide) = (0x800 + (code / 64) as usize, code >= 0x800);
            if code == 0x800 {
                free = 0xc00;
            }
            if is_wide && code % 64 == 0 {
                direct[block] = if length == 64 { class } else { MIXED + (free / 64) as u16 };
            }
            let last = free + if is_wide && length == 64 { 0 } else { length as usize };
            while free < last {
                direct[free] = class;
                free += 1;
            }
            code += length;
        }
        (run, code, number) = (run + 1, end, 0);
    }
    (starts, classes, direct)
}
