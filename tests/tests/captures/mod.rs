//! Captures: random patterns and tokens against the regex crate's engine.
//!
//! `LEXGEN_SEEDS=10 cargo test -p lexgen-tests --test all captures` tries ten times as many.

mod actions;
mod patterns;

use fastrand::Rng;
use lexgen_core::internal::captures::{Finders, Groups, PikeVm, variables};
use lexgen_core::internal::emit::{LeftOut, statistics};
use lexgen_core::internal::spec::RuleId;
use lexgen_tests::{Program, analyze, seeds};
use patterns::{Maker, Tree};
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::syntax;

const TOKENS: usize = 20;

struct Trial {
    bytes: bool,
    tree: Tree,
    names: usize,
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
        Self { bytes, tree, names, tokens }
    }
}

/// The number in a name such as `g3`.
fn number(name: &str) -> usize {
    name[1..].parse().unwrap()
}

#[test]
fn both_interpreters_find_the_groups_of_the_regex_crate() {
    let mut refused = 0;
    for seed in seeds(400) {
        let trial = Trial::new(seed);
        let option = if trial.bytes { "%option bytes\n" } else { "" };
        let text = format!("{option}%%\n{} 1\n", trial.tree.ours());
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
    assert!(refused <= seeds(400).end / 100, "{refused} patterns are too large");
}

/// A scanner with a condition for each trial, whose token is the spans of the groups. NUL is skipped.
fn scanner_of(trials: &[Trial]) -> String {
    let conditions = String::from_iter((0..trials.len()).map(|index| format!(" C{index}")));
    let mut text =
        format!("%option token=\"Vec<Option<crate::Span>>\"\n%x{conditions}\n%%\n<*>\\0 ;\n");
    for (index, trial) in trials.iter().enumerate() {
        let span = |name| match trial.tree.always_binds(name) {
            true => format!("Some(yy.span_of(g{name})), "),
            false => format!("yy.span_of(g{name}), "),
        };
        let spans = String::from_iter((0..trial.names).map(span));
        text += &format!("<C{index}>{} vec![{spans}]\n", trial.tree.ours());
    }
    text
}

#[test]
fn compiled_scanners_find_the_groups_of_the_regex_crate() {
    const EACH: usize = 18;
    const OPTIONS: [&[&str]; 3] = [&["direct"], &["tables"], &["stream"]];
    // The largest patterns would only make the scanners' own DFAs slow to build.
    let trials = seeds(140)
        .map(|seed| Trial::new(1000 + seed))
        .filter(|trial| trial.tree.ours().len() < 200);
    let (bytes, text): (Vec<_>, Vec<_>) = trials.partition(|trial| trial.bytes);
    let mut program = Program::new("captures");
    let (mut entries, mut requests, mut expected) = (String::new(), String::new(), Vec::new());
    for (scanner, trials) in text.chunks(EACH).chain(bytes.chunks(EACH)).enumerate() {
        let (unit, input) = match trials[0].bytes {
            true => (&["bytes"][..], "input"),
            false => (&[][..], "std::str::from_utf8(input).unwrap()"),
        };
        program.scanner(
            &format!("s{scanner}"),
            &scanner_of(trials),
            &[OPTIONS[scanner % 3], unit].concat(),
        );
        let conditions =
            (0..trials.len()).map(|index| format!("s{scanner}::LexerCondition::C{index}, "));
        entries += &format!(
            "|condition, input| first!(s{scanner}::Lexer::new({input}), [{}][condition]),\n",
            String::from_iter(conditions)
        );
        for (condition, trial) in trials.iter().enumerate() {
            for (round, (token, groups)) in
                trial.tokens.iter().filter(|it| !it.0.is_empty()).enumerate()
            {
                // What lies after the token is read too, and must not count.
                let after = if round % 2 == 0 { &b""[..] } else { b"\0ab0cabcab" };
                let input = [b"\0", &token[..], after].concat();
                requests += &format!(
                    "{scanner} {condition}{}\n",
                    String::from_iter(input.iter().map(|it| format!(" {it}")))
                );
                let spans =
                    groups.iter().map(|group| group.as_ref().map(|it| it.start + 1..it.end + 1));
                expected.push((format!("{:?}", Vec::from_iter(spans)), trial, token));
            }
        }
    }
    let driver = format!(
        "{}const SCANNERS: &[Scan] = &[\n{entries}];",
        include_str!("../../drivers/captures.rs")
    );
    let replies =
        program.edition("2018").flags(&["-Dwarnings"]).build(&driver).run(&[], requests.as_bytes());
    assert_eq!(replies.lines().count(), expected.len());
    for (reply, (spans, trial, token)) in replies.lines().zip(expected) {
        assert_eq!(reply, spans, "{} on {}", trial.tree.ours(), token.escape_ascii());
    }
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
fn an_empty_set_among_bytes_is_a_byte_wide() {
    let (spec, _) = analyze("%option bytes\n%%\n([^\\x00-\\xff]|\\xe0)(?<x>[a-z]+) 1\n", &[]);
    assert_eq!(Finders::new(&spec).unwrap().find(RuleId(0), b"\xe0abcd"), [Some(1..5)]);
}

#[test]
fn optional_groups_in_a_row_do_not_multiply_the_states() {
    let names =
        || ('a'..='z').flat_map(|first| ['x', 'z'].map(|second| format!("{first}{second}")));
    let fields = String::from_iter(names().map(|name| format!("(,{name}=(?<{name}>[0-9]+))?")));
    let expected = names().map(|name| match &*name {
        "cz" => Some("12".to_owned()),
        "zx" => Some("345".to_owned()),
        _ => None,
    });
    assert_eq!(groups(&format!("x{fields}"), "x,cz=12,zx=345"), Vec::from_iter(expected));
}

#[test]
fn the_code_for_random_captures_passes_its_check() {
    for seed in seeds(300) {
        let Trial { tree, bytes, .. } = Trial::new(seed);
        if tree.ours().len() < 200 {
            let options: &[&str] = if bytes { &["bytes"] } else { &[] };
            let (spec, automaton) = analyze(&format!("%%\n{} 1\n", tree.ours()), options);
            let left_out = statistics(&spec, &automaton).left_out;
            let fault = left_out.iter().find(|it| matches!(it, LeftOut::FailedCheck(_)));
            assert_eq!(fault, None, "{}", tree.ours());
        }
    }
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
