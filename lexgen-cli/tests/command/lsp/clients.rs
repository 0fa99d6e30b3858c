//! Editors differ: in what they can do, in how they write URIs, and in what they report.

use super::editor::Editor;
use crate::command::folder::Folder;
use serde_json::{Value, json};

fn start(abilities: Value) -> (Editor, Value) {
    let mut editor = Editor::spawn(Folder::with_spec(""), "lsp");
    let offered = editor.initialize(abilities, Value::Null)["capabilities"].take();
    (editor, offered)
}

#[test]
fn an_editor_that_announces_nothing_gets_the_fallbacks() {
    let (mut editor, offered) = start(json!({}));
    assert_eq!(offered["renameProvider"], true);
    editor.set("x.l", "D \"**`\"\nE e\n%x S\n%%\n<*>{D} 1\n<*>{D} yy.begin(S);\n");
    let found = Value::from(editor.diagnostics("x.l")).to_string();
    assert!(found.contains(r"\nx.l:5: rule 1 wins"), "{found}");
    assert!(!found.contains("relatedInformation") && !found.contains("tags"), "{found}");
    let hover = editor.ask("hover", "x.l", "‸D");
    assert_eq!(hover["contents"], json!({ "kind": "plaintext", "value": "definition D: \"**`\"" }));
    for marked in ["{D‸", "<‸*", "yy.‸"] {
        let items = editor.ask("completion", "x.l", marked);
        assert_ne!(items, json!([]));
        for item in items.as_array().unwrap() {
            assert!(item["kind"].as_u64().unwrap() <= 18, "{item}");
            assert!(!item["documentation"].is_object(), "{item}");
        }
    }
    editor.set("x.l", "%%\n[z-a] 1\n");
    assert_eq!(editor.fixes("x.l"), [] as [Value; 0]);
    assert!(editor.inbox.iter().all(|message| message["id"].is_null()));
}

#[test]
fn an_editor_gets_what_it_announces() {
    let (mut editor, offered) = start(json!({
        "textDocument": {
            "rename": { "prepareSupport": true },
            "completion": { "completionItemKind": { "valueSet": [1] } },
            "publishDiagnostics": { "tagSupport": { "valueSet": [1] } },
        },
        "workspace": { "workspaceEdit": { "documentChanges": true } },
    }));
    assert_eq!(offered["renameProvider"]["prepareProvider"], true);
    let version = editor.set("x.l", "D d\nE e\n%%\n{D} 1\n");
    assert_eq!(editor.diagnostics("x.l")[0]["tags"], json!([1]));
    assert_eq!(editor.ask("completion", "x.l", "{‸D")[0]["kind"], 21);
    let change = editor.rename("x.l", "‸D", "F")["result"]["documentChanges"][0].take();
    assert_eq!(change["textDocument"], json!({ "uri": editor.uri("x.l"), "version": version }));
    assert_eq!(change["edits"].as_array().unwrap().len(), 2);
}

#[test]
fn without_literal_actions_a_fix_is_a_command() {
    let (mut editor, offered) = start(json!({ "workspace": { "applyEdit": true } }));
    editor.set("x.l", "%%\n[z-a] 1\n");
    let command = editor.fixes("x.l").remove(0);
    assert_eq!(command["command"], offered["executeCommandProvider"]["commands"][0]);
    assert!(editor.request("workspace/executeCommand", command)["error"].is_null());
    let asked = editor.wait(|message| message["method"] == "workspace/applyEdit");
    assert_eq!(editor.edited("x.l", &asked["params"]["edit"]), "%%\n[a-z] 1\n");
}

#[test]
fn included_files_are_watched_where_that_is_offered() {
    let watching = json!({ "didChangeWatchedFiles": { "dynamicRegistration": true } });
    let (mut editor, _) = start(json!({ "workspace": watching }));
    editor.folder.write("a.l", "");
    editor.folder.write("b[1].inc", "");
    editor.set("x.l", "%include \"a.l\"\n%include \"b[1].inc\"\n%%\n");
    for glob in ["**/*.{l,ll,lex}", "**/b?1?.inc"] {
        let asked = editor.wait(|message| message["method"] == "client/registerCapability");
        let options = &asked["params"]["registrations"][0]["registerOptions"];
        assert_eq!(options["watchers"], json!([{ "globPattern": glob }]));
    }
}

#[test]
fn files_that_change_unreported_are_read_again() {
    let mut editor = Editor::with("");
    editor.folder.write("d.l", "DIGIT [0-9]\n");
    editor.set("x.l", "%include \"d.l\"\n%%\n{DIGIT} 1\n");
    assert!(editor.rename("x.l", "{‸DIGIT", "D")["error"].is_null());

    editor.folder.write("d.l", "// digits\nDIGIT [0-9]\n");
    editor.folder.write("new.l", "%include \"d.l\"\n%%\n{DIGIT} 2\n");
    let edit = editor.rename("x.l", "{‸DIGIT", "D")["result"].take();
    assert_eq!(editor.edited("d.l", &edit), "// digits\nD [0-9]\n");
    assert_eq!(editor.edited("new.l", &edit), "%include \"d.l\"\n%%\n{D} 2\n");

    editor.folder.write("d.l", "\n\nDIGIT [9-0]\n");
    let location = editor.ask("definition", "x.l", "{‸DIGIT");
    assert_eq!(editor.show(&location), "d.l:3 DIGIT");
    assert_eq!(editor.diagnostics("d.l").len(), 1);
}

#[test]
fn a_uri_may_hold_characters_unescaped() {
    let mut editor = Editor::with("");
    editor.escapes_uris = false;
    let folder = if cfg!(windows) { "[é] ^ 100%" } else { "[é] ^|? 100% #1" };
    let [spec, part] = ["x.l", "d.l"].map(|name| format!("{folder}/{name}"));
    editor.folder.write(&part, "");
    editor.set(&part, "D d\n");
    editor.set(&spec, "%include \"d.l\"\n%%\n{D} 1\n");
    assert!(editor.diagnostics(&spec).is_empty());
    let edit = editor.rename(&spec, "{‸D", "E")["result"].take();
    assert_eq!(editor.edited(&part, &edit), "E d\n");
    assert_eq!(editor.edited(&spec, &edit), "%include \"d.l\"\n%%\n{E} 1\n");
}

#[cfg(unix)]
#[test]
fn a_file_and_a_link_to_it_are_two_documents() {
    let mut editor = Editor::start(Folder::with_spec(""), "lsp", Value::Null);
    std::os::unix::fs::symlink("x.l", editor.folder.path("link.l")).unwrap();
    let texts = [("x.l", "D d\n%%\n{D} 1\n"), ("link.l", "\nD d\n%%\n{D}{D}( 1\n")];
    for (errors, (name, text)) in texts.into_iter().enumerate() {
        editor.set(name, text);
        assert_eq!(editor.diagnostics(name).len(), errors);
    }
    for (name, text) in texts {
        let edit = editor.rename(name, "‸D", "E")["result"].take();
        assert_eq!(editor.edited(name, &edit), text.replace('D', "E"));
        assert_eq!(edit["changes"].as_object().unwrap().len(), 1);
    }

    editor.set("x.l", "D d\n");
    editor.set("link.l", "\nD d\n");
    editor.set("main.l", "%include \"x.l\"\n%%\n{D} 1\n");
    let refusal = editor.rename("main.l", "{‸D", "E")["error"]["message"].take();
    assert_eq!(refusal, "`x.l` is open under two names, with different texts");
}
