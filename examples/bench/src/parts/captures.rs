//! Tokens with parts: lexgen's captures, logos with a callback that runs the regex crate, and re2c's
//! tags. Each has its own file in `specs/captures`, and makes a token's kind from the lengths of its
//! parts, so the checksum covers them.

use super::{Bench, print_head, print_row};
use crate::inputs::Input;
use crate::peers::{logos, re2c};
use crate::race::race_teams;
use crate::targets::{Target, Targets};
use crate::worker::{Kind, LOGOS, NUMBERS_AS_TOKENS, REGEX, Usage, Worker};
use anyhow::Result;

struct Case {
    name: &'static str,
    input: &'static str,
    lexgen: &'static str,
    logos: &'static str,
    re2c: &'static str,
}

macro_rules! case {
    ($name:literal, $input:literal) => {
        Case {
            name: $name,
            input: $input,
            lexgen: include_str!(concat!("../../specs/captures/", $name, ".l")),
            logos: include_str!(concat!("../../specs/captures/", $name, ".rs")),
            re2c: include_str!(concat!("../../specs/captures/", $name, ".re")),
        }
    };
}

const CASES: [Case; 2] = [case!("numbers", "csv"), case!("lines", "logs")];

pub fn measure(bench: &Bench, targets: &mut Targets) -> Result<()> {
    if !bench.builder.accepts("%%\n(?<part>a)b part.len() as i32\n") {
        println!("\nThis lexgen has no captures, so they are left out.");
        return Ok(());
    }
    let workers = CASES.iter().map(|case| workers(bench, case)).collect::<Result<Vec<_>>>()?;
    println!("\nHow many times faster, with captures\n");
    print_head(["lexgen/logos", "lexgen/re2c", "lexgen MB/s"]);
    for (case, workers) in CASES.iter().zip(&workers) {
        let input = Input::fetch(&bench.builder.cache, case.input)?;
        for &consumer in &bench.consumers {
            let seconds = race_teams(workers, &input, consumer, bench.rounds)?;
            let (logos, re2c) = (seconds[1] / seconds[0], seconds[2] / seconds[0]);
            let speed = input.megabytes()? / seconds[0];
            let what = format!("{} {}", case.name, consumer.label());
            print_row(&what, [format!("{logos:.2}"), format!("{re2c:.2}"), format!("{speed:.0}")]);
            targets.add(
                &format!("lexgen/logos with captures, {what}"),
                logos,
                Target::AtLeast(3.0),
            );
            targets.add(
                &format!("lexgen/re2c with captures, {what}"),
                re2c,
                Target::AtLeast(1.0 / 1.3),
            );
        }
    }
    Ok(())
}

fn workers(bench: &Bench, case: &Case) -> Result<Vec<Vec<Worker>>> {
    let cache = &bench.builder.cache;
    let name = |team: &str| format!("captures-{}-{team}", case.name);
    let scanner = bench.builder.generator.generate(cache, case.name, case.lexgen)?;
    let items = format!("{}\n{}", include_str!("../../workers/logos_captures.rs"), case.logos);
    let re2c =
        |flag| Worker::c(cache, &(name("re2c") + flag), &re2c::worker(0, case.re2c), "re2c", flag);
    Ok(vec![
        vec![Worker::lexgen(
            cache,
            &name("lexgen"),
            &scanner,
            NUMBERS_AS_TOKENS,
            Usage::default(),
        )?],
        vec![Worker::logos(
            cache,
            &name("logos"),
            &logos::worker(&items),
            &[LOGOS, REGEX],
            Kind::Timed,
        )?],
        vec![re2c("-b")?, re2c("-g")?],
    ])
}
