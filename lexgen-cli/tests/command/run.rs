//! `lexgen run`

use crate::command::folder::{Folder, Run};
use std::fs;

const NUMBERS: &str = r#"%option token=Token state=u32
%{
#[derive(Debug)]
enum Token { Sum(u32), None }
use Token::*;
%}
%%
[0-9]+  { yy.state += yytext.parse::<u32>().unwrap(); Sum(yy.state) }
\s      ;
"#;

#[test]
fn tokens_are_printed_and_the_program_is_kept() {
    let folder = Folder::with_spec(NUMBERS);
    let printed = "1:1    Sum(1)                  \"1\"\n2:2    Sum(23)                 \"22\"\n";
    assert_eq!(folder.feed("run x.l", "1\n 22").quiet(), printed);
    let kept = || {
        let entries = fs::read_dir(folder.path("cache/lexgen/run")).unwrap();
        Vec::from_iter(entries.map(|entry| entry.unwrap().path()))
    };
    let [program] = &kept()[..] else { panic!("{:?}", kept()) };
    let witness = program.join("witness");
    fs::write(&witness, "").unwrap();

    folder.write("a", "3?");
    folder.write("b", b"\xFF");
    let run = folder.run("run x.l a b c");
    assert!(run.stdout.starts_with("a:1:1    Sum(3)") && run.stdout.contains("a:1:2    error: "));
    run.says(1, "cannot scan `b`: the byte at offset 0 is not UTF-8");
    run.says(1, "cannot scan `c`");
    assert!(witness.exists() && kept().len() == 1);

    folder.write("x.l", NUMBERS.replace("+=", "+= 2 *"));
    assert!(folder.feed("run x.l", "4").quiet().contains("Sum(8)"));
}

#[test]
fn a_stream_of_bytes_needs_no_debug() {
    let spec = "%option bytes stream name=Raw token=Bare\n%{\nstruct Bare;\n%}\n%%\n.+ Bare\n";
    let printed = Folder::with_spec(spec).feed("run x.l", b"a\xFF").quiet();
    assert_eq!(printed, "1:1    (no Debug)              \"a\\xff\"\n");
}

#[test]
fn a_scanner_that_is_fed_gets_all_of_its_input() {
    let spec = "%option feed\n%after{\n*yytoken += 1;\n}\n%%\n[a-z]+ 1\n";
    let printed = Folder::with_spec(spec).feed("run x.l", "ab").quiet();
    assert_eq!(printed, "1:1    2                       \"ab\"\n");
}

#[test]
fn a_main_gets_the_arguments_and_gives_the_status() {
    let main = "fn main() { print!(\"{:?}\", Vec::from_iter(std::env::args().skip(1))); std::process::exit(7) }";
    let run = Folder::with_spec(format!("%%\na 1\n%%\n{main}\n")).run("run x.l one -- --two -C");
    assert_eq!((run.status, &*run.stdout), (7, r#"["one", "--two", "-C"]"#));
}

#[test]
fn the_errors_of_rustc_are_shown_in_the_spec() {
    let folder =
        Folder::with_spec("%{\n\nfn f() -> u8 { \"a\" }\n%}\n%%\na { let a = 1;\n  a.a(); 2 }\n");
    let run = folder.run("run x.l");
    run.says(1, "mismatched types\n --> x.l:3:16");
    run.says(1, " --> x.l:7:5");
    assert_eq!(fs::read_dir(folder.path("cache/lexgen/run")).unwrap().count(), 0);

    folder.write("x.l", "%{\nuse serde::Token;\n%}\n%%\na 1\n");
    let run = folder.run("run x.l");
    run.says(1, " --> x.l:2:5");
    run.says(1, "if it needs a crate, build it there with `%option debug`");

    folder.write("x.l", "%option state=S\n%{\nstruct S;\n%}\n%%\na 1\n");
    folder.run("run x.l").says(1, "its state needs `Default`");
}

#[test]
fn what_cannot_be_built_is_refused() {
    let folder = Folder::with_spec(NUMBERS);
    folder.run("run --flex x.l").says(2, "`lexgen port`");
    folder.feed("run -", NUMBERS).says(2, "both come from stdin");
    Run::of(folder.command("run x.l").env("RUSTC", "absent"), b"").says(1, "cannot run `absent`");
}
