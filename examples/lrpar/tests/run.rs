use std::process::Command;

/// Standard output, standard error and the exit status.
fn run(sum: &str) -> (String, String, Option<i32>) {
    let output = Command::new(env!("CARGO_BIN_EXE_lrpar-calculator")).arg(sum).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (text(output.stdout), text(output.stderr), output.status.code())
}

#[test]
fn sums_are_worked_out() {
    for (sum, value) in [
        ("1 + 2 * 3", "7\n"),
        ("2 × (3 + 4) /* fourteen */ ÷ 4", "3.5\n"),
        ("-1.5 − 2\n- 3", "-6.5\n"),
    ] {
        assert_eq!(run(sum), (value.into(), String::new(), Some(0)), "{sum}");
    }
}

#[test]
fn errors_of_the_scanner_and_the_parser_have_a_line_and_column() {
    for (sum, message) in [
        ("1 +\n2 × ?", "Lexing error at line 2 column 5."),
        ("2 × × 3", "Parsing error at line 1 column 5."),
    ] {
        let (_, errors, status) = run(sum);
        assert!(errors.starts_with(message), "{errors}");
        assert_eq!(status, Some(1));
    }
}
