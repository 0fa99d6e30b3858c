//! Notes on the actions after which the compiled scanner may go another way than `scan` does.

use lexgen_core::internal::analysis::follow::{Courses, Doubt};
use lexgen_core::internal::diagnostic::Diagnostic;
use lexgen_core::internal::spec::{Dialect, RuleId, Spec};
use std::collections::BTreeMap;

/// The gravest doubt of each rule that has matched. `None` stands for unmatched input.
#[derive(Default)]
pub struct Doubts(BTreeMap<Option<RuleId>, Doubt>);

impl Doubts {
    pub fn add(&mut self, rule: Option<RuleId>, doubt: Option<Doubt>) {
        if let Some(doubt) = doubt {
            let known = self.0.entry(rule).or_insert(doubt);
            *known = doubt.max(*known);
        }
    }

    /// One for each rule, in the order of the spec.
    pub fn notes(&self, spec: &Spec, courses: &Courses) -> Vec<Diagnostic> {
        let note = |subject: &str, doubt| Diagnostic::remark(format!("{subject} {}", words(doubt)));
        let on_entry = courses.on_entry.map(|it| note("the code that runs at each call", it));
        let after = courses.after_token.map(|it| note("`%after`", it));
        let of_rules = self.0.iter().map(|(&rule, &doubt)| match rule {
            None => note("the code that runs on unmatched input", doubt),
            Some(rule) => note(&format!("rule {}", rule.number()), doubt)
                .label(spec.rule(rule).span, "after this rule, the real tokens may differ"),
        });
        let mut notes = Vec::from_iter(on_entry.into_iter().chain(after).chain(of_rules));
        if let Some(last) = notes.last_mut() {
            last.helps.push(match spec.dialect {
                Dialect::Lexgen => "`lexgen run` runs the real actions".into(),
                Dialect::Flex => "after `lexgen port`, `lexgen run` runs the real actions".into(),
            });
        }
        notes
    }
}

/// What follows the name of a rule.
pub fn words(doubt: Doubt) -> &'static str {
    match doubt {
        Doubt::Position => "may change where the next token starts, which only running it can tell",
        Doubt::Condition => "may change the condition, which only running it can tell",
        Doubt::UnseenCode => "hands the scanner to code that is not in the spec",
        Doubt::Loop => "matches an empty token and may loop, so one character was stepped over",
    }
}
