//! Flags, flex's among them, and help.

use crate::command::folder::{Folder, WORDS};

#[test]
fn flex_flags_are_their_options() {
    let folder = Folder::with_spec("%%\n[a-z]+ 1\n.|\\n ;\n");
    let plain = folder.run("x.l").quiet();
    for (flag, option) in [
        ("-i", "caseless"),
        ("-d", "debug"),
        ("-PCalc", "name=Calc"),
        ("-8", "bytes"),
        ("-C", "tables"),
        ("-Cem", "tables"),
        ("--main", "main"),
    ] {
        let code = folder.run(&format!("{flag} x.l")).quiet();
        assert!(code != plain && code == folder.run(&format!("-O {option} x.l")).quiet(), "{flag}");
    }
    assert_eq!(folder.run("-O tables -Cfe x.l").quiet(), plain);
}

#[test]
fn nodefault_warns_of_unmatched_input() {
    Folder::with_spec(WORDS).run("-s x.l").says(0, "warning[unhandled-input]");
}

#[test]
fn a_flag_without_meaning_says_so() {
    let folder = Folder::with_spec(WORDS);
    for (flag, name) in [("-L", "-L"), ("-Ca", "-Ca"), ("--header-file=x.h", "--header-file")] {
        folder.run(&format!("{flag} x.l")).says(0, &format!("flex's `{name}` has no meaning here"));
        folder.run(&format!("{flag} x.l -w")).quiet();
    }
}

#[test]
fn the_rest_of_flexs_flags_are_accepted() {
    let folder = Folder::with_spec(WORDS);
    let plain = folder.run("x.l").quiet();
    for flag in ["--hex", "--yywrap", "--noyylineno", "--noyy_scan_string", "--backup-file=F"] {
        folder.run(&format!("{flag} x.l")).says(0, "has no meaning here");
    }
    for flag in ["--posix", "--noreject", "--nodebug", "--warn", "--warn -t"] {
        assert_eq!(folder.run(&format!("{flag} x.l")).quiet(), plain, "{flag}");
    }
    assert_eq!(folder.run("-?").quiet(), folder.run("--help").quiet());
    folder.run("-w --warn x.l -L").says(0, "has no meaning here");
    folder.run("-w --warn ignored-option x.l -L").says(0, "has no meaning here");
    folder.run("--warn shadowed x.l").says(2, "shadowed-rule");
    assert_eq!(folder.run("scan -w x.l x.l").stdout, folder.run("scan x.l x.l").stdout);
}

#[test]
fn backing_up_is_shown_with_the_text_that_leads_to_it() {
    let folder = Folder::with_spec("%%\nfoo 1\nfoobar 2\n");
    let run = folder.run("check -b x.l");
    run.says(0, "3 states back up");
    run.says(0, "\"fo\"");
    run.says(0, "\"foob\"");
    run.says(0, "\"fooba\"");
    folder.write("x.l", WORDS);
    folder.run("-b x.l").says(0, "no state backs up");
    folder.run("-v x.l").says(0, "states");
}

#[test]
fn a_wrong_call_exits_with_2() {
    let folder = Folder::with_spec(WORDS);
    for (call, message) in [
        ("", "Usage:"),
        ("x.l --check", "--output"),
        ("x.l -PA\tbytes", "cannot name the scanner"),
        ("x.l -Cz", "the letters are"),
        ("x.l x.rs", "say `-o x.rs`"),
        ("chekc x.l", "`chekc` is neither a command nor a file"),
        ("--flex x.l", "lexgen port x.l"),
        ("--flex check x.l", "`--flex` comes before the command"),
        ("check x.l -A shadowed", "shadowed-rule"),
        ("check x.l -O casless", "did you mean `caseless`"),
        ("scan - -", "both come from stdin"),
        ("scan x.l --start shout", "it has INITIAL, SHOUT"),
    ] {
        folder.run(call).says(2, message);
    }
}

#[test]
fn every_command_has_an_example_and_is_completed() {
    let folder = Folder::with_spec("");
    assert_eq!(
        folder.run("--version").quiet(),
        concat!("lexgen ", env!("CARGO_PKG_VERSION"), "\n")
    );
    let help = folder.run("--help").quiet();
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let commands: Vec<&str> = listed.map_while(|line| line.split_whitespace().next()).collect();
    assert!(commands.contains(&"scan"));
    let script = folder.run("completions fish").quiet();
    let page = folder.run("man").quiet().replace("\\-", "-");
    for command in commands.into_iter().filter(|command| *command != "help") {
        let help = folder.run(&format!("{command} --help")).quiet();
        let (_, examples) = help.split_once("\nExample").expect(command);
        assert!(examples.contains(&format!("lexgen {command} ")), "{command}");
        assert!(script.contains(&format!("-a \"{command}\"")), "{command}");
        let (_, part) = page.split_once(&format!(".SS \"lexgen {command}\"\n")).expect(command);
        let part = part.split(".SS ").next().unwrap();
        let shared = page.split(".SH COMMANDS").next().unwrap();
        let flags = help.lines().filter(|line| line.trim_start().starts_with('-'));
        for flag in flags.filter_map(|line| line.split(' ').find(|word| word.starts_with("--"))) {
            let flag = flag.trim_end_matches(|end: char| !end.is_alphanumeric());
            assert!(part.contains(flag) || shared.contains(flag), "{command} {flag}");
        }
    }
}
