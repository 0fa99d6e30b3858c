//! Random input for a scanner: texts that its rules match, and near misses of them.

use crate::properties::judge::{Context, Regex, Scanner, Symbol, other_case};
use crate::properties::rules::alphabet;
use fastrand::Rng;

pub fn input(scanner: &Scanner, rng: &mut Rng) -> Vec<Symbol> {
    let length = [3, 20, 70, 140, 300][rng.usize(..5)];
    let mut writer = Writer { alphabet: alphabet(scanner.bytes), rng, text: Vec::new() };
    while writer.text.len() < length {
        writer.token(scanner);
    }
    let mut text = writer.text;
    // The end of input, too, must fall on and beside the edges of blocks.
    if rng.u8(..4) == 0 {
        let end = (text.len() / 16 * 16 + rng.usize(..3)).saturating_sub(1);
        while scanner.encode(&text).len() > end {
            text.pop();
        }
    }
    text.truncate(600);
    text
}

struct Writer<'a> {
    alphabet: Vec<Symbol>,
    rng: &'a mut Rng,
    text: Vec<Symbol>,
}

impl Writer<'_> {
    fn any(&mut self) -> Symbol {
        self.alphabet[self.rng.usize(..self.alphabet.len())]
    }

    fn token(&mut self, scanner: &Scanner) {
        // Keywords are many, so the first rule, which is mostly for blanks, gets turns of its own.
        let index = if self.rng.u8(..6) == 0 { 0 } else { self.rng.usize(..scanner.rules.len()) };
        let rule = &scanner.rules[index];
        if rule.line_start && self.rng.bool() {
            self.text.extend([" \n", "\n", "\n "][self.rng.usize(..3)].chars());
        }
        let start = self.text.len();
        self.sample(&rule.head, scanner.caseless, true);
        match &rule.context {
            Context::None => {}
            Context::LineEnd => self.text.extend(["\n", "\r\n", "\r"][self.rng.usize(..3)].chars()),
            Context::Regex(tail) => self.sample(tail, scanner.caseless, true),
            Context::NotBefore(tail) if self.rng.bool() => {
                self.sample(tail, scanner.caseless, true)
            }
            Context::NotBefore(_) => {}
        }
        if self.text.len() > start {
            self.spoil(start);
        }
        match self.rng.u8(..12) {
            0..6 => self.text.push(' '),
            6 => self.text.push('\n'),
            7 => {
                let noise = self.any();
                self.text.push(noise);
            }
            _ => {}
        }
    }

    /// Sometimes damages the text from `start` on.
    fn spoil(&mut self, start: usize) {
        let (at, noise) = (self.rng.usize(start..self.text.len()), self.any());
        match self.rng.u8(..30) {
            0 | 1 => self.text[at] = noise,
            2 | 3 => self.text[at] = other_case(self.text[at]),
            4 if self.text[at].is_ascii() => self.text[at] = char::from(self.text[at] as u8 ^ 0x20),
            5 | 6 => self.text.truncate(self.text.len() - 1),
            7 | 8 => self.text.push(self.text[at]),
            // A token begun again and again makes long attempts that fail.
            9 => {
                self.text.truncate((at + 1).min(start + 4));
                let unit = self.text[start..].to_vec();
                self.text.extend(unit.repeat(self.rng.usize(2..70)));
            }
            _ => {}
        }
    }

    /// Appends what the pattern is likely to match. Only an `outer` loop may run long.
    fn sample(&mut self, regex: &Regex, fold: bool, outer: bool) {
        match regex {
            Regex::Text(text) => {
                let flip =
                    |&symbol| if fold && self.rng.bool() { other_case(symbol) } else { symbol };
                self.text.extend(text.iter().map(flip));
            }
            Regex::Class { .. } | Regex::Letter => {
                // A character beyond ASCII ends a fast run, so most runs should have none.
                let ascii = self.rng.u8(..10) > 0;
                for _ in 0..200 {
                    let symbol = self.any();
                    if (symbol.is_ascii() || !ascii)
                        && !regex.ends(&[symbol], &[0], fold).is_empty()
                    {
                        return self.text.push(symbol);
                    }
                }
            }
            Regex::Caseless(inner) => self.sample(inner, true, outer),
            Regex::Sequence(parts) => parts.iter().for_each(|part| self.sample(part, fold, outer)),
            Regex::Choice(parts) => {
                let index =
                    if outer || self.rng.u8(..4) == 0 { self.rng.usize(..parts.len()) } else { 0 };
                self.sample(&parts[index], fold, outer);
            }
            Regex::Repeat(body, min, max) => {
                for _ in 0..self.count(outer).clamp(*min, max.unwrap_or(usize::MAX)) {
                    self.sample(body, fold, false);
                }
            }
            Regex::Minus(first, _) | Regex::Both(first, _) | Regex::Not(first) => {
                self.sample(first, fold, outer);
            }
            Regex::UpTo(end) => {
                for _ in 0..self.count(outer) {
                    let symbol = self.any();
                    self.text.push(symbol);
                }
                self.sample(end, fold, false);
            }
        }
    }

    fn count(&mut self, may_be_long: bool) -> usize {
        match self.rng.u8(..10) {
            0..3 if may_be_long => {
                [8, 16, 24, 32, 64, 128][self.rng.usize(..6)] + self.rng.usize(..5) - 3
            }
            _ => self.rng.usize(..5),
        }
    }
}
