//! Builds the calculator as its documentation says, and runs it.

use lexgen_cli::port::flex::{self, Settings};
use lexgen_core::internal::source::Source;
use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

#[test]
#[ignore = "needs bison and a C compiler"]
fn the_parser_in_c_takes_its_tokens_from_rust() {
    let here = Path::new(env!("CARGO_MANIFEST_DIR"));
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("bison-example");
    fs::create_dir_all(&folder).unwrap();
    let run = |command: &mut Command| {
        let output = command.current_dir(&folder).output().unwrap();
        assert!(
            output.status.success(),
            "{command:?}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
    };
    run(Command::new("bison").args(["-d", "-o", "y.tab.c"]).arg(here.join("c/parser.y")));

    let read = |path: &Path| Source::verbatim(path.to_string_lossy(), fs::read(path).unwrap());
    let header = read(&folder.join("y.tab.h"));
    let settings = Settings { header: Some(&header), ..Settings::default() };
    let ported = flex::port_with(&read(&here.join("c/scan.l")), &settings, &mut Vec::new());
    assert_eq!(ported.unwrap().text, include_str!("../src/lexer.l"), "port c/scan.l again");

    // Cargo builds no static library for a test.
    let flags = ["--edition=2024", "--crate-type=staticlib", "-o", "libscanner.a"];
    run(Command::new("rustc")
        .env("OUT_DIR", env!("OUT_DIR"))
        .args(flags)
        .arg(here.join("src/lib.rs")));
    run(Command::new("cc").args([
        "y.tab.c",
        "libscanner.a",
        "-lpthread",
        "-ldl",
        "-lm",
        "-o",
        "calculator",
    ]));

    let calculate = |input: &str| {
        fs::write(folder.join("input"), input).unwrap();
        let input = File::open(folder.join("input")).unwrap();
        let output = Command::new(folder.join("calculator")).stdin(input).output().unwrap();
        (output.status.code(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
    };
    let program = "width = 2.5 # metres\nprinted = 4\n\nprint width * (printed - 1)\nprint 1 / 8\n";
    assert_eq!(calculate(program), (Some(0), "7.5\n0.125\n".into()));
    assert_eq!(calculate("print 1\nprint 2 $\n"), (Some(1), "1\n2\nsyntax error\n".into()));
}
