//! `lexgen diff`

use super::explain::{condition_name, rule_name};
use crate::failure::{Failure, Outcome};
use crate::load::{self, SpecFlags};
use crate::output;
use crate::report::Reporter;
use lexgen_cli::port::flex::ends_in_default_rule;
use lexgen_core::internal::analysis::{self, Criterion, Difference, Example, abridged};
use lexgen_core::internal::diagnostic::{printable, quote};
use lexgen_core::internal::pattern::Grouped;
use lexgen_core::internal::pipeline;
use lexgen_core::internal::scan::Token;
use lexgen_core::internal::source::Source;
use lexgen_core::internal::spec::{Dialect, Spec, Unmatched};
use std::path::PathBuf;

/// Prove that two specs tokenise alike, or show a shortest input on which they differ
///
/// Alike means the same token boundaries and the same actions, in every start condition. With
/// --flex, which applies to A, or with --flex-both, the rule numbers are compared instead of the
/// actions. The exit status is 0 if they are alike and 1 if not.
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  lexgen diff old.l new.l
  lexgen diff --flex scanner.l ported.l
  git show HEAD:calc.l | lexgen diff - calc.l")]
pub struct Args {
    /// The first spec, or `-` for stdin
    a: PathBuf,
    /// The second spec
    b: PathBuf,
    /// Both specs were written for flex
    #[arg(long)]
    flex_both: bool,
    #[command(flatten)]
    flags: SpecFlags,
}

pub fn run(args: &Args, reporter: &Reporter) -> Outcome {
    if load::is_dash(&args.a) && load::is_dash(&args.b) {
        return Err(Failure::usage(
            "only one spec can come from stdin",
            "name a file for the other",
        ));
    }
    let by_numbers = args.flags.flex || args.flex_both;
    let sources = [load::source(&args.a)?, load::source(&args.b)?];
    let read = |source: &Source, flex: bool| {
        let mut settings = args.flags.settings();
        settings.dialect = if flex { Dialect::Flex } else { Dialect::Lexgen };
        reporter.unpack(pipeline::read(source, &settings), source)
    };
    let (a, b) = (read(&sources[0], by_numbers), read(&sources[1], args.flex_both));
    let (a, mut b) = (a?, b?);
    // A port spells out flex's default rule where the spec has its own `ECHO`.
    let spells_default = by_numbers
        && a.options.unmatched == Unmatched::Echo
        && b.rules.len() == a.rules.len() + 1
        && ends_in_default_rule(&b);
    b.rules.truncate(b.rules.len() - usize::from(spells_default));
    let specs = [&a, &b];

    let criterion = if by_numbers { Criterion::RuleNumbers } else { Criterion::Actions };
    let differences = match analysis::diff(specs, criterion) {
        Ok(differences) => differences,
        Err((side, error)) => return reporter.accept(Err(error), &sources[side]),
    };
    let names = sources.each_ref().map(|source| printable(source.name.as_bytes()));
    let comparison = Comparison { specs, names, criterion };
    if differences.is_empty() {
        let remark = format!("the last rule of {} is flex's default rule\n", comparison.names[1]);
        return output::print(comparison.proof() + if spells_default { &remark } else { "" });
    }
    let paragraphs: Vec<_> = differences.iter().map(|it| comparison.paragraph(it)).collect();
    // The status must tell of the difference even to a reader that has seen enough.
    match output::print(paragraphs.join("\n")) {
        Ok(()) | Err(Failure::ClosedPipe) => Err(Failure::Reported),
        failure => failure,
    }
}

struct Comparison<'a> {
    specs: [&'a Spec; 2],
    names: [String; 2],
    criterion: Criterion,
}

impl Comparison<'_> {
    fn proof(&self) -> String {
        let [a, b] = &self.names;
        let same = match self.criterion {
            Criterion::Actions => "actions",
            Criterion::RuleNumbers => "rule numbers",
        };
        let same_unit = self.specs[0].options.unit == self.specs[1].options.unit;
        let inputs = if same_unit { "every input" } else { "all valid UTF-8" };
        let [ours, theirs] = self.specs.map(grouped_rules);
        let caveat = match ours.eq(theirs) {
            true => "",
            false => "their rules with groups differ, and what those capture was not compared\n",
        };
        format!("{a} and {b} tokenise alike: the same boundaries and {same} on {inputs}\n{caveat}")
    }

    fn paragraph(&self, difference: &Difference) -> String {
        match difference {
            Difference::Input { example, tokens } => {
                let place = example.place(self.specs[0]);
                let sides = [0, 1].map(|side| self.tokenisation(side, example, &tokens[side]));
                let mut text =
                    format!("they differ on {}{place}\n{}", quote(&example.input), sides.concat());
                if tokens[0] == tokens[1] {
                    text += "the boundaries are the same, but the actions are not\n";
                }
                text
            }
            Difference::EndOfInput { condition, lines } => {
                let sides = [0, 1].map(|side| match lines[side] {
                    Some(line) => {
                        format!("  {}: the <<EOF>> rule on line {line}\n", self.names[side])
                    }
                    None => format!("  {}: no <<EOF>> rule\n", self.names[side]),
                });
                let name = condition_name(self.specs[0], *condition);
                format!("they differ at the end of input in {name}\n{}", sides.concat())
            }
            Difference::Condition { spec, condition } => {
                let name = condition_name(self.specs[*spec], *condition);
                format!("only {} has the condition {name}\n", self.names[*spec])
            }
        }
    }

    fn tokenisation(&self, side: usize, example: &Example, tokens: &[Token]) -> String {
        let spec = self.specs[side];
        let text = |token: &Token| abridged(&example.input[token.start..token.end]);
        let width = tokens.iter().map(|token| text(token).chars().count()).max().unwrap_or(0);
        let mut lines = format!("  {}:\n", self.names[side]);
        for token in tokens.iter().take(MOST_TOKENS) {
            let rule = match token.rule {
                Some(rule) => rule_name(spec, rule),
                None if spec.options.unmatched == Unmatched::Echo => "unmatched, echoed".into(),
                None => "unmatched".into(),
            };
            lines += &format!("    {:<width$}  {rule}\n", text(token));
        }
        match tokens.len() {
            0 => lines + "    no token\n",
            1..=MOST_TOKENS => lines,
            count => lines + &format!("    and {} more\n", count - MOST_TOKENS),
        }
    }
}

/// Each rule that has groups, as its tree and the names in it.
fn grouped_rules(spec: &Spec) -> impl Iterator<Item = (&Grouped, Vec<&str>)> {
    let all = spec.rules.iter().filter_map(|rule| rule.pattern.captures.as_ref());
    all.map(|captures| (&captures.tree, captures.groups.iter().map(|it| &*it.name).collect()))
}

const MOST_TOKENS: usize = 50;
