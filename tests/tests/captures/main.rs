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
    for seed in seeds(0..500) {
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
        let (finders, mut pike_vm) =
            (Finders::new(&spec).expect(&text), PikeVm::new(&spec).unwrap());
        for (token, groups) in &trial.tokens {
            let expected =
                Vec::from_iter(variables.iter().map(|it| groups[number(&it.name)].clone()));
            let shown = token.escape_ascii();
            assert_eq!(pike_vm.find(RuleId(0), token), expected, "seed {seed}, {text}{shown}");
            assert_eq!(finders.find(RuleId(0), token), expected, "seed {seed}, {text}{shown}");
        }
    }
}
