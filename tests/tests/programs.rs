//! The programs of `%option main` are good filters, on files as people save them.

use lexgen_tests::{Executable, Program, generate, output, scratch};
use std::process::{Command, Output, Stdio};
use std::sync::LazyLock;

const SPEC: &str = r#"
%option main
%%
    let mut numbers = 0;
colour   print!("color");
[0-9]+   { print!("<"); yy.echo(); print!("@{}>", yy.line()); numbers += 1; }
!        loop { println!("more"); }
<<EOF>>  if numbers > 0 { println!("{numbers} numbers"); }
"#;

static FILTER: LazyLock<Executable> = LazyLock::new(|| {
    Program::new("programs").edition("2018").flags(&["-Dwarnings"]).build(&generate(SPEC, &[]).0)
});

fn filter() -> Command {
    let mut command = Command::new(FILTER.path());
    command.current_dir(scratch("programs")).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// The output, the errors and the exit status.
fn told(done: &Output) -> (&[u8], &str, i32) {
    (&done.stdout, str::from_utf8(&done.stderr).unwrap(), done.status.code().unwrap())
}

#[test]
fn echoed_and_printed_text_stay_in_order() {
    assert_eq!(
        FILTER.run(&[], "é colourful 12\r\n".as_bytes()),
        "é colorful <12@1>\r\n1 numbers\n"
    );
}

#[test]
fn variables_last_over_all_files_and_errors() {
    std::fs::write(scratch("programs").join("first"), "x\n1").unwrap();
    let done = output(filter().args(["first", "missing", ".", "-"]), b"2\xff3\n");
    let (printed, errors, status) = told(&done);
    assert_eq!((printed, status), (&b"x\n<1@2><2@1>\xff<3@1>\n3 numbers\n"[..], 1));
    let files = Vec::from_iter(errors.lines().map(|line| line.split_once(": ").unwrap().0));
    assert_eq!(files, ["missing", ".", "-"]);
}

#[test]
fn bytes_that_are_not_utf8_are_copied() {
    let message = "-: invalid UTF-8 (byte 10) at line 1, column 11; \
        it is copied as it is (with `%option bytes`, rules can match it)\n";
    let done = output(&mut filter(), b"colour caf\xe9");
    assert_eq!(told(&done), (&b"color caf\xe9"[..], message, 1));
}

#[test]
fn text_in_another_encoding_gives_a_few_errors_and_a_count() {
    let input = b"\xf1\xeb\xee\xe2\xee ".repeat(2000);
    let done = output(&mut filter(), &input);
    let (printed, errors, status) = told(&done);
    assert_eq!((printed == input, errors.lines().count(), status), (true, 11, 1), "{errors:.2000}");
    assert!(errors.lines().last().unwrap().contains("9990"), "{errors}");
}

#[test]
fn closed_standard_error_loses_no_output() {
    let (input, (reader, writer)) = (b"\xff colour\n".repeat(100), std::io::pipe().unwrap());
    drop(reader);
    std::fs::write(scratch("programs").join("invalid"), input).unwrap();
    let done = filter().args(["missing", "invalid"]).stderr(writer).output().unwrap();
    assert_eq!(told(&done), (&b"\xff color\n".repeat(100)[..], "", 1));
}

#[test]
fn a_program_need_not_echo() {
    let spec = "%option main nodefault\n%%\na print!(\"b\");\n";
    let mut program = Program::new("programs-nodefault");
    let program = program.flags(&["-Dwarnings"]).build(&generate(spec, &[]).0);
    let done = output(&mut Command::new(program.path()), b"a?a");
    assert_eq!(told(&done), (&b"bb"[..], "-: unexpected character '?' at line 1, column 2\n", 1));
}

#[test]
fn a_byte_order_mark_is_copied() {
    assert_eq!(FILTER.run(&[], "\u{feff}colour".as_bytes()), "\u{feff}color");
    assert_eq!(FILTER.run(&[], "\u{feff}".as_bytes()), "\u{feff}");
}

#[test]
fn utf16_is_refused_once_by_name() {
    for text in ["\u{feff}colour\n", "colour\n", "\u{feff}色"] {
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            let done = output(&mut filter(), &Vec::from_iter(text.encode_utf16().flat_map(order)));
            let (printed, errors, status) = told(&done);
            assert_eq!((printed, errors.lines().count(), status), (&b""[..], 1, 1), "{text}");
            assert!(errors.contains("it is UTF-16"), "{errors}");
        }
    }
    for text in ["colour\0and\0a\0b\0", "a\0", "\0\0\0\0\0\0"] {
        assert_eq!(FILTER.run(&[], text.as_bytes()), text.replace("colour", "color"));
    }
}

#[cfg(unix)]
#[test]
fn an_input_that_does_not_block_is_waited_for() {
    use std::io::{Read, Write};
    let (mut near, far) = std::os::unix::net::UnixStream::pair().unwrap();
    far.set_nonblocking(true).unwrap();
    near.write_all(b"-").unwrap();
    let mut child = filter().stdin(std::os::fd::OwnedFd::from(far)).spawn().unwrap();
    // That is echoed just before the next read, which then has nothing to give for a while.
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    std::thread::sleep(std::time::Duration::from_millis(50));
    near.write_all(b"colour").unwrap();
    drop(near);
    assert_eq!(told(&child.wait_with_output().unwrap()), (&b"color"[..], "", 0));
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    for (name, input) in [("printing", "!".into()), ("echoing", "text\n".repeat(100_000))] {
        std::fs::write(scratch("programs").join(name), input).unwrap();
        let mut child = filter().arg(name).spawn().unwrap();
        drop(child.stdout.take());
        assert_eq!(told(&child.wait_with_output().unwrap()), (&b""[..], "", 0), "{name}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_failure_to_write_is_reported_once() {
    use std::io::Read;
    for (name, input, message) in [
        ("echoed", "x", "cannot write the output"),
        ("printed", "!", "cannot write the output"),
        ("printed last", "colour", "stdout: "),
    ] {
        std::fs::write(scratch("programs").join(name), input).unwrap();
        let full = std::fs::File::create("/dev/full").unwrap();
        let mut child = filter().arg(name).stdout(full).spawn().unwrap();
        // Reading only so much makes a failure, and not a hang, of endless messages.
        let mut errors = String::new();
        child.stderr.take().unwrap().take(1000).read_to_string(&mut errors).unwrap();
        assert_eq!(child.wait().unwrap().code(), Some(1), "{name}: {errors}");
        assert_eq!(errors.matches(message).count(), 1, "{name}: {errors}");
    }
}
