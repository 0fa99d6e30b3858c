//! Random calls from actions and from a parser, against a naive model. The model runs beside the
//! scanners, in `drivers/model`. To try more seeds, run `target/tmp/model/program FIRST COUNT`.

mod spec;

use lexgen_tests::Program;

const SEEDS: usize = 250;
const ALL: &str = "+look-ahead +eof +stack +more +set_line_start +mark_start +emit +set_line";

/// The options of each scanner, and after a `+` what else its spec has. Without `+look-ahead`,
/// `+more` and `+set_line_start`, a scanner in memory has no tables to fall back on.
const SCANNERS: &[&str] = &[
    "+memory",
    "+memory +eof +mark_start +emit +set_line columns=utf16 tab-width=4 newline=any",
    "+memory ALL direct merge-unmatched tab-width=8",
    "+memory ALL tables columns=bytes newline=any keep-bom",
    "+memory +look-ahead +more +mark_start +set_line no_std tab-width=3",
    "+memory +emit +stack no_std bytes",
    "ALL stream merge-unmatched columns=utf16 tab-width=4 newline=any",
    "+mark_start +look-ahead stream tables bytes",
];

const DRIVER: [(&str, &str); 4] = [
    ("draw", include_str!("../../drivers/model/draw.rs")),
    ("model", include_str!("../../drivers/model/model.rs")),
    ("tape", include_str!("../../drivers/model/tape.rs")),
    ("text", include_str!("../../drivers/model/text.rs")),
];

#[test]
fn scanners_do_as_the_model_does() {
    let (mut program, mut setups) = (Program::new("model"), String::new());
    for (index, words) in SCANNERS.iter().enumerate() {
        let words = words.replace("ALL", ALL);
        let words = Vec::from_iter(words.split(' '));
        let options = Vec::from_iter(words.iter().copied().filter(|word| !word.starts_with('+')));
        program.scanner(&format!("scanner{index}"), &spec::spec(&words), &options);
        setups += &format!("Setup {{ words: &{words:?}, play: scanner{index}::play }},\n");
    }
    for (module, code) in DRIVER {
        program.module(module, code);
    }
    let root = include_str!("../../drivers/model/main.rs");
    let executable = program.build(&format!("{root}\nconst SETUPS: &[Setup] = &[\n{setups}];"));
    let printed = executable.run(&["0", &SEEDS.to_string()], b"");
    let played: usize = printed.parse().unwrap_or_else(|_| panic!("{printed}"));
    assert!(played > 50 * SEEDS * SCANNERS.len(), "only {played} entries were played");
}
