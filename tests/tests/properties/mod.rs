//! Random scanners on random input, through every engine, against a naive judge.
//!
//! `LEXGEN_SEEDS=10 cargo test -p lexgen-tests --test all properties` tries ten times as many.

mod inputs;
mod judge;
mod print;
mod rules;

use fastrand::Rng;
use judge::{Regex, Scanner, Steer, Symbol};
use lexgen_core::internal::automata::Split;
use lexgen_core::internal::emit;
use lexgen_core::internal::pattern::{Newline, Unit};
use lexgen_tests::trace::{self, Batch, Reads, Token, assert_same};
use lexgen_tests::{analyze, seeds};
use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

const SEEDS: u64 = 50;
const INPUTS: usize = 30;

struct Trial {
    seed: u64,
    scanner: Scanner,
    spec: String,
    /// Each with the condition to start in.
    inputs: Vec<(Vec<Symbol>, usize)>,
}

impl Trial {
    fn new(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let scanner = rules::scanner(seed, &mut rng);
        let conditions = scanner.exclusive.len();
        let inputs =
            (0..INPUTS).map(|n| (inputs::input(&scanner, &mut rng), n % conditions)).collect();
        Self { seed, spec: print::spec(&scanner), scanner, inputs }
    }

    fn expected(&self, (input, start): &(Vec<Symbol>, usize), actions: bool) -> Vec<Token> {
        let bytes = self.scanner.encode(input);
        let unit = if self.scanner.bytes { Unit::Byte } else { Unit::Char };
        let mut offsets = vec![0];
        for symbol in input {
            offsets.push(offsets[offsets.len() - 1] + self.scanner.encode(&[*symbol]).len());
        }
        let token = |[rule, start, end]: [usize; 3]| {
            Token::new(rule, offsets[start]..offsets[end], &bytes, unit, Newline::Lf)
        };
        self.scanner.scan(input, *start, actions).into_iter().map(token).collect()
    }

    fn describe(&self, start: usize, engine: &str) -> String {
        format!("{}seed {}, {engine}, from condition {start}", self.spec, self.seed)
    }
}

#[test]
fn interpreter_and_nfa_agree_with_the_judge() {
    for trial in seeds(SEEDS).map(Trial::new) {
        let (spec, automaton) = analyze(&trial.spec, &[]);
        let encoded =
            Vec::from_iter(trial.inputs.iter().map(|input| trial.scanner.encode(&input.0)));
        let inputs = encoded.iter().zip(&trial.inputs).map(|(bytes, input)| (&bytes[..], input.1));
        let results = trace::interpreted(&spec, &automaton, &Vec::from_iter(inputs));
        for ((input, bytes), engines) in trial.inputs.iter().zip(&encoded).zip(results) {
            let expected = trial.expected(input, false);
            for (engine, found) in engines {
                assert_same(&found, &expected, bytes, || trial.describe(input.1, engine));
            }
        }
    }
}

#[test]
fn compiled_scanners_agree_with_the_judge() {
    let seeds = Vec::from_iter(seeds(SEEDS));
    let failures = Vec::from_iter(seeds.chunks(SEEDS as usize).flat_map(compile_and_compare));
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}

/// For each seed that fails, a report on the shortest input on which it does.
fn compile_and_compare(seeds: &[u64]) -> Vec<String> {
    let trials = Vec::from_iter(seeds.iter().copied().map(Trial::new));
    let mut batch = Batch::new("properties");
    let mut asked = Vec::new();
    for trial in &trials {
        let scan = |input: &(Vec<Symbol>, usize)| {
            Rc::new((trial.scanner.encode(&input.0), input.1, trial.expected(input, true)))
        };
        let scans = Vec::from_iter(trial.inputs.iter().map(scan));
        let streamed = if trial.seed % 4 == 3 { "tables" } else { "direct" };
        for options in [&["direct"][..], &["tables"], &[streamed, "stream"]] {
            let module = format!("seed{}_{}", trial.seed, options.join("_"));
            batch.scanner(&module, &trial.spec, options);
            for (index, scan) in scans.iter().enumerate() {
                for reads in ways_to_read(trial, options, index) {
                    batch.scan(&scan.0, scan.1, reads);
                    asked.push((trial, format!("{module}, {reads:?}"), Rc::clone(scan)));
                }
            }
        }
    }
    let mut answers = Vec::from_iter(asked.into_iter().zip(batch.run()));
    answers.sort_by_key(|((_, _, scan), _)| scan.0.len());
    let mut failures = BTreeMap::new();
    for ((trial, engine, scan), found) in answers {
        let (input, start, expected) = &*scan;
        let fault = match found {
            Ok(found) => trace::difference(&found, expected, input),
            Err(panic) => Some(format!("input: \"{}\"\n{panic}", input.escape_ascii())),
        };
        if let Some(fault) = fault {
            let report = || format!("{}\n{fault}", trial.describe(*start, &engine));
            failures.entry(trial.seed).or_insert_with(report);
        }
    }
    failures.into_values().collect()
}

fn ways_to_read(trial: &Trial, options: &[&str], index: usize) -> Vec<Option<Reads>> {
    if !options.contains(&"stream") {
        return vec![None];
    }
    // `input` waits for a reader that is not ready, and the driver expects to be told of each.
    let waits = trial.scanner.rules.iter().any(|rule| rule.steer == Steer::Input);
    let size = [2, 3, 7, 15, 16, 17, 63, 64, 65, 100, 128][index % 11];
    [(1, index % 2 == 1), (size, index % 3 == 1), (1 << 20, false)]
        .map(|(size, faults)| Some(Reads { size, faults: faults && !waits }))
        .into()
}

/// The other tests prove nothing about a fast path that no scanner of theirs takes.
#[test]
fn the_usual_seeds_take_every_fast_path() {
    let mut counts = BTreeMap::new();
    for trial in (0..SEEDS).map(Trial::new) {
        let (spec, automaton) = analyze(&trial.spec, &["direct"]);
        let plan = emit::statistics(&spec, &automaton);
        let is_fault = |note: &&emit::LeftOut| matches!(note, emit::LeftOut::FailedCheck(_));
        assert_eq!(plan.left_out.iter().find(is_fault), None, "{}", trial.spec);
        let (rules, keywords) = (&trial.scanner.rules, plan.hashed_keywords > 0);
        let has_split = |test: fn(&Split) -> bool| automaton.splits.iter().any(test);
        let is_text = |regex: &Regex, length: Range<usize>| matches!(regex, Regex::Text(text) if length.contains(&text.len()));
        let has_word = |test: &dyn Fn(&Regex) -> bool| {
            rules
                .iter()
                .any(|rule| matches!(&rule.head, Regex::Choice(words) if words.iter().any(test)))
        };
        for (path, taken) in [
            ("skipping blanks first", plan.skips_blanks),
            (
                "`^` after skipped blanks",
                plan.skips_blanks && rules.iter().any(|rule| rule.line_start),
            ),
            ("loops by words in text", plan.word_loops > 0 && !trial.scanner.bytes),
            ("loops by words in bytes", plan.word_loops > 0 && trial.scanner.bytes),
            ("loops by bytes", plan.byte_loops > 0),
            ("loops by blocks", plan.block_loops > 0),
            ("merged states", plan.merged_states > 0),
            ("one-byte tokens", plan.one_byte_tokens > 0),
            ("hashed keywords", keywords),
            ("keywords over 8 bytes", keywords && has_word(&|word| is_text(word, 9..17))),
            ("keywords over 16 bytes", keywords && has_word(&|word| is_text(word, 17..99))),
            ("caseless keywords", keywords && has_word(&|word| matches!(word, Regex::Caseless(_)))),
            ("keywords and conditions", keywords && plan.conditions > 1),
            ("long failed attempts", plan.unbounded_lookahead),
            ("`$`", has_split(|split| matches!(split, Split::LineEnd))),
            ("fixed context", has_split(|split| matches!(split, Split::Tail(_)))),
            ("`{!}` at the end of input", has_split(|split| matches!(split, Split::TailAtEnd(_)))),
            ("a fixed head", has_split(|split| matches!(split, Split::Head(_)))),
            ("variable head and context", has_split(|split| matches!(split, Split::Search { .. }))),
        ] {
            *counts.entry(path).or_insert(0) += usize::from(taken);
        }
    }
    assert!(counts.values().all(|&scanners| scanners >= 2), "scanners on each path: {counts:#?}");
}
