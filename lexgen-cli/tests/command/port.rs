//! `lexgen port`

use crate::command::folder::{Folder, Run};
use std::process::{Command, Stdio};

/// It uses each of flex's calls that steer the scanner.
const FLEX: &str = r#"%option noyywrap stack
%x in-quote type
%%
ab              { ECHO; REJECT; }
a               return A;
bb              yyless(yyleng - 1); return *yytext;
b               unput('=');
^#              return -1;
=               yy_set_bol(1); return '\n';
\"              { yy_push_state(in-quote); yymore(); }
<in-quote>{
    [^"]+       yymore();
    \"          ECHO; yy_pop_state();
}
!$              BEGIN(type);
<type>\n        yyterminate();
~               { goto out; }
@               { mails++; seen(yytext); }
"#;

const MAIN: &str = r#"
include!("ported.rs");
fn main() {
    for token in Lexer::new(b"abb#\"a b\"?!\na") {
        print!("<{:?}>", token.unwrap());
    }
}
"#;

#[test]
fn a_port_is_proved_equal_and_runs() {
    let folder = Folder::with_spec(FLEX);
    let run = folder.run("port x.l -o ported.l");
    run.says(0, "ported 13 rules; 1 pattern respelled\n12 actions translated, 1 left as `todo!`\n");
    run.says(0, "2 stubs to write, called from 1 translated action\n");
    run.says(0, "`in-quote` is now `IN_QUOTE`");
    assert!(folder.run("diff --flex x.l ported.l").quiet().contains("alike"));

    folder.run("ported.l -o ported.rs -A unhandled-input -A unhandled-eof").quiet();
    folder.write("main.rs", MAIN);
    let run = |command: &mut Command| {
        Run::of(
            command.current_dir(folder.path("")).stdout(Stdio::piped()).stderr(Stdio::piped()),
            b"",
        )
        .quiet()
    };
    run(Command::new("rustc").args(["--edition=2021", "main.rs"]));
    let expected = r#"ab<A><Char(98)><Char(10)><Code(-1)>"a b"?"#;
    assert_eq!(run(&mut Command::new(folder.path("main"))), expected);
}

#[test]
fn flex_s_flags_decide_what_patterns_mean() {
    let folder = Folder::with_spec("D ab\n%%\n{D}+ ;\nxy{2} ;\n");
    let ported = folder.run("port -i -l x.l").stdout;
    assert_eq!(ported, "%option bytes caseless default\nD ab\n%%\nab+ ;\n(?-i:([Xx][Yy]){2}) ;\n");
}

#[test]
fn a_default_rule_that_is_spelled_out_is_no_difference() {
    let folder = Folder::with_spec("%{\n#define ECHO\n%}\n%x S\n%%\na ;\n");
    folder.run("port x.l -o p.l").says(0, "ported 1 rule");
    let proof = folder.run("diff --flex x.l p.l").quiet();
    assert!(proof.contains("alike") && proof.contains("p.l is flex's default rule"), "{proof}");
    for other in ["<*>.", ".|\\n", "<*>(.|\\n)+"] {
        folder.write("q.l", folder.read("p.l").replace("<*>.|\\n", other));
        assert_eq!(folder.run("diff --flex x.l q.l").status, 1, "{other}");
    }
}

#[test]
fn a_failed_port_writes_nothing() {
    let folder = Folder::with_spec("%%\n[z-a] ;\n");
    folder.run("port x.l -o new.l").says(1, "x.l:2:2");
    assert!(!folder.path("new.l").exists());
    folder.write("x.l", "%%\na ;\n");
    assert_ne!(folder.run("port x.l -o x.l").status, 0);
    assert_eq!(folder.read("x.l"), "%%\na ;\n");
}

#[test]
fn a_header_numbers_the_tokens() {
    let folder = Folder::with_spec("%%\na return A;\nb return B;\n");
    folder.write("y.tab.h", "#define A 258\n#define B 259\n");
    assert!(folder.run("port x.l --header y.tab.h").stdout.contains("Self::B => 259,"));
    folder.run("port x.l --header y.tab.h -o y.tab.h").says(2, "would overwrite the header");

    folder.write("y.tab.h", "#define A 258\n");
    let run = folder.run("port x.l --header y.tab.h -o new.l");
    run.says(1, "y.tab.h gives no number to the token `B`");
    run.says(1, "x.l:3:3");
    assert!(!folder.path("new.l").exists());
}

#[test]
fn an_edited_port_is_kept() {
    let logos = "#[derive(Logos)]\nenum Token { #[token(\"a\")] A }\n";
    for (input, command) in [("%%\na ;\n", "port x.l -o p.l"), (logos, "port --logos x.l -o p.l")] {
        let folder = Folder::with_spec(input);
        folder.run(command).says(0, "ported 1");
        let port = folder.read("p.l");
        folder.run(command).says(0, "ported 1");
        assert!(!folder.path("p.l.orig").exists(), "nothing has changed");
        for copy in ["p.l.orig", "p.l.orig.1", "p.l.orig.2"] {
            folder.write("p.l", format!("// to be kept in {copy}\n"));
            folder.run(command).says(0, &format!("the earlier `p.l` is kept as `{copy}`"));
            assert_eq!(folder.read("p.l"), port);
        }
        for copy in ["p.l.orig", "p.l.orig.1", "p.l.orig.2"] {
            assert_eq!(folder.read(copy), format!("// to be kept in {copy}\n"));
        }
    }
}
