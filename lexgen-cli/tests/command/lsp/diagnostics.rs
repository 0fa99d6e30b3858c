//! Diagnostics and quick fixes.

use super::editor::Editor;
use crate::command::folder::Folder;
use serde_json::{Value, json};

#[test]
fn they_are_those_of_check_at_places_in_utf16() {
    let spec = "/* 😀é */ SPARE x\n%%\n[a-z]+ 1\n/* 😀 */ if 2\n";
    let mut editor = Editor::with(spec);
    let found = editor.diagnostics("x.l");
    let checked = editor.folder.feed("check - --message-format json", spec).stderr;
    assert_eq!((found.len(), checked.lines().count()), (2, 2));
    for (found, line) in found.iter().zip(checked.lines()) {
        let checked: Value = serde_json::from_str(line).unwrap();
        assert_eq!((&found["code"], &found["severity"]), (&checked["lint"], &json!(2)));
        for text in [&checked["message"], &checked["helps"][0]] {
            assert!(found["message"].as_str().unwrap().contains(text.as_str().unwrap()));
        }
    }
    assert_eq!(found[0]["range"]["start"], json!({ "line": 0, "character": 10 }));
    assert_eq!(editor.slice("x.l", &found[1]["range"]), "if");
    let related = &found[1]["relatedInformation"][0];
    assert_eq!(editor.show(&related["location"]), "x.l:3 [a-z]+");
    assert_eq!(related["message"], "rule 1 wins on \"if\"");

    editor.set("x.l", "\u{FEFF}%option colour\n%%\n");
    let found = editor.diagnostics("x.l");
    assert_eq!(editor.slice("x.l", &found[0]["range"]), "colour");
    editor.close("x.l");
    assert!(editor.diagnostics("x.l").is_empty());
}

#[test]
fn a_quick_fix_mends_the_spec() {
    let mut editor = Editor::with("");
    for (marked, mended) in [
        ("DIGIT [0-9]\n%%\n😀{DIG‸T} 1\n", "DIGIT [0-9]\n%%\n😀{DIGIT} 1\n"),
        ("%s STRING\n%%\n<STR‸NG>a 1\n", "%s STRING\n%%\n<STRING>a 1\n"),
        ("%opt‸on bytes\n%%\na 1\n", "%option bytes\n%%\na 1\n"),
        ("%case‸less\n%%\na 1\n", "%option caseless\n%%\na 1\n"),
        ("%option cas‸less\n%%\na 1\n", "%option caseless\n%%\na 1\n"),
    ] {
        editor.set("x.l", &marked.replace('‸', ""));
        let mut params = editor.place("x.l", marked);
        params["range"] = json!({ "start": params["position"], "end": params["position"] });
        params["context"] = json!({ "diagnostics": [] });
        let actions = editor.request("textDocument/codeAction", params)["result"].take();
        assert_eq!(actions[0]["kind"], "quickfix", "{marked}");
        assert_eq!(editor.edited("x.l", &actions[0]["edit"]), mended);
    }
}

#[test]
fn they_follow_an_included_file_on_disk_and_in_the_editor() {
    let folder = Folder::with_spec("");
    folder.write("é b/d.l", "\nD [9-0]");
    let mut editor = Editor::start(folder, "lsp", Value::Null);
    editor.set("x.l", "%include \"é b/d.l\"\n%%\n{D} 1\n");
    let [inner, outer] = ["é b/d.l", "x.l"].map(|name| editor.diagnostics(name));
    assert_eq!(editor.slice("é b/d.l", &inner[0]["range"]), "9-0");
    assert_eq!(editor.slice("x.l", &outer[0]["range"]), "\"é b/d.l\"");

    editor.folder.write("é b/d.l", "D [0-9]");
    let change = json!({ "uri": editor.uri("é b/d.l"), "type": 2 });
    editor.notify("workspace/didChangeWatchedFiles", json!({ "changes": [change] }));
    assert_eq!(["é b/d.l", "x.l"].map(|name| editor.diagnostics(name).len()), [0, 0]);

    // Two documents now find the fault, which is shown once.
    editor.set("é b/d.l", "D (");
    for _ in 0..2 {
        assert_eq!(["é b/d.l", "x.l"].map(|name| editor.diagnostics(name).len()), [1, 1]);
    }
    editor.close("é b/d.l");
    editor.diagnostics("x.l");
    assert!(editor.diagnostics("x.l").is_empty());
}

#[test]
fn a_file_without_rules_is_read_within_a_spec_that_includes_it() {
    let folder = Folder::with_spec("%include \"lib/d.l\"\nE e\n%%\n{D} 1\n");
    folder.write("lib/d.l", "");
    let mut editor = Editor::start(folder, "lsp", Value::Null);
    editor.set("lib/d.l", "D {E}+");
    assert!(editor.diagnostics("lib/d.l").is_empty());
    editor.set("lone.l", "D a");
    assert!(editor.diagnostics("lone.l")[0]["message"].as_str().unwrap().contains("no `%%`"));
}

#[test]
fn a_setting_reads_files_as_flex_does() {
    let spec = "%{\n#include <stdio.h>\n%}\n%%\na { printf(\"%s\", yytext); return p->x; }\n";
    for (arguments, options) in [("lsp --flex", Value::Null), ("lsp", json!({ "flex": true }))] {
        let mut editor = Editor::start(Folder::with_spec(""), arguments, options);
        editor.set("x.l", spec);
        assert!(editor.diagnostics("x.l").is_empty());
    }
    let mut editor = Editor::with(spec);
    for flex in [true, false] {
        assert_eq!(editor.diagnostics("x.l").is_empty(), !flex);
        let settings = json!({ "settings": { "lexgen": { "flex": flex } } });
        editor.notify("workspace/didChangeConfiguration", settings);
    }
    assert!(!editor.diagnostics("x.l").is_empty());
}
