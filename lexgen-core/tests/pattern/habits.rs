//! Spellings that other dialects read differently, and the edits that a message offers.

use super::*;
use lexgen_core::internal::diagnostic::Replacement;
use lexgen_core::internal::pattern::{Role, bare_slash, plain_spelling};

/// The source after each edit that the diagnostic offers.
fn edited(source: &str, diagnostic: &Diagnostic) -> Vec<String> {
    let apply = |Replacement { span, text, .. }: &Replacement| {
        format!("{}{text}{}", &source[..span.start], &source[span.end..])
    };
    diagnostic.replacements.iter().map(apply).collect()
}

/// Each source draws one warning with these words, and offers these spellings of its rule. All are
/// silent, and the last means what the source does.
#[track_caller]
fn warns(lint: &str, cases: &[(&str, &str, &[&str])]) {
    for (source, words, spellings) in cases {
        let first = read(text(), source);
        let [warning] = &first.found[..] else { panic!("{source}: {:#?}", first.found) };
        assert_eq!(warning.lint.map(|lint| lint.name()), Some(lint), "{source}");
        assert!(
            format!("{} {}", warning.message, warning.helps.join(" ")).contains(words),
            "{warning:#?}"
        );
        let offered = edited(source, warning);
        let rules: Vec<&str> = offered.iter().filter_map(|it| it.lines().last()).collect();
        assert_eq!(rules, *spellings);
        offered.iter().for_each(|source| assert_eq!(read(text(), source).found, [], "{source}"));
        assert_eq!(read(text(), &offered[offered.len() - 1]).meaning(), first.meaning());
    }
}

#[test]
fn habits_from_regex_libraries() {
    warns(
        "regex-habit",
        &[
            (r"\bif\b", "backspace", &[r"if/{!}\w", r"\x08if\x08"]),
            (r"a\b|b", r"/{!}\w", &[r"a\x08|b"]),
            (r"\<if\>", "angle brackets", &[r"if/{!}\w", r#""<"if">""#]),
            (r"(do|if)\>", "angle brackets", &[r"(do|if)/{!}\w", r#"(do|if)">""#]),
            ("[a-z&&[^x]]", "`&&`", &["[a-z]{&}[^x]", r"[a-z\&&\[^x]]"]),
            ("[a-g~~b-h]", "`~~`", &["[a-g]{+}[b-h]{-}([a-g]{&}[b-h])", r"[a-g\~~b-h]"]),
            ("[a-z[0-9]]+", "do not nest", &["[a-z]{+}[0-9]+", r"[a-z\[0-9]]+"]),
            ("[^a[b]]", "do not nest", &["(?s:.){-}([a]{+}[b])", r"[^a\[b]]"]),
            (r"#.*(\n|$)", "`#.*$`", &[r"#.*(\n|\$)"]),
            ("a|^b", "`^b`", &[r"a|\^b"]),
            ("(^|[ ])#", "`^#`", &[r"(\^|[ ])#"]),
            ("(^a)+", "caret", &[r"(\^a)+"]),
            (r"a$\nb", "dollar sign", &[r"a\$\nb"]),
            ("E := \\n|$|;\n{E}\na{E}", "dollar sign", &["a{E}"]),
            ("^a|b", "all the alternatives", &["^(a|b)"]),
            ("a|b$", "all the alternatives", &["(a|b)$"]),
            (r"(a)\1", "back-reference", &[r"(a)\x01"]),
            ("a{1,2}?b", "lazy", &["a{1,2}b", "(a{1,2})?b"]),
            ("x[a-z]{-}(q){2}?", "lazy", &["x[a-z]{-}(q){2}", "x([a-z]{-}(q){2})?"]),
            ("a??", "lazy", &["a?", "(a?)?"]),
            ("c++", "possessive", &["c+", r#"c"++""#, "(c+)+"]),
            ("(?x: a # one )", "comment", &[r##"(?x: a "#" one )"##]),
        ],
    );
}

#[test]
fn the_complement_of_one_character() {
    for (source, spellings) in [
        ("{~}[ ]", ["[^ ]", "{~}([ ]{1})"]),
        (r"a{~}\d+", [r"a[^\d]+", r"a{~}(\d{1})+"]),
        (r#"{~}(" "|x)"#, ["[^ x]", r#"{~}((" "|x){1})"#]),
        ("S := [ ]\n{~}{S}", ["S := [ ]\n((?s:.){-}{S})", "S := [ ]\n{~}({S}{1})"]),
    ] {
        let [warning] = &read(text(), source).found[..] else { panic!("{source}") };
        assert!(!warning.is_error() && warning.message.contains("any length"));
        assert_eq!(edited(source, warning), spellings);
        spellings.iter().for_each(|source| assert_eq!(read(text(), source).found, []));
    }
}

#[test]
fn a_definition_in_a_class() {
    warns(
        "name-in-class",
        &[
            ("L := a\nD := 1\n[{L}{D}_-]+", "`{L}`", &[r"({L}|{D}|[_\-])+", r"[\{L}\{D}_-]+"]),
            ("L := a\n[^{L}]", "`{L}`", &["(?s:.){-}{L}", r"[^\{L}]"]),
        ],
    );
}

#[test]
fn quotes() {
    warns(
        "quoted-pattern",
        &[
            (r#""[a-z]*""#, "literal", &[r#"\"[a-z]*\""#, "[a-z]*", r#""\[a-z]*""#]),
            (r#"b".*""#, "literal", &[r#"b\".*\""#, "b(.*)", r#"b"\.*""#]),
            (r#""[^\"]*""#, "literal", &[r#"\"[^\"]*\""#, r#"[^\"]*"#, r#""\[^\"]*""#]),
            (r#""([^"\\]|\\")*""#, "a quote", &[r#""\(\[^"\\]|\\")*""#]),
        ],
    );
    warns(
        "single-quotes",
        &[
            ("'+'", "do not quote", &[r#""+""#, r"\'+\'"]),
            ("'=='", "do not quote", &[r#""==""#, r"\'==\'"]),
            ("x|'if'", "do not quote", &[r#"x|"if""#, r"x|\'if\'"]),
        ],
    );
    assert_eq!(read(text(), "'.'\n','").found.len(), 2);
}

#[test]
fn plain_spellings_and_common_tokens_are_silent() {
    let silent = r##"\x08 [\b] "\b" "$" \$ [&] [][] [&&] [&|] [[]] [^[]*] [[(] [{}] [{X}] \1 \0 (a)\01
        $[a-z]+ $?x a^b ^^ (_|$) (a|_|$)+ ("+"|^) ^(a|b)$ a|b/c \< \>= \<\< \<[^>]*\> \<\/a\> -\>
        \<a[^>]* (a{2})? "[]" "(*" "++" "||" "[^" "\\d+" "<![CDATA[" '[^']*' '.' '\\n' '' '''
        '([^']|'')*' x'00' ('s|'t) ('|'') '.*' (?x:#[a-z]) #one
        {~}(ab) ([a-z]+){&}{~}a ({~}a){-}(bc)"##;
    for source in silent.split_whitespace().chain(["\".*\"\n\"->*\""]) {
        assert_eq!(read(text(), source).found, [], "{source}");
    }
    for source in [r"\bif\b", "[a&&b]", "a|^b", "'+'", "\".*\"", "a{2}?", "L := a\n[{L}]"] {
        assert_eq!(read(flex(), source).found, [], "{source}");
    }
}

#[test]
fn any_pattern_can_be_spelt_plainly() {
    let stacked = format!("a{}\\1", "?".repeat(40));
    let nested = format!("{}[a&&b]{}", "(".repeat(20), "??)".repeat(20));
    let mixed = [r"^a|^b\b", r"\<(a)\1{2}?\>", "'+'|[a&&[b]]{2}??", r#"(".*"|$)+(^a$)"#];
    for source in mixed.into_iter().chain([stacked.as_str(), &nested]) {
        let plain = plain_spelling(source.into(), Role::Rule, text(), b"", &|_| false);
        assert_ne!(read(text(), source).found, []);
        means(text(), &[(&plain, &read(text(), source).meaning())]);
    }
}

#[test]
fn a_slash_within_one_token() {
    let warning = |source: &str| bare_slash(source.as_bytes(), Span::new(0, source.len()));
    let fraction = "[0-9]+/[0-9]+";
    assert_eq!(
        edited(fraction, &warning(fraction).unwrap()),
        [r"[0-9]+\/[0-9]+", "[0-9]+/([0-9]+)"]
    );
    for source in ["km/h", r"\d+/\d+", "{N}/{N}", "</[a-z]+>", "<br/>"] {
        assert!(warning(source).is_some(), "{source}");
    }
    for source in
        [r"[0-9]+/\.\.", "a/(b)", "a/\"b\"", r"if/{!}\w", "a+/[^a]", "{N}/{S}", r"a\/b", r"a/\s"]
    {
        assert_eq!(warning(source), None, "{source}");
    }
}

#[test]
fn an_error_offers_what_was_meant() {
    for (syntax, source, meant) in [
        (text(), "ab(?!c)", "ab/{!}c"),
        (text(), "ab(?=c|d)", "ab/c|d"),
        (text(), "D := 1\n(?&D)+", "D := 1\n{D}+"),
        (text(), "DIGIT := 1\n{DIGTI}", "DIGIT := 1\n{DIGIT}"),
        (text(), "'(' x", "\"(\" x"),
        (text(), "[z-a]", "[a-z]"),
        (text(), "a{3,2}", "a{2,3}"),
        (text(), "/*", "\"/*\""),
        (text(), "(*", "\"(*\""),
        (text(), r"if(?!\w+)", r"if/{!}\w"),
        (text(), "D := 1/2/3\n{D}", "D := 1\"/\"2\"/\"3\n{D}"),
        (text(), "a///+b", r#"a"//""/"+b"#),
        (text(), r"\P{Greeek}", r"\P{Greek}"),
        (text(), "[[:^digt:]]", "[[:^digit:]]"),
        (text(), r"\x{e9}", r"\u{e9}"),
        (bytes(), "[a-zé]", r"[a-z\xe9]"),
    ] {
        let found = read(syntax, source).found;
        assert!(found.len() == 1 && found[0].is_error(), "{found:#?}");
        assert_eq!(edited(source, &found[0]).last().map(String::as_str), Some(meant));
        assert_eq!(read(syntax, meant).found, []);
    }
    fails(text(), &[("a|b(?!c)", "(?", "`r/{!}s`"), (r#""[^"]*""#, "\"", r#"`\"[^"]*\"`"#)]);
}
