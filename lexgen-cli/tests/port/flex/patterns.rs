//! Respelling what lexgen would read otherwise.

use super::*;

#[track_caller]
fn respells(header: &str, cases: &[(&str, &str)]) {
    for (old, new) in cases {
        assert_eq!(rules(format!("{header}\n%%\n{old} ;\n")), format!("{new} ;\n"));
    }
}

#[test]
fn only_what_would_change_is_respelled() {
    respells(
        "D [0-9]",
        &[
            (r#"^{D}+\."a\"b"[^]\n\-]\x41\0/x"#, r#"^{D}+\."a\"b"[^]\n\-]\x41\0/x"#),
            ("a|b$", r"a|b/\n"),
            (r#"\s+[\w\d]"\e"\501\x"#, r#"s+[wd]"e"A\x00"#),
            ("a+?b*??", "a*b*"),
            (r#""é"é[é]é+"#, r#""é"é[\xc3\xa9]\xc3\xa9+"#),
            ("\"\u{202e}\"", r#""\xe2\x80\xae""#),
            ("%before{D}", r"\%before{D}"),
            ("a[^b]{+}[c]", "a[bc]"),
            (r"\x4\d", r"\x04d"),
        ],
    );
    assert_eq!(rules(b"%%\n\xe9 ;\na[\nb\\\n"), "\\xe9 ;\n\"a[\" ;\n\"b\\\\\" ;\n");
}

#[test]
fn pasted_definitions_are_written_out_where_it_matters() {
    respells(
        "D a|b\nBOL ^{D}\nEOL x$\nCASH c|\\$",
        &[
            ("x/{D}", "x/{D}"),
            ("x/y{D}", "x/ya|b"),
            ("{BOL}z", "^{D}z"),
            ("{D}{EOL}", r"{D}x/\n"),
            ("{CASH}", "{CASH}"),
            ("z{CASH}", r"zc|\$"),
        ],
    );
    respells(
        "%option lex-compat\nD ab\nS a/b",
        &[("{D}c", "{D}c"), ("{D}+", "ab+"), ("{S}", "a/b")],
    );
    respells("%option posix-compat", &[("ab{2}", r#""ab"{2}"#)]);
}

#[test]
fn a_cycle_that_flex_never_enters_is_harmless() {
    respells("A ^{A}\nD a /* {A} */ b", &[("(?x:{D})", "ab")]);
}

#[test]
fn flex_s_own_folding_is_kept() {
    respells("%option caseless", &[("[a-f]x", "[a-f]x"), ("[@-C]x", "(?-i:[@-C][Xx])")]);
}

#[test]
fn definitions_are_respelled_and_broken_ones_kept_as_comments() {
    let port = port("S  [\\s]+?\nT[a] /* unused */\nU \"open\nV //\nW ^{W}\n%%\n{S} ;\n");
    let expected = "S  [s]*\nT [a] /* unused */\n// U \"open\nV \\/\\/\nW ^{W}\n%%\n{S} ;\n";
    assert_eq!(port.text, format!("%option bytes default\n{expected}"));
    assert_eq!(port.respelled, 2);
}
