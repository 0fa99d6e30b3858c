//! Scanners that read from `io::Read`.

use lexgen_tests::{Executable, Program};
use std::sync::LazyLock;

const WORDS: &str = "%option stream\n%%\n[a-zé]+ 1\n[0-9]+ 2\n\\n 3\n\" \"+ ;\n";
const TAKING: &str = "%option stream\n%%\n# { yy.input(); 4 }\n[a-z] 1\n";
const PUTTING: &str = "%option stream max-token=4\n%%\n# { yy.mark_start(); \"abcdefgh\".chars().for_each(|c| yy.unput(c)); }\n[a-z] ;\n";
const FILTER: &str = "%option stream default send\n%%\n[0-9]+ ;\n";

static DRIVER: LazyLock<Executable> = LazyLock::new(|| {
    let mut program = Program::new("streams");
    program.scanner("words", WORDS, &[]).scanner("limited", WORDS, &["max-token=100"]);
    program.scanner("taking", TAKING, &[]).scanner("filter", FILTER, &[]);
    program.scanner("fed", &WORDS.replace("stream", "feed"), &[]);
    program.scanner("putting", PUTTING, &[]);
    program.flags(&["-O"]).build(include_str!("../drivers/streams.rs"))
});

fn lines(test: &str) -> Vec<String> {
    DRIVER.run(&[test], b"").lines().map(String::from).collect()
}

#[test]
fn a_certain_token_needs_no_further_read() {
    assert_eq!(lines("prompt"), ["1", "2", "3"]);
}

#[test]
fn a_failed_read_is_reported_once_and_ends_the_scan() {
    assert_eq!(lines("failure"), ["1", "cannot read the input (unplugged) at line 1, column 4"]);
}

#[test]
fn invalid_utf8_is_an_error_with_its_offset() {
    let invalid =
        |byte, line, column| format!("invalid UTF-8 (byte {byte}) at line {line}, column {column}");
    assert_eq!(
        lines("invalid"),
        ["1", &invalid(1, 1, 2), "1", &invalid(3, 1, 4), "3", "1", &invalid(8, 2, 2)]
    );
}

#[test]
fn a_token_has_a_limit() {
    let too_long = |limit, column| {
        format!(
            "a token longer than {limit} bytes (`%option max-token` raises the limit) at line 1, column {column}"
        )
    };
    assert_eq!(lines("limit"), ["1", &too_long(100, 102)]);
    assert_eq!(lines("endless"), [too_long(64 << 20, 1)]);
}

#[test]
fn skipped_blanks_are_let_off_however_they_are_read() {
    assert_eq!(lines("blanks"), ["1", "1", "1", "1"]);
}

#[test]
fn utf16_is_one_error_that_names_it() {
    let errors = lines("utf16");
    assert!(errors.len() == 4 && errors.iter().all(|error| error.contains("UTF-16")), "{errors:?}");
}

#[test]
fn a_gigabyte_of_short_tokens_takes_under_500_kilobytes() {
    assert_eq!(lines("gigabyte"), ["300000000 1000000000..1000000000 50000001 true"]);
}

#[test]
fn a_fed_scanner_takes_under_500_kilobytes_on_any_thread() {
    assert_eq!(lines("fed"), ["30000000 100000000..100000000 5000001 true"]);
}

#[test]
fn feeding_after_the_end_is_an_error() {
    assert_eq!(lines("fed late"), ["[Ok(1)] true", "[Err(Io(InvalidInput))] true"]);
}

#[test]
fn a_scan_that_passed_the_limit_has_ended_with_text_put_back() {
    assert_eq!(lines("limit after unput"), ["Some(TokenTooLong) None"]);
}

#[test]
fn a_timeout_within_an_action_reaches_the_caller() {
    assert_eq!(lines("timeout"), ["cannot read the input (timed out) at line 1, column 1", "1"]);
}

#[test]
fn an_action_waits_for_a_reader_that_is_not_ready() {
    assert_eq!(lines("not ready"), ["4", "1"]);
}

/// There it has the kind `WouldBlock`, as if the socket did not block at all.
#[cfg(unix)]
#[test]
fn the_timeout_of_a_socket_reaches_the_caller() {
    assert_eq!(lines("socket"), ["Io(WouldBlock)"]);
}

#[test]
fn the_source_of_an_error_is_what_the_reader_or_writer_said() {
    assert_eq!(lines("source"), ["Io(Other): unplugged", "Echo(WriteZero): WriteZero"]);
}

#[test]
fn a_filter_writes_where_it_is_told_from_any_thread() {
    assert_eq!(lines("output"), [r#""\xef\xbb\xbfa  b\xff""#]);
}
