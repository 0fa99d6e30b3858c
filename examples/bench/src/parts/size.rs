//! The size of the workers, and the time that their compiler took.

use super::{Bench, print_head, print_row};
use crate::targets::{Target, Targets};
use crate::team::Team::{Before, FlexFast, Lexgen, Logos, Re2c, Simd, Tables};
use crate::worker::Worker;
use anyhow::Result;

/// A scanner that finds no tokens, to weigh the harness and Rust's library.
pub const NO_SCANNER: &str = "
pub struct Lexer<'a>(&'a str);
impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self { Self(text) }
    pub fn next(&mut self) -> Option<Result<u32, ()>> { std::hint::black_box(None) }
    pub fn span(&self) -> std::ops::Range<usize> { std::hint::black_box(0..0) }
}";

pub fn measure(bench: &Bench, targets: &mut Targets) -> Result<()> {
    let teams = bench.present(&[Lexgen, Simd, Before, Tables, Logos, Re2c, FlexFast]);
    let workers = bench.languages.iter().map(|language| bench.workers(&teams, language));
    let workers = workers.collect::<Result<Vec<_>>>()?;
    let items = crate::worker::NUMBERS_AS_TOKENS;
    let harness =
        Worker::lexgen(&bench.builder.cache, "harness", NO_SCANNER, items, Default::default())?;
    let harness = harness.code_and_data()?;

    println!("\nKB of machine code + tables, with both consumers (in C, and 2 KB of harness)\n");
    print_head(teams.iter().map(|team| team.label()));
    for (language, workers) in bench.languages.iter().zip(&workers) {
        let mut cells = Vec::new();
        for (team, workers) in teams.iter().zip(workers) {
            let sizes = workers.iter().map(Worker::code_and_data).collect::<Result<Vec<_>>>()?;
            let (code, data) =
                sizes.into_iter().min_by_key(|(code, data)| code + data).unwrap_or_default();
            let less = if matches!(team, Re2c | FlexFast) { (0, 0) } else { harness };
            let kilobytes = |all: u64, less: u64| all.saturating_sub(less) as f64 / 1e3;
            cells.push(format!("{:.0} + {:.0}", kilobytes(code, less.0), kilobytes(data, less.1)));
        }
        print_row(&language.name, cells);
    }

    println!(
        "\nCPU seconds that rustc or gcc took, when the scanner and both consumers were built\n"
    );
    print_head(teams.iter().map(|team| team.label()));
    let mut against_logos = Vec::new();
    for (language, workers) in bench.languages.iter().zip(&workers) {
        let least = |team: &Vec<Worker>| {
            team.iter().try_fold(f64::INFINITY, |least, worker| {
                anyhow::Ok(least.min(worker.build_seconds()?))
            })
        };
        let seconds = workers.iter().map(least).collect::<Result<Vec<_>>>()?;
        print_row(&language.name, seconds.iter().map(|time| format!("{time:.1}")));
        if let Some(logos) = teams.iter().position(|&team| team == Logos) {
            against_logos.push(seconds[logos] / seconds[0]);
        }
    }
    if !against_logos.is_empty() {
        let mean = super::geometric_mean(against_logos);
        targets.add("lexgen/logos in compiling, mean", mean, Target::AtLeast(1.0));
    }
    Ok(())
}
