//! What patterns mean in lexgen's own dialect.

use super::*;
use lexgen_core::internal::pattern::Pattern;

#[test]
fn operators_bind_as_in_flex() {
    means(
        text(),
        &[
            ("ab|c+d", "ab|c+d"),
            (r#""ab"+"#, r#""ab"+"#),
            ("(ab){2,3}c{2}d{2,}", r#""ab"{2,3}c{2}d{2,}"#),
            ("a{0}b{0,}", r#"""b*"#),
            (r#""""#, r#""""#),
            ("a|b/c|d", "a|b/c|d"),
            ("a^b$c", r#""a^b$c""#),
            ("a]<", r#""a]<""#),
            ("(?s:.).", "(?s:.)."),
            ("a(?# b c )+", "a+"),
            ("(?x: a [ ] \" \" /* no */ \\  \n | b )", r#""a   "|b"#),
        ],
    );
}

#[test]
fn a_warning_leaves_flexs_meaning_as_it_is() {
    for (source, meaning) in [
        ("a{2}?b??", "(a{2})?(b?)?"),
        ("^a|b/c|d", "^a|b/c|d"),
        ("a|b$", "a|b$"),
        ("c(^d$)", r#""c^d$""#),
        (r"\b", r"\x08"),
        ("D := a\n\"{D}\"[{D}]", r#""{D}"[D{}]"#),
    ] {
        let read = read(text(), source);
        assert_ne!(read.found, [], "{source}");
        assert_eq!(read.meaning(), meaning);
    }
}

#[test]
fn a_pattern_ends_at_a_blank_or_a_line_end() {
    for (source, end) in
        [("ab c", 2), ("ab\tc", 2), ("ab\r", 2), ("a\\  c", 3), ("a$\r", 2), ("[ ] c", 3)]
    {
        assert_eq!(read(text(), source).ends, [end], "{source:?}");
    }
}

#[test]
fn classes_and_escapes() {
    means(
        text(),
        &[
            ("[]a]", r"[\]a]"),
            ("[^]a]", r"[^\]a]"),
            ("[-a][a-][--/]", r"[\-a][\-a][\--/]"),
            (r#"[ "[{]"#, r#"[ "\[{]"#),
            ("[[:DIGIT:]_][[:^alpha:]]", "[0-9_][^A-Za-z]"),
            (r"\a[\b]\f\n\r\t\v\0\101\x41\x9", r"\a\x08\f\n\r\t\v\x00AA\t"),
            (r#""\u{e9}\"\x41""#, r#""é\"A""#),
            ("é+[α-ω]", "é+[α-ω]"),
            (r"\d\W\s\pL\P{Greek}\p{^Lu}", r"\d\W\s\p{L}\P{Greek}\P{Lu}"),
            (r"[\p{XID_Start}_][^\w\-]", r"[\p{XID_Start}_][^\w\-]"),
            (r"\p{Zl}", r"\u{2028}"),
        ],
    );
}

#[test]
fn patterns_of_bytes() {
    means(
        bytes(),
        &[
            (r"\xff\200[\x80-\xff]", r"\xff\x80[\x80-\xff]"),
            (r"é+\u{e9}", r#""\xc3\xa9"+\xc3\xa9"#),
            (r"\d\w\S", r"[0-9][0-9A-Z_a-z][^\t-\r ]"),
            ("(?i:é)", r"\xc3\xa9"),
        ],
    );
    assert_eq!(read(bytes(), b"\xe9").meaning(), r"\xe9");
}

#[test]
fn case_folds_before_negation_and_never_across_ascii() {
    means(
        caseless(text()),
        &[
            (r"k\x53", "[Kk][Ss]"),
            (r"\u{212a}ſ", "\u{212a}ſ"),
            ("σ", "[Σςσ]"),
            ("[^a-cé]", "[^A-Ca-cÉé]"),
            ("[@-C]", "[@-Ca-c]"),
            ("[[:^lower:]]", "[^A-Za-z]"),
            ("(?-i:a)b", "a[Bb]"),
            (r"\p{XID_Continue}", r"\p{XID_Continue}"),
            ("D := a\n{D}(?-i:{D})", "[Aa]a"),
        ],
    );
    let Some(RulePattern { head: Pattern::Set(set), .. }) =
        &read(caseless(text()), r"\P{Lu}").patterns[0]
    else {
        panic!("not a set");
    };
    assert_eq!(['a', 'É', 'é', '1'].map(|c| set.contains(c.into())), [false, false, false, true]);
}

#[test]
fn set_operations() {
    means(
        text(),
        &[
            ("[a-f]{-}[b-d]{+}x{&}[^a]", "[efx]"),
            ("[^a]{+}[b]", "[^a]"),
            ("L := [a-c]\n{L}{-}\"b\"+", "[ac]+"),
            ("I := [a-z]+\n{I}{-}(if|in){&}(..)", "([a-z]+){-}(if|in){&}(..)"),
            (r#""ab"{+}"cd"*"#, "(ab|cd)*"),
            (r#""/*"{..}"*/""#, r#""/*"{..}"*/""#),
            ("{~}(ab)*", r#"({~}"ab")*"#),
            ("x{~}a{-}{~}{..}b", "x{~}a{-}({~}({..}b))"),
            ("a{-}a", r"[^\s\S]"),
        ],
    );
}

#[test]
fn definitions_are_groups_and_may_have_comments() {
    means(
        text(),
        &[
            ("D := a|b\nx/y{D}", "x/y(a|b)"),
            ("A := {B}+\nB := bc\n{A}", r#""bc"+"#),
            ("D := a|\\$\nx{D}", r#"x(a|"$")"#),
            ("D := [0-9]  /* a */ // b\n{D}(?x: {D} )", "[0-9][0-9]"),
            ("BROKEN := ([\na", "a"),
        ],
    );
}

#[test]
fn a_literal_is_folded_but_not_parsed() {
    let literal = |syntax: Syntax, text: &str| {
        show(&Parser::new(b"", syntax).literal(text.as_bytes()), syntax.unit)
    };
    assert_eq!(literal(caseless(text()), "é+"), r#"[Éé]"+""#);
    assert_eq!(literal(bytes(), "é"), r"\xc3\xa9");
}
