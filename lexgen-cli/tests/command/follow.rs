//! `lexgen scan --follow` and `--coverage`

use crate::command::folder::Folder;
use lexgen_core::internal::analysis::follow::Courses;
use lexgen_core::internal::analysis::{Cover, Following, Sequences};
use lexgen_core::internal::pipeline::{self, Compiled, Settings};
use lexgen_core::internal::scan::Interpreter;
use lexgen_core::internal::source::Source;
use lexgen_core::internal::spec::Unmatched;
use serde_json::{Value, json};

pub const QUOTES: &str = r#"%x STRING
%%
[a-z]+          1
[ \n]           ;
\"              yy.begin(STRING);
<STRING>[^"]+   2
<STRING>\"      yy.begin(INITIAL);
<STRING><<EOF>> ;
"#;

#[test]
fn the_table_follows_and_the_other_formats_only_when_asked() {
    let folder = Folder::with_spec(QUOTES);
    let scan = |flags: &str| folder.feed(&format!("scan x.l {flags}"), "\"a b\"").quiet();
    let table = r#"at   condition  rule  pattern    action              text
1:1  INITIAL    3     \"         yy.begin(STRING);   "\""
1:2  STRING     4     [^"]+      2                   "a b"
1:5  STRING     5     \"         yy.begin(INITIAL);  "\""
"#;
    assert_eq!(scan(""), table);
    assert_eq!(scan("--engine nfa"), table);
    assert_eq!(scan("--no-follow --follow"), table);
    for flags in ["--no-follow", "--start INITIAL"] {
        assert!(!scan(flags).contains("condition") && scan(flags).lines().count() == 6, "{flags}");
    }
    assert_eq!(
        scan("--format tsv"),
        "3\t0\t1\t\"\n1\t1\t2\ta\n2\t2\t3\t \n1\t3\t4\tb\n3\t4\t5\t\"\n"
    );
    assert!(scan("--format tsv --follow").contains("\n4\t1\t4\ta b\tSTRING\n"));
    assert!(scan("--format tsv --follow --start STRING").starts_with("5\t0\t1\t\"\tSTRING\n1\t"));
    assert!(!scan("--format json").contains("condition"));
    assert_eq!(scan("--format json --follow").parse::<Value>().unwrap()[1]["condition"], "STRING");
}

#[test]
fn what_is_not_certain_is_noted_once() {
    let folder = Folder::with_spec("%s A\n%%\na if f() { yy.begin(A) }\nb 1\nc yy.terminate();\n");
    folder.feed("scan x.l", "bb").quiet();
    folder.feed("scan x.l --no-follow", "aa").quiet();
    let run = folder.feed("scan x.l", "abaa");
    run.says(0, "note: rule 1 may change the condition");
    run.says(0, "`lexgen run`");
    assert_eq!(run.stderr.matches("note:").count(), 1);
    let run = folder.feed("scan x.l", "cb");
    run.says(0, "rule 3 ends the scan");
    assert_eq!(run.stdout.lines().count(), 2);
    folder.write("x.l", "%s A\n%after{\nyy.begin(A);\n}\n%%\na 1\n");
    folder.feed("scan x.l", "a").says(0, "`%after` may change the condition");
}

#[test]
fn captures_are_those_of_the_match_before_it_is_cut() {
    let folder = Folder::with_spec("%%\n(?<x>a+)(?<y>b+) yy.less(1);\nb 1\n");
    assert!(folder.feed("scan x.l", "abb").quiet().contains(r#""a"  x="a"  y="bb""#));
}

#[test]
fn coverage_counts_over_files_and_folders() {
    let folder = Folder::with_spec(format!("{QUOTES}ab 3\n"));
    folder.write("in/one", "a b");
    folder.write("in/deep/two", "c\"\"");
    folder.write("in/.hidden", "???");
    folder.write("three", "d");
    let expected = r#"rule  line  pattern  matches
1     3     [a-z]+   4
2     4     [ \n]    1
3     5     \"       1
4     6     [^"]+    0
5     7     \"       1
6     9     ab       0

4 of 6 rules matched in 3 files; these never matched:
rule  line  pattern  would match
4     6     [^"]+    "a" in STRING
6     9     ab       nothing: it can never win
"#;
    assert_eq!(folder.run("scan --coverage x.l in three").quiet(), expected);
    let json = folder.run("scan --coverage x.l in --format json").quiet().parse::<Value>().unwrap();
    assert_eq!(json[4], json!({"rule": 4, "matches": 0, "example": "a", "condition": "STRING"}));

    folder.write("in/picture", b"\xFF");
    folder.write("in/stray", "??");
    let run = folder.run("scan --coverage x.l in --format tsv");
    assert!(run.stdout.starts_with("0\t2\n1\t3\n"), "{}", run.stdout);
    run.says(1, "picture` is left out");
    run.says(1, "no rule matches \"?\"");
    folder.run("scan --coverage x.l absent").says(1, "cannot read `absent`");
    folder.run("scan x.l three three").says(2, "--coverage");
}

/// Prints a line for each input, and on it each match. A port's `todo!` ends the line.
const TRACER: &str = r#"
fn main() {
    std::panic::set_hook(Box::new(|_| eprint!("!")));
    for path in std::env::args().skip(1) {
        let input = std::fs::read(path).unwrap();
        _ = std::panic::catch_unwind(|| Lexer::new(INPUT).take(1000).count());
        eprintln!();
    }
}
"#;
const BEFORE: &str =
    "%before{\neprint!(\"{} {} {:?},\", yy.span().start, yy.span().end, yy.condition());\n}\n";

/// Holds the followed tokens to those of the compiled scanner, up to the first doubt of each
/// input. Gives how many matches were compared, and how many of those outside `INITIAL`.
pub fn compare(folder: &Folder, text: &str, items: &str) -> (usize, usize) {
    let source = Source::new("x.l", text.as_bytes()).unwrap();
    let settings = Settings { analyse: false, ..Settings::default() };
    let Compiled { spec, automaton, .. } = &pipeline::compile(&source, &settings).0.unwrap();
    let (interpreter, courses) = (Interpreter::new(spec, automaton), Courses::new(spec));
    let mut inputs = Cover::new(spec, automaton).inputs;
    let mut sequences = Sequences::new(spec, automaton, &interpreter);
    let mut random = fastrand::Rng::with_seed(1);
    inputs.extend((0..40).map(|_| sequences.draw(&mut |bound| random.usize(..bound))));

    let is_text = spec.options.unit == lexgen_core::internal::pattern::Unit::Char;
    let input = if is_text { "std::str::from_utf8(&input).unwrap()" } else { "&input" };
    let tracer = TRACER.replace("INPUT", input);
    folder.write("traced.l", format!("{BEFORE}%{{\n{items}{tracer}%}}\n{text}"));
    let mut call = String::from("run -w traced.l");
    for (number, input) in inputs.iter().enumerate() {
        folder.write(&number.to_string(), input);
        call += &format!(" {number}");
    }
    let output = folder.command(&call).output().unwrap();
    let traces = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success() && traces.lines().count() == inputs.len(), "{traces}");

    let (mut compared, mut elsewhere) = (0, 0);
    for (input, trace) in inputs.iter().zip(traces.lines()) {
        let context = format!("{trace} for \"{}\"", input.escape_ascii());
        let mut matches = trace.split_terminator(',');
        for followed in Following::whole(spec, &courses, &interpreter, input) {
            if followed.token.rule.is_none() && spec.options.unmatched != Unmatched::Echo {
                continue;
            }
            let found = matches.next().unwrap_or_else(|| panic!("no {followed:?} in {context}"));
            if found == "!" {
                break;
            }
            // After `more`, the compiled scanner's token starts earlier.
            let name = &spec.conditions[followed.condition.index()].name;
            let expected = format!(" {} {name}", followed.matched_end);
            assert!(found.ends_with(&expected), "{followed:?} is not in {context}");
            compared += 1;
            elsewhere += usize::from(name != "INITIAL");
            if followed.doubt.is_some() {
                break;
            }
        }
    }
    (compared, elsewhere)
}

#[test]
fn following_agrees_with_the_compiled_examples() {
    let folder = Folder::with_spec("");
    let (all, elsewhere) = compare(&folder, include_str!("../../../examples/rust/src/rust.l"), "");
    assert!(all > 500 && elsewhere > 10, "{all} {elsewhere}");
    let items = include_str!("../../../examples/indentation/src/lib.rs");
    let items = &items[items.find("#[derive").unwrap()..];
    let items = items.split("#[cfg(test)]").next().unwrap();
    let spec = include_str!("../../../examples/indentation/src/blocks.l");
    let (all, elsewhere) = compare(&folder, spec, items);
    assert!(all > 50 && elsewhere > 5, "{all} {elsewhere}");
}

#[test]
fn following_agrees_with_flex_and_with_its_compiled_port() {
    let folder = Folder::with_spec(
        r#"%option noyywrap stack
%x QUOTE NOTE
%s TYPE
%%
#               BEGIN(TYPE);
<TYPE>\n        BEGIN(INITIAL);
<TYPE>x$        return 3;
ab+             { yyless(yyleng - 1); return 1; }
<*>"(*"         yy_push_state(NOTE);
<NOTE>"*)"      yy_pop_state();
<NOTE>.|\n      ;
\"              { BEGIN(QUOTE); yymore(); }
<QUOTE>[^"(]+   yymore();
<QUOTE>\"       { BEGIN(0); return 2; }
!               yyterminate();
"#,
    );
    assert_eq!(folder.run("port x.l -o ported.l").status, 0);
    let (all, elsewhere) = compare(&folder, &folder.read("ported.l"), "");
    assert!(all > 200 && elsewhere > 50, "{all} {elsewhere}");
    let input = "abb\"a(*b(**)*)c\"\n#x\nx!a";
    let [flex, port] = ["--flex x.l", "ported.l"]
        .map(|spec| folder.feed(&format!("scan {spec} --follow --format tsv"), input).stdout);
    assert!(flex == port && flex.contains("\tNOTE\n") && flex.contains("\tTYPE\n"), "{flex}{port}");
}
