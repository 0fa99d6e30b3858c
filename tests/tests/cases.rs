//! Every data case, through every way of scanning.

use lexgen_core::internal::pattern::Unit;
use lexgen_core::internal::{emit, scan};
use lexgen_tests::cases::{self, Case};
use lexgen_tests::trace::{self, Batch, Reads, Token};
use lexgen_tests::{Program, analyze, output, scratch};
use std::process::Command;

fn start(case: &Case) -> usize {
    let (spec, _) = analyze(&case.spec(), &[]);
    spec.conditions.iter().position(|condition| condition.name == case.start).unwrap()
}

#[track_caller]
fn check(case: &Case, path: &str, found: &[Token]) {
    let expected = Token::all_of(case);
    trace::assert_same(found, &expected, &case.input, || format!("{} ({path})", case.name));
}

#[test]
fn interpreter_and_nfa() {
    for case in cases::all() {
        let (spec, automaton) = analyze(&case.spec(), &[]);
        let results = trace::interpreted(&spec, &automaton, &[(&case.input, start(&case))]);
        for (engine, tokens) in results.into_iter().flatten() {
            check(&case, engine, &tokens);
        }
    }
}

fn compiled(options: &[&str]) {
    let cases = cases::all();
    let mut batch = Batch::new(&format!("cases-{}", options.join("-")));
    let mut asked = Vec::new();
    for (index, case) in cases.iter().enumerate() {
        batch.scanner(&format!("case{index}"), &case.spec(), options);
        let sizes = 1..=case.input.len() + 1;
        let streams =
            sizes.flat_map(|size| [false, true].map(|faults| Some(Reads { size, faults })));
        let start = start(case);
        for reads in if options.contains(&"stream") { streams.collect() } else { vec![None] } {
            batch.scan(&case.input, start, reads);
            asked.push((case, format!("{options:?}, {reads:?}")));
        }
    }
    for ((case, path), tokens) in asked.into_iter().zip(batch.run()) {
        check(
            case,
            &path,
            &tokens.unwrap_or_else(|panic| panic!("{} ({path}) {panic}", case.name)),
        );
    }
}

#[test]
fn direct() {
    compiled(&["direct"]);
}

#[test]
fn tables() {
    compiled(&["tables"]);
}

/// The property test also has streams with tables.
#[test]
fn direct_stream() {
    compiled(&["direct", "stream"]);
}

#[test]
fn skeleton() {
    let cases = cases::all();
    let mut program = Program::new("cases-skeleton");
    let mut arms = String::new();
    for (index, case) in cases.iter().enumerate() {
        let (spec, automaton) = analyze(&case.spec(), &[]);
        let entry =
            "pub fn run() -> std::process::ExitCode { std::process::Termination::report(main()) }";
        program.module(
            &format!("case{index}"),
            &(emit::skeleton(&spec, &automaton, "spec.l") + entry),
        );
        arms += &format!("\"{index}\" => case{index}::run(),\n");
    }
    let executable = program.build(&format!(
        "fn main() -> std::process::ExitCode {{
            match &*std::env::var(\"CASE\").unwrap() {{ {arms} _ => unreachable!() }}
        }}"
    ));

    let input = scratch("cases-skeleton").join("input");
    for (index, case) in cases.iter().enumerate() {
        std::fs::write(&input, &case.input).unwrap();
        let mut command = Command::new(executable.path());
        command.env("CASE", index.to_string()).args(["--start", &case.start]).arg(&input);
        let output = output(&mut command, b"");
        let expected = case.tokens.iter().map(|(rule, span)| {
            let text = scan::escape(
                &case.input[span.clone()],
                if case.bytes { Unit::Byte } else { Unit::Char },
            );
            format!("{rule}\t{}\t{}\t{text}\n", span.start, span.end)
        });
        assert_eq!(
            String::from_utf8_lossy(&output.stdout),
            String::from_iter(expected),
            "{}",
            case.name
        );
        let unmatched = case.tokens.iter().any(|token| token.0 == 0);
        assert_eq!(output.status.code(), Some(unmatched.into()), "{}", case.name);
    }
}
