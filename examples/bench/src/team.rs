//! The contenders.

use crate::cache::Cache;
use crate::generator::Generator;
use crate::language::Language;
use crate::peers::{self, Syntax};
use crate::worker::{Kind, LOGOS, Usage, Worker};
use anyhow::{Context, Result};

/// A contender. Its figure is that of the best of its workers.
#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Team {
    Lexgen,
    /// lexgen with `%option sample`
    Sample,
    /// lexgen with `%option simd`
    Simd,
    /// The lexgen that --before names
    Before,
    /// lexgen with `%option tables`
    Tables,
    /// lexgen with `%option stream`, whose tokens carry no text
    Stream,
    /// lexgen on memory, with the same tokens as `stream`
    Memory,
    /// The better of logos on text and on bytes
    Logos,
    /// The better of re2c's C with -b and with -g
    Re2c,
    /// flex -CF
    FlexFast,
    /// flex -Cf
    FlexFull,
}

impl Team {
    pub fn label(self) -> &'static str {
        match self {
            Self::Lexgen => "lexgen",
            Self::Sample => "sample",
            Self::Simd => "simd",
            Self::Before => "before",
            Self::Tables => "tables",
            Self::Stream => "stream",
            Self::Memory => "memory",
            Self::Logos => "logos",
            Self::Re2c => "re2c",
            Self::FlexFast => "flex-CF",
            Self::FlexFull => "flex-Cf",
        }
    }
}

/// What it takes to build any team's workers.
pub struct Builder {
    pub cache: Cache,
    pub generator: Generator,
    pub before: Option<Generator>,
}

impl Builder {
    pub fn workers(&self, team: Team, language: &Language) -> Result<Vec<Worker>> {
        self.workers_of_kind(team, language, Kind::Timed)
    }

    /// Only workers in Rust have kinds.
    pub fn workers_of_kind(
        &self,
        team: Team,
        language: &Language,
        kind: Kind,
    ) -> Result<Vec<Worker>> {
        let (cache, rules) = (&self.cache, &language.rules);
        let subject = if team == Team::Sample { &language.inputs[0].name } else { &language.name };
        let name = format!("{}-{}{}", subject.replace('/', "-"), team.label(), kind.suffix());
        let lexgen = |generator, language: &Language, option: Option<&str>| {
            let option = option.map_or(String::new(), |option| format!("%option {option}\n"));
            let scanner =
                Generator::generate(generator, cache, &language.name, &(option + &language.spec))?;
            let usage = Usage { stream: team == Team::Stream, place: None, kind };
            Worker::lexgen(cache, &name, &scanner, &language.rules.rust_items(), usage)
        };
        let logos = |suffix, syntax| {
            let code = peers::logos::translate(rules, syntax)?;
            Worker::logos(cache, &format!("{name}-{suffix}"), &code, &[LOGOS], kind)
        };
        let re2c = |flag| {
            Worker::c(
                cache,
                &format!("{name}{flag}"),
                &peers::re2c::translate(rules)?,
                "re2c",
                flag,
            )
        };
        let flex = |flag| Worker::c(cache, &name, &peers::flex::translate(rules)?, "flex", flag);
        let ours = &self.generator;
        Ok(match team {
            Team::Lexgen => vec![lexgen(ours, language, None)?],
            Team::Sample => {
                let sample =
                    language.inputs[0].sample.as_ref().context("the input has no sample")?;
                vec![lexgen(ours, language, Some(&format!("sample=\"{}\"", sample.display())))?]
            }
            Team::Simd => vec![lexgen(ours, language, Some("simd"))?],
            Team::Before => {
                vec![lexgen(self.before.as_ref().context("it needs --before")?, language, None)?]
            }
            Team::Tables => vec![lexgen(ours, language, Some("tables"))?],
            Team::Stream => vec![lexgen(ours, &language.without_text()?, Some("stream"))?],
            Team::Memory => vec![lexgen(ours, &language.without_text()?, None)?],
            Team::Logos => {
                vec![logos("bytes", Syntax::LogosBytes)?, logos("text", Syntax::LogosText)?]
            }
            Team::Re2c => vec![re2c("-b")?, re2c("-g")?],
            Team::FlexFast => vec![flex("-CF")?],
            Team::FlexFull => vec![flex("-Cf")?],
        })
    }

    /// Whether the lexgen under test accepts this spec. An older one may lack a feature.
    pub fn accepts(&self, spec: &str) -> bool {
        self.generator.generate(&self.cache, "probe", spec).is_ok()
    }
}
