//! `lexgen inputs`

use super::scan::doubts::Doubts;
use crate::failure::Outcome;
use crate::load::{self, SpecFlags};
use crate::output;
use crate::report::Reporter;
use lexgen_core::internal::analysis::follow::Courses;
use lexgen_core::internal::analysis::{Cover, Following, Sequences, shortest_wins};
use lexgen_core::internal::diagnostic::Diagnostic;
use lexgen_core::internal::files::{io_error, show_path};
use lexgen_core::internal::pipeline::Compiled;
use lexgen_core::internal::scan::Interpreter;
use std::fs::{self, File};
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

/// Write test inputs that reach every rule and every edge of the DFA, or random valid ones
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  lexgen inputs calc.l -o tests/inputs
  lexgen inputs calc.l -o fuzz/corpus --random 100 --seed 7")]
pub struct Args {
    /// The spec, or `-` for stdin
    spec: PathBuf,
    /// The folder to write into; no file in it is ever changed
    #[arg(short, long, value_name = "FOLDER")]
    output: PathBuf,
    /// Write this many random sequences of valid tokens instead
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    random: Option<u32>,
    /// The same seed gives the same sequences
    #[arg(long, value_name = "S", default_value = "0", requires = "random")]
    seed: u64,
    #[command(flatten)]
    flags: SpecFlags,
}

pub fn run(args: &Args, reporter: &Reporter) -> Outcome {
    let (source, compiled) = load::compiled(&args.spec, &args.flags.settings(), reporter)?;
    let Compiled { spec, automaton, .. } = &compiled;
    let (interpreter, courses) = (Interpreter::new(spec, automaton), Courses::new(spec));
    let (stem, inputs, summary, mut notes) = match args.random {
        Some(count) => {
            let mut sequences = Sequences::new(spec, automaton, &interpreter);
            let mut random = fastrand::Rng::with_seed(args.seed);
            // As `u64`, so that a seed means the same on every machine.
            let mut dice = |bound: usize| random.u64(..bound as u64) as usize;
            let inputs = Vec::from_iter((0..count).map(|_| sequences.draw(&mut dice)));
            if inputs.iter().all(Vec::is_empty) {
                return Err(Diagnostic::error("no input begins with a valid token").into());
            }
            (format!("random-{}", args.seed), inputs, String::new(), Vec::new())
        }
        None => {
            let cover = Cover::new(spec, automaton);
            let (summary, notes) = (summary(&cover), missed_rules(&compiled, &cover));
            ("cover".into(), cover.inputs, summary, notes)
        }
    };
    write_all(&args.output, &stem, &inputs)?;
    let plural = if inputs.len() == 1 { "" } else { "s" };
    let folder = show_path(&args.output);
    output::print(format!("wrote {} input{plural} to {folder}{summary}\n", inputs.len()))?;

    let mut doubts = Doubts::default();
    for input in &inputs {
        Following::whole(spec, &courses, &interpreter, input)
            .for_each(|followed| doubts.add(followed.token.rule, followed.doubt));
    }
    notes.extend(doubts.notes(spec, &courses));
    reporter.report(&notes, &source);
    Ok(())
}

fn summary(cover: &Cover) -> String {
    let reached = cover.rules.iter().filter(|&&is_reached| is_reached).count();
    let (rules, edges, all_edges) = (cover.rules.len(), cover.edges.len(), cover.edge_count);
    format!(", reaching {reached} of {rules} rules and {edges} of {all_edges} edges")
}

fn missed_rules(Compiled { spec, automaton, .. }: &Compiled, cover: &Cover) -> Vec<Diagnostic> {
    let missed = spec.rule_ids().zip(shortest_wins(spec, automaton));
    let notes = missed.filter(|(id, _)| !cover.rules[id.index()]).map(|(id, win)| {
        let label = win.map_or("it can never win".into(), |example| {
            format!("it wins on {}, but no way there was found", example.describe(spec))
        });
        Diagnostic::remark(format!("no input reaches rule {}", id.number()))
            .label(spec.rule(id).span, label)
    });
    notes.collect()
}

/// Writes numbered files. If one exists with other contents, none is written.
fn write_all(folder: &Path, stem: &str, inputs: &[Vec<u8>]) -> Result<(), Diagnostic> {
    let digits = inputs.len().to_string().len().max(4);
    let mut missing = Vec::new();
    for (number, input) in (1_usize..).zip(inputs) {
        let path = folder.join(format!("{stem}-{number:0digits$}.txt"));
        let is_alike = |file: &fs::Metadata| file.is_file() && file.len() == input.len() as u64;
        match fs::symlink_metadata(&path) {
            Err(error) if error.kind() == ErrorKind::NotFound => missing.push((path, input)),
            Err(error) => return Err(io_error("write", &show_path(&path), &error)),
            Ok(file) if is_alike(&file) && fs::read(&path).is_ok_and(|held| held == *input) => {}
            Ok(_) => {
                let message = format!("`{}` exists, and has other contents", show_path(&path));
                return Err(Diagnostic::error(message)
                    .help(format!("remove the files `{stem}-*.txt`, or name another folder")));
            }
        }
    }
    fs::create_dir_all(folder).map_err(|error| io_error("make", &show_path(folder), &error))?;
    missing.into_iter().try_for_each(|(path, input)| {
        let written = File::create_new(&path).and_then(|mut file| file.write_all(input));
        written.map_err(|error| io_error("write", &show_path(&path), &error))
    })
}
