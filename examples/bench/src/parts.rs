//! The measurements of scanners. Each prints a table, with a row for each input or language.

use crate::contender::{self, Contender, Setting, Team};
use crate::inputs::Input;
use crate::language::Language;
use crate::race::{least_of_each_team, median, race};
use crate::targets::{Results, Row};
use anyhow::Result;
use clap::ValueEnum;
use std::path::PathBuf;

#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Part {
    /// All contenders, with fat LTO and a consumer that sums
    Throughput,
    /// With a consumer that branches on the kind
    Branching,
    /// In a release build without LTO
    Plain,
    /// On inputs of 100 bytes, with a new scanner for each
    Short,
    /// On C comments that never close
    Hostile,
    /// Bytes of machine code and of tables
    Size,
    /// The time that rustc takes
    Compiling,
    /// The time that lexgen and rustc take on a folder of flex specs
    Generating,
}

impl Part {
    /// `Compiling` leaves behind the workers that `Plain` needs.
    pub const OF_SCANNERS: [Self; 7] = [
        Self::Throughput,
        Self::Branching,
        Self::Compiling,
        Self::Plain,
        Self::Short,
        Self::Hostile,
        Self::Size,
    ];

    pub fn title(self) -> &'static str {
        match self {
            Self::Throughput => "Throughput in MB/s, and how many times faster lexgen is",
            Self::Branching => "MB/s with a consumer that branches on the kind",
            Self::Plain => "MB/s in a release build without LTO",
            Self::Short => "MB/s on inputs of 100 bytes, making the scanner included",
            Self::Hostile => "Milliseconds on \"/* \" repeated, under the rules of C",
            Self::Size => "KB of machine code + tables (for C, with 1 KB of harness)",
            Self::Compiling => "Seconds to compile a scanner and its consumer in a release build",
            Self::Generating => "Seconds to generate and to compile, for the slowest flex specs",
        }
    }

    fn teams(self) -> Vec<Team> {
        let all = Team::value_variants().iter().copied();
        match self {
            Self::Throughput => all.collect(),
            Self::Hostile | Self::Size => all.filter(|&team| team != Team::Bare).collect(),
            _ => vec![Team::Lexgen, Team::Logos],
        }
    }

    fn setting(self) -> Setting {
        match self {
            Self::Branching => Setting::Branching,
            Self::Plain | Self::Compiling => Setting::Plain,
            _ => Setting::Lto,
        }
    }
}

pub struct Bench {
    pub languages: Vec<Language>,
    /// Empty for all teams.
    pub against: Vec<Team>,
    pub rounds: u32,
    pub results: Results,
}

impl Bench {
    pub fn measure(&mut self, part: Part) -> Result<()> {
        let mut teams = part.teams();
        teams.retain(|team| {
            *team == Team::Lexgen || self.against.is_empty() || self.against.contains(team)
        });
        let in_part = |language: &&Language| part != Part::Hostile || language.name == "c";
        let languages = Vec::from_iter(self.languages.iter().filter(in_part));
        if languages.is_empty() {
            return Ok(());
        }
        println!("\n{}\n", part.title());
        print_row("", teams.iter().map(|team| team.label().to_owned()));
        for language in languages {
            let contenders =
                teams.iter().flat_map(|&team| Contender::of_team(language, team, part.setting()));
            if part == Part::Compiling {
                self.results.rows.push(compiling(language, contenders)?);
                continue;
            }
            let built = contenders.map(|contender| contender.build().map(|path| (contender, path)));
            let entrants = built.collect::<Result<Vec<_>>>()?;
            let rows = match part {
                Part::Hostile => hostile(&entrants).map(|()| Vec::new())?,
                Part::Size => size(language, &entrants).map(|()| Vec::new())?,
                _ => throughput(part, language, &entrants, self.rounds)?,
            };
            self.results.rows.extend(rows);
        }
        Ok(())
    }
}

type Entrants<'a> = [(Contender<'a>, PathBuf)];

fn throughput(
    part: Part,
    language: &Language,
    entrants: &Entrants,
    rounds: u32,
) -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    for mut input in language.inputs()? {
        if part == Part::Short {
            input = input.short_pieces(language)?;
        }
        let seconds = race(entrants, &input, rounds)?;
        let megabytes = input.path.metadata()?.len() as f64 / 1e6;
        let cells = seconds.iter().map(|&(team, time)| match team {
            Team::Lexgen => format!("{:.0}", megabytes / time),
            _ => format!("{:.0} {:5.2}x", megabytes / time, time / seconds[0].1),
        });
        print_row(&format!("{}, {megabytes:.1} MB", input.name), cells);
        rows.push(Row { part, language: language.name.clone(), input: input.name, seconds });
    }
    Ok(rows)
}

fn hostile(entrants: &Entrants) -> Result<()> {
    for kilobytes in [30, 120] {
        let seconds = race(entrants, &Input::hostile(kilobytes)?, 0)?;
        let cells = seconds.iter().map(|(_, time)| format!("{:.2}", time * 1e3));
        print_row(&format!("{kilobytes} KB"), cells);
    }
    Ok(())
}

fn size(language: &Language, entrants: &Entrants) -> Result<()> {
    use contender::Engine::{Flex, Re2cC};
    let bare = Contender::of_team(language, Team::Bare, Setting::Lto)[0].build()?;
    let harness = contender::code_and_data(&bare)?;
    let mut cells = Vec::new();
    for team in entrants.chunk_by(|a, b| a.0.team == b.0.team) {
        let sizes = team.iter().map(|(_, worker)| contender::code_and_data(worker));
        let sizes = sizes.collect::<Result<Vec<_>>>()?;
        let (code, data) =
            sizes.into_iter().min_by_key(|(code, data)| code + data).unwrap_or(harness);
        let less = if matches!(team[0].0.engine, Flex(_) | Re2cC(_)) { (0, 0) } else { harness };
        let kilobytes = |all: u64, less: u64| all.saturating_sub(less) as f64 / 1e3;
        cells.push(format!("{:.0} + {:.0}", kilobytes(code, less.0), kilobytes(data, less.1)));
    }
    print_row(&language.name, cells);
    Ok(())
}

fn compiling<'a>(
    language: &Language,
    contenders: impl Iterator<Item = Contender<'a>>,
) -> Result<Row> {
    let mut times = Vec::new();
    for contender in contenders {
        let mut runs = vec![contender.compile_time()?];
        if runs[0] < 5.0 {
            runs.extend([contender.compile_time()?, contender.compile_time()?]);
        }
        times.push((contender.team, median(runs)));
    }
    let seconds = least_of_each_team(times);
    print_row(&language.name, seconds.iter().map(|(_, time)| format!("{time:.2}")));
    let name = language.name.clone();
    Ok(Row { part: Part::Compiling, language: name.clone(), input: name, seconds })
}

fn print_row(name: &str, cells: impl IntoIterator<Item = String>) {
    println!(
        "{name:<22}{}",
        String::from_iter(cells.into_iter().map(|cell| format!("{cell:>13}")))
    );
}
