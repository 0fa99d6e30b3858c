use super::*;
use lexgen_core::internal::spec::{Code, Shape};

#[track_caller]
fn action(text: &str) -> Code {
    let mut spec = clean(format!("%option token=Token\n%%\na {text}\nb 2\n"));
    assert_eq!(spec.rules.len(), 2, "{text}");
    spec.actions.swap_remove(0)
}

#[test]
fn an_action_ends_by_the_lexical_rules_of_rust() {
    for text in [
        "{ f('}', b'{', '\\'', '\"', '\\u{7d}', 'é') }",
        "{ 'outer: loop { break 'outer; } }",
        "f::<'a>(\n  r#\"\" }\"#, br\"\\\", \"\\\"}\n%%\")",
        "{ /* /* } */ } */ 1 // }\n}",
        "let r#match = 1; r#match // it's {",
        "if a { 1 } else {\n 2\n}",
    ] {
        assert_eq!(action(text).text, text);
    }
    assert_eq!(action("{ Token::A }; // a").text, "{ Token::A } // a");
    assert_eq!(action("Token::A,").text, "Token::A");
    assert_eq!(action("%{\n  f();\n%}").text, "f();");
}

#[test]
fn shapes() {
    for (shape, texts) in [
        (Shape::Empty, &["", ";", "{}", "()", "None", "// a", "{ /* b */ };", "{ return; }"][..]),
        (Shape::Plain, &["A::B", "{ return A::B(yytext); }", "b'a' as i32", "Ok(A(-1))", "{ 1 };"]),
        (Shape::Error, &["Err(A::B)", "{ return Err(A(yytext)); }"]),
        (Shape::General, &["A::B;", "f()", "A(yy)", "A(yytext.len())", "A::new()", "x", "m!()"]),
    ] {
        texts.iter().for_each(|text| assert_eq!(action(text).shape, shape, "{text}"));
    }
}

#[test]
fn returns_that_leave_the_action() {
    let values = |text: &str| {
        let code = action(text);
        code.returns.iter().map(|range| code.text[range.clone()].to_string()).collect::<Vec<_>>()
    };
    assert_eq!(
        values("{ /* é */\r\n if a { return; } return f(return 1) + 2 }"),
        ["", "f(return 1) + 2", "1"]
    );
    assert_eq!(
        values("{ fn f() { return 1 } let g = || return 2; async { return 3 }; 4 }"),
        [""; 0]
    );
    assert_eq!(
        values("m!(\"{}\", n!(return 1), vec![return 2; 3], stringify!(return 4))"),
        ["1", "2"]
    );
    assert_eq!(action("return;").returns, vec![6..6; 1]);
}

#[test]
fn mentions_of_the_scanner() {
    let uses = action("{ m!(yy.less(1)); x.parse::<u8>(); println!(\"{yytext:?}\") }").uses;
    assert!(uses.yy && uses.yytext && !uses.yy_escapes);
    assert_eq!(Vec::from_iter(uses.methods), ["less", "parse"]);
    assert_eq!(Vec::from_iter(uses.yy_methods), ["less"]);
    assert!(action("helper(yy)").uses.yy_escapes);
    assert_eq!(action("\"yy yytext\" // yy").uses, Default::default());
}

#[test]
fn dropped_tokens() {
    let dropped = |text: &str| {
        let read = read(format!("%%\r\na {text}\r\n"));
        read.spec.actions[0].dropped_token.map(|span| read.at(span))
    };
    assert_eq!(dropped("{ f();\r\n T::A(x.g()?); }").as_deref(), Some("T::A(x.g()?);"));
    assert_eq!(dropped("T::A;").as_deref(), Some("T::A;"));
    for text in ["{ T::A };", "return T::A;", "T::new();", "yy.emit(T::A);"] {
        assert_eq!(dropped(text), None);
    }
}

#[test]
fn syntax_errors_point_into_the_spec() {
    refused(b"%%\r\na { // \xe9\xe9\r\n  let x = 1\r\n  foo }\r\n", "foo", "expected `;`");
    refused("%%\na => T::A\n", "=", "no arrow");
    refused("%%\na { f(1 }\nb ;\n", "}", "unexpected `}`");
    refused("%%\na { f();\nb ;\n%%\n", "{", "never closed");
    refused("%%\na f(\"x);\n\"b\" ;\n", "\"", "string is never closed");
    refused("%%\na f(1 § 2)\n", "§", "not a token");
    refused(b"%%\na f(\"\xe9\")\n", "\u{fffd}", "0xE9");
    refused("%%\na { 1 /** one */ }\n", "/** one */", "plain comment");
    refused("%%\na return\u{a0}1\n", "\u{a0}", "U+00A0");
    refused("%%\na { if x { continue; } }\n", "continue", "no loop");
    refused("%%\n%%\nfn f() {}\nlet x = 1;\n", "let", "expected an item");
}

#[test]
fn a_spec_in_c_gets_one_error() {
    for text in [
        "%{\n#include <stdio.h>\n%}\n%option prefix=\"x\"\n%%\n\\m { n++; }\nb ECHO;\n",
        "%%\n[0-9]+ printf(\"%s\", yytext);\n. ECHO;\n",
        "%%\n[0-9]+ { yylval = atoi(yytext); return NUM; }\n",
        "%%\n. return yytext[0];\n",
        "\tint n;\n%%\n. ++n;\n%%\nint main() { yylex(); }\n",
    ] {
        let faults = read(text).faults;
        assert_eq!(faults.len(), 1, "{text}");
        assert!(
            faults[0].message.contains("has C in it") && faults[0].helps[0].contains("lexgen port")
        );
    }
}

#[test]
fn c_habits_get_the_rust_spelling() {
    for (text, place, words) in [
        ("BEGIN(X);", "BEGIN", "yy.begin"),
        ("{ BEGIN X; }", "BEGIN", "yy.begin"),
        ("ECHO;", "ECHO", "yy.echo()"),
        ("{ f(); REJECT; }", "REJECT", "yy.reject()"),
        ("yyless(1);", "yyless", "yy.less"),
        ("T::A(yytext[0])", "yytext", "as_bytes"),
        ("T::A(yyleng)", "yyleng", "yytext.len()"),
    ] {
        refused(format!("%option token=T\n%x X\n%%\na {text}\n"), place, words);
    }
    clean("%%\na T::ECHO\nb T::BEGIN(1)\nc { let yyleng = 1; yyleng }\nd yy.input();\n");
    clean("%{\nconst ECHO: i32 = 1;\nfn printf() {}\n%}\n%%\na ECHO\nb printf();\n");
    clean("%{\nuse tokens::*;\n%}\n%%\na BEGIN\nb { return REJECT; }\n");
}
