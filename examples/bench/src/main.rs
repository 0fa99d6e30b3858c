//! Measures lexgen's scanners beside those of logos, re2c and flex.
//!
//! The peers' rules are translated from the files in `specs/`, so all contenders have the same ones.
//! Each becomes a small program, a worker, that scans a file on request and reports a checksum and a
//! time. The workers take turns, and the median of their times counts.

mod cache;
mod generator;
mod inputs;
mod language;
mod packages;
mod parts;
mod peers;
mod race;
mod rules;
mod sample;
mod shell;
mod targets;
mod team;
mod worker;

use anyhow::{Context, Result, ensure};
use cache::Cache;
use clap::{Parser, ValueEnum};
use generator::Generator;
use language::{Group, Language, WIDE};
use parts::{Bench, Part};
use race::Consumer;
use std::path::{Path, PathBuf};
use team::{Builder, Team};

/// Measures lexgen's scanners beside those of logos, re2c and flex.
///
/// It runs on Linux. It needs gcc and re2c 4 (`pip install re2c`), size, for some parts flex and
/// valgrind, and pip, npm, xz, bzip2 and Debian 12's apt-get to fetch the inputs. The first run builds the
/// peers; after it a worker is built only when its source changes. In the cache, `latest/` has the
/// sources and program of each worker, and `inputs/` the inputs.
#[derive(Parser)]
struct Arguments {
    /// Every part, on every language
    #[arg(long, conflicts_with_all = ["part", "language"])]
    full: bool,
    /// Also the languages that are held out of tuning
    #[arg(long)]
    held_out: bool,
    /// Only these languages
    #[arg(long, value_delimiter = ',', value_parser = WIDE.map(|entry| entry.name))]
    language: Vec<String>,
    /// These measurements
    #[arg(long, value_delimiter = ',', default_value = "race,added,debug,first-build")]
    part: Vec<Part>,
    /// Only these beside lexgen's default scanner
    #[arg(long, value_delimiter = ',')]
    against: Vec<Team>,
    /// What takes the tokens
    #[arg(long, value_delimiter = ',', default_value = "loop,parser")]
    consumer: Vec<Consumer>,
    /// Timed runs of each contender
    #[arg(long, default_value_t = 25, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: u32,
    /// A `lexgen` command to measure, in place of this repository's library
    #[arg(long, value_name = "COMMAND")]
    lexgen: Option<PathBuf>,
    /// Another `lexgen` command, to race as "before"
    #[arg(long, value_name = "COMMAND")]
    before: Option<PathBuf>,
    /// Where to keep what is fetched and built [default: examples/bench/target/work]
    #[arg(long, value_name = "FOLDER")]
    cache: Option<PathBuf>,
    /// Measure this spec instead. An action may call `yy.begin`, `yy.push_state` or `yy.pop_state`,
    /// and then give `Token::X`, `Token::X(yytext)` or `Err(..)`
    #[arg(long, requires = "input", conflicts_with = "language")]
    spec: Option<PathBuf>,
    /// A text file for --spec to scan
    #[arg(long, requires = "spec")]
    input: Vec<PathBuf>,
    /// A folder of specs written for flex, on which to time generating and compiling
    flex_specs: Option<PathBuf>,
}

impl Arguments {
    fn builder(&self) -> Result<Builder> {
        let executable = |path: &Path| {
            let path =
                path.canonicalize().with_context(|| format!("cannot find {}", path.display()));
            path.map(Generator::Executable)
        };
        let default = Path::new(env!("CARGO_MANIFEST_DIR")).join("target/work");
        Ok(Builder {
            cache: Cache::new(self.cache.as_ref().unwrap_or(&default))?,
            generator: self.lexgen.as_deref().map_or(Ok(Generator::Linked), executable)?,
            before: self.before.as_deref().map(executable).transpose()?,
        })
    }

    fn languages(&self, cache: &Cache) -> Result<Vec<Language>> {
        if let Some(spec) = &self.spec {
            return Ok(vec![Language::custom(cache, spec, &self.input)?]);
        }
        let mut languages = Vec::new();
        for entry in &WIDE {
            let named = self.language.iter().any(|name| name == entry.name);
            let allowed = entry.group == Group::Tuned || self.held_out || self.full;
            ensure!(
                allowed || !named,
                "{} is held out of tuning, and needs --held-out",
                entry.name
            );
            if allowed && (named || self.language.is_empty()) {
                languages.push(Language::named(cache, entry.name)?);
            }
        }
        Ok(languages)
    }

    /// lexgen's default scanner comes first.
    fn teams(&self, builder: &Builder) -> Result<Vec<Team>> {
        let has_before = builder.before.is_some();
        ensure!(has_before || !self.against.contains(&Team::Before), "`before` needs --before");
        let mut teams = Team::value_variants().to_vec();
        teams.retain(|team| match team {
            Team::Lexgen | Team::Memory => true,
            Team::Before => has_before,
            _ => self.against.is_empty() || self.against.contains(team),
        });
        if teams.contains(&Team::Simd) && !builder.accepts("%option simd\n%%\na 1\n") {
            println!("This lexgen does not know `%option simd`, so it is left out.");
            teams.retain(|&team| team != Team::Simd);
        }
        Ok(teams)
    }

    fn parts(&self) -> Vec<Part> {
        let mut parts = if self.full { Part::value_variants() } else { &self.part }.to_vec();
        parts.retain(|&part| !self.full || part != Part::Generating);
        if self.flex_specs.is_some() && !parts.contains(&Part::Generating) {
            parts.push(Part::Generating);
        }
        parts
    }
}

fn main() -> Result<()> {
    let arguments = Arguments::parse();
    let builder = arguments.builder()?;
    let languages = arguments.languages(&builder.cache)?;
    let bench = Bench {
        teams: arguments.teams(&builder)?,
        cases: languages.iter().flat_map(Language::for_each_input).collect::<Result<_>>()?,
        languages,
        builder,
        consumers: arguments.consumer.clone(),
        rounds: arguments.rounds,
        flex_specs: arguments.flex_specs.clone(),
    };
    let mut targets = targets::Targets::default();
    for part in arguments.parts() {
        bench.measure(part, &mut targets)?;
    }
    targets.print();
    Ok(())
}
