//! Counts instructions under callgrind, whose figures do not move with the machine's load.

use super::{Bench, geometric_mean, print_head, print_row};
use crate::cache;
use crate::inputs::Input;
use crate::race::{Consumer, Process};
use crate::shell::{self, run};
use crate::team::Team::{Before, Lexgen, Logos, Re2c, Sample, Simd};
use crate::worker::Worker;
use anyhow::{Context, Result, ensure};
use std::fs::{self, File};
use std::process::Command;

pub fn measure(bench: &Bench) -> Result<()> {
    let teams = bench.present(&[Lexgen, Sample, Simd, Before, Logos, Re2c]);
    let workers = bench.cases.iter().map(|language| bench.workers(&teams, language));
    let workers = workers.collect::<Result<Vec<_>>>()?;
    for &consumer in &bench.consumers {
        println!("\nInstructions for each token, {}, the consumer's included\n", consumer.label());
        print_head(teams.iter().map(|team| team.label()).chain(["bytes a token"]));
        let mut rows = Vec::new();
        for (language, workers) in bench.cases.iter().zip(&workers) {
            for input in &language.inputs {
                let tokens = Process::start(&workers[0][0], input)?.ask("count")?.0 as f64;
                let least = |team: &Vec<Worker>| {
                    team.iter().try_fold(f64::INFINITY, |least, worker| {
                        anyhow::Ok(least.min(count(worker, input, consumer)? / tokens))
                    })
                };
                let mut row = workers.iter().map(least).collect::<Result<Vec<_>>>()?;
                row.push(input.megabytes()? * 1e6 / tokens);
                print_row(&input.name, row.iter().map(|figure| format!("{figure:.1}")));
                rows.push(row);
            }
        }
        let mean = |column: usize| geometric_mean(rows.iter().map(|row| row[column]));
        print_row("mean", (0..teams.len()).map(|column| format!("{:.1}", mean(column))));
    }
    Ok(())
}

/// The profile stays in the worker's folder, for the next run and for `callgrind_annotate`.
fn count(worker: &Worker, input: &Input, consumer: Consumer) -> Result<f64> {
    let content = cache::digest(fs::read(&input.path)?);
    let name = input.path.file_name().unwrap_or_default().display();
    let profile = worker.folder.join(format!("{name}-{}-{content}.callgrind", consumer.command()));
    cache::once(&profile, |unfinished| {
        let commands = worker.folder.join(consumer.command());
        shell::update(&commands, &format!("{}\n", consumer.command()))?;
        let function = if consumer == Consumer::Parser { "behind_a_parser" } else { "in_a_loop" };
        let mut valgrind = Command::new("valgrind");
        valgrind.args([
            "--tool=callgrind",
            "--dump-instr=yes",
            &format!("--toggle-collect={function}"),
        ]);
        valgrind.arg(format!("--callgrind-out-file={}", unfinished.display()));
        run(valgrind.arg(worker.program()).arg(&input.path).stdin(File::open(commands)?)).map(drop)
    })?;
    let text = shell::read(&profile)?;
    let total = text.lines().find_map(|line| line.strip_prefix("totals:"));
    let total: f64 = total.context("callgrind gave no total")?.trim().parse()?;
    ensure!(total > 0.0, "callgrind did not find the consumer in {}", worker.name);
    Ok(total)
}
