//! `explain`, `diff` and `automaton`, and the pages that show them.

use crate::command::folder::{Folder, Run};
use lexgen_core::internal::diagnostic::is_hazard;
use serde_json::{Value, json};
use std::path::Path;

/// Replays a page's `console` blocks, in which `cat` shows a file that later commands use.
fn replay(page: &str) -> usize {
    let docs = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs");
    let text = std::fs::read_to_string(docs.join(page)).unwrap();
    let folder = Folder::with_spec("");
    let blocks = text.split("```console").skip(1).map(|rest| rest.split("\n```").next().unwrap());
    let mut commands = 0;
    for step in blocks.flat_map(|block| block.split("\n$ ").skip(1)) {
        let (line, shown) = step.split_once('\n').unwrap();
        if let Some(name) = line.strip_prefix("cat ") {
            folder.write(name, format!("{shown}\n"));
        } else {
            let run = folder.run(&line.strip_prefix("lexgen ").unwrap().replace('\'', ""));
            assert_eq!((run.stdout + &run.stderr).trim_end(), shown, "{line}");
            commands += 1;
        }
    }
    commands
}

#[test]
fn the_page_on_captures_shows_real_output() {
    assert!(replay("captures.md") > 0);
}

#[test]
fn diff_says_when_it_has_not_compared_captures() {
    let folder = Folder::with_spec("%%\n(?<x>a+)a* f(x)\n");
    folder.write("y.l", "%%\n(?<x>a)a* f(x)\n");
    assert!(folder.run("diff x.l y.l").quiet().contains("was not compared"));
    assert!(!folder.run("diff x.l x.l").quiet().contains("was not compared"));
}

#[test]
fn the_page_on_tools_shows_real_output() {
    assert!(replay("tools.md") > 0);
}

#[test]
fn the_page_on_warnings_shows_real_output() {
    assert!(replay("warnings.md") > 0);
}

#[test]
fn diff_exits_with_its_verdict() {
    let folder = Folder::with_spec("%%\na+ f();\n");
    folder.write("flex.l", "%%\naa* { return A; }\n");
    folder.write("other.l", "%x X\n%%\na+ g();\n<INITIAL><<EOF>> h();\n");
    assert!(folder.run("diff x.l x.l").quiet().contains("tokenise alike"));
    assert!(folder.run("diff --flex-both flex.l flex.l").quiet().contains("rule numbers"));
    assert!(folder.run("diff --flex flex.l x.l -O bytes").quiet().contains("on every input"));

    let run = folder.run("diff x.l other.l");
    assert_eq!(run.status, 1);
    for part in ["the actions are not", "only other.l has the condition X", "rule on line 4"] {
        assert!(run.stdout.contains(part), "{}", run.stdout);
    }
    folder.feed("diff x.l -", "%%\n( ;\n").says(1, "<stdin>:2:1");
    folder.run("diff - -").says(2, "only one spec can come from stdin");
}

#[test]
fn wrong_calls_say_what_there_is() {
    let folder = Folder::with_spec("%%\na$ ;\nb ;\n");
    folder.run("explain x.l --rule 3").says(2, "it has 2");
    folder.run("explain x.l --rule 0").says(2, "no rule 0");
    folder.run("automaton x.l --start X").says(2, "it has INITIAL");
    folder.run("automaton x.l --pattern a").says(2, "cannot be used with");
    folder.run("automaton --pattern a(").says(1, "<pattern>:1:2");
    folder.run("automaton x.l --format regex").says(1, "with and without `$`");
    folder.run("automaton x.l -o x.l").says(1, "x.l");
}

#[test]
fn json_has_every_live_state_of_each_stage() {
    let folder = Folder::with_spec("%x X\n%%\n^a ;\n<X>b ;\n");
    let parsed = |arguments: &str| -> Value {
        let text = folder.run(&format!("automaton --format json {arguments}")).quiet();
        serde_json::from_str(&text).unwrap()
    };
    for (arguments, count) in [
        ("--pattern (a|b)*abb --stage nfa", 11),
        ("--pattern (a|b)*abb --stage nfa --construction direct", 6),
        ("--pattern (a|b)*abb --stage dfa --construction thompson", 5),
        ("--pattern (a|b)*abb --construction thompson --minimizer brzozowski", 4),
        ("--pattern a{-}a", 0),
        ("x.l", 4),
        ("x.l --start X --stage nfa", 2),
        ("x.l --start X --stage dfa --construction thompson", 2),
    ] {
        assert_eq!(parsed(arguments)["states"].as_array().unwrap().len(), count, "{arguments}");
    }
    assert_eq!(parsed("--pattern a*")["states"][0]["rule"], 1);
    assert_eq!(parsed("--pattern a -i")["states"][0]["edges"][0]["label"], "[Aa]");
    let starts = json!([
        {"condition": "INITIAL", "at_line_start": true, "state": 0},
        {"condition": "X", "at_line_start": null, "state": 1},
    ]);
    assert_eq!(parsed("x.l")["starts"], starts);
}

#[test]
fn the_users_text_stays_text() {
    let folder = Folder::with_spec("%%\n\\\"\\\\[\"|<&\\]]\\n\u{1b}\u{202e} ;\n");
    folder.write("\u{1b}[2J.l", "%%\n");
    let automaton = |format: &str| folder.run(&format!("automaton x.l --format {format}")).quiet();
    let [dot, mermaid, json, table, regex] =
        ["dot", "mermaid", "json", "table", "regex"].map(automaton);
    let explanation = folder.run("explain x.l --rule 1").quiet();
    let difference = Run::of(folder.command("diff x.l").arg("\u{1b}[2J.l"), b"").stdout;
    assert!(difference.contains(r"\x1b[2J.l"));
    for text in [&dot, &mermaid, &json, &table, &regex, &explanation, &difference] {
        assert!(!text.chars().any(|c| c != '\n' && is_hazard(c)), "{text:?}");
    }
    for line in [r#"0 -> 1 [label="\\\""];"#, r#"2 -> 3 [label="[\"&amp;<\\]|]"];"#] {
        assert!(dot.contains(line), "{dot}");
    }
    assert!(mermaid.contains(r##"s2 -->|"#91;#34;#38;#60;#92;#93;#124;#93;"| s3"##), "{mermaid}");
    assert!(automaton("svg").contains(r">[&#34;&#38;&#60;\]|]</text>"));
    let json: Value = serde_json::from_str(&json).unwrap();
    assert_eq!(json["states"][1]["edges"][0]["label"], r"\\");
    folder.write("back.l", format!("%%\n{} ;\n", regex.trim_end()));
    folder.run("diff x.l back.l").quiet();
}

#[test]
fn a_picture_has_every_state_and_edge_apart_from_the_others() {
    let folder =
        Folder::with_spec("%x X\n%%\nif|in 1\n[a-z]+ 2\n\"/*\"{..}\"*/\" 3\n<X>^a/{!}b 4\n");
    for stage in ["nfa", "dfa", "min"] {
        let show = |format| {
            folder.run(&format!("automaton x.l --stage {stage} --format {format}")).quiet()
        };
        let (svg, json) = (show("svg"), show("json").parse::<Value>().unwrap());
        assert_eq!(svg, show("svg"));
        let mut centres: Vec<[f64; 2]> = Vec::new();
        for state in json["states"].as_array().unwrap() {
            let id = &state["id"];
            let (_, circle) = svg.split_once(&format!("data-state=\"{id}\"><circle ")).unwrap();
            let [x, y] =
                [1, 3].map(|at| circle.split('"').nth(at).unwrap().parse::<f64>().unwrap());
            assert!(centres.iter().all(|it| (it[0] - x).hypot(it[1] - y) > 34.0), "{stage} {id}");
            centres.push([x, y]);
            for edge in state["edges"].as_array().unwrap() {
                assert!(svg.contains(&format!("data-edge=\"{id} {}\"", edge["to"])));
            }
        }
    }
    assert!(!folder.run("automaton --pattern [a]{-}[a] --format svg").quiet().contains("<circle"));
    folder.run("automaton --pattern a{200} --format svg").says(1, "too large to draw");
}
