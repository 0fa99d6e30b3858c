//! What a sample has changed, found by planning the scanner again without it.

use crate::emit::plan::{Function, Plan, Run, Statement, Stride};
use crate::spec::{Options, Spec};

pub fn changes(plan: &Plan<'_>) -> Vec<String> {
    let Some(sample) = &plan.spec.options.sample else { return Vec::new() };
    let options = Options { sample: None, ..plan.spec.options.clone() };
    let without = Spec { options, ..plan.spec.clone() };
    let guessed = Plan::new(&without, plan.automaton, false);
    let (hot, guessed) = (&plan.hot, &guessed.hot);

    let mut notes = vec![format!("{} tokens in {} bytes", plan.sampled_tokens, sample.text.len())];
    if hot.coded_states() != guessed.coded_states() {
        notes.push(format!("{} hot states, not {}", hot.coded_states(), guessed.coded_states()));
    }
    for (index, condition) in plan.spec.conditions.iter().enumerate() {
        let tests = first_tests(hot, index);
        if tests != first_tests(guessed, index) && !tests.is_empty() {
            notes.push(format!("{} tests first for {}", condition.name, tests.join(", then ")));
        }
    }
    for run in hot.runs() {
        let is_guessed = |other: &Run| (other.looping, other.stride) == (run.looping, run.stride);
        let note = format!("the loop on {} goes {}", run.looping.show(), manner(run.stride));
        if !guessed.runs().any(is_guessed) && !notes.contains(&note) {
            notes.push(note);
        }
    }
    notes
}

/// What a token's first byte is tested for, one after another, in a condition.
fn first_tests(function: &Function, condition: usize) -> Vec<String> {
    let statements =
        function.roots[condition].iter().flat_map(|root| &function.states[root.index()]);
    let test = |statement: &Statement| match statement {
        Statement::SkipBlanks(_) => Some("blanks".into()),
        Statement::OneByteTokens(_) => Some("one-byte tokens".into()),
        Statement::If(test, _) => Some(test.bytes().show()),
        _ => None,
    };
    statements.filter_map(test).collect()
}

fn manner(stride: Stride) -> &'static str {
    match stride {
        Stride::Bytes => "by bytes",
        Stride::ByteThenWords => "by a byte and then words",
        Stride::Words => "by words",
        Stride::Blocks => "by blocks",
    }
}
