//! `lexgen scan`

mod coverage;
pub mod doubts;
mod engine;
mod input;
pub mod places;
pub mod print;

use crate::failure::{Failure, Outcome};
use crate::load::{self, SpecFlags};
use crate::output;
use crate::report::Reporter;
use doubts::Doubts;
use engine::Engine;
use input::Input;
use lexgen_core::internal::analysis::Followed;
use lexgen_core::internal::analysis::follow::Step;
use lexgen_core::internal::diagnostic::{Diagnostic, Span, quote};
use lexgen_core::internal::pipeline;
use lexgen_core::internal::source::Source;
use print::Format;
use std::path::PathBuf;

/// Show the tokens of an input, compiling nothing and running no action
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  lexgen scan calc.l input.txt
  echo 'a */' | lexgen scan calc.l --start COMMENT
  lexgen scan --flex c.l main.c --format tsv --follow
  lexgen scan --coverage calc.l tests/")]
pub struct Args {
    /// The spec, or `-` for stdin
    spec: PathBuf,
    /// The text to scan, or `-` for stdin; with `--coverage`, any files and folders
    #[arg(default_value = "-")]
    input: Vec<PathBuf>,
    /// Change the condition wherever an action certainly does [default: for the table, unless
    /// `--start` is given]
    #[arg(long, overrides_with = "no_follow")]
    follow: bool,
    /// Stay in one condition
    #[arg(long)]
    no_follow: bool,
    /// Count each rule's matches, and list the rules that never match
    #[arg(long)]
    coverage: bool,
    /// The condition to scan in, or with `--follow` to start in [default: INITIAL]
    #[arg(long, value_name = "CONDITION")]
    start: Option<String>,
    /// How to print the tokens
    #[arg(long, default_value = "table")]
    format: Format,
    /// How to match; both give the same tokens
    #[arg(long, default_value = "dfa")]
    engine: engine::Kind,
    #[command(flatten)]
    flags: SpecFlags,
}

impl Args {
    fn follows(&self) -> bool {
        let by_default = self.coverage || (self.format == Format::Table && self.start.is_none());
        self.follow || (by_default && !self.no_follow)
    }
}

pub fn run(args: &Args, reporter: &Reporter) -> Outcome {
    if load::is_dash(&args.spec) && args.input.iter().any(|path| load::is_dash(path)) {
        return Err(Failure::usage(
            "the spec and the input cannot both come from stdin",
            "name a file for one of them",
        ));
    }
    if args.input.len() > 1 && !args.coverage {
        return Err(Failure::usage(
            "`scan` shows the tokens of one input",
            "name one file, or count the matches in many with `--coverage`",
        ));
    }
    let source = load::source(&args.spec)?;
    let spec = &reporter.unpack(pipeline::read(&source, &args.flags.settings()), &source)?;
    let start = load::condition(spec, args.start.as_deref().unwrap_or("INITIAL"))?;
    let engine = reporter.accept(Engine::new(spec, args.engine, start, args.follows()), &source)?;
    match args.coverage {
        true => coverage::run(&engine, &args.input, args.format, &source, reporter),
        false => show(&engine, args, &source, reporter),
    }
}

/// Prints the tokens, and fails if some of the input is unmatched.
fn show(engine: &Engine, args: &Args, source: &Source, reporter: &Reporter) -> Outcome {
    let input = Input::read(&args.input[0], &engine.spec.options, reporter)?;
    let (mut doubts, mut last) = (Doubts::default(), None);
    let mut findings = Findings::new(&mut doubts);
    let tokens = engine.tokens(&input.source.bytes).inspect(|followed| {
        findings.add(followed);
        last = Some(followed.token);
    });
    let color = reporter.colors_stdout();
    output::stream(|stdout| print::tokens(stdout, args.format, color, tokens, engine, &input))?;

    if let (Some(courses), Some(last)) = (&engine.courses, last)
        && let Some(rule) = last.rule.filter(|_| last.end < input.source.bytes.len())
        && courses.of(last.rule).steps.contains(&Step::Terminate)
    {
        let note = Diagnostic::remark(format!("rule {} ends the scan", rule.number()))
            .label(engine.spec.rule(rule).span, "the input after its token is not read");
        reporter.report(&[note], source);
    }
    report_doubts(engine, findings.doubts, source, reporter);
    findings.report_unmatched(&input, reporter)
}

fn report_doubts(engine: &Engine, doubts: &Doubts, source: &Source, reporter: &Reporter) {
    if let Some(courses) = &engine.courses {
        reporter.report(&doubts.notes(engine.spec, courses), source);
    }
}

/// What is worth saying about the tokens of one input.
struct Findings<'a> {
    doubts: &'a mut Doubts,
    first_unmatched: Option<Span>,
    unmatched: usize,
}

impl<'a> Findings<'a> {
    fn new(doubts: &'a mut Doubts) -> Self {
        Self { doubts, first_unmatched: None, unmatched: 0 }
    }

    fn add(&mut self, &Followed { token, doubt, .. }: &Followed) {
        self.doubts.add(token.rule, doubt);
        if token.rule.is_none() {
            self.first_unmatched.get_or_insert(Span::new(token.start, token.end));
            self.unmatched += 1;
        }
    }

    fn report_unmatched(&self, input: &Input, reporter: &Reporter) -> Outcome {
        let Some(span) = self.first_unmatched else { return Ok(()) };
        let text = quote(&input.source.bytes[span.start..span.end]);
        let mut error = Diagnostic::error(format!("no rule matches {text}")).label(span, "");
        if self.unmatched > 1 {
            error = error.note(format!("this is the first of {} places", self.unmatched));
        }
        if text == r#""\r""# {
            error =
                error.help(r"the input has Windows line ends: match `\r` wherever `\n` is matched");
        }
        reporter.report(&[error], &input.source);
        Err(Failure::Reported)
    }
}
