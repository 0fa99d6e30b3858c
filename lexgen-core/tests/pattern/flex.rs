//! What patterns mean to flex 2.6.4.

use super::*;

#[test]
fn escapes_and_bytes() {
    means(
        flex(),
        &[
            (r"\s\d\8\u\501\x", r"sd8uA\x00"),
            ("é+[ñ]", r"\xc3\xa9+[\xb1\xc3]"),
            ("a+?", "(a+)?"),
            ("a$", r"a/\n"),
            ("a[", r#""a[""#),
            ("a\\", r#""a\\""#),
            ("[^a]{-}[^a-c]{+}[x]", "[bcx]"),
        ],
    );
}

#[test]
fn some_definitions_are_pasted_without_parentheses() {
    means(
        flex(),
        &[
            ("D := ^a|b\n{D}c", "^a|bc"),
            ("D := a|b$\nx{D}", r"xa|b/\n"),
            ("D := a|\\$\nx{D}+", r#"xa|"$"+"#),
            ("D := a|b\nx/y{D}", "x/ya|b"),
            ("D := a|b\nx/{D}y", "x/(a|b)y"),
            ("D := z{E}\nE := a|b\nx/{D}", "x/za|b"),
            ("D := a|b /* c */\nx/{D}", "x/a|b"),
            ("D := a)|(b\nx{D}", "xa|b"),
        ],
    );
    means(
        Syntax { lex_compat: true, ..flex() },
        &[("D := ab\n{D}+", "ab+"), ("D := a/b\n{D}", "a/b")],
    );
    means(Syntax { posix_compat: true, ..flex() }, &[("ab{2}c|d{3}", r#""ab"{2}c|d{3}"#)]);
}

#[test]
fn quirks_are_followed_with_a_warning() {
    for (syntax, source, place, meaning) in [
        (flex(), "[^a]{+}[b]", "{+}", "[ab]"),
        (flex(), r"\X41b", r"\X41", "Xb"),
        (caseless(flex()), "[@-C]", "@-C", "[@-C]"),
        (caseless(flex()), "[0[:^lower:]]", "[:^lower:]", "0"),
    ] {
        let read = read(syntax, source);
        assert!(!read.expect(place, "flex").is_error());
        assert_eq!(read.meaning(), meaning);
    }
    means(
        caseless(flex()),
        &[(r"\x41[b-d][[:upper:]][^e][ -~]", "[Aa][B-Db-d][A-Za-z][^Ee][ -~]")],
    );
}

#[test]
fn what_flex_refuses() {
    fails(
        flex(),
        &[
            ("a{0}", "{0}", "flex"),
            ("a{0,}", "{0,}", "flex"),
            ("{..}a", "{..}", "flex"),
            ("D := [a-z]\n{D}{-}[a]", "{-}", "bracket classes"),
            ("D := ^a\nx{D}", "^", "only begin a rule"),
            ("D := a /* c */\n{D}", " ", "comment"),
        ],
    );
    fails(Syntax { posix_compat: true, ..flex() }, &[("(?i:a)", "?", "nothing to repeat")]);
}

#[test]
fn a_value_may_use_the_parentheses_that_are_put_round_it() {
    for syntax in [flex(), bytes()] {
        means(
            syntax,
            &[
                ("D := ?i:a\n{D}b{D}", "[Aa]b[Aa]"),
                ("D := ?:a|b\n{D}c", "(a|b)c"),
                ("D := ?s:.\n{D}.", "(?s:.)."),
                ("D := ?x: a /* or */ | b\n{D}c", "(a|b)c"),
                ("D := ?-i:a\n(?i:{D}b){D}", "a[Bb]a"),
                ("D := ?# \"none\na{D}+b", "a+b"),
                ("D := ?#note)(a|b\n{D}c", "(a|b)c"),
            ],
        );
        fails(syntax, &[("D := ?q:a\n{D}", "?", "nothing to repeat")]);
    }
}
