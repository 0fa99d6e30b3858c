use super::lexer;
use lexgen_cli::port::logos;
use lexgen_core::internal::source::Source;

/// The first error with its helps, and the text that it points to.
#[track_caller]
fn error(rust: impl AsRef<[u8]>, name: Option<&str>) -> (String, String) {
    let rust = rust.as_ref();
    let (port, errors) = logos::port(&Source::verbatim("token.rs", rust), name, &[]);
    assert!(port.is_none(), "{port:?}");
    let place =
        errors[0].labels.first().map_or(&[][..], |label| &rust[label.span.start..label.span.end]);
    (
        [&errors[0].message]
            .into_iter()
            .chain(&errors[0].helps)
            .cloned()
            .collect::<Vec<_>>()
            .join("; "),
        String::from_utf8_lossy(place).into(),
    )
}

#[test]
fn one_enum_must_be_chosen() {
    let one = lexer("", r#"#[token("a")] A"#);
    let rust = format!("mod a {{ {one} }} fn b() {{ {one} }} {}", one.replace("enum T", "enum U"));
    assert_eq!(
        error(&rust, None).0,
        "the file has 3 logos enums: `a::T`, `b::T`, `U`; choose one, as in `--enum a::T`"
    );
    assert!(error(&rust, Some("T")).0.starts_with("the file has 2 logos enums: `a::T`, `b::T`;"));
    assert_eq!(
        error(&rust, Some("V")).0,
        "the file has no logos enum `V`; it has `a::T`, `b::T`, `U`"
    );
    assert!(error("enum T {}", None).0.starts_with("the file has no enum with `#[derive(Logos)]`"));
    for name in ["a::T", "b::T", "U"] {
        assert!(logos::port(&Source::verbatim("token.rs", &*rust), Some(name), &[]).0.is_some());
    }
}

#[test]
fn an_error_names_its_place_and_cause() {
    for (attributes, variants, cause, place) in [
        ("", r#"#[regex("é(a")] A"#, "unclosed group", r#""é(a""#),
        ("", r#"#[regex(r"\p{Elvish}")] A"#, "Unicode property not found", r#"r"\p{Elvish}""#),
        ("", r#"#[regex("(?&d)")] A"#, "no subpattern `d`", r#""(?&d)""#),
        ("", r#"#[regex("^a")] A"#, "only at the end", r#""^a""#),
        ("", r#"#[regex(r"-\b")] A"#, "needs a word after it", r#"r"-\b""#),
        ("", r#"#[regex(r"(?mR:![a-z\r]*$)")] A"#, "has to look back", r#"r"(?mR:![a-z\r]*$)""#),
        ("", r#"#[regex("a{99999}")] A"#, "gives no valid spec", "T"),
        ("", "#[token(PLUS)] A", "expected a string", "PLUS"),
        ("", "#[token] A", "expected a string", "token"),
        ("", r#"#[token("a", rank = 1)] A"#, "no such argument", "rank = 1"),
        ("", r#"#[token("a", ignore(blanks))] A"#, "expected `case`", "(blanks)"),
        ("", r#"#[token("a")] A(u8, u8)"#, "one unnamed field", "(u8, u8)"),
        ("#[logos(utf8 = true)]", r#"#[token(b"\xff")] A"#, "not UTF-8", r#"b"\xff""#),
        ("#[logos(source = Rope)]", "", "only `str` or `[u8]`", "Rope"),
        ("#[logos(speed = 9)]", "", "no such setting", "speed"),
        ("", "A B", "this is not Rust", "B"),
    ] {
        let found = error(lexer(attributes, variants), None);
        assert!(found.0.contains(cause) && found.1 == place, "{variants}: {found:?}");
    }
    assert!(error(b"// caf\xe9", None).0.contains("must be UTF-8"));
    assert!(error("enum T { \"", None).0.contains("left open"));
}

#[test]
fn depth_and_size_have_limits() {
    let callback = |body: String| lexer("", &format!("#[token(\"a\", |_| {body})] A"));
    for body in
        ["(".repeat(50_000) + &")".repeat(50_000), "!".repeat(50_000) + "x", "|| ".repeat(50_000)]
    {
        assert!(error(callback(body), None).0.contains("nested too deeply"));
    }
    let regex = format!("#[regex(\"{}a{}\")] A", "(".repeat(5000), ")".repeat(5000));
    assert!(error(lexer("", &regex), None).0.contains("nested"));

    let functions = |count| lexer("", "") + &"fn f(a: u8) -> u8 { a + 1 }\n".repeat(count);
    assert!(error(functions(60_000), None).0.contains("at most 300000 tokens"));
    assert!(error(functions(200_000), None).0.contains("at most 2 MB"));

    let doubling = (1..40).map(|n| format!("subpattern p{n} = \"(?&p{0})(?&p{0})\", ", n - 1));
    let attributes = format!(
        "#[logos(subpattern p0 = \"{}\", {})]",
        "a".repeat(1000),
        doubling.collect::<String>()
    );
    assert!(error(lexer(&attributes, ""), None).0.contains("pass 1 MB"));
}
