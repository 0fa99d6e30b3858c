//! Runaway patterns give a short error. Tests run on a 2 MB stack.

use super::*;
use lexgen_core::internal::spec::Limits;

fn chain(length: usize, value: impl Fn(usize) -> String) -> String {
    let links: String =
        (1..=length).map(|index| format!("D{index} := {}\n", value(index - 1))).collect();
    format!("D0 := a\n{links}{{D{length}}}")
}

#[test]
fn nesting() {
    let many = 200_000;
    for (source, place) in [
        (format!("{}a{}", "(".repeat(many), ")".repeat(many)), "("),
        (format!("a{}", "*".repeat(many)), "*"),
        (format!("{}a", "{~}".repeat(many)), "{~}"),
        (format!("(a+){}", "{-}\"bc\"".repeat(1000)), "\"bc\""),
        (chain(1000, |last| format!("{{D{last}}}")), "{D750}"),
    ] {
        read(text(), source).expect(place, "max-nesting");
    }
    let deepest = format!("{}a{}", "(".repeat(250), ")+".repeat(250));
    assert_eq!(read(text(), deepest).meaning().matches('+').count(), 250);
}

#[test]
fn depth_adds_up_over_definitions_that_were_read_before() {
    let uses: String = (1..300).map(|index| format!("{{D{index}}}\n")).collect();
    let source =
        chain(300, |last| format!("{{D{last}}}+")).replace("\n{D300}", &format!("\n{uses}a"));
    read(text(), source).expect("+", "definition `D251`");
}

#[test]
fn counts() {
    fails(
        text(),
        &[
            ("a{32768}", "{32768}", "max-repeat"),
            ("a{1,99999999999999999999}", "{1,99999999999999999999}", "max-repeat"),
            ("((a{999}){999}){999}", "{999}", "max-pattern-size"),
        ],
    );
    let raised = Syntax { limits: Limits { repeat: 40_000, ..Limits::default() }, ..text() };
    means(raised, &[("a{32768}", "a{32768}")]);
}

#[test]
fn doubling_definitions() {
    let source = chain(60, |last| format!("{{D{last}}}{{D{last}}}"));
    for first in ["a", r"\p{XID_Continue}", "\"\""] {
        let source = source.replace(":= a", &format!(":= {first}"));
        read(caseless(text()), source).expect("{D19}", "definition `D20` expands");
    }
    let limits = Limits { pattern_size: 10_000, ..Limits::default() };
    let pasted = read(Syntax { lex_compat: true, limits, ..flex() }, source);
    assert!(pasted.found.len() == 1 && pasted.found[0].helps[0].contains("max-pattern-size"));
}

#[test]
fn the_largest_rule_is_blamed_for_the_total() {
    read(text(), "(a{999}){600}\n(b{999}){500}\n(c{999}){500}").expect("(a{999}){600}", "together");
}

/// Each of these would take minutes if the line were searched again for each of its pieces.
#[test]
fn long_lines_are_read_once() {
    let comments = format!("D := a {}b\n(?x:{{D}})", "/* */ ".repeat(100_000));
    assert_eq!(read(text(), comments).meaning(), "ab");
    let brackets = read(text(), format!("(?x:{}", "[ ".repeat(20_000)));
    assert_eq!((brackets.found.len(), brackets.ends), (10, vec![40_004]));
}

#[test]
fn cycles() {
    fails(text(), &[("A := x{B}\nB := {A}?\n{A}\n{B}", "{A}", "A -> B -> A")]);
    fails(flex(), &[("A := {A}$\n{A}", "{A}", "A -> A")]);
}
