//! Everything that `explain` says is confirmed by scanning, and by trying all short inputs.

use crate::automata::brute_force::{best_match, matches};
use crate::automata::random::{all_inputs, seeds};
use crate::automata::{read, rules, scan_example};
use lexgen_core::internal::analysis::{Example, Explanation, Extent, LookAhead, Pump, explain};
use lexgen_core::internal::automata::Simulator;
use lexgen_core::internal::pattern::Context;
use lexgen_core::internal::scan::Token;
use lexgen_core::internal::spec::{ConditionId, RuleId, Spec};

fn one(patterns: &[&str], index: u32) -> Explanation {
    explain(&rules(patterns), Some(RuleId(index))).unwrap().remove(0)
}

fn characters(text: &[u8]) -> Vec<char> {
    str::from_utf8(text).unwrap().chars().collect()
}

fn pumped(pump: &Pump, count: usize) -> Example {
    Example { input: [&pump.u.input[..], &pump.v.repeat(count), &pump.w].concat(), ..pump.u }
}

/// The first token of each input from each start.
fn first_tokens<'a>(spec: &Spec, inputs: &'a [String]) -> Vec<(&'a str, Token)> {
    let simulator = Simulator::new(spec).unwrap();
    let mut found = Vec::new();
    for input in inputs {
        for condition in spec.condition_ids() {
            let tokens = || simulator.tokens(input.as_bytes(), condition);
            let firsts = crate::automata::ANCHORS
                .into_iter()
                .filter_map(|it| tokens().starting_at(it).next());
            found.extend(firsts.map(|token| (&input[..], token)));
        }
    }
    found
}

fn confirm(spec: &Spec, text: &str, explanation: &Explanation, firsts: &[(&str, Token)]) {
    let rule = explanation.rule;
    let first = |example: &Example| scan_example(spec, example)[0];
    let mut won = firsts.iter().filter(|(_, token)| token.rule == Some(rule));
    match &explanation.shortest_win {
        Some(example) => {
            assert_eq!(first(example).rule, Some(rule), "{text}{example:?}");
            let length = characters(&example.input[..example.length]).len();
            let is_shorter = |(input, _): &&(&str, Token)| input.chars().count() < length;
            assert_eq!(won.find(is_shorter), None, "{text}{example:?}");
        }
        None => assert_eq!(won.next(), None, "{text}{rule:?}"),
    }
    for (taker, example) in &explanation.losses {
        assert_eq!(first(example).rule, Some(*taker), "{text}{example:?}");
        assert!(best_match(spec, rule, &characters(&example.input), 0).is_some(), "{text}");
    }
    let head = &spec.rule(rule).pattern.head;
    let longest_token = firsts.iter().filter(|(_, token)| token.rule == Some(rule));
    let longest_token = longest_token.map(|(input, it)| input[..it.end].chars().count()).max();
    match &explanation.extent {
        Extent::Nothing => assert_eq!(longest_token, None, "{text}"),
        Extent::Finite { longest, length } => {
            assert!(matches(head, str::from_utf8(longest).unwrap()), "{text}{longest:?}");
            assert!(longest_token <= Some(*length) && characters(longest).len() == *length);
        }
        Extent::Infinite => {}
    }
    match &explanation.look_ahead {
        None => assert!(explanation.shortest_win.is_none(), "{text}"),
        Some(LookAhead::Unbounded(pump)) => {
            let tokens = [0, 1, 2, 9].map(|count| first(&pumped(pump, count)));
            assert!(!pump.v.is_empty() && tokens[0].rule == Some(rule), "{text}{pump:?}");
            assert!(tokens.iter().all(|token| *token == tokens[0]), "{text}{pump:?}");
        }
        Some(LookAhead::AtMost(_)) => {}
    }
}

#[test]
fn every_example_is_confirmed_by_scanning() {
    let inputs = all_inputs(3);
    for mut random in seeds(120) {
        let text = random.spec();
        let spec = read(&text);
        let firsts = first_tokens(&spec, &inputs);
        for explanation in explain(&spec, None).unwrap() {
            confirm(&spec, &text, &explanation, &firsts);
        }
    }
}

/// A last `\r` is left out: whether it ends a line depends on one more character.
#[test]
fn text_beyond_the_look_ahead_never_changes_the_token() {
    for mut random in seeds(150) {
        let text = random.spec();
        let spec = read(&text);
        let (simulator, explanations) = (Simulator::new(&spec).unwrap(), explain(&spec, None));
        let explanations = explanations.unwrap();
        for condition in (0..30).map(|round| ConditionId(round % 2)) {
            let first = |input: &str| simulator.tokens(input.as_bytes(), condition).next();
            let input = random.input(9);
            let Some(token @ Token { rule: Some(rule), .. }) = first(&input) else { continue };
            let Some(LookAhead::AtMost(most)) = explanations[rule.index()].look_ahead else {
                continue;
            };
            let seen: String = input[token.end..].chars().take(most).collect();
            if seen.chars().count() == most
                && !format!("{}{seen}", &input[..token.end]).ends_with('\r')
            {
                let other = format!("{}{seen}{}", &input[..token.end], random.input(4));
                assert_eq!(first(&other), Some(token), "{text}{input:?} and {other:?}");
            }
        }
    }
}

#[test]
fn the_pattern_that_a_rule_really_wins_is_what_scanning_gives_it() {
    let inputs = all_inputs(3);
    for mut random in seeds(60) {
        let patterns: Vec<_> = (0..3).map(|_| random.pattern(2)).collect();
        let spec = rules(&patterns.iter().map(String::as_str).collect::<Vec<_>>());
        let firsts = first_tokens(&spec, &inputs);
        for rule in spec.rule_ids() {
            let languages = explain(&spec, Some(rule)).unwrap().remove(0).languages;
            let written = languages.first().map_or(r"[^\s\S]", |it| it.pattern.as_ref().unwrap());
            let won = rules(&[written]).rules.remove(0).pattern;
            assert!(won.context == Context::None && !matches(&won.head, ""));
            for (input, token) in firsts.iter().step_by(2) {
                let wins = token.rule == Some(rule) && token.end == input.len();
                assert_eq!(matches(&won.head, input), wins, "{patterns:?} {written} {input:?}");
            }
        }
    }
}

#[test]
fn look_ahead_is_exact() {
    for (patterns, most) in [
        (&["a"][..], 0),
        (&["a+"], 1),
        (&["a", "abcd"], 3),
        (&["a/bc"], 2),
        (&["a$"], 1),
        (&["a/b{1,3}"], 3),
        (&["a+/b|bc"], 2),
        (&["a+/a*b"], 1),
        (&["a/{!}b"], 1),
        (&["a/{!}(b|cde)"], 3),
        (&["a+/{!}b"], 2),
        (&["ab", "a/{!}bcd"], 0),
    ] {
        assert_eq!(one(patterns, 0).look_ahead, Some(LookAhead::AtMost(most)), "{patterns:?}");
    }
}

#[test]
fn unbounded_look_ahead_comes_with_its_pump() {
    for (patterns, expected) in
        [(&["\"/\"", "\"/*\"{..}\"*/\""][..], ["/*", "a", ""]), (&["a/b*c"], ["a", "b", "c"])]
    {
        let Some(LookAhead::Unbounded(Pump { u, v, w })) = one(patterns, 0).look_ahead else {
            panic!("{patterns:?} is bounded");
        };
        assert_eq!([u.input, v, w], expected.map(Vec::from), "{patterns:?}");
    }
}

#[test]
fn finite_languages_have_a_longest_match() {
    let finite = |text: &str| Extent::Finite { longest: text.into(), length: text.chars().count() };
    for (pattern, extent) in [
        ("é{2,3}|ab", finite("ééé")),
        ("(a*){&}(a{2}|b{5})", finite("aa")),
        ("(a{-}a)*b", finite("b")),
        ("(a+){-}(aa)", Extent::Infinite),
        ("b*(a{-}a)", Extent::Nothing),
    ] {
        assert_eq!(one(&[pattern], 0).extent, extent, "{pattern}");
    }
}

#[test]
fn a_rule_that_must_not_be_followed_is_explained_by_its_token() {
    let patterns = ["if/{!}[0-9]", "[a-z]+"];
    let spec = rules(&patterns);
    let [keyword, name] = [0, 1].map(|index| one(&patterns, index));
    assert_eq!(keyword.shortest_win.unwrap().describe(&spec), r#""if""#);
    assert_eq!(keyword.languages[0].pattern.as_deref(), Some("if/{!}[0-9]"));
    assert_eq!(keyword.losses, []);
    let losses = Vec::from_iter(name.losses.iter().map(|it| (it.0, it.1.describe(&spec))));
    assert_eq!(losses, [(RuleId(0), r#""if""#.to_owned())]);
}

#[test]
fn names_less_many_keywords_are_written_as_a_difference() {
    let patterns = ["while", "return", "struct", "continue", "[a-z]+"];
    let written = one(&patterns, 4).languages.remove(0).pattern.unwrap();
    assert_eq!(written, "([a-z]+){-}(while|return|struct|continue)");
}
