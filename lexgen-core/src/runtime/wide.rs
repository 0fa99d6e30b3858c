//! The classes of the characters beyond ASCII.

use super::*;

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

/// Works out [`WideClasses::direct`] while the scanner is compiled, which keeps the source short.
pub const fn direct_classes<const N: usize>(starts: &[u32], classes: &[u32]) -> [u16; N] {
    // `free` is the next entry for a single code point.
    let (mut direct, mut free, mut run, mut code) = ([0; N], 0x80, 0, 0x80);
    while N > 0 && code < 0x10000 {
        if code == starts[run + 1] {
            run += 1;
        }
        if code == 0x800 {
            free = 0xc00;
        }
        // The code points that are left of both this run and this block.
        let (in_run, in_block) = (starts[run + 1] - code, 64 - code % 64);
        let length = if in_run < in_block { in_run } else { in_block };
        let (class, is_uniform) = (classes[run] as u16, code >= 0x800 && length == 64);
        if code >= 0x800 && code % 64 == 0 {
            let entry = if is_uniform { class } else { MIXED + (free / 64) as u16 };
            direct[0x800 + (code / 64) as usize] = entry;
        }
        let last = if is_uniform { free } else { free + length as usize };
        while free < last {
            direct[free] = class;
            free += 1;
        }
        code += length;
    }
    direct
}
