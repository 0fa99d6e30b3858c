//! Which specs draw which warnings, and that their evidence holds.

use crate::automata::random::{all_inputs, seeds};
use crate::automata::{read, read_as, scan_example};
use lexgen_core::internal::analysis::{Example, check};
use lexgen_core::internal::automata::{Automaton, Simulator};
use lexgen_core::internal::diagnostic::{Diagnostic, Lint};
use lexgen_core::internal::pattern::Anchor;
use lexgen_core::internal::spec::{ConditionId, Dialect, RuleId, Spec};

fn warnings(spec: &Spec) -> Vec<Diagnostic> {
    let mut found = Vec::new();
    check(spec, &Automaton::new(spec).unwrap(), &mut found);
    found
}

fn messages(text: &str) -> Vec<String> {
    warnings(&read(text)).into_iter().map(|warning| warning.message).collect()
}

#[test]
fn faulty_specs_draw_their_warning() {
    const EOF: &str = "<X><<EOF>> ;\n";
    for (text, expected) in [
        ("%%\n[a-z]+ ;\nif ;\n", "rule 2 can never win"),
        ("%%\na ;\nb ;\n[ab] ;\n", "rule 3 can never win"),
        ("%%\na/b ;\nab ;\n", "rule 2 can never win"),
        ("%%\nab ;\na/b ;\n", "rule 2 can never win"),
        ("%%\na ;\n^a ;\n", "rule 2 can never win"),
        ("%%\na ;\na$ ;\na/. ;\n", "rule 1 can never win"),
        ("%%\n.|\\n ;\n. ;\n", "rule 2 can never win"),
        ("%%\na yy.reject();\na ;\na ;\n", "rule 3 can never win"),
        ("%%\na ;\na/{!}b ;\n", "rule 2 can never win"),
        ("%%\na/{!}b ;\na/b ;\na ;\n", "rule 3 can never win"),
        ("%%\na/{!}bc ;\na/{!}b ;\n", "rule 2 can never win"),
        ("%%\na/{!}b ;\na$ ;\na[^b] ;\n", "rule 1 can never win"),
        ("%option nodefault\n%%\n[^a] ;\na/{!}b ;\n", r#"in `INITIAL`, no rule matches "ab""#),
        ("%%\na{-}a ;\n", "rule 1 matches nothing"),
        ("%%\n\"\" ;\n", "rule 1 matches nothing"),
        ("%%\na*/b f();\n", "rule 1 can match an empty token, and may then loop"),
        ("%%\n[ ]*$ ;\n", "rule 1 can match an empty token, and then loops for ever"),
        (&format!("%x X\n%%\n<X>. ;\n{EOF}"), r#"in `X`, no rule matches "\n""#),
        (
            &format!("%x X\n%%\n<X>[^\\\\] ;\n<X>\\\\(.|\\n) ;\n{EOF}"),
            r#"in `X`, no rule matches "\\""#,
        ),
        ("%option nodefault\n%%\n[^b] ;\n", r#"in `INITIAL`, no rule matches "b""#),
        ("%option warn=unhandled-input\n%%\n[^b] ;\n", r#"in `INITIAL`, no rule matches "b""#),
        (
            "%option nodefault\n%%\n^a ;\n[^a] ;\n",
            r#"in `INITIAL`, no rule matches "a" in the middle of a line"#,
        ),
        ("%x X\n%%\n<X>.|\\n ;\n", "in `X`, no rule handles the end of input"),
        (
            "%x X\n%%\n<X>. ;\n<X>\\n { yy.pop_state(); Err(Open) }\n",
            "in `X`, no rule handles the end of input",
        ),
        ("%x X\n%%\na yy.begin(X);\n", "condition `X` has no rules of its own"),
        ("%s X\n%%\na ;\n", "condition `X` has no rules of its own"),
        ("D [0-9]\n%%\na ;\n", "`D` is never used"),
        ("%option token=Token\n%%\na Token::A;\n", "this token is built and then dropped"),
    ] {
        assert_eq!(messages(text), [expected], "{text}");
    }
}

#[test]
fn correct_specs_are_not_nagged() {
    for text in [
        "%%\nif ;\n[a-z]+ ;\n[ ]* ;\n",
        "%option warn=warnings\n%%\na ;\n",
        "%%\n[a-z]+ ;\n[^a-z] ;\n.|\\n unreachable!();\n",
        "%x X\n%%\n[^b] ;\n<X>b ;\n<*>.|\\n ;\n<X><<EOF>> ;\n",
        "%%\n[a-z]+ yy.reject();\nif ;\n",
        "%%\n[a-z]+ { if yytext.len() > 1 { yy.reject() } }\nif ;\n",
        "%s SEEN\n%%\na yy.begin(SEEN);\n",
        "%x DONE\n%%\n<INITIAL><<EOF>> yy.begin(DONE);\n<DONE><<EOF>> f();\n",
        "%x LINE\n%%\n# yy.begin(LINE);\n<LINE>.+ ;\n<LINE>\\n yy.begin(INITIAL);\n",
        "%x X\n%%\n<X>\"\"/.|\\n yy.begin(INITIAL);\n<X><<EOF>> ;\n",
        "%option default\n%x X\n%%\n<X>a ;\n<X><<EOF>> ;\n",
        "%%\nb ;\na*/b ;\n",
        "%%\na/{!}b ;\na ;\n",
        "%%\na*/{!}b ;\n",
        "%%\na yy.reject();\na/{!}b ;\n",
        "%%\nb+ ;\na*/a*b+ ;\n",
        "%option nodefault\n%%\n[^a] ;\na$ ;\na/. ;\n",
    ] {
        assert_eq!(messages(text), [""; 0], "{text}");
    }
}

#[test]
fn a_shadowed_rule_comes_with_the_culprits_and_the_fix() {
    let warning = warnings(&read("%%\nx ;\n[a-z]+ ;\n[0-9]+ ;\nif|10 ;\n")).remove(0);
    let labels: Vec<_> = warning.labels[1..].iter().map(|label| &label.text[..]).collect();
    assert_eq!(labels, [r#"rule 2 wins on "if""#, r#"rule 3 wins on "10""#]);
    assert!(warning.helps[0].contains("move this rule above rule 2"));
}

#[test]
fn a_certain_loop_is_an_error_unless_allowed_or_written_for_flex() {
    let is_error = |spec: Spec| warnings(&spec)[0].is_error();
    assert!(is_error(read("%%\na*/b ;\n")));
    assert!(!is_error(read("%%\na*/b f();\n")));
    assert!(!is_error(read("%option allow=empty-token\n%%\na*/b ;\n")));
    assert!(!is_error(read_as("%%\na*/b ;\n", Dialect::Flex)));
}

#[test]
fn actions_in_c_are_understood() {
    let text = "%x X\n%%\n[a-z]+ REJECT;\nif BEGIN(X);\n<X>\"\"/.|\\n BEGIN(0);\n";
    assert_eq!(warnings(&read_as(text, Dialect::Flex)), []);
}

#[test]
fn a_comment_or_a_string_in_c_rejects_nothing() {
    for action in ["{ /* do not REJECT here */ f(); }", "puts(\"REJECT\");"] {
        let spec = read_as(&format!("%%\n[a-z]+ {action}\nif g();\n"), Dialect::Flex);
        let lints = Vec::from_iter(warnings(&spec).iter().map(|warning| warning.lint));
        assert_eq!(lints, [Some(Lint::ShadowedRule)], "{action}");
    }
}

/// Reads back `"ab" before "c" in the middle of a line in X`.
fn printed_example(words: &str) -> Example {
    let quoted: String = words.split('"').skip(1).step_by(2).collect();
    let input =
        quoted.replace(r"\n", "\n").replace(r"\r", "\r").replace(r"\u{85}", "\u{85}").into_bytes();
    let condition = ConditionId(u32::from(words.contains(" in X") || words.contains("`X`")));
    let anchor = match words {
        _ if words.contains("middle") => Anchor::None,
        _ if words.contains("later line") => Anchor::LineStart,
        _ => Anchor::InputStart,
    };
    Example { condition, anchor, length: input.len(), input }
}

#[test]
fn all_evidence_is_confirmed_by_scanning_and_nothing_is_missed() {
    let inputs = all_inputs(3);
    for mut random in seeds(150) {
        let text = format!("%option nodefault\n{}", random.spec());
        let spec = read(&text);
        let simulator = Simulator::new(&spec).unwrap();
        let mut seen = Vec::new();
        for (input, condition) in
            inputs.iter().flat_map(|it| spec.condition_ids().map(move |id| (it, id)))
        {
            let tokens = || simulator.tokens(input.as_bytes(), condition);
            let firsts = crate::automata::ANCHORS
                .into_iter()
                .filter_map(|it| tokens().starting_at(it).next());
            seen.extend(firsts.map(|token| (condition, input.chars().count(), token)));
        }
        let first = |words: &str| scan_example(&spec, &printed_example(words))[0];
        let found = warnings(&spec);
        let rule_at = |span| spec.rule_ids().find(|&id| spec.rule(id).span == span);
        let mut loops: Vec<RuleId> = Vec::new();
        for warning in &found {
            let rule = rule_at(warning.labels[0].span);
            match warning.lint.unwrap() {
                Lint::ShadowedRule | Lint::EmptyPattern => {
                    assert!(seen.iter().all(|it| it.2.rule != rule), "{text}{warning:?}");
                    for label in &warning.labels[1..] {
                        assert_eq!(first(&label.text).rule, rule_at(label.span), "{text}{label:?}");
                    }
                }
                Lint::EmptyToken => {
                    let token = first(&warning.labels[0].text);
                    assert_eq!((token.rule, token.end), (rule, 0), "{text}{warning:?}");
                    loops.extend(rule);
                }
                Lint::UnhandledInput => {
                    assert_eq!(first(&warning.message).rule, None, "{text}{warning:?}");
                    let Example { condition, input, .. } = printed_example(&warning.message);
                    let length = str::from_utf8(&input).unwrap().chars().count();
                    let mut shorter = seen.iter().filter(|it| it.0 == condition && it.1 < length);
                    assert!(shorter.all(|it| it.2.rule.is_some()), "{text}{warning:?}");
                }
                _ => {}
            }
        }
        for (condition, _, token) in &seen {
            let name = format!("`{}`", spec.conditions[condition.index()].name);
            let is_told =
                |it: &Diagnostic| it.lint != Some(Lint::UnhandledEof) && it.message.contains(&name);
            match token.rule {
                Some(rule) => assert!(token.end > 0 || loops.contains(&rule), "{text}"),
                None => assert!(found.iter().any(is_told), "{text}"),
            }
        }
    }
}
