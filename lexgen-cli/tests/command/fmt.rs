//! `lexgen fmt`

use crate::command::folder::{Folder, Run};
use std::fs;
use std::path::Path;

/// Formats with no rustfmt to be found.
fn layout(folder: &Folder, flags: &str, spec: &[u8]) -> Run {
    Run::of(folder.command(&format!("fmt - {flags}")).env("RUSTFMT", "no-such-program"), spec)
}

#[test]
fn definitions_and_actions_are_aligned_and_scopes_indented() {
    let folder = Folder::with_spec("");
    let long = "x".repeat(50);
    for (flags, before, after) in [
        (
            "",
            "\n\n  %x A // a \nD [0-9]\nLONGER\t\\ \n\n\n\n%%\n  let a = 1;\n{D} 1\n<A>{\n// b\n\"é字\" |\n\t<*>{\nb \n};\n  }",
            "%x A // a\nD       [0-9]\nLONGER  \\ \n\n%%\n  let a = 1;\n{D}         1\n<A>{\n    // b\n    \"é字\"   |\n    <*>{\n        b\n    };\n}\n",
        ),
        // Later lines move with their rule or their action, but not within a string.
        (
            "",
            "%x A\n%%\n<A>{\na {\n    f(\"x\n y\");\n}\nb { f();\n    g(); }\n}\n",
            "%x A\n%%\n<A>{\n    a   {\n        f(\"x\n y\");\n    }\n    b   { f();\n          g(); }\n}\n",
        ),
        ("", "D (?x: a\n     | b)\n%%\n{D} 1\n", "D   (?x: a\n       | b)\n%%\n{D}     1\n"),
        ("", &format!("%%\na 1\n{long}     2\n"), &format!("%%\na   1\n{long}  2\n")),
        (
            "",
            "%option feed\n%after{\n  f( yytoken );\n}\n%%\n\\Aa 1\n%after{ g(); }\n",
            "%option feed\n%after{\n  f( yytoken );\n}\n%%\n\\Aa     1\n%after{ g(); }\n",
        ),
        ("", "D[0-9]\n", "D   [0-9]\n"),
        ("", "%%\na 1\n %% 2\n", "%%\na       1\n %%     2\n"),
        // A file to be included, and items without rustfmt.
        ("", "D d\n%{\nfn  f(){}\n%}", "D   d\n%{\nfn  f(){}\n%}\n"),
        (
            "--flex",
            "%x A\n%%\n /* a */\n<A>{\na { f(\"x\\\n y\"); }\n}\n%%\nint  n;\n",
            "%x A\n%%\n /* a */\n<A>{\n    a   { f(\"x\\\n y\"); }\n}\n%%\nint  n;\n",
        ),
    ] {
        assert_eq!(layout(&folder, flags, before.as_bytes()).quiet(), after);
        assert_eq!(layout(&folder, flags, after.as_bytes()).quiet(), after);
    }
}

#[test]
fn line_ends_and_the_encoding_are_kept() {
    let encodings: [fn(&str) -> Vec<u8>; 6] = [
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replace('\n', "\r").into(),
        |text| format!("\u{FEFF}{text}").into(),
        |text| text.chars().map(|latin| latin as u8).collect(),
        |text| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    for encode in encodings {
        let folder = Folder::with_spec(encode("// é\n%%\na 1 // é\nb 2"));
        folder.run("fmt x.l").quiet();
        assert_eq!(fs::read(folder.path("x.l")).unwrap(), encode("// é\n%%\na   1 // é\nb   2\n"));
    }
}

#[test]
fn check_and_faults_write_nothing() {
    let folder = Folder::with_spec("%%\na   1\nb 2\n");
    folder.run("fmt --check x.l").says(1, "`x.l` is not formatted, from line 3");
    assert_eq!(folder.read("x.l"), "%%\na   1\nb 2\n");

    // Aligned, the second line would look like the rule that it is read as.
    let (faulty, wrapped) = ("%%\n( 1\n", "%%\n[a-z]+\n    word\n");
    folder.write("faulty.l", faulty);
    folder.write("wrapped.l", wrapped);
    let run = folder.run("fmt faulty.l none.l wrapped.l x.l");
    ["never closed", "`none.l`", "would hide this warning"].iter().for_each(|it| run.says(1, it));
    assert_eq!([folder.read("faulty.l"), folder.read("wrapped.l")], [faulty, wrapped]);
    assert_eq!(folder.run("fmt --check x.l").quiet(), "");
}

#[test]
#[ignore = "needs rustfmt"]
fn items_go_through_rustfmt() {
    let folder = Folder::with_spec("");
    folder.write("rustfmt.toml", "tab_spaces = 2\n");
    let before = "%top{ use  a; }\n%{\n  use z::{y};use b; // c\nenum T{A,B}\n%}\n%%\na   f( 1 )\n%%\n\n\
        fn f(){match a{A=>{(1,)} B=>return}}";
    let after = "%top{ use  a; }\n%{\nuse z::{y};\nuse b; // c\nenum T {\n  A,\n  B,\n}\n%}\n%%\na   f( 1 )\n%%\n\n\
        fn f() {\n  match a {\n    A => (1,),\n    B => return,\n  }\n}\n";
    for end in ["\n", "\r\n"] {
        assert_eq!(
            folder.feed("fmt -", before.replace('\n', end)).quiet(),
            after.replace('\n', end)
        );
    }
}

#[cfg(unix)]
#[test]
fn items_stay_as_they_are_if_rustfmt_changes_their_meaning() {
    use std::os::unix::fs::PermissionsExt;
    let folder = Folder::with_spec("");
    let spec = "%%\n%%\nconst  A: T = (1,); // one\n";
    for (edit, is_taken) in [("s/  / /", true), ("s/,//", false), ("s/one//", false)] {
        folder.write("mock", format!("#!/bin/sh\nexec sed '{edit}'\n"));
        fs::set_permissions(folder.path("mock"), fs::Permissions::from_mode(0o755)).unwrap();
        let run = Run::of(folder.command("fmt -").env("RUSTFMT", "./mock"), spec.as_bytes());
        assert_eq!(run.quiet() != spec, is_taken, "{edit}");
    }
}

#[test]
fn the_examples_keep_their_words_and_need_one_pass() {
    let folder = Folder::with_spec("");
    let mut pending = vec![Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples")];
    let mut count = 0;
    while let Some(path) = pending.pop() {
        let entries = fs::read_dir(&path).into_iter().flatten().map(|entry| entry.unwrap().path());
        pending
            .extend(entries.filter(|path| !path.ends_with("target") && !path.ends_with("bench")));
        if path.extension().is_some_and(|it| it == "l") {
            let spec = fs::read_to_string(&path).unwrap();
            let flags = if spec.contains("#include <std") { "--flex" } else { "" };
            let format = |text: &str| {
                let mut command = folder.command(&format!("fmt - {flags}"));
                command.current_dir(path.parent().unwrap()).env("RUSTFMT", "no-such-program");
                Run::of(&mut command, text.as_bytes()).quiet()
            };
            let formatted = format(&spec);
            assert!(formatted.split_whitespace().eq(spec.split_whitespace()), "{path:?}");
            assert_eq!(format(&formatted), formatted, "{path:?}");
            count += 1;
        }
    }
    assert!(count > 8);
}
