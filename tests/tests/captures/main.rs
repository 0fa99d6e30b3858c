//! Captures: random patterns and tokens against the regex crate's engine.
//!
//! `LEXGEN_SEEDS=1000..9000 cargo test -p lexgen-tests --test captures` tries other seeds.

mod patterns;

use fastrand::Rng;
use lexgen_core::internal::captures::{Finders, Groups, PikeVm, variables};
use lexgen_core::internal::spec::RuleId;
use lexgen_tests::analyze;
use patterns::{Maker, Tree};
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::syntax;
use std::ops::Range;

const TOKENS: usize = 20;

fn seeds(usual: Range<u64>) -> Range<u64> {
    let Ok(range) = std::env::var("LEXGEN_SEEDS") else { return usual };
    let bounds = range.split_once("..").and_then(|(a, b)| Some(a.parse().ok()?..b.parse().ok()?));
    bounds.expect("LEXGEN_SEEDS is a range, such as 1000..9000")
}

struct Trial {
    bytes: bool,
    tree: Tree,
    /// Each with the groups `g0`, `g1` and so on that the regex crate finds in it.
    tokens: Vec<(Vec<u8>, Groups)>,
}

impl Trial {
    fn new(seed: u64) -> Self {
        let (mut rng, bytes) = (Rng::with_seed(seed), seed % 4 == 3);
        let mut maker = Maker { rng: &mut rng, bytes, names: 0 };
        let tree = maker.grouped(1 + seed as u32 % 3);
        let names = maker.names;
        let judge = PikeVM::builder()
            .syntax(syntax::Config::new().unicode(!bytes).utf8(!bytes))
            .thompson(thompson::Config::new().utf8(!bytes))
            .build(&format!(r"\A(?:{})\z", tree.theirs()))
            .unwrap();
        let (mut cache, mut found) = (judge.create_cache(), judge.create_captures());
        let token = |_| {
            let mut text = Vec::new();
            tree.sample(&mut rng, &mut text);
            let token = match bytes {
                true => text.iter().map(|&symbol| symbol as u8).collect(),
                false => String::from_iter(text).into_bytes(),
            };
            judge.captures(&mut cache, &token[..], &mut found);
            assert!(found.is_match(), "{}", tree.theirs());
            let group = |name| {
                let all = found.group_info().all_names().filter_map(|it| it.2);
                let mut own = all.filter(|it| it.starts_with(&format!("g{name}_")));
                own.find_map(|it| found.get_group_by_name(it)).map(|span| span.range())
            };
            (token, (0..names).map(group).collect())
        };
        let tokens = (0..TOKENS).map(token).collect();
        Self { bytes, tree, tokens }
    }
}

fn spec_of(trials: &[&Trial]) -> String {
    let option = if trials[0].bytes { "%option bytes\n" } else { "" };
    let rules = trials.iter().map(|trial| format!("{} 1\n", trial.tree.ours()));
    format!("{option}%%\n{}", String::from_iter(rules))
}

/// The number in a name such as `g3`.
fn number(name: &str) -> usize {
    name[1..].parse().unwrap()
}

#[test]
fn both_interpreters_find_the_groups_of_the_regex_crate() {
    let mut refused = 0;
    for seed in seeds(0..400) {
        let trial = Trial::new(seed);
        let text = spec_of(&[&trial]);
        let (spec, _) = analyze(&text, &[]);
        let variables = variables(&spec).remove(0);
        for variable in &variables {
            assert_eq!(
                variable.optional,
                !trial.tree.always_binds(number(&variable.name)),
                "{text}"
            );
        }
        let (finders, mut pike_vm) = (Finders::new(&spec).ok(), PikeVm::new(&spec).unwrap());
        refused += u64::from(finders.is_none());
        for (token, groups) in &trial.tokens {
            let expected =
                Vec::from_iter(variables.iter().map(|it| groups[number(&it.name)].clone()));
            let shown = token.escape_ascii();
            assert_eq!(pike_vm.find(RuleId(0), token), expected, "seed {seed}, {text}{shown}");
            if let Some(finders) = &finders {
                assert_eq!(finders.find(RuleId(0), token), expected, "seed {seed}, {text}{shown}");
            }
        }
    }
    assert!(refused <= seeds(0..400).count() as u64 / 100, "{refused} patterns are too large");
}

/// The groups of one rule in a token, as text.
fn groups(pattern: &str, token: &str) -> Vec<Option<String>> {
    let (spec, _) = analyze(&format!("%%\n{pattern} 1\n"), &[]);
    let found = Finders::new(&spec).unwrap().find(RuleId(0), token.as_bytes());
    assert_eq!(PikeVm::new(&spec).unwrap().find(RuleId(0), token.as_bytes()), found, "{pattern}");
    found.into_iter().map(|range| Some(token[range?].to_owned())).collect()
}

#[test]
fn a_set_operation_takes_its_longest_match() {
    for (pattern, token, expected) in [
        ("(?<x>([a-z]+){-}(abc))(?<y>[a-z]*)", "abc", ["ab", "c"]),
        ("(?<x>(a|ab){&}(.*))(?<y>b?)", "ab", ["ab", ""]),
        ("(?<x>{..}b)(?<y>.*)", "aébab", ["aéb", "ab"]),
        ("(?<x>{~}(.*b))(?<y>b+)", "ababb", ["aba", "bb"]),
    ] {
        assert_eq!(groups(pattern, token), expected.map(|text| Some(text.to_owned())), "{pattern}");
    }
}

#[test]
fn what_no_group_depends_on_costs_no_states() {
    let address = r"(?<user>[a-z.]{1,64})@(?<host>[a-z.]{1,150})\.(?<top>[a-z]{2,24})";
    assert_eq!(
        groups(address, "a.b@c.de.org"),
        ["a.b", "c.de", "org"].map(|it| Some(it.to_owned()))
    );
    let late = format!("k=a{}", "b".repeat(12));
    assert_eq!(groups("(?<key>[a-z]+)=[ab]*a[ab]{12}", &late), [Some("k".to_owned())]);
}

#[test]
fn captures_that_blow_up_are_refused_with_the_rule_and_the_limit() {
    let text = "%%\n(?<fine>c+)d+ 1\n(?<x>[ab]*)a[ab]{11}(?<y>c*) 2\n";
    let refusal = lexgen_core::compile("x.l", text).unwrap_err().to_string();
    for part in ["finds the captures needs more than 2500 states", "rule 2", "max-states=1000000"] {
        assert!(refusal.contains(part), "{refusal}");
    }
    assert!(Finders::new(&analyze(text, &["max-states=1000000"]).0).is_ok());
}
