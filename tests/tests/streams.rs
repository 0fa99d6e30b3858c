//! Scanners that read from `io::Read`, and the programs of `%option main`.

use lexgen_tests::{Executable, Program, generate, output, scratch};
use std::process::Command;
use std::sync::LazyLock;

const WORDS: &str = "%option stream\n%%\n[a-zé]+ 1\n[0-9]+ 2\n\\n 3\n\" \"+ ;\n";

static DRIVER: LazyLock<Executable> = LazyLock::new(|| {
    let mut program = Program::new("streams");
    program.scanner("words", WORDS, &[]).scanner("limited", WORDS, &["max-token=100"]);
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
fn a_gigabyte_of_short_tokens_takes_under_500_kilobytes() {
    assert_eq!(lines("gigabyte"), ["300000000 1000000000..1000000000 50000001 true"]);
}

#[test]
fn a_program_echoes_in_order_over_all_its_files() {
    let spec = r#"
%option main state=usize
%%
    assert!(yy.state < 10);
colour   print!("color");
[0-9]+   { print!("<"); yy.echo(); print!("@{}>", yy.line()); yy.state += 1; }
<<EOF>>  println!("{} numbers", yy.state);
"#;
    let program = Program::new("streams-main")
        .edition("2018")
        .flags(&["-Dwarnings"])
        .build(&generate(spec, &[]).0);
    assert_eq!(program.run(&[], "é colourful 12\n".as_bytes()), "é colorful <12@1>\n1 numbers\n");

    let folder = scratch("streams-main");
    std::fs::write(folder.join("first"), "x\n1").unwrap();
    let mut command = Command::new(program.path());
    let done = output(command.current_dir(folder).args(["first", "missing", "-"]), b"2\xff\n");
    assert_eq!(String::from_utf8(done.stdout).unwrap(), "x\n<1@2><2@1>\n2 numbers\n");
    let errors = String::from_utf8(done.stderr).unwrap();
    assert!(errors.starts_with("missing: "), "{errors}");
    assert!(errors.ends_with("-: invalid UTF-8 (byte 1) at line 1, column 2\n"), "{errors}");
    assert_eq!(done.status.code(), Some(1));
}

#[cfg(target_os = "linux")]
#[test]
fn a_program_reports_that_its_last_echo_failed() {
    let program =
        Program::new("streams-full").build(&generate("%option main\n%%\n[\\n]+x ;\n", &[]).0);
    let input = scratch("streams-full").join("input");
    std::fs::write(&input, "\n").unwrap();
    let full = std::fs::File::create("/dev/full").unwrap();
    let done = Command::new(program.path()).arg(input).stdout(full).output().unwrap();
    assert!(String::from_utf8(done.stderr).unwrap().contains("cannot write the output"));
    assert_eq!(done.status.code(), Some(1));
}
