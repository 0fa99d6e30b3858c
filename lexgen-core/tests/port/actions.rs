//! Translating C.

use super::*;

#[track_caller]
fn translates(cases: &[(&str, &str)]) {
    for (c, rust) in cases {
        assert_eq!(rules(format!("%x S\n%%\na {c}\n")), format!("a {rust}\n"));
    }
}

#[test]
fn plain_actions_become_rust() {
    translates(&[
        ("", ";"),
        ("{ }", "{ }"),
        ("/* skip */", "/* skip */"),
        ("return(NAME);", "return Token::NAME;"),
        ("return yy::parser::token::NAME;", "return Token::NAME;"),
        ("{ return '\\''; };", "{ return Token::Char(b'\\''); }"),
        ("return (unsigned char) *yytext;", "return Token::Char(yytext[0]);"),
        ("return -1;", "return Token::Code(-1);"),
        ("return 0;", "yy.terminate();"),
        ("BEGIN S; ECHO; yymore();", "yy.begin(S); yy.echo(); yy.more();"),
        ("BEGIN(0);", "yy.begin(INITIAL);"),
        (
            "yy_push_state(S, yyscanner); yy_pop_state(yyscanner);",
            "yy.push_state(S); yy.pop_state();",
        ),
        (
            "yyless(yyleng - 1); return yytext[0];",
            "yy.less(yytext.len() - 1); return Token::Char(yy.text()[0]);",
        ),
        ("unput('\\n');", "yy.unput(b'\\n');"),
        ("{ ECHO; REJECT }", "{ yy.echo(); yy.reject(); }"),
        ("yyterminate(); return NAME;", "yy.terminate();"),
        ("return /** a /* b */ NAME;", "return Token::NAME; /* * a / * b */"),
        ("%{ BEGIN(S);\n  ECHO; %}", "{\n    yy.begin(S);\n  yy.echo();\n}"),
    ]);
}

#[test]
fn other_actions_are_left_to_do() {
    for c in ["count++;", "BEGIN(saved);", "return true;", "if (x) return A;", "unput('a'); ECHO;"]
    {
        translates(&[(c, &format!("todo!(\"rule 1\") // {c}"))]);
    }
    let block = "{\n    // n = 1; /* } */\n    // return n;\n    todo!(\"rule 1\")\n}";
    translates(&[("{\n      n = 1; /* } */\n      return n;\n    }", block)]);
}

#[test]
fn what_the_c_redefines_or_assigns_is_not_plain() {
    let port = port(
        "%{\n#define ECHO\nint kind = 0;\nenum { A = 1 };\n%}\n%%\na ECHO;\nb return kind;\nc return A;\n",
    );
    assert_eq!((port.translated, port.left), (1, 2));
}

#[test]
fn skipping_an_empty_token_is_left_to_do() {
    assert_eq!(rules("%%\na*/b ;\n"), "a*/b todo!(\"rule 1\") // ;\n");
}

#[test]
fn the_enum_has_all_that_is_returned() {
    let text =
        port("%%\na return type;\nb { f(); return Char; }\nc return TYPE;\nd return 'd';\n").text;
    assert!(text.starts_with("%option bytes default token=Token\n"), "{text}");
    assert!(
        text.contains("pub enum Token {\n    TYPE_,\n    Char,\n    TYPE,\n    Char_(u8),\n}\n"),
        "{text}"
    );
}

#[test]
fn the_options_keep_flex_s_behaviour() {
    let first_line = |spec| port(spec).text.lines().next().unwrap().to_owned();
    assert_eq!(first_line("%option nodefault\n%%\n"), "%option bytes");
    assert_eq!(first_line("%%\na { f(); unput(c); }\n"), "%option bytes default stream");
    assert_eq!(first_line("%%\na { /* unput(c); */ }\n"), "%option bytes default");
}
