//! From a path and flags to a spec and its automaton.

use crate::failure::{Failure, Outcome};
use crate::report::Reporter;
use clap::builder::PossibleValuesParser;
use lexgen_core::internal::diagnostic::{Diagnostic, Lint, one_line};
use lexgen_core::internal::files::{self, show_path};
use lexgen_core::internal::pipeline::{self, Compiled, Settings};
use lexgen_core::internal::source::{EncodingError, Source};
use lexgen_core::internal::spec::{ConditionId, Dialect, Spec};
use std::io;
use std::path::Path;

/// Stands for all warnings after `-A`, `-W` and `-D`, as it does for rustc.
const ALL_WARNINGS: &str = "warnings";

// The flags of every command that reads a spec.
#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Reading the spec")]
pub struct SpecFlags {
    /// The spec was written for flex: C actions, byte patterns and flex's grammar
    #[arg(long)]
    pub flex: bool,
    /// Ignore case in patterns
    #[arg(short = 'i', long, alias = "case-insensitive")]
    caseless: bool,
    /// Add a `%option`, such as `bytes` or `name=Sql`; it wins over the spec's
    #[arg(short = 'O', long = "option", value_name = "OPTION", value_parser = checked_option)]
    options: Vec<String>,
    /// Show no warnings
    #[arg(short = 'w', long)]
    nowarn: bool,
}

/// Tries an option on an empty spec, so that a wrong one is a fault of the call.
pub fn checked_option(option: &str) -> Result<String, String> {
    let empty = Source::verbatim("", "%%\n");
    let settings = Settings { options: vec![option.into()], ..Settings::default() };
    match pipeline::read(&empty, &settings).1.iter().find(|found| found.is_error()) {
        Some(error) => {
            let add = |text: String, help: &String| text + "; " + help;
            Err(one_line(&error.helps.iter().fold(error.message.clone(), add)))
        }
        None => Ok(option.into()),
    }
}

impl SpecFlags {
    /// For a command that has another job than to find fault: it shows errors only.
    pub fn settings(&self) -> Settings {
        self.with_options([format!("allow={ALL_WARNINGS}")])
    }

    /// For a command that shows the warnings at the levels that the spec gives them.
    pub fn shown_settings(&self) -> Settings {
        let settings = if self.nowarn { self.settings() } else { self.with_options([]) };
        Settings { analyse: true, ..settings }
    }

    fn with_options(&self, more: impl IntoIterator<Item = String>) -> Settings {
        let mut options: Vec<String> = self.options.iter().cloned().chain(more).collect();
        options.extend(self.caseless.then(|| "caseless".into()));
        let dialect = if self.flex { Dialect::Flex } else { Dialect::Lexgen };
        Settings { dialect, options, analyse: false }
    }
}

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Warnings")]
pub struct WarningFlags {
    /// Silence a warning
    #[arg(short = 'A', long, value_name = "NAME", value_delimiter = ',', value_parser = lint_names())]
    allow: Vec<String>,
    /// Show a warning that the spec allows or denies
    #[arg(short = 'W', long, value_name = "NAME", value_delimiter = ',', value_parser = lint_names(), hide_possible_values = true)]
    warn: Vec<String>,
    /// Make an error of a warning
    #[arg(short = 'D', long, value_name = "NAME", value_delimiter = ',', value_parser = lint_names(), hide_possible_values = true)]
    deny: Vec<String>,
    /// Make an error of every warning that is not allowed by name
    #[arg(long, conflicts_with = "nowarn")]
    deny_warnings: bool,
}

fn lint_names() -> PossibleValuesParser {
    Lint::ALL.iter().map(|(_, name)| *name).chain([ALL_WARNINGS]).into()
}

impl WarningFlags {
    /// For a command that finds fault: the analyses are on, at the levels asked for.
    pub fn settings(&self, flags: &SpecFlags) -> Settings {
        let all = |is_set: bool| is_set.then_some(ALL_WARNINGS);
        let mut levels: Vec<(&str, &str)> = Vec::new();
        for (level, names, shorthand) in [
            ("allow", &self.allow, all(flags.nowarn)),
            ("warn", &self.warn, None),
            ("deny", &self.deny, all(self.deny_warnings)),
        ] {
            levels.extend(
                names.iter().map(|name| &**name).chain(shorthand).map(|name| (level, name)),
            );
        }
        // The later option wins, and a level for one warning must win over a level for all.
        levels.sort_by_key(|(_, name)| *name != ALL_WARNINGS);
        let mut settings =
            flags.with_options(levels.iter().map(|(level, name)| format!("{level}={name}")));
        settings.analyse = true;
        settings
    }
}

/// Whether the path stands for stdin or stdout.
pub fn is_dash(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// A spec with the files that it includes. Those of a spec on stdin start at the current folder.
pub fn source(path: &Path) -> Outcome<Source> {
    let mut source = text(path)?;
    files::follow_includes(&mut source, path, files::read_included);
    Ok(source)
}

/// One file of text.
pub fn text(path: &Path) -> Outcome<Source> {
    Ok(match is_dash(path) {
        true => files::read_spec_from("<stdin>", io::stdin())?,
        false => files::read_spec(&show_path(path), path)?,
    })
}

impl From<EncodingError> for Failure {
    fn from(error: EncodingError) -> Self {
        Diagnostic::from(error).into()
    }
}

/// Reads a spec and builds its automaton, reporting on the way.
pub fn compiled(
    path: &Path,
    settings: &Settings,
    reporter: &Reporter,
) -> Outcome<(Source, Compiled)> {
    let source = source(path)?;
    let compiled = reporter.unpack(pipeline::compile(&source, settings), &source)?;
    Ok((source, compiled))
}

/// The condition that `--start` names.
pub fn condition(spec: &Spec, name: &str) -> Outcome<ConditionId> {
    spec.condition_ids().find(|id| spec.conditions[id.index()].name == name).ok_or_else(|| {
        let names: Vec<&str> = spec.conditions.iter().map(|condition| &*condition.name).collect();
        Failure::usage(
            format!("the spec has no start condition `{name}`"),
            format!("it has {}", names.join(", ")),
        )
    })
}
