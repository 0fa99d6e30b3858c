use std::path::Path;
use std::process::{Command, Output};

fn run(folder: &str, file: &str) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lalrpop-language"));
    command.current_dir(folder).arg(file).output().unwrap()
}

#[test]
fn the_sample_runs() {
    assert_eq!(run(env!("CARGO_MANIFEST_DIR"), "factorial.txt").stdout, b"1\n2\n6\n24\n120\n");
}

#[test]
fn errors_of_every_stage_have_a_line_and_column() {
    let folder = env!("CARGO_TARGET_TMPDIR");
    for (source, message) in [
        ("let é = 1;\nprint é ? 2;", "2:9: no token begins with this character"),
        ("print 99999999999999999999;", "1:7: this number is too large"),
        ("\n  let 1", "2:7: expected name"),
        ("let x", "1:6: expected \"=\""),
        ("print 1;\nprint 1 / 0;", "2:9: overflow, or division by zero"),
    ] {
        std::fs::write(Path::new(folder).join("faulty.txt"), source).unwrap();
        let output = run(folder, "faulty.txt");
        assert_eq!(String::from_utf8_lossy(&output.stderr), format!("faulty.txt:{message}\n"));
        assert_eq!(output.status.code(), Some(1));
    }
}
