use std::process::Command;

fn calculate(text: &str) -> Result<String, String> {
    let output = Command::new(env!("CARGO_BIN_EXE_calculator")).arg(text).output().unwrap();
    let line = |bytes| String::from_utf8(bytes).unwrap().trim_end().to_owned();
    if output.status.success() { Ok(line(output.stdout)) } else { Err(line(output.stderr)) }
}

#[test]
fn operators_bind_as_in_arithmetic() {
    for (text, value) in [
        ("2 * (3 + 4)", "14"),
        ("10 - 4 - 3", "3"),
        ("2^3^2", "512"),
        ("-2^2 × 1.5e1", "-60"),
        ("sqrt(16) + π ÷ pi", "5"),
    ] {
        assert_eq!(calculate(text).as_deref(), Ok(value), "{text}");
    }
}

#[test]
fn errors_name_their_place() {
    assert_eq!(calculate("π × )").unwrap_err(), "error: expected a number, found `)` at column 5");
    assert_eq!(calculate("(1").unwrap_err(), "error: expected `)`, found the end");
    assert!(calculate("1 # 2").unwrap_err().contains('#'));
}
