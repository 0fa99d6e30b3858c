//! Proofs of equivalence, and shortest differences.

use crate::automata::random::{Random, all_inputs, seeds};
use crate::automata::{interpreter, read, read_as, rules, scan_example};
use lexgen_core::internal::analysis::{Criterion, Difference, Example, diff};
use lexgen_core::internal::pattern::Anchor;
use lexgen_core::internal::spec::{ConditionId, Dialect, Spec};

fn differences(a: &str, b: &str) -> Vec<Difference> {
    diff([&read(a), &read(b)], Criterion::Actions).unwrap()
}

fn example(specs: [&Spec; 2], criterion: Criterion) -> Option<Example> {
    match diff(specs, criterion).unwrap().pop()? {
        Difference::Input { example, tokens } => {
            assert_eq!(tokens, specs.map(|spec| scan_example(spec, &example)));
            Some(example)
        }
        other => panic!("{other:?}"),
    }
}

fn differing_text(a: &Spec, b: &Spec, criterion: Criterion) -> Option<String> {
    example([a, b], criterion).map(|example| String::from_utf8(example.input).unwrap())
}

/// The same rules but for one small change, which often makes no difference.
fn mutated(random: &mut Random, rules: &[String]) -> Vec<String> {
    let mut rules = rules.to_vec();
    let at = random.below(rules.len());
    let rule = rules[at].clone();
    match (random.below(4), rule.split_once('/')) {
        (0, _) => rules.push(random.rule()),
        (1, _) => {
            let bare = rule.trim_start_matches('^').trim_start_matches(r"\A");
            rules[at] = format!("{}{bare}", random.pick(&["", "^", r"\A"]));
        }
        (_, Some((head, tail))) if tail.starts_with("{!}") => {
            rules[at] =
                format!("{head}/{{!}}({}){}", &tail[3..], random.pick(&["a", "a?", "{1,2}"]));
        }
        (_, Some((head, tail))) => {
            rules[at] = format!("{head}/({tail}){}", random.pick(&["+", "a?", "b*", "{1,2}"]));
        }
        _ => rules[at] = random.rule(),
    }
    rules
}

#[test]
fn the_verdict_and_the_shortest_input_are_those_of_trying_all_inputs() {
    let inputs = all_inputs(3);
    let mut verdicts = [0, 0];
    for mut random in seeds(200) {
        let before = random.rules();
        let texts = [mutated(&mut random, &before), before];
        let newlines = random.pick(&["lf lf", "lf lf", "lf lf", "unicode unicode", "any unicode"]);
        let newlines: [&str; 2] = newlines.split_once(' ').unwrap().into();
        let text = |it: usize| {
            format!("%option newline={}\n%%\n{} ;\n", newlines[it], texts[it].join(" ;\n"))
        };
        let specs = [0, 1].map(|side| read(&text(side)));
        let engines = specs.each_ref().map(interpreter);
        let differ = |input: &&String| {
            let [a, b] = engines.each_ref().map(|it| it.tokens(input.as_bytes(), ConditionId(0)));
            !a.eq(b)
        };
        let longer: Vec<_> = (0..60).map(|_| random.input(8)).collect();
        let sampled = inputs.iter().chain(&longer).find(differ).map(|it| it.chars().count());
        let found = differing_text(&specs[0], &specs[1], Criterion::RuleNumbers);
        verdicts[usize::from(found.is_some())] += 1;
        match found {
            None => assert_eq!(sampled, None, "{texts:?}"),
            Some(input) => {
                assert!(differ(&&input), "{texts:?} {input:?}");
                let length = input.chars().count();
                assert!(sampled.is_none_or(|it| length <= it), "{texts:?} {input:?}");
            }
        }
    }
    assert!(verdicts.iter().all(|&count| count > 30), "{verdicts:?}");
}

#[test]
fn boundaries_count_and_the_form_of_matches_does_not() {
    for (a, b, expected) in [
        (&["a/b"][..], &["a/b+"][..], None),
        (&["a+/b"], &["a+/b+c?"], None),
        (&["a+/a*b"], &["a+/b"], None),
        (&["a/ab"], &["aa/b"], Some("aab")),
        (&["a+/ab"], &["a+/a?b"], Some("ab")),
        (&["a+/ab"], &["a/a+b"], Some("aaab")),
        (&["a$"], &[r"a/\n"], Some("a")),
        (&["a/{!}b"], &["a/[^b]"], Some("a")),
        (&["a/{!}b"], &["a/[^b]", "a$"], None),
        (&["a/{!}(b|bc)"], &["a/{!}b"], None),
        (&["a/{!}bc"], &["a/{!}bd"], Some("abc")),
        (&["a{1,200}"], &["a{1,201}"], Some(&"a".repeat(201)[..])),
    ] {
        let found = differing_text(&rules(a), &rules(b), Criterion::Actions);
        assert_eq!(found.as_deref(), expected, "{a:?} {b:?}");
    }
}

#[test]
fn a_difference_in_mid_line_comes_with_the_way_there() {
    let text = |a, b| differing_text(&rules(a), &rules(b), Criterion::Actions);
    assert_eq!(text(&["^a"], &["a"]).unwrap().len(), 2);
    assert_eq!(text(&["^...", "^..?", "a"], &["^...", "^..?"]).unwrap().len(), 4);
    assert_eq!(text(&["^.+", r"\n"], &[".+", r"\n"]), None);

    let specs = ["^", ""].map(|anchor| read(&format!("%%\n{anchor}.+ yy.less(1);\n\\n ;\n")));
    assert_eq!(example(specs.each_ref(), Criterion::Actions).unwrap().anchor, Anchor::None);
}

#[test]
fn actions_are_compared_without_their_layout() {
    let a = "%%\na T::A(-1)\nb { return T::B; }\n[cd] ;\n";
    let b = "%%\nd {}\nb T::B\na { T::A( - 1 ) // one\n}\nc /* skip */\n";
    assert_eq!(differences(a, b), []);
    assert_eq!(differences(a, &a.replace("T::B", "T::C")).len(), 1);
    assert_eq!(differences("%%\na f(\"x y\")\n", "%%\na f(\"x  y\")\n").len(), 1);
    assert_eq!(differences("%%\na f()\n", "%%\na f();\n").len(), 1);
    assert_eq!(differing_text(&read(a), &read(b), Criterion::RuleNumbers).unwrap(), "a");
}

#[test]
fn conditions_and_the_end_of_input_count() {
    let x = ConditionId(1);
    assert_eq!(differences("%x X Y\n%%\n<X>a ;\n", "%x Y X\n%%\n<X>a ;\n"), []);
    assert_eq!(
        differences("%%\na ;\n", "%x X\n%%\na ;\n"),
        [Difference::Condition { spec: 1, condition: x }]
    );
    assert_eq!(
        differences("%x X\n%%\n<X><<EOF>> f()\n", "%x X\n%%\n"),
        [Difference::EndOfInput { condition: x, lines: [Some(3), None] }]
    );
    let specs = [read("%x X\n%%\na ;\n"), read("%s X\n%%\na ;\n")];
    assert_eq!(example(specs.each_ref(), Criterion::Actions).unwrap().condition, x);
}

#[test]
fn a_renamed_condition_is_paired_only_where_rules_go_by_number() {
    let flex = read_as("%x in-string\n%%\n<in-string>a ;\n", Dialect::Flex);
    let port = |rule| read(&format!("%option bytes\n%x IN_STRING\n%%\n<IN_STRING>{rule} ;\n"));
    assert_eq!(differing_text(&flex, &port("a"), Criterion::RuleNumbers), None);
    assert_eq!(differing_text(&flex, &port("a+"), Criterion::RuleNumbers).unwrap(), "aa");
    assert_eq!(differences("%x X\n%%\n", "%x Y\n%%\n").len(), 2);
}

#[test]
fn options_that_change_tokens_count() {
    let text = |options| {
        let b = read(&format!("%option {options}\n%%\na ;\n"));
        differing_text(&rules(&["a"]), &b, Criterion::Actions)
    };
    assert_eq!(text("caseless").unwrap(), "A");
    assert_eq!(text("keep-bom").unwrap(), "\u{FEFF}");
    assert_eq!(text("default").unwrap(), "b");
    assert_eq!(text("merge-unmatched").unwrap(), "bb");
    assert_eq!(text("newline=any"), None);
}

#[test]
fn a_lone_carriage_return_counts_where_it_ends_a_line() {
    let text = |options: [&str; 2], rules: [&str; 2]| {
        let [a, b] =
            [0, 1].map(|it| read(&format!("%option {}\n%%\n{} ;\n", options[it], rules[it])));
        differing_text(&a, &b, Criterion::Actions)
    };
    assert_eq!(text(["", "newline=any"], ["a$"; 2]).unwrap(), "a\r");
    assert_eq!(text(["", "newline=any"], ["^a"; 2]).unwrap(), "\ra");
    assert_eq!(text(["", "newline=any"], [r"^\n"; 2]), None);
    assert_eq!(text(["newline=any"; 2], ["^.+ ;\n^\\r", "^.+ ;\n\\r"]).unwrap(), "a\r");
    assert_eq!(text(["newline=any", "newline=unicode"], ["a$"; 2]).unwrap(), "a\u{85}");
    assert_eq!(text(["newline=any", "newline=unicode"], ["^a"; 2]).unwrap(), "\u{85}a");
    assert_eq!(text([""; 2], ["^a", r"\Aa"]).unwrap(), "\na");
    let [text, bytes] =
        ["newline=unicode", "bytes"].map(|it| read(&format!("%option {it}\n%%\na$ ;\n")));
    assert!(diff([&bytes, &text], Criterion::Actions).is_err_and(|(side, _)| side == 1));
}

#[test]
fn bytes_and_text_are_compared_on_valid_text() {
    let text = |flex: &str, ours: &str| {
        let flex = read_as(&format!("%%\n{flex} ;\n[^a-z]+ ;\n"), Dialect::Flex);
        differing_text(&flex, &rules(&[ours, "[^a-z]+"]), Criterion::RuleNumbers)
    };
    assert_eq!(text("a[^z]*z", "a{..}z"), None);
    assert_eq!(text("a\\xc3\\xa9/b", "aé/b"), None);
    assert_eq!(text("a/\\xc3\\xa9", "a/é"), None);
    assert_eq!(text("a.", "a.").unwrap().chars().count(), 2);
}
