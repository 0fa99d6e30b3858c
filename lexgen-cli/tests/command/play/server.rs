//! Whom the server answers, and what it reads.

use super::{Play, request};
use crate::command::folder::{Folder, WORDS};
use serde_json::{Value, json};
use std::net::TcpListener;

#[test]
fn only_its_own_page_is_answered() {
    let folder = Folder::with_spec(WORDS);
    let play = Play::start(&folder, "x.l");
    let Play { host, root, .. } = &play;
    assert!(host.starts_with("127.0.0.1:") && root.len() == 34);
    assert_ne!(Play::start(&folder, "").root, *root);
    let get =
        |path: &str, headers: &str| request(host, &format!("GET {path} HTTP/1.1\r\n{headers}"), "");
    let own = format!("Host: {host}");

    let page = get(root, &own);
    assert!(page.status == 200 && page.body.contains("<textarea"));
    assert!(page.headers.contains("content-security-policy: default-src 'none'"));
    assert_eq!(get(root, &format!("{own}\r\nOrigin: http://{host}")).status, 200);
    for path in ["/", "/app.js", &format!("/{}/", "0".repeat(32)), &format!("{}/", &root[..32])] {
        assert_eq!(get(path, &own).status, 403, "{path}");
    }
    for headers in [
        "Host: other.invalid".into(),
        format!("{own}\r\nOrigin: http://other.invalid"),
        format!("{own}\r\nOrigin: null"),
    ] {
        assert_eq!(get(root, &headers).status, 403, "{headers}");
    }
    for name in ["x.l", "../x.l", "answer", "files"] {
        assert_eq!(get(&format!("{root}{name}"), &own).status, 404, "{name}");
    }
}

#[test]
fn a_bad_question_is_refused_and_the_next_is_answered() {
    let play = Play::start(&Folder::with_spec(""), "");
    let head = format!("POST {}answer HTTP/1.1\r\nHost: {}", play.root, play.host);
    assert_eq!(request(&play.host, &head, "{").status, 400);
    assert_eq!(request(&play.host, &head, &" ".repeat(13 << 20)).status, 413);
    for (question, reason) in [
        (json!({"want": ["all"]}), "unknown variant"),
        (json!({"spec": " ".repeat(600_000)}), "the spec is larger"),
        (json!({"input": {"text": " ".repeat(1_100_000)}}), "the input is larger"),
    ] {
        assert!(play.post("answer", &question)["error"].as_str().unwrap().contains(reason));
    }
    assert_eq!(play.post("answer", &json!({})), json!({}));
}

#[test]
fn only_what_the_spec_includes_on_disk_is_read() {
    let folder = Folder::with_spec("%include \"in/a.l\"\n%%\n{A} 1\n");
    folder.write("in/a.l", "%include \"b.l\"\nA a{B}\n");
    folder.write("in/b.l", "B b\n");
    folder.write("other.l", "A other\n");
    let play = Play::start(&folder, "x.l");
    let ask = |spec: &str| {
        play.post(
            "answer",
            &json!({"want": ["spec", "marks"], "spec": spec, "input": {"text": "ab"}}),
        )
    };
    let edited = "// edited\n%include \"in/a.l\"\n%%\nx 1\n{A} 2\n";
    assert_eq!(ask(edited)["marks"]["tokens"], json!([0, 2, 2]));
    let [present, absent] =
        ["other.l", "absnt.l"].map(|it| ask(&format!("%include \"{it}\"\n%%\n{{A}} 1\n")));
    assert!(present["spec"]["problems"][0]["message"].as_str().unwrap().contains("reads only"));
    assert_eq!(present, absent);
    let [present, absent] = ["other.l", "absnt.l"].map(|name| {
        let spec = format!("%option sample={name}\n%%\n[a-z]+ 1\n");
        play.post("answer", &json!({"want": ["spec", "rust"], "spec": spec}))
    });
    assert!(
        present == absent && present["rust"]["note"].to_string().contains("not read the sample")
    );

    let version = &play.post("files", &json!({}))["version"];
    assert_eq!(play.post("files", &json!({"version": version})), Value::Null);
    folder.write("in/b.l", "B c\n");
    assert_eq!(play.post("files", &json!({"version": version}))["spec"]["name"], "x.l");
    assert_eq!(ask(edited)["marks"]["counts"], json!([2, 0, 0]));
}

#[test]
fn what_a_text_area_cannot_hold_is_told() {
    let folder = Folder::with_spec(WORDS);
    folder.write("in", "\u{FEFF}a\r\nb\r\n");
    let play = Play::start(&folder, "x.l in");
    let input = || play.post("files", &json!({}))["input"].take();
    assert_eq!(input(), json!({"name": "in", "text": "a\nb\n", "crlf": true, "note": null}));
    for (contents, note) in [(&b"a\r\nb\n"[..], "mixed line ends"), (b"a\xFF", "not UTF-8")] {
        folder.write("in", contents);
        assert!(input()["note"].as_str().unwrap().contains(note));
    }
    std::fs::remove_file(folder.path("in")).unwrap();
    assert_eq!(input(), json!({"error": "cannot read `in`: no such file or folder"}));
}

#[test]
fn a_wrong_call_starts_no_server() {
    let folder = Folder::with_spec(WORDS);
    folder.write("large", " ".repeat(1_100_000));
    folder.run("play --no-open absent.l").says(1, "cannot read `absent.l`");
    folder.run("play --no-open x.l .").says(1, "not a regular file");
    folder.run("play --no-open x.l large").says(1, "larger than the playground's 1024 KB");
    folder.run("play --no-open -").says(2, "stdin");
    let taken = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = taken.local_addr().unwrap().port();
    folder.run(&format!("play --no-open --port {port}")).says(1, "cannot listen on port");
}
