//! `lexgen automaton`

pub mod formats;
pub mod svg;

use crate::failure::{Failure, Outcome};
use crate::load::{self, SpecFlags};
use crate::output;
use crate::report::Reporter;
use clap::ValueEnum;
use formats::Picture;
use lexgen_core::internal::automata::diagram::{self, Diagram, Route};
use lexgen_core::internal::diagnostic::Span;
use lexgen_core::internal::pattern::{Parser, Syntax};
use lexgen_core::internal::pipeline::{self, Settings};
use lexgen_core::internal::source::Source;
use lexgen_core::internal::spec::{ActionId, Code, ConditionId, Rule, Spec};
use std::path::{Path, PathBuf};

/// Show the automaton of a spec or a pattern, by any textbook route
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  lexgen automaton --pattern '(a|b)*abb' --stage dfa --format table
  lexgen automaton --pattern '(a|b)*abb' --stage nfa --format mermaid
  lexgen automaton --pattern '\"/*\"{..}\"*/\"' --format regex
  lexgen automaton calc.l --start COMMENT --format svg -o comment.svg")]
pub struct Args {
    /// The spec, or `-` for stdin
    #[arg(required_unless_present = "pattern", conflicts_with = "pattern")]
    spec: Option<PathBuf>,
    /// Show one pattern's language, the empty string included
    #[arg(long, value_name = "P", allow_hyphen_values = true)]
    pattern: Option<String>,
    /// Show one start condition alone
    #[arg(long, value_name = "CONDITION")]
    start: Option<String>,
    /// How far to go
    #[arg(long, default_value = "min")]
    stage: Stage,
    /// How to build it [default: direct, or thompson for `--stage nfa`]
    #[arg(long)]
    construction: Option<Construction>,
    /// How to minimise it; all give the same DFA
    #[arg(long, default_value = "hopcroft")]
    minimizer: Minimizer,
    /// How to show it
    #[arg(long, default_value = "dot")]
    format: Format,
    /// Write to a file instead of stdout
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    flags: SpecFlags,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Stage {
    Nfa,
    Dfa,
    Min,
}

#[derive(Debug, Clone, Copy, ValueEnum)]
enum Construction {
    /// From followpos; its NFA has a state for each position
    Direct,
    /// Thompson's NFA, then the subset construction
    Thompson,
}

#[derive(Debug, Clone, Copy, ValueEnum)]
enum Minimizer {
    /// Partition refinement
    Hopcroft,
    /// Table filling
    Table,
    /// Double reversal
    Brzozowski,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    /// For Graphviz
    Dot,
    /// A picture, laid out by lexgen itself
    Svg,
    /// For Markdown pages
    Mermaid,
    /// Text, with followpos for the direct construction
    Table,
    /// For programs
    Json,
    /// One pattern, by state elimination
    Regex,
}

pub fn run(args: &Args, reporter: &Reporter) -> Outcome {
    let settings = args.flags.settings();
    let (source, spec) = match (&args.spec, &args.pattern) {
        (Some(path), _) => {
            let source = load::source(path)?;
            let spec = reporter.unpack(pipeline::read(&source, &settings), &source)?;
            (source, spec)
        }
        (None, pattern) => {
            let Some(pattern) = pattern.as_deref().filter(|pattern| !pattern.is_empty()) else {
                return Err(Failure::usage(
                    "the pattern is empty",
                    "the empty string is `--pattern '\"\"'`",
                ));
            };
            let source = Source::verbatim("<pattern>", pattern);
            let spec = reporter.unpack(lone_pattern(pattern, &settings), &source)?;
            (source, spec)
        }
    };
    let condition = args.start.as_ref().map(|name| load::condition(&spec, name)).transpose()?;
    let route = args.route(condition);
    let draw = |format: fn(&Picture) -> String| {
        Diagram::new(&spec, route).map(|diagram| format(&Picture { spec: &spec, diagram }))
    };
    let text = match args.format {
        Format::Dot => draw(|picture| picture.dot()),
        Format::Svg => Diagram::new(&spec, route)
            .and_then(|diagram| Picture { spec: &spec, diagram }.drawing().svg()),
        Format::Mermaid => draw(|picture| picture.mermaid()),
        Format::Table => draw(|picture| picture.table()),
        Format::Json => draw(|picture| picture.json()),
        Format::Regex => diagram::as_pattern(&spec, route).map(|pattern| pattern + "\n"),
    };
    let text = reporter.accept(text, &source)?;
    output::spare_includes(args.output.as_deref(), &source)?;
    output::write(args.output.as_deref(), text, args.spec.as_deref().unwrap_or(Path::new("")))
}

impl Args {
    fn route(&self, condition: Option<ConditionId>) -> Route {
        let minimizer = match self.minimizer {
            Minimizer::Hopcroft => diagram::Minimizer::Hopcroft,
            Minimizer::Table => diagram::Minimizer::TableFilling,
            Minimizer::Brzozowski => diagram::Minimizer::Brzozowski,
        };
        let stage = match self.stage {
            Stage::Nfa => diagram::Stage::Nfa,
            Stage::Dfa => diagram::Stage::Dfa,
            Stage::Min => diagram::Stage::Minimal(minimizer),
        };
        let construction = match (self.construction, self.stage) {
            (Some(Construction::Thompson), _) | (None, Stage::Nfa) => {
                diagram::Construction::Thompson
            }
            _ => diagram::Construction::Direct,
        };
        Route { stage, construction, condition, workings: self.format == Format::Table }
    }
}

/// A spec of one rule, under the options of the command line.
pub fn lone_pattern(text: &str, settings: &Settings) -> pipeline::Outcome<Spec> {
    let mut spec = match pipeline::read(&Source::verbatim("", "%%\n"), settings) {
        (Some(spec), _) => spec,
        (None, mut errors) => {
            errors.iter_mut().for_each(|error| error.labels.clear());
            return (None, errors);
        }
    };
    let span = Span::new(0, text.len());
    let options = &spec.options;
    let syntax = Syntax {
        dialect: settings.dialect,
        unit: options.unit,
        caseless: options.caseless,
        newline: options.newline,
        limits: options.limits,
        ..Syntax::default()
    };
    let mut diagnostics = Vec::new();
    let pattern = Parser::new(text.as_bytes(), syntax).whole(span, &mut diagnostics);
    diagnostics.retain(|diagnostic| diagnostic.is_error());
    let Some(pattern) = pattern.filter(|_| diagnostics.is_empty()) else {
        return (None, diagnostics);
    };
    let (conditions, action) = (vec![ConditionId::INITIAL], ActionId(0));
    spec.rules.push(Rule { pattern, text: text.into(), span, line: 1, conditions, action });
    spec.actions.push(Code::default());
    (Some(spec), diagnostics)
}
