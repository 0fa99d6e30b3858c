//! Inclusive start conditions share their rules, so a scanner should grow no faster than its spec.

use super::{Bench, print_head, print_row};
use crate::race::median;
use crate::shell::{self, time};
use crate::targets::{Target, Targets};
use crate::worker::{NUMBERS_AS_TOKENS, Usage, Worker};
use anyhow::Result;
use std::process::Command;

const COLUMNS: [&str; 4] = ["spec, KB", "scanner, KB", "lexgen, ms", "rustc, s"];

/// How much faster than the spec a figure may grow. A copy of the keywords for each condition is more.
const SLACK: f64 = 1.5;

pub fn measure(bench: &Bench, targets: &mut Targets) -> Result<()> {
    let large = figures(bench, 1000, 50)?;
    let smaller = [("conditions", 100, 50), ("keywords", 1000, 5)];
    let mut rows = vec![("1000 with 50 keywords".to_owned(), large)];
    for (tenfold, conditions, keywords) in smaller {
        let small = figures(bench, conditions, keywords)?;
        let growth = |column: usize| large[column] / small[column];
        for (what, column) in [("the scanner", 1), ("lexgen's time", 2), ("rustc's time", 3)] {
            let what = format!("with 10 times the {tenfold}, growth of {what} over the spec's");
            targets.add(&what, growth(column) / growth(0), Target::AtMost(SLACK));
        }
        rows.push((format!("{conditions} with {keywords} keywords"), small));
    }
    println!("\nInclusive start conditions that share their keywords\n");
    print_head(COLUMNS);
    for (name, row) in rows {
        print_row(&name, row.map(|figure| format!("{figure:.1}")));
    }
    Ok(())
}

/// Those of `COLUMNS`.
fn figures(bench: &Bench, conditions: usize, keywords: usize) -> Result<[f64; 4]> {
    let (cache, lexgen) = (&bench.builder.cache, bench.builder.generator.command()?);
    let (name, spec) = (format!("conditions-{conditions}-{keywords}"), spec(conditions, keywords));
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

/// Each condition has one word of its own, which leads to the next.
fn spec(conditions: usize, keywords: usize) -> String {
    let mut spec = String::from_iter((0..conditions).map(|id| format!("%s C{id}\n")));
    spec += "%option token=u32\n%%\n[ \\n]+ ;\n<INITIAL>go yy.begin(C0);\n";
    spec.extend(
        (0..conditions).map(|id| format!("<C{id}>go{id} yy.begin(C{});\n", (id + 1) % conditions)),
    );
    let mut random = fastrand::Rng::with_seed(1);
    for kind in 0..keywords {
        let keyword = String::from_iter((0..6).map(|_| random.lowercase()));
        spec += &format!("{keyword} {kind}\n");
    }
    spec + "[a-z0-9]+ 50\n"
}
