//! The measurements. Each prints a table, and adds to the targets.

mod captures;
mod cliffs;
mod conditions;
mod costs;
mod generating;
mod instructions;
mod size;
mod throughput;

use crate::inputs::Input;
use crate::language::Language;
use crate::race::{Consumer, race_teams};
use crate::targets::Targets;
use crate::team::{Builder, Team};
use crate::worker::Worker;
use anyhow::{Context, Result};
use std::path::PathBuf;

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Part {
    /// Throughput beside logos and re2c
    Race,
    /// The bytes that a scanner for JSON adds to a program
    Added,
    /// Throughput without optimisation, beside logos
    Debug,
    /// The first build of a crate that uses the macro, beside one that uses logos
    FirstBuild,
    /// A stream against memory
    Stream,
    /// Inputs of 100 bytes, with a new scanner for each
    Short,
    /// Against flex -CF, and `%option tables` against flex -Cf
    Flex,
    /// C comments that never close
    Hostile,
    /// Small changes to a spec or its use that should cost little
    Cliffs,
    /// Captures, against logos with the regex crate and re2c's tags
    Captures,
    /// Instructions for each token, counted by callgrind
    Instructions,
    /// Bytes of machine code and of tables, and the time to compile
    Size,
    /// The time that lexgen and rustc take on a folder of flex specs
    Generating,
}

pub struct Bench {
    pub builder: Builder,
    pub languages: Vec<Language>,
    /// The same, once for each of their inputs.
    pub cases: Vec<Language>,
    /// The teams that take part.
    pub teams: Vec<Team>,
    pub consumers: Vec<Consumer>,
    pub rounds: u32,
    pub flex_specs: Option<PathBuf>,
}

impl Bench {
    pub fn measure(&self, part: Part, targets: &mut Targets) -> Result<()> {
        use Team::{
            Before, FlexFast, FlexFull, Lexgen, Logos, Memory, Re2c, Sample, Simd, Stream, Tables,
        };
        let mut compare = |pairings: &[_], consumers: &[_]| {
            throughput::measure(self, pairings, consumers, targets)
        };
        match part {
            Part::Race => compare(
                &[
                    (Lexgen, Logos),
                    (Lexgen, Re2c),
                    (Lexgen, Before),
                    (Sample, Lexgen),
                    (Sample, Re2c),
                    (Simd, Re2c),
                ],
                &self.consumers,
            ),
            Part::Added => costs::added(self, targets),
            Part::Debug => costs::debug(self, targets),
            Part::FirstBuild => costs::first_build(self, targets),
            Part::Stream => compare(&[(Stream, Memory)], &self.consumers),
            Part::Short => compare(&[(Lexgen, Logos), (Lexgen, Before)], &[Consumer::Pieces]),
            Part::Flex => compare(&[(Lexgen, FlexFast), (Tables, FlexFull)], &[Consumer::Loop]),
            Part::Hostile => self.hostile(),
            Part::Cliffs => cliffs::measure(self, targets),
            Part::Captures => captures::measure(self, targets),
            Part::Instructions => instructions::measure(self),
            Part::Size => size::measure(self, targets),
            Part::Generating => {
                let folder = self.flex_specs.as_ref();
                let folder = folder.context("`--part generating` needs a folder of flex specs")?;
                generating::measure(&self.builder, folder, targets)
            }
        }
    }

    /// Those of `teams` that take part.
    fn present(&self, teams: &[Team]) -> Vec<Team> {
        teams.iter().copied().filter(|team| self.teams.contains(team)).collect()
    }

    fn workers(&self, teams: &[Team], language: &Language) -> Result<Vec<Vec<Worker>>> {
        teams.iter().map(|&team| self.builder.workers(team, language)).collect()
    }

    /// Each `/*` is an attempt that fails only at the very end.
    fn hostile(&self) -> Result<()> {
        use Team::{Before, FlexFast, Lexgen, Logos, Re2c, Simd, Tables};
        let cache = &self.builder.cache;
        let teams = self.present(&[Lexgen, Simd, Before, Tables, Logos, Re2c, FlexFast]);
        let workers = self.workers(&teams, &Language::named(cache, "c")?)?;
        println!("\nMilliseconds on \"/* \" repeated, under the rules of C\n");
        print_head(teams.iter().map(|team| team.label()));
        for kilobytes in [15, 60] {
            let name = format!("hostile-{kilobytes}KB");
            let input = Input::made(cache, &name, &"/* ".repeat(kilobytes * 1000 / 3))?;
            let seconds = race_teams(&workers, &input, Consumer::Loop, 0)?;
            print_row(
                &format!("{kilobytes} KB"),
                seconds.iter().map(|time| format!("{:.2}", time * 1e3)),
            );
        }
        Ok(())
    }
}

/// Tables are Markdown, so that they can go into the manual.
fn print_head(cells: impl IntoIterator<Item = impl std::fmt::Display>) {
    let cells = Vec::from_iter(cells);
    print_row("", &cells);
    println!("|{}|{}", "-".repeat(22), format!("{}:|", "-".repeat(15)).repeat(cells.len()));
}

fn print_row(name: &str, cells: impl IntoIterator<Item = impl std::fmt::Display>) {
    let cells = cells.into_iter().map(|cell| format!(" {:>14} |", cell.to_string()));
    println!("| {name:<20} |{}", String::from_iter(cells));
}

fn geometric_mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let logarithms = Vec::from_iter(values.into_iter().map(f64::ln));
    (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp()
}
