//! Measures lexgen's scanners beside those of logos, re2c and flex.
//!
//! The peers' rules are translated from the examples' specs, so all contenders have the same ones.
//! Each becomes a small program, a worker, that scans a file on request and reports a checksum and a
//! time. The workers take turns, and the median of their times counts.

mod contender;
mod generating;
mod inputs;
mod language;
mod parts;
mod peers;
mod race;
mod regex;
mod shell;
mod targets;

use anyhow::{Result, ensure};
use clap::Parser;
use contender::Team;
use language::Language;
use parts::Part;
use std::path::PathBuf;

/// Measures lexgen's scanners beside those of logos, re2c and flex.
///
/// Needs gcc, size, flex and re2c 4 (`apt-get install flex`, `pip install re2c`), and pip and npm to
/// fetch inputs. All that it fetches and builds is kept in examples/bench/target/work, and a worker
/// is rebuilt only when its source changes. The first full run takes long, since logos and re2c need
/// minutes to compile Rust's Unicode identifiers and SQL's keywords.
#[derive(Parser)]
struct Arguments {
    /// For tuning: only throughput, only against logos and re2c's C, and few rounds
    #[arg(long)]
    quick: bool,
    /// Only these languages
    #[arg(long, value_delimiter = ',', value_parser = language::EXAMPLES)]
    language: Vec<String>,
    /// Only these measurements
    #[arg(long, value_delimiter = ',')]
    part: Vec<Part>,
    /// Only these beside lexgen's default scanner
    #[arg(long, value_delimiter = ',')]
    against: Vec<Team>,
    /// Timed runs of each contender [default: 31, or 9 with --quick]
    #[arg(long, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: Option<u32>,
    /// Measure this spec instead of the examples. Each action must be empty, `Token::X` or `Err(..)`
    #[arg(long, requires = "input", conflicts_with = "language")]
    spec: Option<PathBuf>,
    /// A text file for --spec to scan
    #[arg(long, requires = "spec")]
    input: Vec<PathBuf>,
    /// A folder of specs written for flex, on which to time generating and compiling
    flex_specs: Option<PathBuf>,
}

fn main() -> Result<()> {
    let mut arguments = Arguments::parse();
    if arguments.quick && arguments.part.is_empty() {
        arguments.part = vec![Part::Throughput];
    }
    if arguments.quick && arguments.against.is_empty() {
        arguments.against = vec![Team::Logos, Team::Re2cC];
    }
    ensure!(
        arguments.flex_specs.is_some() || !arguments.part.contains(&Part::Generating),
        "`--part generating` needs a folder of flex specs as an argument"
    );
    let wanted = |part: Part| arguments.part.is_empty() || arguments.part.contains(&part);

    let mut bench = parts::Bench {
        languages: Vec::new(),
        against: arguments.against.clone(),
        rounds: arguments.rounds.unwrap_or(if arguments.quick { 9 } else { 31 }),
        results: targets::Results::default(),
    };
    if let Some(spec) = &arguments.spec {
        bench.languages.push(Language::custom(spec, &arguments.input)?);
    } else {
        for name in language::EXAMPLES {
            if arguments.language.is_empty() || arguments.language.iter().any(|only| only == name) {
                bench.languages.push(Language::example(name)?);
            }
        }
    }

    for part in Part::OF_SCANNERS.into_iter().filter(|&part| wanted(part)) {
        bench.measure(part)?;
    }
    if let Some(folder) = arguments.flex_specs.as_ref().filter(|_| wanted(Part::Generating)) {
        bench.results.generating = generating::measure(folder)?;
    }
    bench.results.print_targets();
    Ok(())
}
