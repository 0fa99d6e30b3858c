use super::{lexer, port, rules, tokens};

#[test]
fn patterns_keep_their_shape_in_our_syntax() {
    for (attribute, pattern) in [
        (r#"token("if")"#, r#""if""#),
        (r#"token("\"\\ \n")"#, r#""\"\\ \n""#),
        (r#"regex(r"[a-zA-Z_]\w*")"#, r"[a-zA-Z_]\w*"),
        (r#"regex(r"//[^\n]*")"#, r#""//"[^\n]*"#),
        (r##"regex(r#""(?:[^"\\]|\\.)*""#)"##, r#"\"([^"\\]|\\.)*\""#),
        (r#"regex(r"(?<digits>\d{2,4}) +<a>")"#, r#"\d{2,4}" "+"<a>""#),
        (r#"regex(r"(ab)+(c+)?")"#, r#""ab"+(c+)?"#),
        (r#"regex(r"[\p{L}\p{Nl}_]")"#, r"[\p{L}\p{Nl}_]"),
        (r#"regex(r"[a-z&&[^aeiou]]+")"#, r"([a-z]{&}[^aeiou])+"),
        (r#"regex(r"[a-c~~b-d]")"#, "[ad]"),
        (r#"regex(r"(?-u)\w\d")"#, r"[0-9A-Z_a-z][0-9]"),
        (r#"regex(r"(?s)a.")"#, "a(?s:.)"),
        (r#"regex(r"(?x) a [b c] # d")"#, "a[bc]"),
        (r#"regex(r"\xe9\u00e8\x{1F600}")"#, r#""éè\u{1f600}""#),
        (r#"token("from", ignore(case))"#, "(?i:from)"),
        (r#"token("ask", ignore(case))"#, r"(?i:a[sſ][k\u{212a}])"),
        (r#"token("ask", ignore(ascii_case))"#, "(?i:ask)"),
    ] {
        assert_eq!(rules(&lexer("", &format!("#[{attribute}] A")))[0], format!("{pattern} T::A"));
    }
}

#[test]
fn text_that_looks_like_a_pattern_stays_text_and_draws_no_warning() {
    let variants = r#"#[token(".*")] A, #[token("[a-z]")] B, #[regex(r"'\+'|\x08if\x08|(xy{2})?z")] C,
        #[regex(r"[{d}](?&d)")] D, #[token("^$")] E"#;
    let rust = lexer(r#"#[logos(subpattern d = "[0-9]")]"#, variants);
    assert_eq!(tokens(&rust, ".*[a-z]'+'z}1^$"), "A:.* B:[a-z] C:'+' C:z D:}1 E:^$");
}

#[test]
fn subpatterns_become_definitions_unless_flags_change_them() {
    let attributes = r#"#[logos(subpattern hex = "[0-9a-f]", subpattern pair = "(?&hex){2}", subpattern unused = "x")]"#;
    let rust =
        lexer(attributes, r##"#[regex("#(?&pair)+")] A, #[regex("%(?&pair)", ignore(case))] B"##);
    assert!(port(&rust).text.contains("\nhex   [0-9a-f]\npair  {hex}{2}\n%%"));
    assert_eq!(tokens(&rust, "#0aff%0A#0A"), "A:#0aff B:%0A !:#0 !:A");
}

#[test]
fn priorities_decide_ties() {
    for (variants, input, expected) in [
        (r#"#[regex("[a-z]+")] Name, #[token("if")] If"#, "if", "If:if"),
        (r#"#[regex("[a-z]+", priority = 5)] Name, #[token("iffy")] Iffy"#, "iffy", "Iffy:iffy"),
        (
            r#"#[regex("ab+")] Low, #[regex("a[a-z]", priority = 5)] High"#,
            "ababb",
            "High:ab Low:abb",
        ),
        // The lighter alternative counts, and what may be left out does not.
        (r#"#[regex("abcd|x")] A, #[regex("[a-z][a-z]+")] B"#, "abcd", "B:abcd"),
        (r#"#[regex("a(bcd)?")] A, #[regex("[a-z]{2,}")] B"#, "abcd", "B:abcd"),
        // A token counts its bytes, and a regex its characters.
        (r#"#[regex("é.?", priority = 3)] A, #[token("é")] B"#, "é", "B:é"),
        (r#"#[regex("é.?", priority = 3)] A, #[regex("éx*")] B"#, "é", "A:é"),
        // Releases in which a class counted 1 accepted these.
        (r#"#[regex("[a-z_]+")] Name, #[token("_")] Blank"#, "_", "Blank:_"),
        (r#"#[regex("[a-z]{3,}")] A, #[regex("ab[a-z]*")] B, #[error] E"#, "abc", "B:abc"),
        (r#"#[regex("ab[a-z]*")] B, #[regex("[a-z]{3,}")] A"#, "abc", "A:abc"),
    ] {
        assert_eq!(tokens(&lexer("", variants), input), expected, "{variants}");
    }
}

#[test]
fn keywords_keep_the_order_of_the_enum() {
    let rust = lexer(
        "",
        r#"#[regex("[a-z]+")] Name, #[token("if")] If, #[token("while")] While, #[token("+")] Plus"#,
    );
    let expected = [
        r#""if" T::If"#,
        r#""while" T::While"#,
        r#""+" T::Plus"#,
        "[a-z]+ T::Name",
        r".|\n Err(())",
    ];
    assert_eq!(rules(&rust), expected);
}

#[test]
fn an_error_covers_all_that_began_like_a_token() {
    let variants = r##"#[regex(r#""[^"\n]*""#)] Text, #[token("...")] Dots, #[token("<")] Less, #[token("<--")] Arrow,
        #[regex("'[α-ω]'")] Letter"##;
    for (input, expected) in [
        ("\"ab\n", "!:\"ab !:\n"),
        ("..?....", "!:.. !:? Dots:... !:."),
        // After a match, logos goes back to it.
        ("<-<", "Less:< !:- Less:<"),
        // `Ω` begins with the same byte as `α`, and `é` does not.
        ("'Ω'é", "!:'Ω !:' !:é"),
        ("\u{feff}<", "!:\u{feff} Less:<"),
    ] {
        assert_eq!(tokens(&lexer("", variants), input), expected);
    }
}

#[test]
fn classes_and_case_are_those_of_unicode() {
    let rust = lexer(
        r#"#[logos(skip r"\s")]"#,
        r#"#[regex(r"\d+")] N, #[token("ask", ignore(case))] Ask"#,
    );
    assert_eq!(tokens(&rust, "1٣\u{a0}ASK aſ\u{212a}"), "N:1٣ Ask:ASK Ask:aſ\u{212a}");
}

#[test]
fn lazy_repetition_takes_the_longest_match() {
    let rust = lexer("", r#"#[regex("<.*?>")] Tag"#);
    assert_eq!(tokens(&rust, "<a><b>"), "Tag:<a><b>");
    assert!(port(&rust).notes[0].contains("longest match"));
}

#[test]
fn in_bytes_a_string_still_means_characters() {
    let variants = r#"#[regex("<.>")] Character, #[regex(b"=.=")] Byte, #[token("é")] E, #[token(b"\xFF")] High"#;
    let rust = lexer("#[logos(utf8 = false)]", variants);
    assert_eq!(
        tokens(&rust, b"<\xc3\xa8>=\xc3=\xc3\xa9\xff<\xff"),
        "Character:<è> Byte:=�= E:é High:� !:< High:�"
    );
    assert_eq!(
        tokens(&lexer("#[logos(utf8 = true)]", r#"#[token(b"\xc3\xa9")] E"#), "éè"),
        "E:é !:è"
    );
    assert!(port(&lexer("", r#"#[token(b"a")] A, #[error] E"#)).text.contains(" bytes\n"));
}

#[test]
fn the_spellings_of_logos_0_10_are_read() {
    let variants = r#"#[end] End, #[error] Bad, #[token = "+"] Plus, #[regex = "[0-9]+"] Number"#;
    assert_eq!(tokens(&lexer("", variants), "1 +\t?"), "Number:1 Plus:+ Bad:?");
    assert_eq!(tokens(&lexer(r#"#[logos(trivia = "_")]"#, variants), "1_ "), "Number:1 Bad: ");
    assert!(rules(&lexer("", variants)).contains(&"<<EOF>> T::End".into()));

    let variants = r#"#[end] End, #[error] Bad, #[token = "+"] #[callback = "count"] Plus"#;
    let rust = lexer(r#"#[extras = "Counts"]"#, variants)
        + "fn count<S>(lex: &mut Lexer<T, S>) { lex.extras.0 += 1; }";
    assert_eq!(
        rules(&rust)[0],
        r#""+" callback_values::token_or(count(yy), |()| T::Plus, T::Bad)"#
    );
    let text = port(&rust).text;
    assert!(
        text.contains(" state=Counts ")
            && text.contains("fn count(lex: &mut Lexer<'_>) { lex.state.0 += 1; }"),
        "{text}"
    );
}

#[test]
fn anchors_at_the_end_look_ahead() {
    for (variants, input, expected) in [
        (r##"#[regex("#[a-z]*(\n|$)")] A"##, "#a\n#b?#c", "A:#a\n !:#b !:? A:#c"),
        (r#"#[regex("(?m)a+$")] A"#, "a\na\r\na", "A:a !:\n !:a !:\r !:\n A:a"),
        (r#"#[regex(r"if(?-u:\b)")] If, #[token("if-x")] X"#, "if-yifs", "If:if !:- !:y !:if !:s"),
    ] {
        assert_eq!(tokens(&lexer("", variants), input), expected);
    }
}
