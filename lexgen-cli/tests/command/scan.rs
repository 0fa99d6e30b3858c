//! `lexgen scan`

use crate::command::folder::{Folder, Run, WORDS};
use serde_json::{Value, json};

#[test]
fn the_table_is_aligned() {
    let expected = r#"at   rule  pattern    action  text
1:1  1     [a-zé]+    1       "é"
1:2  2     [ \n]      (skip)  " "
1:3  0     (no rule)          "?"
1:4  2     [ \n]      (skip)  "\n"
2:1  1     [a-zé]+    1       "b"
"#;
    let run = Folder::with_spec(WORDS).feed("scan x.l --no-follow", "é ?\nb");
    assert_eq!(run.stdout, expected);
    run.says(1, "error: no rule matches \"?\"\n --> <stdin>:1:3");
}

#[test]
fn tsv_has_a_line_for_each_token() {
    let folder = Folder::with_spec(WORDS);
    folder.write("in", "é\n\t");
    let tsv = folder.run("scan x.l in --format tsv --start SHOUT").quiet();
    assert_eq!(tsv, "3\t0\t2\té\n3\t2\t3\t\\n\n3\t3\t4\t\\t\n");
}

#[test]
fn json_keeps_every_byte() {
    let folder = Folder::with_spec("%option bytes\n%%\n[^ ]+ 1\n\" \" ;\n");
    let scan = |input: &[u8]| {
        folder.feed("scan x.l --format json", input).quiet().parse::<Value>().unwrap()
    };
    assert_eq!(scan(b""), json!([]));
    let expected = json!([
        {"rule": 1, "start": 0, "end": 4, "line": 1, "column": 1, "text": "\"\\\n\0"},
        {"rule": 2, "start": 4, "end": 5, "line": 2, "column": 2, "text": " "},
        {"rule": 1, "start": 5, "end": 6, "line": 2, "column": 3, "text": "\u{FFFD}", "bytes": [255]},
    ]);
    assert_eq!(scan(b"\"\\\n\0 \xFF"), expected);
}

#[test]
fn captures_are_shown_by_either_engine() {
    let folder = Folder::with_spec("%%\n(?<digits>[0-9]+)(?<suffix>u8)? |\nx 1\n\" \" ;\n");
    for engine in ["dfa", "nfa"] {
        let scan = |format| {
            folder.feed(&format!("scan x.l --engine {engine} --format {format}"), "12u8 3x").quiet()
        };
        let tokens: Vec<Value> = serde_json::from_str(&scan("json")).unwrap();
        let expected = [
            Some(json!({"digits": "12", "suffix": "u8"})),
            None,
            Some(json!({"digits": "3", "suffix": null})),
            Some(json!({"digits": null, "suffix": null})),
        ];
        assert_eq!(Vec::from_iter(tokens.iter().map(|it| it.get("captures").cloned())), expected);
        assert!(scan("table").contains("\"3\"  digits=\"3\"  suffix=None\n"));
    }
}

#[test]
fn a_run_of_unmatched_input_can_be_one_error() {
    let folder = Folder::with_spec("%option merge-unmatched\n%%\nab 1\n");
    for engine in ["dfa", "nfa"] {
        let run = folder.feed(&format!("scan x.l --format tsv --engine {engine}"), "?éaab!");
        assert_eq!(run.stdout, "0\t0\t4\t?éa\n1\t4\t6\tab\n0\t6\t7\t!\n");
        run.says(1, "the first of 2 places");
    }
}

#[test]
fn places_are_counted_as_the_options_say() {
    let folder = Folder::with_spec("%%\nx 1\n[^x]+ ;\n");
    for (options, expected) in [
        ("", [(1, 3), (1, 6), (1, 8), (2, 1)]),
        ("-O columns=bytes", [(1, 7), (1, 10), (1, 12), (2, 1)]),
        ("-O columns=utf16", [(1, 4), (1, 7), (1, 9), (2, 1)]),
        ("-O tab-width=4", [(1, 3), (1, 9), (1, 11), (2, 1)]),
        ("-O newline=any", [(1, 3), (1, 6), (2, 1), (3, 1)]),
        ("-O newline=unicode", [(1, 3), (1, 6), (2, 1), (3, 1)]),
    ] {
        let shown = folder.feed(&format!("scan x.l --format json {options}"), "é😀x\t\tx\rx\r\nx");
        let tokens: Vec<Value> = serde_json::from_str(&shown.quiet()).unwrap();
        let places = tokens.iter().filter(|it| it["rule"] == 1);
        let places = Vec::from_iter(places.map(|it| json!([it["line"], it["column"]])));
        assert_eq!(json!(places), json!(expected), "{options}");
    }
}

#[test]
fn no_format_lets_text_act_on_the_terminal() {
    let hazards = ['\x1b', '\x07', '\x7f', '\u{9b}', '\u{202E}', '\u{2066}', '\u{2028}', '\r'];
    let folder = Folder::with_spec("%%\n\"\x1b\u{202E}\" 1 // \x1b\n.+ 2\n");
    for format in ["table", "tsv", "json"] {
        for options in ["", "-O bytes"] {
            let call = format!("scan x.l --format {format} {options}");
            let shown = folder.feed(&call, String::from_iter(hazards)).quiet();
            assert!(!shown.contains(hazards), "{call}: {shown:?}");
        }
    }
}

#[test]
fn input_is_read_as_it_was_saved() {
    let folder = Folder::with_spec(WORDS);
    let scan = |input: &[u8]| folder.feed("scan x.l", input);
    let clean = scan("é a".as_bytes()).quiet();
    let utf16: Vec<u8> = "\u{FEFF}é a".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(scan(&utf16).quiet(), clean);
    assert_eq!(scan("\u{FEFF}é a".as_bytes()).quiet(), clean);
    scan(b"a\n\xE9").says(1, "error: the input is not UTF-8\n --> <stdin>:2:1");
    scan(b"a\r\n").says(1, "Windows line ends");
    scan(&b"a\0".repeat(8)).says(1, "seems to be in UTF-16");
    folder.feed("scan x.l -O keep-bom", &utf16).says(1, r#"no rule matches "\u{feff}""#);
    folder.write("x.l", "%option bytes\n%%\n.+ 1\n");
    scan(&utf16).says(0, "byte order mark of UTF-16");
}

#[test]
fn a_closed_pipe_is_a_quiet_exit() {
    let folder = Folder::with_spec(WORDS);
    for call in ["scan x.l", "x.l", "completions bash", "--help"] {
        let (_, writer) = std::io::pipe().unwrap();
        Run::of(folder.command(call).stdout(writer), b"a b").quiet();
    }
}

#[test]
fn a_comment_takes_the_return_of_crlf_unless_any_newline_ends_a_line() {
    for (options, pattern, end) in [
        ("", r##""#".*$"##, 3),
        ("", r##""#".*"##, 3),
        ("", r##""#"[^\r\n]*"##, 2),
        ("%option newline=any\n", r##""#".*$"##, 2),
        ("%option newline=any\n", r##""#".*"##, 2),
    ] {
        let folder = Folder::with_spec(format!("{options}%%\n{pattern} 1\n[\\r\\n] ;\n"));
        let tsv = folder.feed("scan x.l --format tsv", "#a\r\n").quiet();
        assert!(tsv.starts_with(&format!("1\t0\t{end}\t")), "{options}{pattern}: {tsv}");
    }
}
