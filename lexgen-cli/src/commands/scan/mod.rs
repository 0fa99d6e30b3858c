//! `lexgen scan`

mod input;
mod places;
mod print;

use crate::failure::{Failure, Outcome};
use crate::load::{self, SpecFlags};
use crate::output;
use crate::report::Reporter;
use input::Input;
use lexgen_core::internal::automata::Simulator;
use lexgen_core::internal::captures::PikeVm;
use lexgen_core::internal::diagnostic::{Diagnostic, Span, quote};
use lexgen_core::internal::pipeline;
use lexgen_core::internal::scan::{Interpreter, Token};
use lexgen_core::internal::spec::Spec;
use print::{Format, GroupFinder};
use std::path::PathBuf;

/// Show the tokens of an input, compiling nothing and running no action
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  lexgen scan calc.l input.txt
  echo 'a */' | lexgen scan calc.l --start COMMENT
  lexgen scan --flex c.l main.c --format tsv")]
pub struct Args {
    /// The spec, or `-` for stdin
    spec: PathBuf,
    /// The text to scan, or `-` for stdin
    #[arg(default_value = "-")]
    input: PathBuf,
    /// The start condition, which holds for the whole input
    #[arg(long, value_name = "CONDITION", default_value = "INITIAL")]
    start: String,
    /// How to print the tokens
    #[arg(long, default_value = "table")]
    format: Format,
    /// How to match; both give the same tokens
    #[arg(long, default_value = "dfa")]
    engine: Engine,
    #[command(flatten)]
    flags: SpecFlags,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Engine {
    /// As the generated scanner does
    Dfa,
    /// Slower, but works where the DFA would be too large
    Nfa,
}

pub fn run(args: &Args, reporter: &Reporter) -> Outcome {
    if load::is_dash(&args.spec) && load::is_dash(&args.input) {
        return Err(Failure::usage(
            "the spec and the input cannot both come from stdin",
            "name a file for one of them",
        ));
    }
    let source = load::source(&args.spec)?;
    let spec = &reporter.unpack(pipeline::read(&source, &args.flags.settings()), &source)?;
    let start = load::condition(spec, &args.start)?;
    let read_input = || Input::read(&args.input, &spec.options, reporter);
    if args.engine == Engine::Nfa {
        let simulator = reporter.accept(Simulator::new(spec), &source)?;
        let mut pike_vm = reporter.accept(PikeVm::new(spec), &source)?;
        let input = read_input()?;
        let tokens = simulator.tokens(&input.source.bytes, start);
        return show(
            tokens,
            &mut |rule, text| pike_vm.find(rule, text),
            spec,
            &input,
            args,
            reporter,
        );
    }
    let needs_no_dfa = |error: Diagnostic| error.help("`--engine nfa` needs no DFA");
    let (automaton, finders) =
        reporter.accept(pipeline::build_automata(spec).map_err(needs_no_dfa), &source)?;
    let interpreter = Interpreter::new(spec, &automaton);
    let input = read_input()?;
    let tokens = interpreter.tokens(&input.source.bytes, start);
    show(tokens, &mut |rule, text| finders.find(rule, text), spec, &input, args, reporter)
}

/// Prints the tokens, and fails if some of the input is unmatched.
fn show(
    tokens: impl Iterator<Item = Token>,
    find_groups: GroupFinder,
    spec: &Spec,
    input: &Input,
    args: &Args,
    reporter: &Reporter,
) -> Outcome {
    let mut first_unmatched = None;
    let mut unmatched = 0_usize;
    let tokens = tokens.inspect(|token| {
        if token.rule.is_none() {
            first_unmatched.get_or_insert(Span::new(token.start, token.end));
            unmatched += 1;
        }
    });
    let color = reporter.colors_stdout();
    output::stream(|stdout| {
        print::tokens(stdout, args.format, color, tokens, find_groups, spec, input)
    })?;

    let Some(span) = first_unmatched else { return Ok(()) };
    let text = quote(&input.source.bytes[span.start..span.end]);
    let mut error = Diagnostic::error(format!("no rule matches {text}")).label(span, "");
    if unmatched > 1 {
        error = error.note(format!("this is the first of {unmatched} places"));
    }
    if text == r#""\r""# {
        error = error.help(r"the input has Windows line ends: match `\r` wherever `\n` is matched");
    }
    reporter.report(&[error], &input.source);
    Err(Failure::Reported)
}
