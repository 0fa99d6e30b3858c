//! Random calls from actions and from a parser, against a naive model. The model runs beside the
//! scanners, in `drivers/model`. To see one seed of one scanner again, run
//! `target/tmp/model/program CHECK SEED SEED+1 SCANNER`.

mod spec;

use lexgen_tests::{Executable, Program, seeds};
use spec::Words;
use std::ops::Range;
use std::sync::LazyLock;

/// The calls and rules that any scanner can have.
const ALL: &str = "+look-ahead +line-end +anchor +captures +eof +stack +more +reject +set_line_start +mark_start \
    +emit +set_line";

/// The options of each scanner, and after a `+` what else its spec has. Those with few calls take
/// other paths, and mix the calls that they have more often.
const SCANNERS: &[&str] = &[
    "+memory",
    "+memory +eof +mark_start +emit +set_line +prologue columns=utf16 tab-width=4 newline=any",
    "+memory ALL +next direct merge-unmatched tab-width=8 newline=unicode",
    "+memory ALL +before +echo default tables columns=bytes newline=any keep-bom",
    "+memory +look-ahead +line-end +captures +more +mark_start +set_line +next no_std tab-width=3",
    "+memory +emit +stack +reject no_std bytes",
    "+memory +emit +mark_start +more +reject +after +with_spans into-error=failure",
    "+captures +next stream",
    "ALL +unput +push_input +after +with_spans feed into-error=failure newline=unicode",
    "+few +line-end +reject stream",
    "+unput +more +mark_start +set_line_start +look-ahead +reject stream",
    "ALL +unput +push_input +next stream merge-unmatched columns=utf16 tab-width=4 newline=any",
    "ALL +unput +push_input +before +echo +prologue stream default send max-inputs=2",
    "+unput +push_input +mark_start +look-ahead +reject +eof stream tables bytes",
    "+look-ahead +line-end +more +mark_start +unput stream max-token=24",
];

macro_rules! driver {
    ($($module:literal)*) => {
        [$(($module, include_str!(concat!("../../drivers/model/", $module, ".rs")))),*]
    };
}

/// Any options and calls that can go together.
fn random_words(seed: u64) -> String {
    let rng = &mut fastrand::Rng::with_seed(seed);
    let mut one_of = |choices: &[&'static str]| choices[rng.usize(..choices.len())];
    let input = one_of(&["+memory", "+memory no_std", "stream", "stream send", "feed"]);
    let unit = one_of(&["", "", "bytes", "keep-bom", "columns=bytes", "columns=utf16"]);
    let unmatched = match input {
        "+memory no_std" => one_of(&["", "merge-unmatched"]),
        _ => one_of(&["", "merge-unmatched", "+echo", "+echo default"]),
    };
    let newline =
        one_of(&["", "newline=any", if unit == "bytes" { "" } else { "newline=unicode" }]);
    let mut words = vec![input, unit, unmatched, newline, one_of(&["", "direct", "tables"])];
    let around = "+before +after +prologue +open +few +with_spans into-error=failure tab-width=4";
    let adding = if input.starts_with("+memory") { "" } else { "+unput +push_input max-inputs=3" };
    let nesting = if input == "feed" { "" } else { "+next" };
    for (optional, percent) in [(ALL, 50), (around, 25), (adding, 60), (nesting, 40)] {
        words.extend(optional.split(' ').filter(|_| rng.u8(..100) < percent));
    }
    words.join(" ")
}

fn build(name: &str, scanners: &[impl AsRef<str>]) -> Executable {
    let (mut program, mut setups) = (Program::new(name), String::new());
    for (index, words) in scanners.iter().enumerate() {
        let (module, words) = (format!("scanner{index}"), words.as_ref().replace("ALL", ALL));
        let options =
            Vec::from_iter(words.split_whitespace().filter(|word| !word.starts_with('+')));
        let words = Words(words.split_whitespace().collect());
        program.scanner(&module, &words.spec(), &options);
        setups += &words.setup(&module);
    }
    for (module, code) in driver!("draw" "model" "next" "pipes" "routine" "rules" "tape" "text") {
        program.module(module, code);
    }
    let root = include_str!("../../drivers/model/main.rs");
    program.counting_steps().build(&format!("{root}\nconst SETUPS: &[Setup] = &[\n{setups}];"))
}

static DRIVER: LazyLock<Executable> = LazyLock::new(|| build("model", SCANNERS));

/// Runs a check of the driver's, which must get through `least` answers or steps for each seed.
fn check(driver: &Executable, name: &str, seeds: Range<u64>, least: usize) {
    let printed = driver.run(&[name, &seeds.start.to_string(), &seeds.end.to_string()], b"");
    let amount: usize = printed.parse().unwrap_or_else(|_| panic!("{printed}"));
    println!("{name}: {amount} for the seeds {seeds:?}");
    assert!(amount > least * seeds.count());
}

#[test]
fn scanners_do_as_the_model_does() {
    check(&DRIVER, "model", seeds(200), 100 * SCANNERS.len());
}

#[test]
fn the_same_calls_at_each_token_take_linear_time() {
    check(&DRIVER, "steps", seeds(4), 100_000 * SCANNERS.len());
}

#[test]
fn the_limit_on_a_token_does_not_depend_on_reads() {
    check(&DRIVER, "cuts", seeds(300), 10);
}

#[test]
fn random_scanners_do_as_the_model_does() {
    let scanners = Vec::from_iter(seeds(3).map(random_words));
    for (round, scanners) in (0..).zip(scanners.chunks(15)) {
        let driver = build("model-random", scanners);
        check(&driver, "model", 300 * round..300 * (round + 1), 100 * scanners.len());
        check(&driver, "steps", 4 * round..4 * (round + 1), 100_000 * scanners.len());
    }
}
