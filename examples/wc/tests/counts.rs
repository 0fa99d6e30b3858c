use std::io::Write;
use std::process::{Command, Output, Stdio};

fn wc(files: &[&str], stdin: &[u8]) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_wc"));
    command.args(files).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(stdin).unwrap();
    child.wait_with_output().unwrap()
}

fn counts(output: &Output) -> Vec<usize> {
    let text = str::from_utf8(&output.stdout).unwrap();
    text.split_whitespace().map(|count| count.parse().unwrap()).collect()
}

#[test]
fn counts_stdin() {
    assert_eq!(counts(&wc(&[], b"")), [0, 0, 0]);
    assert_eq!(counts(&wc(&[], b"one  two\r\n\n\tcaf\xe9")), [2, 3, 16]);
    assert_eq!(counts(&wc(&[], &b"many words\n".repeat(50_000))), [50_000, 100_000, 550_000]);
}

#[test]
fn adds_up_the_named_files() {
    let text = include_str!("../build.rs");
    let once = [text.lines().count(), text.split_whitespace().count(), text.len()];
    assert_eq!(counts(&wc(&["build.rs", "build.rs"], b"")), once.map(|count| 2 * count));
}

#[test]
fn a_missing_file_is_named() {
    let output = wc(&["missing.txt"], b"");
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("missing.txt"));
}
