// The driver of `tests/model`, which adds `SETUPS`. Its arguments are a check, the first seed, the
// seed after the last, and perhaps the number of one scanner. It prints the shortest failure of each
// scanner, and then how much was checked.
#![allow(unused)]

use rules::{Action, Rule};
use std::cell::RefCell;
use tape::{Bytes, Call, TAPE};

pub struct Setup {
    /// The scanner's options, and after a `+` what else its spec has.
    words: &'static [&'static str],
    rules: &'static [(&'static str, Action)],
    can: fn(&Call) -> bool,
    play: fn(&[u8]),
}

impl Setup {
    fn has(&self, word: &str) -> bool {
        self.words.contains(&word)
    }

    fn number(&self, option: &str) -> Option<usize> {
        self.words.iter().find_map(|word| word.strip_prefix(option)?.parse().ok())
    }

    fn is_stream(&self) -> bool {
        !self.has("+memory")
    }

    fn can(&self, call: &Call) -> bool {
        (self.can)(call)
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

    fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }
}

thread_local! {
    static PANIC: RefCell<String> = RefCell::default();
    /// The scanner and the seed that are being tried, and what else is known, in case of a hang.
    static TRIAL: RefCell<(usize, u64, String)> = RefCell::default();
}

fn agrees_with_the_model(setup: &Setup, seed: u64) -> Result<usize, String> {
    let (random, rules) = (&mut Random(seed), Vec::from_iter(setup.rules.iter().map(Rule::new)));
    // One input in sixteen is long enough for the index of lines, and for a buffer to slide.
    let input = draw::input(setup, random, if seed % 16 == 15 { 7000 } else { 80 });
    TAPE.set((model::Model::record(&input, setup, &rules, random), 0));
    pipes::CUTS.set(seed << 8);
    let outcome = std::panic::catch_unwind(|| (setup.play)(&input));
    let (entries, played) = TAPE.take();
    if outcome.is_ok() && played == entries.len() {
        return Ok(played);
    }
    let entries = String::from_iter(entries.iter().take(played).map(|entry| format!("    {entry:?}\n")));
    Err(format!("on {:?}\n{entries}{}", Bytes(input), PANIC.take()))
}

fn main() {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    let number = |index: usize| arguments.get(index).map(|word| word.parse::<u64>().unwrap());
    std::panic::set_hook(Box::new(|panic| PANIC.set(panic.to_string())));
    let mut total = 0;
    for (index, setup) in SETUPS.iter().enumerate() {
        // The model does not know how far a scanner looks ahead, and so not when a token is too long.
        let is_limited = setup.number("max-token=").is_some();
        let check = match &*arguments[0] {
            _ if number(3).is_some_and(|only| only != index as u64) => continue,
            "model" if !is_limited => agrees_with_the_model,
            "steps" if !is_limited => routine::is_linear,
            "cuts" if is_limited => routine::ignores_cuts,
            _ => continue,
        };
        let mut failures = Vec::new();
        for seed in number(1).unwrap()..number(2).unwrap() {
            TRIAL.set((index, seed, String::new()));
            steps::limit(1_000_000_000, || println!("this scanner and seed hang: {:?}", TRIAL.take()));
            let outcome = std::panic::catch_unwind(|| check(setup, seed + ((index as u64) << 32)));
            match outcome.unwrap_or_else(|_| Err(PANIC.take())) {
                Ok(amount) => total += amount,
                Err(failure) => failures.push(format!("seed {seed}: {failure}")),
            }
            routine::stop();
            pipes::WRITTEN.take();
        }
        if let Some(shortest) = failures.iter().min_by_key(|failure| failure.len()) {
            println!("scanner {index} ({}) fails {} times, as with {shortest}\n", setup.words.join(" "), failures.len());
        }
    }
    print!("{total}");
}
