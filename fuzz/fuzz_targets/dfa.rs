//! The DFA against NFA simulation, for tokens and for their groups. The input's bytes choose a few
//! rules, then the text to scan.

#![no_main]

use lexgen_core::internal::automata::{Automaton, Simulator};
use lexgen_core::internal::captures::{Finders, PikeVm};
use lexgen_core::internal::scan::{Interpreter, Token};
use lexgen_core::internal::spec::{self, Dialect};
use lexgen_fuzz::{small_limits, source};

const OPTIONS: [&str; 7] =
    ["", "bytes", "caseless", "keep-bom", "newline=any", "newline=unicode", "merge-unmatched"];
const ATOMS: [&str; 16] = [
    "a", "b", "c", "a", "b", "[ab]", "[^a]", ".", r"\n", r"\r", "\"\"", "\"é\"", "\"€\"", r"\0",
    r"\s", "(?s:.)",
];
const LETTERS: [&str; 16] =
    ["a", "b", "c", "a", "b", "A", "\n", "\r", "\r\n", "é", "É", "€", "😀", "\0", " ", "\u{feff}"];

struct Choices<'a>(std::slice::Iter<'a, u8>);

impl Choices<'_> {
    fn below(&mut self, count: usize) -> usize {
        self.0.next().map_or(0, |&byte| usize::from(byte) % count)
    }

    fn one_of(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.below(choices.len())]
    }

    fn pattern(&mut self, depth: usize) -> String {
        let form = if depth == 0 { 0 } else { self.below(8) };
        if form < 2 {
            return self.one_of(&ATOMS).into();
        }
        let first = self.pattern(depth - 1);
        match form {
            2 | 3 => format!("({first}{})", self.pattern(depth - 1)),
            4 => format!(
                "({first}{}{})",
                self.one_of(&["|", "|", "{-}", "{&}"]),
                self.pattern(depth - 1)
            ),
            5 => format!("({}{first})", self.one_of(&["{~}", "{..}"])),
            _ => format!("({first}{})", self.one_of(&["*", "+", "?", "{2}", "{1,3}", "{2,}"])),
        }
    }

    /// A pattern with groups, whose names begin with `name`.
    fn grouped(&mut self, depth: usize, name: &str) -> String {
        let inner =
            |choices: &mut Self, more: &str| choices.grouped(depth - 1, &format!("{name}{more}"));
        match if depth == 0 { 0 } else { self.below(6) } {
            0 => self.pattern(2),
            1 | 2 => format!("(?<{name}>{})", inner(self, "g")),
            3 => format!("({}{})", inner(self, "l"), inner(self, "r")),
            4 => format!("({}|{})", inner(self, ""), inner(self, "")),
            _ => format!("({})?", inner(self, "")),
        }
    }

    /// What may follow `{!}`: it has a longest match, and no empty one.
    fn forbidden(&mut self) -> String {
        let [a, b, c] = [(); 3].map(|()| self.one_of(&ATOMS).replace("\"\"", "b"));
        match self.below(4) {
            0 => a,
            1 => format!("{a}{b}{c}"),
            2 => format!("{a}|{b}{c}"),
            _ => format!("({a}){{0,3}}{b}"),
        }
    }

    fn rule(&mut self) -> String {
        let prefix = self.one_of(&["", "", "", "^", "<X>", "<*>", "<X>^"]);
        let head = if self.below(3) == 2 { self.grouped(4, "g") } else { self.pattern(4) };
        match self.below(6) {
            5 => format!("{prefix}{head}/{{!}}{} 1\n", self.forbidden()),
            3 => format!("{prefix}{head}$ 1\n"),
            4 => format!("{prefix}{head}/{} 1\n", self.pattern(3)),
            _ => format!("{prefix}{head} 1\n"),
        }
    }
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut choices = Choices(data.iter());
    let options = choices.one_of(&OPTIONS);
    let rules: String = (0..=choices.below(4)).map(|_| choices.rule()).collect();
    let text = format!("%option {options}\n%x X\n%%\n{rules}");
    // Runs of a letter make the failed attempts that the scanners remember.
    let run = |&byte: &u8| LETTERS[usize::from(byte) % 16].repeat(if byte < 240 { 1 } else { 70 });
    let input: String = choices.0.map(run).collect();

    let mut diagnostics = Vec::new();
    let spec =
        spec::read(&source(text.as_bytes()), Dialect::Lexgen, &small_limits(), &mut diagnostics);
    if let Some(error) = diagnostics.iter().find(|diagnostic| diagnostic.is_error()) {
        return assert!(error.helps.iter().any(|help| help.contains("max-")), "{text}{error:#?}");
    }
    let (Ok(automaton), Ok(simulator)) = (Automaton::new(&spec), Simulator::new(&spec)) else {
        return;
    };
    let interpreter = Interpreter::new(&spec, &automaton);
    let mut finders = Finders::new(&spec).ok().zip(PikeVm::new(&spec).ok());
    let parts = |token: Token| (token.rule, token.start, token.end);
    for start in spec.condition_ids() {
        let by_dfa: Vec<_> = interpreter.tokens(input.as_bytes(), start).map(parts).collect();
        let by_nfa: Vec<_> = simulator.tokens(input.as_bytes(), start).map(parts).collect();
        assert_eq!(by_dfa, by_nfa, "{text}{start:?} {input:?}");
        for (rule, from, to) in by_dfa {
            if let Some((rule, (finders, pike_vm))) = rule.zip(finders.as_mut()) {
                let token = &input.as_bytes()[from..to];
                assert_eq!(finders.find(rule, token), pike_vm.find(rule, token), "{text}{token:?}");
            }
        }
    }
});
