//! Errors and warnings: their levels, colour and JSON.

use crate::command::folder::{Folder, Run};
use serde_json::{Value, json};

const UNUSED: &str = "D [0-9]\n%%\na 1\n";

#[test]
fn all_errors_come_at_once_and_in_order() {
    let run = Folder::with_spec("%option casless\n%%\n[9-0] 1\n{NO} 2\n<C>a 3\n").run("check x.l");
    let places = run.stderr.lines().filter_map(|line| line.strip_prefix(" --> x.l:"));
    let lines: Vec<&str> = places.map(|place| &place[..1]).collect();
    assert_eq!((run.status, lines, &*run.stdout), (1, vec!["1", "3", "4", "5"], ""));
}

#[test]
fn warnings_have_levels() {
    let folder = Folder::with_spec(UNUSED);
    let check = |flags| folder.run(&format!("check x.l {flags}"));
    for flags in ["", "-W unused-definition -D warnings", "-D shadowed-rule"] {
        check(flags).says(0, "warning[unused-definition]");
    }
    for flags in ["--deny-warnings", "-D warnings", "-w -D unused-definition"] {
        check(flags).says(1, "error[unused-definition]");
    }
    for flags in ["-w", "-A warnings", "--deny-warnings -A unused-definition"] {
        check(flags).quiet();
    }
    folder.write("x.l", format!("%option deny=warnings\n{UNUSED}"));
    check("").says(1, "error[unused-definition]");
    check("-A unused-definition").quiet();
    folder.feed("scan x.l", "a").quiet();
}

#[test]
fn colour_is_for_terminals_or_on_request() {
    let folder = Folder::with_spec(UNUSED);
    let is_coloured = |flags: &str, variables: &[&str]| {
        let mut command = folder.command(&format!("check x.l {flags}"));
        Run::of(command.envs(variables.iter().map(|name| (name, "1"))), b"").stderr.contains('\x1b')
    };
    assert!(!is_coloured("", &[]));
    assert!(is_coloured("", &["CLICOLOR_FORCE"]));
    assert!(!is_coloured("", &["CLICOLOR_FORCE", "NO_COLOR"]));
    assert!(is_coloured("--color always", &["NO_COLOR"]));
}

#[test]
fn json_has_an_object_for_each_message() {
    let folder = Folder::with_spec("%%\né[9-0] 1\n(\"\x1b\u{202E} 2\n");
    let run = folder.run("check x.l --message-format json");
    assert!(!run.stderr.contains(['\x1b', '\u{202E}']));
    let messages: Vec<Value> = run.stderr.lines().map(|line| line.parse().unwrap()).collect();
    assert!(messages.len() >= 2);
    assert_eq!([&messages[0]["severity"], &messages[0]["file"]], ["error", "x.l"]);
    let place = json!({
        "line": 2, "column": 3, "end_line": 2, "end_column": 6, "start": 6, "end": 9, "text": "",
    });
    assert_eq!(messages[0]["labels"][0], place);

    let missing: Value = folder.run("--message-format json check \"").stderr.parse().unwrap();
    assert_eq!(missing["message"], "cannot read `\"`: no such file or folder");
}

#[test]
fn arguments_cannot_act_on_the_terminal() {
    let folder = Folder::with_spec(UNUSED);
    for call in [
        "{}",
        "x.l -w -o no/{}",
        "x.l -O {}",
        "x.l -P {}",
        "scan x.l --start {}",
        "x.l --{}",
        "x.l -A {}",
    ] {
        let run = folder.run(&call.replace("{}", "\x1b[2J\u{202E}\r"));
        assert!(run.status != 0 && !run.stderr.contains(['\x1b', '\u{202E}', '\r']), "{run:?}");
    }
}

#[test]
fn the_deepest_nesting_fits_the_stack() {
    let nested = |inside| format!("{}{inside}{}", "(".repeat(1990), ")".repeat(1990));
    let spec = format!("%%\n{} {}\n", nested("a").replace(')', "|b)"), nested("1"));
    let folder = Folder::with_spec(spec);
    folder.run("x.l").says(1, "max-nesting");
    assert!(folder.run("x.l -O max-nesting=2000").quiet().contains(&nested("1")));
}
