//! As much of WebDriver as the tests need, for Debian's `chromium` and `chromium-driver`.

use super::request;
use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::thread;
use std::time::Duration;

// WebDriver's codes for keys.
pub const TAB: &str = "\u{E004}";
pub const ENTER: &str = "\u{E007}";
pub const ESCAPE: &str = "\u{E00C}";
pub const PAGE_DOWN: &str = "\u{E00F}";
pub const LEFT: &str = "\u{E012}";
pub const RIGHT: &str = "\u{E014}";
pub const DOWN: &str = "\u{E015}";
const SELECT_ALL: &str = "\u{E009}a\u{E000}";

pub struct Browser {
    driver: Child,
    host: String,
    session: String,
}

impl Browser {
    pub fn open(address: &str) -> Self {
        let mut command = Command::new("chromedriver");
        let driver = command.arg("--port=0").stdout(Stdio::piped()).stderr(Stdio::null()).spawn();
        let mut driver = driver.expect("chromedriver must be installed");
        let mut lines = BufReader::new(driver.stdout.as_mut().unwrap()).lines().map(Result::unwrap);
        let port =
            lines.find_map(|line| Some(line.split_once("successfully on port ")?.1.to_owned()));
        let host = format!("127.0.0.1:{}", port.unwrap().trim_end_matches('.'));
        let mut browser = Self { driver, host, session: String::new() };
        let arguments = [
            "--headless",
            // Chromium's own sandbox cannot start as root, nor in most containers.
            "--no-sandbox",
            "--disable-gpu",
            "--disable-dev-shm-usage",
            "--no-proxy-server",
            // The page must need no network.
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
        ];
        let wishes = json!({"goog:chromeOptions": {"args": arguments}, "goog:loggingPrefs": {"browser": "ALL"}});
        let session = browser.call("", json!({"capabilities": {"alwaysMatch": wishes}}));
        browser.session = format!("/{}", session["sessionId"].as_str().unwrap());
        browser.resize(1280, 760);
        browser.call("/url", json!({"url": address}));
        browser.settle();
        browser
    }

    #[track_caller]
    fn call(&self, path: &str, body: Value) -> Value {
        let head = format!("POST /session{}{path} HTTP/1.1\r\nHost: {}", self.session, self.host);
        let reply = request(&self.host, &head, &body.to_string());
        assert_eq!(reply.status, 200, "{path} {body}: {}", reply.body);
        reply.body.parse::<Value>().unwrap()["value"].take()
    }

    fn devtools(&self, command: &str, parameters: Value) -> Value {
        self.call("/goog/cdp/execute", json!({"cmd": command, "params": parameters}))
    }

    /// The value of JavaScript, in which `$` and `$$` find elements.
    #[track_caller]
    pub fn value(&self, expression: &str) -> Value {
        let script = format!(
            "const $ = (it) => document.querySelector(it), $$ = (it) => [...document.querySelectorAll(it)];
             return {expression};"
        );
        self.call("/execute/sync", json!({"script": script, "args": []}))
    }

    /// The patience is only there so that a broken page fails.
    #[track_caller]
    pub fn wait_for(&self, condition: &str) {
        for _ in 0..4000 {
            if self.value(condition) == true {
                return;
            }
            thread::sleep(Duration::from_millis(30));
        }
        panic!("never true: {condition}\n{:?}", self.complaints());
    }

    /// Waits until every question has been answered.
    #[track_caller]
    pub fn settle(&self) {
        self.wait_for("$('main').ariaBusy === 'false'");
    }

    /// The text of each element that the selector finds. Cells are divided by `|`.
    pub fn texts(&self, selector: &str) -> Vec<String> {
        let text = "(it) => it.cells ? [...it.cells].map((cell) => cell.textContent).join('|') : it.textContent";
        serde_json::from_value(self.value(&format!("$$({}).map({text})", json!(selector)))).unwrap()
    }

    #[track_caller]
    pub fn says(&self, selector: &str, words: &str) {
        let texts = self.texts(selector);
        assert!(texts.iter().any(|text| text.contains(words)), "{selector} has {texts:?}");
    }

    #[track_caller]
    fn element(&self, selector: &str) -> String {
        let found = self.call("/element", json!({"using": "css selector", "value": selector}));
        let id = found.as_object().unwrap().values().next().unwrap();
        format!("/element/{}", id.as_str().unwrap())
    }

    #[track_caller]
    pub fn click(&self, selector: &str) {
        self.call(&format!("{}/click", self.element(selector)), json!({}));
        self.settle();
    }

    /// Types, and does not wait for the answers.
    #[track_caller]
    pub fn send(&self, selector: &str, keys: &str) {
        self.call(&format!("{}/value", self.element(selector)), json!({"text": keys}));
    }

    #[track_caller]
    pub fn press(&self, selector: &str, keys: &str) {
        self.send(selector, keys);
        self.settle();
    }

    /// Puts `text` in place of all that a field holds, as one edit, and does not wait.
    #[track_caller]
    pub fn paste(&self, selector: &str, text: &str) {
        self.send(selector, SELECT_ALL);
        self.devtools("Input.insertText", json!({"text": text}));
    }

    pub fn resize(&self, width: u32, height: u32) {
        let metrics =
            json!({"width": width, "height": height, "deviceScaleFactor": 1, "mobile": false});
        self.devtools("Emulation.setDeviceMetricsOverride", metrics);
    }

    pub fn prefer_dark(&self) {
        let features = json!([{"name": "prefers-color-scheme", "value": "dark"}]);
        self.devtools("Emulation.setEmulatedMedia", json!({"features": features}));
    }

    pub fn download_into(&self, folder: &Path) {
        self.devtools(
            "Browser.setDownloadBehavior",
            json!({"behavior": "allow", "downloadPath": folder}),
        );
    }

    /// A PNG.
    pub fn screenshot(&self) -> Vec<u8> {
        let shot = self.devtools("Page.captureScreenshot", json!({}));
        BASE64_STANDARD.decode(shot["data"].as_str().unwrap()).unwrap()
    }

    /// What has come to the console since the last call: errors, and breaches of the page's policy.
    pub fn complaints(&self) -> Vec<Value> {
        serde_json::from_value(self.call("/se/log", json!({"type": "browser"}))).unwrap()
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        let complaints = if thread::panicking() { Vec::new() } else { self.complaints() };
        let head = format!("DELETE /session{} HTTP/1.1\r\nHost: {}", self.session, self.host);
        request(&self.host, &head, "");
        _ = self.driver.kill().and_then(|()| self.driver.wait());
        assert!(complaints.is_empty(), "{complaints:#?}");
    }
}
