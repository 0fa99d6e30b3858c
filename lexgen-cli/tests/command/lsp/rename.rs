//! Renaming a start condition in Rust, where its name may be other things too.

use super::editor::Editor;

/// The spec in which a condition `§` has this action and these items.
fn spec(action: &str, items: &str) -> String {
    format!("%x §\n%%\n<§>a {action}\n%%\n{items}\n")
}

#[test]
fn what_is_the_condition_is_renamed_and_nothing_else() {
    let mut editor = Editor::with("");
    for (old, action, items) in [
        ("S", "yy.begin(§),", "use LexerCondition::{§, INITIAL}; fn f() { g(§) }"),
        ("S", "1", "use self::LexerCondition::*; fn f() { match c { § => 1, _ => 2 } }"),
        ("S", "1", "use LexerCondition::§ as T; const S: u8 = 1; fn f() { g(S) }"),
        ("S", "C::§", "use LexerCondition as C; type D = C; fn f() { g(D::§, <C>::§, Token::S) }"),
        ("S", "1", "impl LexerCondition { fn f() { Self::§ } } impl T { fn f() { Self::S } }"),
        ("S", "1", "fn f() { use LexerCondition::§; § } fn g<S>(s: S) { S }"),
        (
            "S",
            "1",
            "use LexerCondition::§; mod a { use super::*; const A: C = §; } mod b { fn f() { S } }",
        ),
        ("S", "go!()", "macro_rules! go { () => { yy.begin(§); $t::x.S; LexerCondition::§ } }"),
        ("S", "go!(§, 1)", "macro_rules! go { ($c:expr, $($n:expr),*) => { f($c) } }"),
        ("S", r#"{ println!("{§:?} {{S}} S", "{S}"); format!("{S}", S = §); f("{S}") }"#, ""),
        ("S", "matches!(yy.condition(), § | INITIAL if a != §) && vec![§; 2] == b", ""),
        ("S", "{ use Token::*; S }", "enum Token { S }"),
        ("S", "{ use other::*; yy.begin(§); }", ""),
        ("S", "{ const S: u8 = 1; S }", ""),
        ("S", "1\n%after{ yy.begin(§); }", ""),
        ("comment", "St { comment: §, ..x.comment }", "struct St { comment: u8 }"),
        ("str", "{ let s: &str = str::trim(yytext); yy.begin(§); }", "fn f(str: &str) {}"),
    ] {
        let marked = spec(action, items);
        editor.set("x.l", &marked.replace('§', old));
        let response = editor.rename("x.l", "%x ‸", "NEW");
        assert_eq!(
            editor.edited("x.l", &response["result"]),
            marked.replace('§', "NEW"),
            "{response}"
        );
    }
    for (old, before, after) in [
        ("comment", "St { comment }", "St { comment: NEW }"),
        ("type", "yy.begin(r#type);", "yy.begin(NEW);"),
    ] {
        editor.set("x.l", &spec(before, "").replace('§', old));
        let edit = editor.rename("x.l", "%x ‸", "NEW")["result"].take();
        assert_eq!(editor.edited("x.l", &edit), spec(after, "").replace('§', "NEW"));
    }
}

#[test]
fn a_rename_that_might_change_the_meaning_is_refused() {
    let mut editor = Editor::with("");
    for (new, action, items, reason) in [
        ("type", "1", "", "reserved"),
        ("MAX", "MAX", "const MAX: i32 = 1;", "clash with the `MAX` at x.l:3"),
        ("n", "{ let n = 1; }", "", "clash"),
        ("f", "f(1)", "", "clash"),
        ("n", r#"print!("{n}");"#, "", "clash"),
        ("MAX", "go!()", "macro_rules! go { () => { MAX } }", "clash with the `MAX` at x.l:5"),
        ("Token", "1", "use LexerCondition::S; enum Token {}", "clash"),
        ("String", "1", "use LexerCondition::*; fn f(s: String) {}", "clash"),
        ("T", "1", "impl LexerCondition { const T: u8 = 1; }", "clash"),
        ("T", "{ const T: u8 = 1; f(S) }", "", "another `T` would hide it"),
        ("T", "{ use other::*; S }", "", "cannot tell whether the `S` at x.l:3"),
        ("T", "token!(S)", "macro_rules! token { ($t:ident) => { Token::$t } }", "cannot tell"),
        ("T", "stringify!(S)", "", "cannot tell"),
        ("T", r#"other!("{S}")"#, "", "cannot tell"),
        ("T", "{ let = S; }", "", "cannot tell"),
    ] {
        editor.set("x.l", &spec(action, items).replace('§', "S"));
        let response = editor.rename("x.l", "%x ‸", new);
        let refusal = response["error"]["message"].as_str();
        assert!(refusal.is_some_and(|it| it.contains(reason)), "{action} {items}: {response}");
    }
}
