//! `(?<name>r)` and `r/{!}s`.

use super::*;
use lexgen_core::internal::pattern::{Captures, Grouped};
use lexgen_core::internal::spec::Newline;

fn draw(tree: &Grouped, captures: &Captures) -> String {
    let each =
        |parts: &[Grouped]| parts.iter().map(|part| draw(part, captures)).collect::<Vec<_>>();
    match tree {
        Grouped::Plain(pattern) => show(pattern, Unit::Char),
        Grouped::Group(id, body) => {
            format!("<{}:{}>", captures.groups[id.index()].name, draw(body, captures))
        }
        Grouped::Concat(parts) => each(parts).join(" "),
        Grouped::Union(parts) => format!("({})", each(parts).join(" | ")),
        Grouped::Optional(body) => format!("({})?", draw(body, captures)),
    }
}

#[test]
fn groups_keep_their_order_and_know_whether_they_can_be_missing() {
    for (source, head, tree, names) in [
        ("(?<a>x+)(?P<b>y)?", "x+y?", "<a:x+> (<b:y>)?", "a b?"),
        ("(?<a>x|xy)z|(?<a>y)", "(x|xy)z|y", "(<a:x|xy> z | <a:y>)", "a"),
        ("x|(?<a>y)|(?<a>z)", "x|y|z", "(x | <a:y> | <a:z>)", "a?"),
        ("(?<a>x)?|(?<a>y)", "x?|y", "((<a:x>)? | <a:y>)", "a?"),
        ("(?<a>x(?<é>y){0,1})", "xy?", "<a:x (<é:y>)?>", "a é?"),
        ("N := (?<n>[0-9])\n{N}\n-{N}/x", "\"-\"[0-9]/x", "\"-\" <n:[0-9]>", "n"),
        ("(?i:(?<a>x))", "[Xx]", "<a:[Xx]>", "a"),
    ] {
        means(text(), &[(source, head)]);
        let rule = read(text(), source).patterns.pop().flatten().unwrap();
        let captures = rule.captures.unwrap();
        assert_eq!(draw(&captures.tree, &captures), tree);
        let marked = captures
            .groups
            .iter()
            .map(|group| format!("{}{}", group.name, if group.optional { "?" } else { "" }));
        assert_eq!(marked.collect::<Vec<_>>().join(" "), names, "{source}");
    }
    assert_eq!(read(text(), "(a)(?:b)").patterns[0].as_ref().unwrap().captures, None);
}

#[test]
fn faults_of_captures() {
    fails(
        text(),
        &[
            ("(?<a>x)+", "+", "whole repetition"),
            ("((?<a>x)y){2}", "{2}", "whole repetition"),
            ("D := (?<a>x)\n{D}*", "*", "whole repetition"),
            ("(?<a>[a-z]){-}x", "{-}", "capture the result"),
            ("[a-z]{+}(?<a>0)", "{+}", "capture the result"),
            ("{..}(?<a>x)", "{..}", "capture the result"),
            ("x/(?<a>y)", "a", "trailing context"),
            ("x/{!}(?<a>y)", "a", "trailing context"),
            ("(?<a>x)(y|(?<a>z))", "a", "twice"),
            ("(?<a>x(?<a>z)?)", "a", "twice"),
            ("D := (?<a>x)\n{D}-{D}", "{D}-{D}", "name each use"),
            ("(?<>x)", "(?<>", "no name"),
            ("(?<1st>x)", "1st", "digit"),
            ("(?<a-b>x)", "a-b", "letters"),
            ("(?<type>x)", "type", "in Rust"),
            ("(?<None>x)", "None", "in Rust"),
            ("(?<yytext>x)", "yytext", "the scanner's"),
            ("(?<ax)", "(?<", "`>`"),
        ],
    );
    fails(flex(), &[("(?<a>x)", "(?<a>", "flex does not"), ("a/{!}b", "{!}", "flex does not")]);
}

#[test]
fn not_followed_by_takes_the_whole_context() {
    means(
        text(),
        &[("a|b/{!}c|de{2}", "a|b/{!}c|de{2}"), ("a/{!}(b+){&}(...)", "a/{!}(b+){&}(...)")],
    );
    fails(
        text(),
        &[
            ("a/{!}b+", "b+", "longest match"),
            ("a/{!}{..}b", "{..}b", "longest match"),
            ("a/{!}b?", "b?", "never match"),
            ("a/{!}", "{!}", "after it"),
            ("a{!}b", "{!}", "straight after"),
            ("a/b{!}c", "{!}", "straight after"),
            ("a/({!}c)", "{!}", "straight after"),
            ("a/{!}{!}c", "{!}", "straight after"),
        ],
    );
}

#[test]
fn where_a_return_ends_a_line_a_dot_does_not_match_it() {
    means(Syntax { newline: Newline::Any, ..text() }, &[(".", r"[^\n\r]"), ("(?s:.)", "(?s:.)")]);
}
