use std::fs;
use std::path::Path;
use std::process::Command;

/// Gives stdout, or stderr after a failure.
fn run(folder: &Path, file: &str) -> Result<String, String> {
    let output = Command::new(env!("CARGO_BIN_EXE_preprocessor"))
        .current_dir(folder)
        .arg(file)
        .output()
        .unwrap();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).replace('\\', "/");
    if output.status.success() { Ok(text(&output.stdout)) } else { Err(text(&output.stderr)) }
}

/// Writes the files into a folder of their own, and expands the first.
fn expand(folder: &str, files: &[(&str, &str)]) -> Result<String, String> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("preprocessor").join(folder);
    fs::create_dir_all(&folder).unwrap();
    files.iter().for_each(|(name, text)| fs::write(folder.join(name), text).unwrap());
    run(&folder, files[0].0)
}

#[test]
fn each_file_keeps_its_own_lines_and_folder() {
    let expected = "\
Dear reader,
This is line 1 of the body, which signs off early:
Yours, parts/signature.txt
This is line 3 of the body.
This is line 3 of the letter.
Yours, parts/signature.txt
";
    assert_eq!(run(Path::new("sample"), "letter.txt").unwrap(), expected);
}

#[test]
fn the_outer_file_resumes_at_the_start_of_a_line() {
    let files = [
        ("a", "#include \"b\"\n#include \"b\"\nx #include \"b\" MY__LINE__"),
        ("b", "#include \"c\""),
        ("c", "__FILE__"),
    ];
    assert_eq!(expand("resumes", &files).unwrap(), "ccx #include \"b\" MY__LINE__");
}

#[test]
fn an_error_shows_the_chain_of_includes() {
    let cycle =
        [("a", "\n#include \"b\"\n"), ("b", "#include \"c\"\n"), ("c", "\n\n#include \"./a\"\n")];
    let expected = "c:3: ./a includes itself\n  included from b:1\n  included from a:2\n";
    assert_eq!(expand("cycle", &cycle).unwrap_err(), expected);
    assert!(
        expand("missing", &[("a", "#include \"b\"\n")])
            .unwrap_err()
            .starts_with("a:1: cannot open b")
    );
    assert!(
        expand("syntax", &[("a", "\n#include <b>\n")]).unwrap_err().starts_with("a:2: expected")
    );
}
