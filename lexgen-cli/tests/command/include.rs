//! `%include`, and what else the output depends on.

use crate::command::folder::Folder;
use serde_json::Value;
use std::path::Path;

/// `x.l` includes `lib/number.l`, which includes `lib/digit.l`.
fn layered() -> Folder {
    let folder = Folder::with_spec("%include \"lib/number.l\" // shared\n%%\n{NUMBER} 1\n<S>a 2\n");
    folder.write("lib/number.l", "%include \"digit.l\"\nNUMBER {DIGIT}+\nSPARE x\n%s S");
    folder.write("lib/digit.l", "\u{FEFF}%option name=Digits\r\nDIGIT [0-9]\r\n  fn shared() {}");
    folder
}

#[test]
fn definitions_options_conditions_and_code_are_taken_in() {
    let folder = layered();
    assert_eq!(folder.feed("scan x.l --format tsv", "42").quiet(), "1\t0\t2\t42\n");
    let code = folder.run("x.l").quiet();
    assert!(code.contains("struct Digits") && code.contains("// x.l:3\n"));
    assert!(code.contains("// lib/digit.l:3\n  fn shared() {}"));

    let mut elsewhere = folder.command("../x.l");
    let output = elsewhere.current_dir(folder.path("lib")).output().unwrap();
    assert_eq!(String::from_utf8(output.stdout).unwrap(), code);
    assert_eq!(folder.feed("-", folder.read("x.l")).quiet().replace("<stdin>", "x.l"), code);
}

#[test]
fn a_file_is_read_once() {
    let folder = layered();
    folder.write(
        "y.l",
        "%include \"lib/digit.l\"\n%include \"./lib/../lib/number.l\"\n%%\n{NUMBER} 1\n<S>a 2\n",
    );
    folder.run("check y.l").quiet();
}

#[test]
fn messages_name_the_file_of_each_place() {
    let folder = layered();
    for (text, place) in [
        ("\nDIGIT [9-0]", "lib/digit.l:2:8"),
        ("DIGIT 1\n%option colour", "lib/digit.l:2:9"),
        ("DIGIT 1\n%{\nfn f( {}\n%}\n", "lib/digit.l:3:"),
        ("DIGIT 1\n/* open", "lib/digit.l:2:1"),
        ("DIGIT 1\n%{\nfn f() {}", "lib/digit.l:2:1"),
        ("DIGIT 1\n%%\na 1\n", "lib/digit.l:2:1"),
        ("%include \"gone.l\"", "cannot read `lib/gone.l`: no such file"),
        ("%include \"..\"", "it is a folder"),
        ("%include gone.l", "in double quotes"),
        ("%include \"\"", "in double quotes"),
    ] {
        folder.write("lib/digit.l", text);
        let run = folder.run("check x.l");
        run.says(1, place);
        assert_eq!(run.stderr.matches(" --> ").count(), 1, "{}", run.stderr);
        assert!(run.stderr.contains(" --> lib/digit.l:"), "{}", run.stderr);
    }

    folder.write("lib/digit.l", "DIGIT 1\nNUMBER 2");
    let run = folder.run("check x.l");
    run.says(1, "--> lib/number.l:2:1");
    run.says(1, "::: lib/digit.l:2:1");
    let json = folder.run("check x.l --message-format json").stderr;
    let json: Value = serde_json::from_str(&json).unwrap();
    assert_eq!(json["file"], "lib/number.l");
    let other = &json["labels"][1];
    assert_eq!([&other["line"], &other["start"]], [2, 8]);
    assert_eq!(other["file"], "lib/digit.l");
}

#[test]
fn a_circle_is_shown() {
    let folder = layered();
    folder.write("lib/digit.l", "DIGIT 1\n%include \"../x.l\"\n");
    let run = folder.run("check x.l");
    for words in ["`x.l` includes itself", "--> lib/digit.l:2:10", "x.l:1:10", "lib/number.l:1:10"]
    {
        run.says(1, words);
    }
    folder.write("lib/digit.l", "DIGIT 1\n%include \"digit.l\"\n");
    folder.run("check x.l").says(1, "`lib/digit.l` includes itself");
}

#[test]
fn limits_count_over_all_files() {
    let folder = layered();
    let size = ["x.l", "lib/number.l", "lib/digit.l"].map(|name| folder.read(name).len());
    let size = size.iter().sum::<usize>() - "\u{FEFF}".len();
    folder.run(&format!("check x.l -O max-spec-size={size}")).quiet();
    let over = folder.run(&format!("check x.l -O max-spec-size={}", size - 1));
    over.says(1, &format!("{size} bytes with its included files"));

    folder.write("x.l", "%include \"1.l\"\n%%\na 1\n");
    (1..=250).for_each(|n| folder.write(&format!("{n}.l"), format!("%include \"{}.l\"", n + 1)));
    folder.write("251.l", "");
    folder.run("check x.l").says(1, "nest more than 250 deep\n --> 250.l:1:10");
    folder.write("251.l", "%option max-nesting=251");
    folder.run("check x.l").quiet();
}

#[test]
fn check_sees_an_included_file_and_no_output_replaces_one() {
    let folder = layered();
    folder.run("x.l -o x.rs").quiet();
    folder.run("x.l -o x.rs --check").quiet();
    folder.write("lib/digit.l", "DIGIT [0-7]");
    folder.run("x.l -o x.rs --check").says(1, "out of date");
    for command in ["x.l -o lib/digit.l", "automaton x.l -o lib/../lib/digit.l"] {
        folder.run(command).says(1, "the spec includes it");
    }
    assert_eq!(folder.read("lib/digit.l"), "DIGIT [0-7]");
}

#[cfg(unix)]
#[test]
fn a_device_is_not_included() {
    let folder = Folder::with_spec("%include \"/dev/null\"\n%%\na 1\n");
    folder.run("check x.l").says(1, "not a regular file");
}

#[test]
fn only_a_directive_includes() {
    let quoted =
        "/*\n%include \"gone.l\"\n*/\n%{\nconst A: &str = r#\"\n%include \"gone.l\"\n\"#;\n%}\n";
    let folder = Folder::with_spec(format!("{quoted}%%\n%include \"gone.l\"\n"));
    assert_eq!(folder.feed("scan x.l --format tsv", "%include").quiet(), "1\t0\t8\t%include\n");
    layered().run("check --flex x.l").says(1, "unexpected \"%include\"");
}

#[test]
fn a_scanner_that_depends_on_unicode_names_the_version_of_the_manual() {
    let folder = Folder::with_spec("");
    let banner = |spec: &str| folder.feed("-", spec).quiet().lines().next().unwrap().to_owned();
    for spec in [
        "%%\n[a-zé]|. 1",
        "%option bytes\n%%\n\\w 1",
        "%%\n(?i:k[a-z]) 1",
        "W \\w\n%option nowarn\n%%\na 1",
    ] {
        assert!(!banner(spec).contains("Unicode"), "{spec}");
    }
    let manual = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs/patterns.md");
    assert!(std::fs::read_to_string(manual).unwrap().contains("Unicode 16.0"));
    for spec in
        ["%%\n\\w 1", "%%\n[^\\p{Greek}] 1", "%%\n(?i:é) 1", "%option caseless\n%%\n[à-é] 1"]
    {
        assert!(banner(spec).contains("Unicode 16.0"), "{spec}");
    }

    folder.write("x.l", "%%\n\\w 1\n");
    folder.write("x.rs", folder.run("x.l").quiet().replace("Unicode 16.0", "Unicode 15.1"));
    let run = folder.run("x.l -o x.rs --check");
    run.says(1, "made with Unicode 15.1, and this lexgen has Unicode 16.0");
}

#[test]
fn too_much_to_include_is_refused_unread() {
    let folder = Folder::with_spec("%include \"hole.l\"\n%%\n");
    std::fs::File::create(folder.path("hole.l")).unwrap().set_len(256 << 20).unwrap();
    folder.run("check x.l").says(1, "can be raised to 256 MiB");
    folder.write("hole.l", "");
    folder.write("x.l", "%include \"hole.l\"\n".repeat(10_001) + "%%\n");
    folder.run("check x.l").says(1, "more than 10000 `%include` lines");
}
