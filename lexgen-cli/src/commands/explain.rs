//! `lexgen explain`

use crate::failure::{Failure, Outcome};
use crate::load::{self, SpecFlags};
use crate::output;
use crate::report::Reporter;
use lexgen_core::internal::analysis::{
    self, Explanation, Extent, LookAhead, WonLanguage, abridged,
};
use lexgen_core::internal::automata::Starts;
use lexgen_core::internal::diagnostic::{one_line, quote};
use lexgen_core::internal::pattern::{Anchor, Context, Unit};
use lexgen_core::internal::pipeline;
use lexgen_core::internal::spec::{ConditionId, RuleId, Spec};
use std::path::PathBuf;

/// In the overview, lists are cut after this many items.
const MOST_LISTED: usize = 5;

/// Show what each rule really matches, and how far it reads ahead
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  lexgen explain calc.l
  lexgen explain calc.l --rule 2")]
pub struct Args {
    /// The spec, or `-` for stdin
    spec: PathBuf,
    /// Explain one rule in full, with a pattern for what it wins; rules count from 1
    #[arg(long, value_name = "N")]
    rule: Option<u32>,
    #[command(flatten)]
    flags: SpecFlags,
}

pub fn run(args: &Args, reporter: &Reporter) -> Outcome {
    let source = load::source(&args.spec)?;
    let spec = reporter.unpack(pipeline::read(&source, &args.flags.settings()), &source)?;
    let only = args.rule.map(|number| numbered(&spec, number)).transpose()?;
    let explanations = reporter.accept(analysis::explain(&spec, only), &source)?;
    let most = if only.is_some() { usize::MAX } else { MOST_LISTED };
    let paragraphs: Vec<_> = explanations.iter().map(|it| paragraph(&spec, it, most)).collect();
    match paragraphs.is_empty() {
        true => output::print("the spec has no rules\n"),
        false => output::print(paragraphs.join("\n")),
    }
}

fn numbered(spec: &Spec, number: u32) -> Outcome<RuleId> {
    spec.rule_ids().find(|id| id.number() == number).ok_or_else(|| {
        Failure::usage(
            format!("the spec has no rule {number}"),
            format!("it has {}, counted from 1 without `<<EOF>>` rules", spec.rules.len()),
        )
    })
}

/// Such as "rule 2 (line 14)".
pub(super) fn rule_name(spec: &Spec, id: RuleId) -> String {
    format!("rule {} (line {})", id.number(), spec.rule(id).line)
}

fn paragraph(spec: &Spec, explanation: &Explanation, most: usize) -> String {
    let rule = spec.rule(explanation.rule);
    let mut text = format!("{}: {}\n", rule_name(spec, explanation.rule), one_line(&rule.text));
    let mut field = |name: &str, lines: Vec<String>| {
        for (index, line) in lines.iter().enumerate() {
            text += &format!("  {:<14}{line}\n", if index == 0 { name } else { "" });
        }
    };
    let count = |count: usize| {
        let unit = if spec.options.unit == Unit::Byte { "byte" } else { "character" };
        format!("{count} {unit}{}", if count == 1 { "" } else { "s" })
    };
    let with_context = match rule.pattern.context {
        Context::None | Context::Not(_) => "",
        Context::Pattern(_) | Context::LineEnd => ", with its context",
    };

    let names = rule.conditions.iter().map(|&id| condition_name(spec, id).to_owned());
    field("conditions", vec![abridge(names.collect(), most).join(", ")]);
    let win = match &explanation.shortest_win {
        Some(example) => example.describe(spec) + with_context,
        None if explanation.runs_after_reject => "none, but it runs when another rejects".into(),
        None => "none: it can never win".into(),
    };
    field("shortest win", vec![win]);
    let losses = explanation.losses.iter().map(|(taker, example)| {
        format!("{} on {}", rule_name(spec, *taker), example.describe(spec))
    });
    match explanation.losses.is_empty() {
        true => field("loses to", vec!["no rule".into()]),
        false => field("loses to", abridge(losses.collect(), most)),
    }
    let extent = match &explanation.extent {
        Extent::Nothing => "empty".into(),
        Extent::Finite { longest, length } => {
            format!("finite; the longest match has {}: {}", count(*length), abridged(longest))
        }
        Extent::Infinite => "infinite".into(),
    };
    field("language", vec![extent]);
    let look_ahead = match &explanation.look_ahead {
        None => vec![],
        Some(LookAhead::AtMost(0)) => vec!["none".into()],
        Some(LookAhead::AtMost(most)) => vec![format!("at most {}", count(*most))],
        Some(LookAhead::Unbounded(pump)) => {
            let [u, v, w] = [&pump.u.input, &pump.v, &pump.w].map(|text| quote(text));
            vec![
                "unbounded: in u v v ... v w, the first token is known only after w".into(),
                format!("u = {u}, v = {v}, w = {w}{}", pump.u.place(spec)),
            ]
        }
    };
    field("reads ahead", look_ahead);
    let languages = explanation.languages.iter().flat_map(|language| {
        let pattern = language.pattern.clone();
        let place = places(spec, language, rule.conditions.len());
        let remark = (!place.is_empty() || !with_context.is_empty())
            .then(|| format!("  ({})", format!("{place}{with_context}").trim_start_matches(", ")));
        [Some(pattern.unwrap_or_else(|| "(too large to write as a pattern)".into())), remark]
    });
    field("really wins", languages.flatten().collect());
    text
}

/// Where a language applies, unless at all of the rule's starts.
fn places(spec: &Spec, language: &WonLanguage, conditions: usize) -> String {
    let anchors = Starts::of(spec).anchors().len();
    if language.starts.len() == anchors * conditions {
        return String::new();
    }
    let places = language.starts.chunk_by(|a, b| a.0 == b.0).map(|starts| {
        let line = match starts {
            _ if starts.len() == anchors => "",
            [(_, Anchor::InputStart)] if anchors > 2 => " at the start of the input",
            [(_, Anchor::InputStart)] | [_, (_, Anchor::LineStart)] => " at the start of a line",
            [(_, Anchor::LineStart)] => " at the start of a later line",
            [(_, Anchor::LineStart), _] => " after the start of the input",
            [_] => " in the middle of a line",
            _ => " at the start of the input or in the middle of a line",
        };
        format!("in {}{line}", condition_name(spec, starts[0].0))
    });
    places.collect::<Vec<_>>().join(", ")
}

pub(super) fn condition_name(spec: &Spec, id: ConditionId) -> &str {
    &spec.conditions[id.index()].name
}

fn abridge(mut items: Vec<String>, most: usize) -> Vec<String> {
    if items.len() > most.saturating_add(1) {
        let left_out = items.drain(most..).count();
        items.push(format!("and {left_out} more"));
    }
    items
}
