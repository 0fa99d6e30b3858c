// The driver of `tests/model`, which adds `SETUPS`. Its arguments are the first seed and the number
// of seeds. It prints what went wrong first for each scanner, and then how many entries were played.
#![allow(unused)]

use std::io::{self, Read};
use tape::TAPE;

pub struct Setup {
    /// The scanner's options, and after a `+` what else its spec has.
    words: &'static [&'static str],
    play: fn(&str, &mut Random),
}

impl Setup {
    fn has(&self, word: &str) -> bool {
        self.words.contains(&word)
    }
}

/// SplitMix64.
pub struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let bits = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((bits ^ bits >> 31) % bound as u64) as usize
    }
}

/// Gives a random number of bytes at each read.
pub struct Pieces<'a> {
    rest: &'a [u8],
    most: usize,
    random: &'a mut Random,
}

pub fn pieces<'a>(input: &'a str, random: &'a mut Random) -> Pieces<'a> {
    Pieces { rest: input.as_bytes(), most: [1, 3, 20, 5000][random.below(4)], random }
}

impl Read for Pieces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let size = buffer.len().min(1 + self.random.below(self.most));
        self.rest.read(&mut buffer[..size])
    }
}

fn main() {
    let numbers = Vec::from_iter(std::env::args().skip(1).map(|word| word.parse::<u64>().unwrap()));
    std::panic::set_hook(Box::new(|panic| println!("{panic}")));
    let mut total = 0;
    for setup in SETUPS {
        for seed in numbers[0]..numbers[0] + numbers[1] {
            let mut random = Random(seed);
            let input = draw::input(&mut random);
            TAPE.set((model::Model::record(&input, setup, &mut random), 0));
            let outcome = std::panic::catch_unwind(|| (setup.play)(&input, &mut Random(seed)));
            let (entries, played) = TAPE.take();
            if outcome.is_err() || played != entries.len() {
                println!("{:?}, seed {seed}, on {input:?}, after {played} entries:", setup.words);
                entries[played.saturating_sub(20)..played].iter().for_each(|entry| println!("    {entry:?}"));
                break;
            }
            total += played;
        }
    }
    print!("{total}");
}
