//! The function that the page asks.

use super::Play;
use crate::command::folder::Folder;
use serde_json::{Value, json};

const ALL: [&str; 7] = ["spec", "marks", "rows", "why", "automaton", "stages", "rust"];

fn play() -> Play {
    Play::start(&Folder::with_spec(""), "")
}

/// One part of the answer. `more` has further members of the question.
fn ask(play: &Play, part: &str, spec: &str, input: &str, mut more: Value) -> Value {
    (more["want"], more["spec"]) = (json!([part]), json!(spec));
    more["input"]["text"] = json!(input);
    play.post("answer", &more)[part].take()
}

#[test]
fn offsets_are_those_of_the_page() {
    let (play, spec) = (play(), "%%\n😀+ 1\n\\r\\n 2\n^a 3\n.|\\n 4\n");
    let marks = |input, more| ask(&play, "marks", spec, input, more)["tokens"].take();
    assert_eq!(marks("😀😀é\na", json!({})), json!([0, 4, 1, 4, 5, 4, 5, 6, 4, 6, 7, 3]));
    assert_eq!(marks("\na", json!({"input": {"crlf": true}})), json!([0, 1, 2, 1, 2, 3]));
    assert_eq!(marks("a", json!({"input": {"before": " "}})), json!([0, 1, 4]));
    assert_eq!(
        ask(&play, "spec", spec, "", json!({}))["rules"][1]["range"],
        json!({"start": 9, "end": 13})
    );
}

#[test]
fn why_tells_of_ties_context_and_backing_up() {
    let play = play();
    let spec =
        "%%\nif 1\n[a-z]+ 2\ni 3\n[0-9]+ 4\n[0-9]+\\.[0-9] 5\n=/=+ 6\n-/{!}ab 7\n!+ yy.less(1);\n";
    let why = |input| ask(&play, "why", spec, input, json!({}));
    assert_eq!(
        why("if ")["matches"],
        json!([
            {"rule": 1, "text": "\"if\"", "verdict": "wins the tie, as the first rule"},
            {"rule": 2, "text": "\"if\"", "verdict": "loses the tie"},
            {"rule": 3, "text": "\"i\"", "verdict": "is shorter"},
        ])
    );
    assert_eq!((&why("12.x")["end"], &why("12.x")["readEnd"]), (&json!(2), &json!(4)));
    assert_eq!(why("-ac")["matches"][0]["text"], "\"-\"");
    for (input, told) in [
        (
            "12.x",
            r#"over "." in the hope of a longer match, by rule 5. That fails at "x", so it backs up"#,
        ),
        ("12.", "fails at the end of the input"),
        ("1.2x", "reads no further"),
        ("ab1", r#"looks at "1""#),
        ("===", r#"The context "==" counts"#),
        ("-ac", r#"reads "ac" to see what follows"#),
        ("!!!", r#"gives "!!" back"#),
        ("?", r#"No rule of this condition begins with "?""#),
    ] {
        let story = why(input)["story"].take();
        let mut sentences = story.as_array().unwrap().iter().map(|it| it.as_str().unwrap());
        assert!(sentences.any(|sentence| sentence.contains(told)), "{input}: {story}");
    }
}

#[test]
fn a_large_automaton_shows_each_step_of_a_walk() {
    let (play, word) = (play(), "abcdefghijklmnopqrstuvwxyz0123");
    for step in 1..=word.len() {
        let walk = ask(&play, "automaton", &format!("%%\n{word} 1\n"), word, json!({"step": step}));
        let (svg, edge) = (walk["svg"].as_str().unwrap(), format!("{} {step}", step - 1));
        assert_eq!((&walk["state"], &walk["edge"]), (&json!(step), &json!(edge)));
        assert!(svg.contains(&format!("data-edge=\"{edge}\"")), "{step}");
        assert!(walk["states"] == 31 && walk["shown"].as_u64().unwrap() < 15);
    }
}

#[test]
fn the_stages_are_the_textbooks() {
    let play = play();
    let stages = |more| ask(&play, "stages", "", "", more)["stages"].take();
    let direct = stages(json!({"pattern": "(a|b)*abb"}));
    assert_eq!(direct[0]["table"]["rows"][0], json!(["1", "a", "{1,2,3}"]));
    let thompson = stages(json!({"pattern": "(a|b)*abb", "thompson": true}));
    assert_eq!(thompson[0]["picture"]["svg"].as_str().unwrap().matches("data-state").count(), 11);
    assert_eq!(thompson[1]["table"]["rows"][0][1], "{0,1,2,4,7}");
    let merged = thompson[2]["table"]["rows"].as_array().unwrap().iter().map(|row| &row[1]);
    assert_eq!(Vec::from_iter(merged), ["{0,2}", "{1}", "{3}", "{4}"]);
    for (pattern, note) in [("(a", "never closed"), ("[ab]*a[ab]{20}", "more than 500 states")] {
        let answer = ask(&play, "stages", "", "", json!({"pattern": pattern}));
        assert!(answer["note"].as_str().unwrap().contains(note), "{answer}");
    }
}

#[test]
fn every_example_is_answered_however_little_of_it_is_typed() {
    let play = play();
    let setup = play.post("answer", &json!({"want": ["setup"]}));
    for example in setup["setup"]["examples"].as_array().unwrap() {
        let (spec, title) = (example["spec"].as_str().unwrap(), example["title"].as_str().unwrap());
        let ask = |spec: &str, token: usize, want: &[&str]| {
            let input = json!({"text": example["input"]});
            let question = json!({"spec": spec, "flex": example["flex"], "input": input, "token": token, "step": token % 4, "want": want});
            play.post("answer", &question)
        };
        let whole = ask(spec, 0, &ALL);
        assert!(
            ALL.iter().all(|&part| whole[part].is_object()) && whole["rust"]["code"].is_string()
        );
        assert_eq!(
            whole["spec"]["problems"] == json!([]),
            !title.contains("Mistakes"),
            "{}",
            whole["spec"]
        );
        for (index, (end, _)) in spec.char_indices().step_by(37).enumerate() {
            assert!(ask(&spec[..end], index, &ALL[..6])["spec"]["problems"].is_array());
        }
    }
}

#[test]
fn a_runaway_spec_is_stopped() {
    let play = play();
    let spec = "%option max-states=1G\n%%\n[ab]*a[ab]{30} 1\n";
    let problems = ask(&play, "spec", spec, "", json!({}))["problems"].to_string();
    assert!(problems.contains("the playground stops at 50000 states"), "{problems}");
    assert_eq!(ask(&play, "marks", spec, "a", json!({})), Value::Null);
    let marks = ask(&play, "marks", "%%\na+ yy.less(1);\n", &"a".repeat(100_000), json!({}));
    assert!(marks["notes"].to_string().contains("the scan was stopped"));
}
