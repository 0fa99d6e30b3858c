//! Completion.

use super::editor::Editor;
use lexgen_core::internal::spec::calls::{CALLS, Need};
use serde_json::json;

const HEAD: &str = "%x STRING\nDIGIT [0-9]\nHEX-DIGIT [0-9a-f]\n\
    %{\nenum Token<'a> { Name(&'a str, Inner), /* Old, */ #[cfg(all())] Plus }\n%}\n";

/// The last line of `marked` once `label` has been chosen at `‸`, if it is offered.
fn choose(editor: &mut Editor, marked: &str, label: &str) -> Option<String> {
    let marked = format!("{HEAD}{marked}");
    editor.set("x.l", &marked.replace('‸', ""));
    let items = editor.ask("completion", "x.l", &marked);
    let item = items.as_array().unwrap().iter().find(|item| item["label"] == label)?;
    let edit = json!({ "changes": { editor.uri("x.l"): [item["textEdit"]] } });
    editor.edited("x.l", &edit).lines().last().map(String::from)
}

#[test]
fn what_fits_the_place_is_offered() {
    let editor = &mut Editor::with("");
    for (marked, label, line) in [
        ("%%\n😀{‸", "DIGIT", "😀{DIGIT}"),
        ("%%\n{HEX-D‸} 1", "HEX-DIGIT", "{HEX-DIGIT} 1"),
        ("%%\n<STRING>{DI‸", "DIGIT", "<STRING>{DIGIT}"),
        ("NUMBER {DI‸", "DIGIT", "NUMBER {DIGIT}"),
        ("%%\n<‸", "STRING", "<STRING"),
        ("%%\n<STRING, IN‸>a 1", "INITIAL", "<STRING, INITIAL>a 1"),
        ("%%\na { yy.begin(‸", "STRING", "a { yy.begin(STRING"),
        ("%%\na yy.push_state(S‸);", "STRING", "a yy.push_state(STRING);"),
        ("%%\na Token::‸", "Name", "a Token::Name"),
        ("%%\na { Some(Token::P‸", "Plus", "a { Some(Token::Plus"),
        ("%%\n%%\nimpl Token<'_> {\nfn f() { Self::‸", "Plus", "fn f() { Self::Plus"),
        ("%af‸", "after", "%after"),
        ("%%\n%after{ *yyt‸ }", "yytoken", "%after{ *yytoken }"),
        ("%before{ yyt‸ }", "yytext", "%before{ yytext }"),
        ("%option fe‸", "feed", "%option feed"),
        ("%option into‸", "into-error", "%option into-error"),
        ("%option newline=u‸", "unicode", "%option newline=unicode"),
        ("%in‸", "include", "%include"),
        ("%option bytes max-st‸", "max-states", "%option bytes max-states"),
        ("%option ‸", "merge-unmatched", "%option merge-unmatched"),
        ("%option newline=‸", "any", "%option newline=any"),
        (
            "%option allow=empty-token,sh‸",
            "shadowed-rule",
            "%option allow=empty-token,shadowed-rule",
        ),
        ("%%\n[\\p{Gr‸", "Greek", "[\\p{Greek}"),
        ("%%\n\\P{‸} 1", "XID_Start", "\\P{XID_Start} 1"),
        ("%%\na/{‸", "!", "a/{!}"),
        ("%%\n(?‸", "<", "(?<"),
        ("%%\na yy.‸", "less", "a yy.less"),
        ("%%\na {\nlet n = 1-yy.end_‸", "end_column", "let n = 1-yy.end_column"),
        ("%%\n(?<sign>a) yy.span_of(‸)", "sign", "(?<sign>a) yy.span_of(sign)"),
        (
            "%%\na 1\n%%\nfn f(yy: &mut Lexer) { yy.‸ }",
            "state",
            "fn f(yy: &mut Lexer) { yy.state }",
        ),
    ] {
        assert_eq!(choose(editor, marked, label).as_deref(), Some(line), "{marked}");
    }
}

#[test]
fn what_does_not_fit_is_not() {
    let editor = &mut Editor::with("");
    for (marked, label) in [
        ("%%\na {‸", "DIGIT"),
        ("%%\n<STRING>{‸", "DIGIT"),
        ("%%\n\\u{‸", "DIGIT"),
        ("%%\n\"{‸\" 1", "DIGIT"),
        ("%%\n[{‸] 1", "DIGIT"),
        ("// {‸", "DIGIT"),
        ("%%\na Token::‸", "Inner"),
        ("%%\na Token::‸", "Old"),
        ("%%\na Other::‸", "Plus"),
        ("%%\na yyt‸", "yytoken"),
        ("%%\na{‸", "!"),
        ("%%\na myy.‸", "less"),
        ("%%\nyy.‸", "less"),
        ("%option token=‸", "bytes"),
        ("%option ‸", "reentrant"),
    ] {
        assert_eq!(choose(editor, marked, label), None, "{marked}");
    }
}

#[test]
fn every_call_of_the_scanner_is_offered() {
    let in_actions = CALLS.iter().filter(|call| call.need != Need::Feed);
    let names = Vec::from_iter(in_actions.map(|call| call.name));
    assert!(names.contains(&"begin") && names.contains(&"bump"), "{names:?}");

    let items = Editor::with("%%\na yy.").ask("completion", "x.l", "yy.‸");
    for name in names {
        assert!(items.as_array().unwrap().iter().any(|item| item["label"] == name), "{name}");
    }
}
