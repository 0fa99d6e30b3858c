//! Warnings about start conditions that have no rules, or no rule for some input.

use super::attempts::{Attempts, DEAD};
use super::input::Example;
use crate::diagnostic::{Diagnostic, Lint, LintLevel, Span};
use crate::pattern::Anchor;
use crate::spec::calls::Effect;
use crate::spec::{ConditionId, Dialect, RuleId, Spec, Unmatched};
use rustc_hash::FxHashSet;
use std::cell::LazyCell;

pub(super) fn check(spec: &Spec, attempts: &Attempts, diagnostics: &mut Vec<Diagnostic>) {
    let mut rules: Vec<Vec<RuleId>> = vec![Vec::new(); spec.conditions.len()];
    for (id, rule) in spec.rule_ids().zip(&spec.rules) {
        rule.conditions.iter().for_each(|condition| rules[condition.index()].push(id));
    }
    let mut eof_rules = vec![None; spec.conditions.len()];
    for rule in &spec.eof_rules {
        rule.conditions.iter().for_each(|condition| eof_rules[condition.index()] = Some(rule));
    }
    let named = LazyCell::new(|| -> FxHashSet<&str> {
        spec.all_code().flat_map(|code| words(&code.text)).collect()
    });
    let compared = LazyCell::new(|| compared_names(spec));
    // Asked for by name, and not as one of all warnings.
    let is_warned = |lint: Lint| spec.options.lints.contains(&(lint, LintLevel::Warn));
    let everywhere = is_warned(Lint::UnhandledInput) && !Lint::ALL.iter().all(|it| is_warned(it.0));

    for (id, condition) in spec.condition_ids().zip(&spec.conditions) {
        let (active, eof_rule) = (&rules[id.index()], eof_rules[id.index()]);
        let name = condition.name.as_str();
        if id != ConditionId::INITIAL {
            // A condition that only marks where the scanner has been needs no rules.
            let is_shared = |&rule: &RuleId| spec.rule(rule).conditions.len() == rules.len();
            let is_idle = match condition.exclusive {
                true if active.is_empty() => !compared.contains(name),
                true => active.iter().all(is_shared) && !named.contains(name),
                false => *active == rules[0] && !named.contains(name),
            };
            if is_idle && eof_rule.is_none_or(|rule| rule.conditions.len() > 1) {
                diagnostics.push(without_rules(spec, id));
                continue;
            }
            if active.is_empty() {
                continue;
            }
        }
        let wants_all_text = match spec.options.unmatched {
            Unmatched::Unexpected => true,
            Unmatched::Error => condition.exclusive,
            Unmatched::Echo => false,
        };
        let same_as_initial =
            id != ConditionId::INITIAL && !condition.exclusive && *active == rules[0];
        if (wants_all_text || everywhere) && !same_as_initial {
            diagnostics.extend(unmatched(attempts, id).map(|(example, is_cut_short)| {
                let warning = unhandled_input(spec, active, example);
                match is_cut_short {
                    true => {
                        warning.note("a rule begins with this text, but the input may end first")
                    }
                    false => warning,
                }
            }));
        }
        if condition.exclusive && eof_rule.is_none() && !ends_with_line(spec, attempts, id) {
            diagnostics.push(unhandled_eof(spec, id));
        }
    }
}

/// The words on lines that compare something.
fn compared_names(spec: &Spec) -> FxHashSet<&str> {
    let lines = spec.all_code().flat_map(|code| code.text.lines());
    let compares = |line: &&str| ["==", "!=", "=>", "case "].iter().any(|it| line.contains(it));
    lines.filter(compares).flat_map(words).collect()
}

/// The shortest input that starts with text that no rule matches, and whether more might have.
fn unmatched(attempts: &Attempts, condition: ConditionId) -> Option<(Example, bool)> {
    let starts = attempts.starts.anchors().iter().map(|&anchor| attempts.start(condition, anchor));
    let failing = starts.filter(|&start| attempts.endings.exists(start));
    let ways = failing.map(|start| (start, attempts.endings.follow(start)));
    let (start, (word, last)) = ways.min_by_key(|(_, (word, _))| word.len())?;
    Some((attempts.example_of(start, &word, &[]), last != DEAD))
}

/// Whether a newline leaves the condition without complaint, as it does a line comment. The end
/// of input is then as good an end.
fn ends_with_line(spec: &Spec, attempts: &Attempts, condition: ConditionId) -> bool {
    let node = attempts.step(attempts.start(condition, Anchor::None), attempts.inputs.newline);
    node.and_then(|node| attempts.labels(node).first()).is_some_and(|&rule| {
        let text = spec.action(rule).text.to_lowercase();
        let complaints = ["err", "panic", "fatal", "unterminated", "unclosed"];
        spec.may(rule, Effect::ChangesCondition)
            && !complaints.iter().any(|word| text.contains(word))
    })
}

fn without_rules(spec: &Spec, id: ConditionId) -> Diagnostic {
    let condition = &spec.conditions[id.index()];
    let name = &condition.name;
    Diagnostic::warning(Lint::EmptyCondition, format!("condition `{name}` has no rules of its own"))
        .label(condition.span, "declared here")
        .help(format!("put `<{name}>` before the rules that belong to it, or remove it"))
}

fn unhandled_input(spec: &Spec, active: &[RuleId], mut example: Example) -> Diagnostic {
    let evidence = example.evidence();
    let id = std::mem::replace(&mut example.condition, ConditionId::INITIAL);
    let name = &spec.conditions[id.index()].name;
    let message = format!("in `{name}`, no rule matches {}", example.describe(spec));
    let (span, label): (Span, _) = match (id, active.last()) {
        (ConditionId::INITIAL, Some(&last)) => (spec.rule(last).span, "its last rule"),
        _ => (spec.conditions[id.index()].span, "some text is unhandled in this condition"),
    };
    let prefix = if spec.conditions.len() > 1 { format!("<{name}>") } else { String::new() };
    Diagnostic::warning(Lint::UnhandledInput, message)
        .label(span, label)
        .evidence(evidence)
        .help(format!("add a rule for it, or a last rule for all the rest: `{prefix}.|\\n`"))
}

fn unhandled_eof(spec: &Spec, id: ConditionId) -> Diagnostic {
    let condition = &spec.conditions[id.index()];
    let name = &condition.name;
    let fine = if spec.dialect == Dialect::Flex { "yyterminate();" } else { ";" };
    Diagnostic::warning(
        Lint::UnhandledEof,
        format!("in `{name}`, no rule handles the end of input"),
    )
    .label(condition.span, "input that ends in this condition ends without an error")
    .help(format!("report it in a rule `<{name}><<EOF>>`, or accept it: `<{name}><<EOF>> {fine}`"))
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}
