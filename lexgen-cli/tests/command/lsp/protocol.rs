//! The life of the server, and what must not end it.

use super::editor::Editor;
use crate::command::folder::Folder;
use serde_json::{Value, json};

#[test]
fn the_server_starts_and_ends_as_the_protocol_says() {
    let mut editor = Editor::spawn(Folder::with_spec(""), "lsp --stdio");
    assert_eq!(editor.request("textDocument/hover", json!({}))["error"]["code"], -32002);
    let started = editor.request("initialize", json!({ "capabilities": {} }));
    assert_eq!(started["result"]["capabilities"]["positionEncoding"], "utf-16");
    assert_eq!(editor.request("textDocument/moniker", json!({}))["error"]["code"], -32601);
    assert_eq!(editor.request("textDocument/hover", json!([1]))["error"]["code"], -32602);
    editor.notify("textDocument/didOpen", json!("faulty"));
    assert_eq!(editor.ask("hover", "x.l", "‸"), Value::Null);

    editor.set("x.l", "%%\na 1\n");
    let flat = editor.ask("documentSymbol", "x.l", "‸");
    assert_eq!([&flat[1]["name"], &flat[1]["containerName"]], ["a", "INITIAL"]);

    assert_eq!(editor.request("shutdown", Value::Null).get("result"), Some(&Value::Null));
    assert_eq!(editor.request("textDocument/hover", json!({}))["error"]["code"], -32600);
    editor.notify("exit", Value::Null);
    assert_eq!(editor.server.wait().unwrap().code(), Some(0));
}

#[test]
fn broken_input_is_refused() {
    let folder = Folder::with_spec("");
    folder.feed("lsp", "").says(1, "before the client said `shutdown`");
    folder.feed("lsp", "%%\na 1\n").says(1, "not in the Language Server Protocol");
    let bodies = [r#"{"id":1,"method":"initialize"}"#, "{oops", r#"{"id":2,"method":"shutdown"}"#];
    let framed = bodies.map(|body| format!("Content-Length: {}\r\n\r\n{body}", body.len()));
    let output = folder.feed("lsp", framed.concat()).quiet();
    assert!(output.contains("-32700") && output.contains(r#""id":2"#), "{output}");
}

#[test]
fn a_range_is_changed_in_utf16() {
    let mut editor = Editor::with("D a\r\n%%\r\n😀{E} 1\r\n");
    assert_eq!(editor.diagnostics("x.l").len(), 1);
    let range =
        json!({ "start": { "line": 2, "character": 3 }, "end": { "line": 2, "character": 4 } });
    let params = json!({
        "textDocument": { "uri": editor.uri("x.l"), "version": 99 },
        "contentChanges": [{ "range": range, "text": "D" }],
    });
    editor.notify("textDocument/didChange", params);
    assert_eq!(editor.diagnostics("x.l"), [] as [Value; 0]);
}

#[test]
fn every_request_is_answered_while_a_spec_is_typed() {
    let spec = "\u{FEFF}%include \"y.l\"\r\n%option token=T\n%x S\nD [é😀]{E}\n%%\n\
        <S>{\n(?<n>{D})/{!}\\p{L} { yy.begin(S); '\"' }\n<<EOF>> |\n}\n\"a\"$ r#\"x\"#\n%%\nfn f() {}";
    let mut editor = Editor::with("");
    editor.folder.write("y.l", "E e");
    for (end, _) in spec.char_indices() {
        // Both with the rest still to come, and with this character missing.
        let rest = &spec[end + spec[end..].chars().next().unwrap().len_utf8()..];
        for text in [spec[..end].to_owned(), format!("{}{rest}", &spec[..end])] {
            let version = editor.set("x.l", &text);
            let mut params = editor.place("x.l", &format!("{}‸", &spec[..end]));
            params["range"] = json!({ "start": params["position"], "end": params["position"] });
            params["context"] =
                json!({ "includeDeclaration": true, "diagnostics": [], "triggerKind": 1 });
            let methods =
                ["hover", "completion", "definition", "references", "documentSymbol", "codeAction"];
            for id in
                methods.map(|method| editor.send(&format!("textDocument/{method}"), params.clone()))
            {
                let response = editor.response(id);
                assert!(response.get("result").is_some(), "{text:?}: {response}");
            }
            editor.wait(|message| message["params"]["version"] == version);
        }
    }
}

/// Its automaton takes long enough for the next messages to arrive.
const HEAVY: &str = "%option max-states=20K\n%%\n(a|b)*a(a|b){30} 1\n";

#[test]
fn stale_work_is_dropped_and_holds_nothing_up() {
    let mut editor = Editor::with(HEAVY);
    let mut hovers = Vec::new();
    for _ in 0..50 {
        editor.set("x.l", HEAVY);
        hovers.push(editor.send("textDocument/hover", editor.place("x.l", "‸(a")));
    }
    editor.notify("$/cancelRequest", json!({ "id": hovers[49] }));
    assert_eq!(editor.ask("documentSymbol", "x.l", "‸")[0]["name"], "INITIAL");
    let last = editor.set("x.l", "%%\na 1\n");
    editor.wait(|message| message["params"]["version"] == last);

    let codes: Vec<Value> =
        hovers.iter().map(|&id| editor.response(id)["error"]["code"].clone()).collect();
    assert!(codes.iter().filter(|code| **code == -32801).count() > 25, "{codes:?}");
    assert_eq!(codes[49], -32800);
    assert!(editor.inbox.len() < 25, "{:?}", editor.inbox);
}

#[test]
fn an_oversized_spec_gets_a_note_and_not_the_work() {
    let doubling: String = (1..40).map(|n| format!("D{n} {{D{0}}}{{D{0}}}\n", n - 1)).collect();
    let huge = format!("%option max-pattern-size=1G\nD0 a\n{doubling}%%\n{{D25}} 1\n");
    let long = format!("%%\n{}", "a 1\n".repeat(600_000));
    let mut editor = Editor::start(Folder::with_spec(""), "lsp", Value::Null);
    let wordy = format!("%%\n{}", format!("a f({})\n", "x, ".repeat(1000)).repeat(200));
    for spec in [&long, &wordy, &huge] {
        editor.set("x.l", spec);
        let found = editor.diagnostics("x.l");
        assert_eq!((found.len(), &found[0]["severity"]), (1, &json!(3)), "{found:?}");
        assert!(found[0]["message"].as_str().unwrap().contains("run `lexgen check`"));
    }
    assert!(editor.ask("hover", "x.l", "‸D39").to_string().len() < 2000);

    editor.set("x.l", &huge.replace("1G", "1K"));
    assert_eq!(editor.diagnostics("x.l")[0]["severity"], 1);
}

#[test]
fn a_message_that_would_not_fit_in_memory_is_refused() {
    let folder = Folder::with_spec("");
    for length in ["33554433", "99999999999999", "99999999999999999999999999"] {
        folder
            .feed("lsp", format!("Content-Length: {length}\r\n\r\n{{"))
            .says(1, "limit of 32 MiB");
    }
    folder.feed("lsp", "x".repeat(100_000)).says(1, "not in the Language Server Protocol");
    let body = format!("[{}0]", "0,".repeat(200_000));
    let run = folder.feed("lsp", format!("Content-Length: {}\r\n\r\n{body}", body.len()));
    run.says(1, "limit of 200000 values");
    assert!(run.stdout.contains("window/showMessage"));
}

#[test]
fn the_formatter_is_that_of_the_command() {
    let mut editor = Editor::with("");
    for spec in ["\u{FEFF}D d\r\n%%\r\n😀 1\r\nlonger 2\r\n\r\n// end\r\n", "%%\na   1\nb 2"] {
        editor.set("x.l", spec);
        let edit =
            json!({ "changes": { editor.uri("x.l"): editor.ask("formatting", "x.l", "‸") } });
        let formatted = editor.edited("x.l", &edit);
        assert_ne!(formatted, spec);
        assert_eq!(formatted, editor.folder.feed("fmt -", spec).quiet());
        editor.set("x.l", &formatted);
        assert_eq!(editor.ask("formatting", "x.l", "‸"), json!([]));
    }
    editor.set("x.l", "%%\n( 1\n");
    assert_eq!(editor.ask("formatting", "x.l", "‸"), Value::Null);
}
