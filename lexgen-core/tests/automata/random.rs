//! Seeded patterns, specs and inputs.

/// SplitMix64.
pub struct Random(pub u64);

/// One of each class that the random patterns can tell apart.
pub const SYMBOLS: [&str; 7] = ["a", "b", "é", "x", "\n", "\r", "\u{2028}"];

/// The seeds of a property. `LEXGEN_SEEDS=n` makes n times as many.
pub fn seeds(count: u64) -> impl Iterator<Item = Random> {
    let factor: u64 = std::env::var("LEXGEN_SEEDS").map_or(1, |text| text.parse().unwrap());
    (0..count * factor).map(Random)
}

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ mixed >> 31) % bound as u64) as usize
    }

    pub fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.below(choices.len())]
    }

    pub fn pattern(&mut self, depth: usize) -> String {
        let atoms =
            ["a", "b", "a", "b", "é", "[ab]", "[^a]", ".", r"\n", r"\r", r"[\r\n]", "\"\"", "ab"];
        if depth == 0 {
            return self.pick(&atoms).to_owned();
        }
        let [left, right] = [depth - 1, self.below(depth)].map(|depth| self.pattern(depth));
        match self.below(15) {
            0..4 => format!("({left})({right})"),
            4..7 => format!("({left}|{right})"),
            7..11 => format!("({left}){}", self.pick(&["*", "+", "?", "{2}", "{0,2}", "{2,}"])),
            11 => format!("({left}){}({right})", self.pick(&["{-}", "{&}", "{+}"])),
            12 => format!("({}({left}))", self.pick(&["{~}", "{..}"])),
            13 => {
                let words: Vec<_> = (0..10).map(|_| self.word()).collect();
                format!("({}|{right})", words.join("|"))
            }
            _ => left,
        }
    }

    fn word(&mut self) -> String {
        (0..=self.below(3)).map(|_| self.pick(&["a", "b", "[ab]"])).collect()
    }

    /// A pattern that may follow `{!}`.
    fn forbidden(&mut self) -> String {
        let atoms = ["a", "b", "é", "[ab]", "[^a]", ".", r"\n", r"\r", r"(.|\n)"];
        let [a, b, c] = [(); 3].map(|()| self.pick(&atoms));
        match self.below(7) {
            0..3 => a.to_owned(),
            3 => format!("{a}{b}"),
            4 => format!("({a}|{b}{c})"),
            5 => format!("{a}{{0,2}}{b}"),
            _ => format!("({a}{b}?){{-}}({c})"),
        }
    }

    pub fn rule(&mut self) -> String {
        let depth = self.below(3);
        let (start, head) =
            (self.pick(&["", "", "", "", "", "", "", "^", "^", r"\A"]), self.pattern(depth));
        let depth = self.below(3);
        match self.below(8) {
            0 => format!("{start}{head}$"),
            3 | 4 => format!("{start}{head}/{{!}}{}", self.forbidden()),
            1 | 2 => format!("{start}{head}/{}", self.pattern(depth)),
            _ => format!("{start}{head}"),
        }
    }

    pub fn rules(&mut self) -> Vec<String> {
        (0..=self.below(4)).map(|_| self.rule()).collect()
    }

    /// Two conditions, and actions that do something.
    pub fn spec(&mut self) -> String {
        let rules = self.rules();
        let options = self.pick(&[
            "newline=lf",
            "newline=lf",
            "newline=any",
            "newline=unicode",
            "merge-unmatched",
        ]);
        let line = |rule| format!("{}{rule} f();\n", self.pick(&["", "", "<*>", "<*>", "<X>"]));
        format!("%option {options}\n%x X\n%%\n{}", rules.into_iter().map(line).collect::<String>())
    }

    pub fn input(&mut self, longest: usize) -> String {
        let kinds = 2 + self.below(SYMBOLS.len() - 1);
        (0..self.below(longest + 1)).map(|_| self.pick(&SYMBOLS[..kinds])).collect()
    }
}

/// Every text of up to `longest` symbols, shortest first.
pub fn all_inputs(longest: usize) -> Vec<String> {
    let mut inputs = vec![String::new()];
    let mut done = 0;
    while inputs[done].chars().count() < longest {
        inputs.extend(SYMBOLS.map(|symbol| format!("{}{symbol}", inputs[done])));
        done += 1;
    }
    inputs
}
