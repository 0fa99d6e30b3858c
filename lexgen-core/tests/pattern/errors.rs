//! Each fault draws one message, at its place.

use super::*;

#[test]
fn what_can_be_meant_two_ways_shows_both() {
    for (source, place, first, second) in [
        (r"a\xe9", r"\xe9", r"\u{e9}", "%option bytes"),
        (r"[a\351]", r"\351", r"\u{e9}", "%option bytes"),
        ("a.*?b", "*?", "{..}", "write `*`"),
        ("a+?", "+?", "{..}", "write `*`"),
        (r#""\q""#, r"\q", "write `q`", r"`\\q`"),
        (r#""a\d""#, r"\d", r#""..."\d"#, r#""\\d""#),
        (r#""\w+""#, r"\w", "quotes too", r#"`\"\w\"`"#),
    ] {
        fails(text(), &[(source, place, first), (source, place, second)]);
    }
    fails(bytes(), &[("[aé]", "é", r"[\xc3\xa9]"), (r"\p{L}", r"\p{L}", "bytes")]);
}

#[test]
fn faults_of_structure() {
    fails(
        text(),
        &[
            ("a(b", "(", "never closed"),
            ("(a b)", "(", "a blank ends the pattern"),
            ("a)", ")", "closes no group"),
            ("a()", ")", "missing"),
            ("()", ")", r#"`""/.`"#),
            ("(a/{!}b)+", "/", "a rule of its own"),
            (r"\A", r"\A", "not a pattern by itself"),
            (r"a|\Ab", r"\A", "only begin a rule"),
            (r"^\Aa", r"\A", "only begin a rule"),
            (r"[\A]", r"\A", "outside quotes and classes"),
            ("(a|)", "|", "both sides"),
            ("|a", "|", "both sides"),
            ("*a", "*", "nothing to repeat"),
            ("a\"b", "\"", "never closed"),
            ("a[b", "[", "never closed"),
            ("a(?#b", "(?#", "never closed"),
            ("(?i)a", "(?i", "(?i:abc)"),
            ("a(?=b)", "(?", "`r/s`"),
            ("a}", "}", r#""}""#),
            ("a{,2}", "{,2}", "{0,3}"),
            ("a{1, 2}", "{1,", "without blanks"),
            ("a{3,2}", "{3,2}", "{2,3}"),
            ("a/b/c", "/", "only one"),
            ("a/b$", "$", "only one"),
            ("(a/b)", "/", "inside a group"),
            ("/*", "/", r#""/*""#),
            ("a/", "/", "both sides"),
            ("^", "^", "by itself"),
            ("$", "$", "by itself"),
            ("a|<<EOF>>", "<<EOF>>", "rule of its own"),
            ("a+{-}b", "{-}", "([a-z]+)"),
            ("a{&}", "{&}", "after it"),
            ("{-}a", "{-}", "before it"),
            ("{..}*", "{..}", "after it"),
        ],
    );
}

#[test]
fn faults_of_characters() {
    fails(
        text(),
        &[
            ("[z-a]", "z-a", "[a-z]"),
            ("[a-c-e]", "-", r"\-"),
            (r"[\w-x]", "-", r"\-"),
            (r"[a-\d]", "-", r"\-"),
            ("[[:digt:]]", "[:digt:]", "[:digit:]"),
            (r"\p{XID_Stat}", r"\p{XID_Stat}", "XID_Start"),
            (r"\u00e9", r"\u00e9", r"\u{e9}"),
            (r"\x{41}", r"\x{41}", r"\u{41}"),
            (r"\u{d800}", r"\u{d800}", "not a character"),
            (r"\501", r"\501", r"\x41"),
            ("a\\", "\\", "backslash"),
        ],
    );
    read(text(), b"caf\xe9").expect("\u{fffd}", "code page");
}

#[test]
fn a_fault_in_a_definition_is_reported_once_with_its_use() {
    let read = read(text(), "A := x{B}\nB := [9-0]\n{A}\n{B}y\n{A}+");
    let error = read.expect("9-0", "backward");
    assert_eq!(read.at(error.labels[1].span), "{A}");
    assert_eq!(read.patterns, [None, None, None]);
    fails(
        text(),
        &[
            ("DIGIT := 0\n{DIGTI}", "{DIGTI}", "{DIGIT}"),
            ("D := a)|(b\n{D}", ")", "closes no group"),
            ("D := (a\n{D})", "(", "never closed"),
            ("D := a b\n{D}", " ", "blank"),
            ("D := a/b\n{D}", "/", "inside a definition"),
        ],
    );
}

#[test]
fn all_faults_come_at_once_and_the_pattern_still_ends() {
    let read = read(text(), "\\q{X}[z-a] action\n\"ab action\n(?x: a\nb");
    let places: Vec<String> =
        read.found.iter().map(|error| read.at(error.labels[0].span)).collect();
    assert_eq!(places, [r"\q", "{X}", "z-a", "\"", "(?x:"]);
    assert_eq!(read.ends, [10, 21, 35, 37]);
}

#[test]
fn likely_slips_draw_a_warning() {
    for (source, place, words, meaning) in [
        ("[:digit:]", "[:digit:]", "[[:digit:]]", "[:dgit]"),
        ("D := ^a\n{D}\n(?i:{D})\n{D}", "^", "^{NAME}", r#""^a""#),
        ("D := a$\n{D}", "$", "{NAME}$", r#""a$""#),
    ] {
        let read = read(text(), source);
        assert!(!read.expect(place, words).is_error());
        assert_eq!(read.meaning(), meaning);
    }
}

#[test]
fn a_whole_pattern_holds_no_blank() {
    for source in ["a b", " a", "a\n"] {
        let mut found = Vec::new();
        let pattern =
            Parser::new(source.as_bytes(), text()).whole(Span::new(0, source.len()), &mut found);
        assert!(
            pattern.is_none() && found.len() == 1 && found[0].message.contains("blank"),
            "{found:#?}"
        );
    }
}
