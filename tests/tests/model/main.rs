//! Random calls from actions and from a parser, against a naive model. The model runs beside the
//! scanners, in `drivers/model`. To see one seed of one scanner again, run
//! `target/tmp/model/program CHECK SEED SEED+1 SCANNER`.

mod spec;

use lexgen_tests::{Executable, Program, seeds};
use spec::Words;
use std::sync::LazyLock;

/// The calls and rules that any scanner can have.
const ALL: &str = "+look-ahead +line-end +captures +eof +stack +more +reject +set_line_start +mark_start \
    +emit +set_line";

/// The options of each scanner, and after a `+` what else its spec has. Those with few calls take
/// other paths, and mix the calls that they have more often.
const SCANNERS: &[&str] = &[
    "+memory",
    "+memory +eof +mark_start +emit +set_line +prologue columns=utf16 tab-width=4 newline=any",
    "+memory ALL +next direct merge-unmatched tab-width=8",
    "+memory ALL +before +echo default tables columns=bytes newline=any keep-bom",
    "+memory +look-ahead +line-end +captures +more +mark_start +set_line +next no_std tab-width=3",
    "+memory +emit +stack +reject no_std bytes",
    "+memory +emit +mark_start +more +reject +after +with_spans into-error=failure",
    "+captures +next stream",
    "ALL +unput +push_input +after +with_spans feed into-error=failure newline=any",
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

static DRIVER: LazyLock<Executable> = LazyLock::new(|| {
    let (mut program, mut setups) = (Program::new("model"), String::new());
    for (index, words) in SCANNERS.iter().enumerate() {
        let (module, words) = (format!("scanner{index}"), words.replace("ALL", ALL));
        let options = Vec::from_iter(words.split(' ').filter(|word| !word.starts_with('+')));
        let words = Words(words.split(' ').collect());
        program.scanner(&module, &words.spec(), &options);
        setups += &words.setup(&module);
    }
    for (module, code) in driver!("draw" "model" "next" "pipes" "routine" "rules" "tape" "text") {
        program.module(module, code);
    }
    let root = include_str!("../../drivers/model/main.rs");
    program.counting_steps().build(&format!("{root}\nconst SETUPS: &[Setup] = &[\n{setups}];"))
});

/// Runs a check of the driver's, which must get through `least` answers or steps for each seed.
fn check(name: &str, usual_seeds: u64, least: u64) {
    let count = seeds(usual_seeds).end;
    let printed = DRIVER.run(&[name, "0", &count.to_string()], b"");
    let amount: u64 = printed.parse().unwrap_or_else(|_| panic!("{printed}"));
    assert!(amount > least * count, "{name}: only {amount} for {count} seeds");
}

#[test]
fn scanners_do_as_the_model_does() {
    check("model", 200, 100 * SCANNERS.len() as u64);
}

#[test]
fn the_same_calls_at_each_token_take_linear_time() {
    check("steps", 6, 100_000 * SCANNERS.len() as u64);
}

#[test]
fn the_limit_on_a_token_does_not_depend_on_reads() {
    check("cuts", 200, 10);
}
