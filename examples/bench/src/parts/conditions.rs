//! Inclusive start conditions share their rules, so a scanner should grow no faster than its spec.

use super::{Bench, print_row};
use crate::race::median;
use crate::shell::{self, time};
use crate::targets::{Target, Targets};
use crate::worker::{NUMBERS_AS_TOKENS, Usage, Worker};
use anyhow::Result;
use std::process::Command;

const COLUMNS: [&str; 4] = ["spec, KB", "scanner, KB", "lexgen, ms", "rustc, s"];

pub fn measure(bench: &Bench, targets: &mut Targets) -> Result<()> {
    let (few, many) = (figures(bench, 10)?, figures(bench, 1000)?);
    let growth = Vec::from_iter(few.iter().zip(many).map(|(few, many)| many / few));
    println!("\nInclusive start conditions that share 50 keywords\n");
    print_row("", COLUMNS);
    for (name, row) in
        [("10 conditions", &few[..]), ("1,000 conditions", &many), ("growth", &growth)]
    {
        print_row(name, row.iter().map(|figure| format!("{figure:.1}")));
    }
    for (what, column) in [("the scanner", 1), ("lexgen's time", 2), ("rustc's time", 3)] {
        let what = format!("from 10 to 1,000 conditions, growth of {what} over the spec's");
        targets.add(&what, growth[column] / growth[0], Target::AtMost(1.0));
    }
    Ok(())
}

/// Those of `COLUMNS`.
fn figures(bench: &Bench, conditions: usize) -> Result<[f64; 4]> {
    let (cache, lexgen) = (&bench.builder.cache, bench.builder.generator.command()?);
    let (name, spec) = (format!("conditions-{conditions}"), spec(conditions));
    let (folder, file) = (cache.folder("generating/conditions")?, format!("{name}.l"));
    shell::update(&folder.join(&file), &spec)?;
    let generate = |_| time(Command::new(&lexgen).arg(&file).current_dir(&folder));
    let seconds = median((0..3).map(generate).collect::<Result<_>>()?);
    let scanner = bench.builder.generator.generate(cache, &name, &spec)?;
    let worker = Worker::lexgen(cache, &name, &scanner, NUMBERS_AS_TOKENS, Usage::default())?;
    Ok([
        spec.len() as f64 / 1e3,
        scanner.len() as f64 / 1e3,
        seconds * 1e3,
        worker.build_seconds()?,
    ])
}

/// Each condition has one rule of its own, which leads to the next.
fn spec(conditions: usize) -> String {
    let mut spec = String::from_iter((0..conditions).map(|id| format!("%s C{id}\n")));
    spec += "%option token=u32\n%%\n[ \\n]+ ;\n<INITIAL>@ yy.begin(C0);\n";
    spec.extend(
        (0..conditions).map(|id| format!("<C{id}>@ yy.begin(C{});\n", (id + 1) % conditions)),
    );
    let mut random = fastrand::Rng::with_seed(1);
    for kind in 0..50 {
        let keyword = String::from_iter((0..6).map(|_| random.lowercase()));
        spec += &format!("{keyword} {kind}\n");
    }
    spec + "[a-z]+ 50\n"
}
