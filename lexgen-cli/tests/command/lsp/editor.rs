//! A client of the protocol, on the standard streams of the command.

use crate::command::folder::Folder;
use lsp_server::Message;
use serde_json::{Value, json};
use std::collections::HashMap;
use std::io::{BufReader, Write};
use std::process::{Child, ChildStdin};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

/// Only so that a server that hangs fails its test.
const PATIENCE: Duration = Duration::from_secs(300);

pub struct Editor {
    pub folder: Folder,
    pub server: Child,
    pub input: ChildStdin,
    output: Receiver<Value>,
    /// What has come and has not been asked for yet.
    pub inbox: Vec<Value>,
    pub escapes_uris: bool,
    /// The open documents, by their names in the folder.
    texts: HashMap<String, String>,
    /// The last id of a request, or version of a document.
    count: i64,
}

impl Editor {
    pub fn spawn(folder: Folder, arguments: &str) -> Self {
        let mut server = folder.command(arguments).spawn().unwrap();
        let (input, stdout) = (server.stdin.take().unwrap(), server.stdout.take().unwrap());
        let (sender, output) = mpsc::channel();
        std::thread::spawn(move || {
            let mut stdout = BufReader::new(stdout);
            while let Ok(Some(message)) = Message::read(&mut stdout) {
                _ = sender.send(json!(message));
            }
        });
        Self {
            folder,
            server,
            input,
            output,
            inbox: Vec::new(),
            escapes_uris: true,
            texts: HashMap::new(),
            count: 0,
        }
    }

    pub fn start(folder: Folder, arguments: &str, options: Value) -> Self {
        let mut editor = Self::spawn(folder, arguments);
        let markdown = json!(["markdown"]);
        let abilities = json!({ "textDocument": {
            "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
            "codeAction": { "codeActionLiteralSupport": {}, "isPreferredSupport": true },
            "hover": { "contentFormat": markdown },
            "completion": { "completionItem": { "documentationFormat": markdown } },
            "publishDiagnostics": { "relatedInformation": true },
        }});
        assert_eq!(editor.initialize(abilities, options)["serverInfo"]["name"], "lexgen");
        editor
    }

    pub fn initialize(&mut self, abilities: Value, options: Value) -> Value {
        let params = json!({
            "rootUri": self.uri(""),
            "capabilities": abilities,
            "initializationOptions": options,
        });
        let result = self.request("initialize", params)["result"].take();
        self.notify("initialized", json!({}));
        result
    }

    /// With `spec` open as `x.l`, which on disk is empty.
    pub fn with(spec: &str) -> Self {
        let mut editor = Self::start(Folder::with_spec(""), "lsp", Value::Null);
        editor.set("x.l", spec);
        editor
    }

    pub fn uri(&self, name: &str) -> String {
        let path = self.folder.path("").canonicalize().unwrap().join(name);
        let mut path = path.to_str().unwrap().to_owned();
        if cfg!(windows) {
            path = path.replace(r"\\?\", "/").replace('\\', "/");
        }
        let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"-._~/".contains(&byte);
        if !self.escapes_uris {
            return format!("file://{path}");
        }
        let escape = |byte: u8| match is_plain(byte) {
            true => char::from(byte).to_string(),
            false => format!("%{byte:02X}"),
        };
        format!("file://{}", path.bytes().map(escape).collect::<String>())
    }

    pub fn send_raw(&mut self, body: &str) {
        write!(self.input, "Content-Length: {}\r\n\r\n{body}", body.len()).unwrap();
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send_raw(&json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string());
    }

    /// Gives the id, without waiting.
    pub fn send(&mut self, method: &str, params: Value) -> i64 {
        self.count += 1;
        let request =
            json!({ "jsonrpc": "2.0", "id": self.count, "method": method, "params": params });
        self.send_raw(&request.to_string());
        self.count
    }

    pub fn wait(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(index) = self.inbox.iter().position(&is_wanted) {
                return self.inbox.remove(index);
            }
            self.inbox.push(self.output.recv_timeout(PATIENCE).expect("the server goes on"));
        }
    }

    pub fn response(&mut self, id: i64) -> Value {
        self.wait(|message| message["id"] == id)
    }

    pub fn request(&mut self, method: &str, params: Value) -> Value {
        let id = self.send(method, params);
        self.response(id)
    }

    /// Opens or changes a document, and gives its version.
    pub fn set(&mut self, name: &str, text: &str) -> i64 {
        self.count += 1;
        let mut document =
            json!({ "uri": self.uri(name), "version": self.count, "languageId": "lexgen" });
        if self.texts.insert(name.into(), text.into()).is_some() {
            let params = json!({ "textDocument": document, "contentChanges": [{ "text": text }] });
            self.notify("textDocument/didChange", params);
        } else {
            document["text"] = text.into();
            self.notify("textDocument/didOpen", json!({ "textDocument": document }));
        }
        self.count
    }

    pub fn close(&mut self, name: &str) {
        self.texts.remove(name);
        self.notify("textDocument/didClose", json!({ "textDocument": { "uri": self.uri(name) } }));
    }

    pub fn text(&self, name: &str) -> String {
        self.texts.get(name).cloned().unwrap_or_else(|| self.folder.read(name))
    }

    /// The next diagnostics that come for a file.
    pub fn diagnostics(&mut self, name: &str) -> Vec<Value> {
        let uri = self.uri(name);
        let message = self.wait(|message| message["params"]["uri"] == uri);
        message["params"]["diagnostics"].as_array().unwrap().clone()
    }

    /// The parameters for the place of `‸` in `marked`, which is otherwise a piece of the file.
    pub fn place(&self, name: &str, marked: &str) -> Value {
        let text = self.text(name);
        let start = text.find(&marked.replace('‸', "")).expect("the file has the text");
        let before = &text[..start + marked.find('‸').unwrap()];
        let character = before.rsplit('\n').next().unwrap().encode_utf16().count();
        let position = json!({ "line": before.matches('\n').count(), "character": character });
        json!({ "textDocument": { "uri": self.uri(name) }, "position": position })
    }

    /// The result of `textDocument/{method}` at a [`Self::place`].
    pub fn ask(&mut self, method: &str, name: &str, marked: &str) -> Value {
        let response = self.request(&format!("textDocument/{method}"), self.place(name, marked));
        response.get("result").unwrap_or_else(|| panic!("{response}")).clone()
    }

    /// The response, which may be an error.
    pub fn rename(&mut self, name: &str, marked: &str, new: &str) -> Value {
        let mut params = self.place(name, marked);
        params["newName"] = new.into();
        self.request("textDocument/rename", params)
    }

    /// The quick fixes for all of a file.
    pub fn fixes(&mut self, name: &str) -> Vec<Value> {
        let mut params = self.place(name, "‸");
        params["range"] =
            json!({ "start": params["position"], "end": { "line": 99, "character": 0 } });
        params["context"] = json!({ "diagnostics": [] });
        self.request("textDocument/codeAction", params)["result"].as_array().unwrap().clone()
    }

    /// The text in a range of a file.
    pub fn slice(&self, name: &str, range: &Value) -> String {
        let text = self.text(name);
        text[offset(&text, &range["start"])..offset(&text, &range["end"])].into()
    }

    /// Such as `x.l:3 DIGIT`.
    pub fn show(&self, location: &Value) -> String {
        let name = location["uri"].as_str().unwrap().strip_prefix(&self.uri("")).unwrap();
        let line = location["range"]["start"]["line"].as_u64().unwrap() + 1;
        format!("{name}:{line} {}", self.slice(name, &location["range"]))
    }

    /// A file's text after the changes of a `WorkspaceEdit`.
    pub fn edited(&self, name: &str, edit: &Value) -> String {
        let mut text = self.text(name);
        for edit in edit["changes"][self.uri(name)].as_array().into_iter().flatten().rev() {
            let range =
                offset(&text, &edit["range"]["start"])..offset(&text, &edit["range"]["end"]);
            text.replace_range(range, edit["newText"].as_str().unwrap());
        }
        text
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        _ = self.server.kill();
        _ = self.server.wait();
    }
}

fn offset(text: &str, position: &Value) -> usize {
    let [line, character] =
        ["line", "character"].map(|key| position[key].as_u64().unwrap() as usize);
    let start: usize = text.split_inclusive('\n').take(line).map(str::len).sum();
    let units: Vec<u16> = text[start..].encode_utf16().take(character).collect();
    start + String::from_utf16(&units).expect("a position is between characters").len()
}
