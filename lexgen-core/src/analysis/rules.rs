//! Warnings about rules that match nothing, never win, or win without moving on.

use super::attempts::Attempts;
use super::boundary::Contexts;
use super::input::Example;
use super::outcomes::{Outcome, outcomes};
use crate::automata::{Automaton, Budget, Split};
use crate::diagnostic::{Diagnostic, Lint, LintLevel, Severity};
use crate::pattern::{CharSet, Context, Pattern};
use crate::spec::calls::Effect;
use crate::spec::{Dialect, RuleId, Shape, Spec};

const MOST_LABELS: usize = 4;

pub(super) fn check(
    spec: &Spec,
    automaton: &Automaton,
    attempts: &Attempts,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let mut contexts = None;
    for (id, outcome) in spec.rule_ids().zip(outcomes(automaton, attempts, &spec.rejecting_rules()))
    {
        let split = &automaton.splits[id.index()];
        if outcome.wins.is_empty() && outcome.losses.is_empty() {
            diagnostics.push(matches_nothing(spec, id));
        } else if outcome.wins.is_empty() {
            if !is_safety_net(spec, id, &outcome) {
                diagnostics.push(shadowed(spec, id, &outcome, attempts));
            }
        } else if *split != Split::Whole
            && spec.rule(id).pattern.head.is_nullable()
            && !spec.may(id, Effect::ChangesCondition)
            && !spec.may(id, Effect::Moves)
        {
            let contexts =
                contexts.get_or_insert_with(|| Contexts::new(attempts, Budget::of(spec)));
            // A search that is too large proves nothing, and the scanner can be built without it.
            let marked = contexts.explore(id, split, &outcome.wins, true).unwrap_or_default();
            if let Some(goal) = marked.goals.iter().position(|&goal| goal) {
                let (root, word) = marked.graph.path_to(goal);
                let rest = attempts.endings.follow(marked.nodes[goal].0).0;
                let example = attempts.example_of(marked.nodes[root].0, &word, &rest);
                diagnostics.push(empty_token(spec, id, &example));
            }
        }
    }
}

fn matches_nothing(spec: &Spec, id: RuleId) -> Diagnostic {
    let rule = spec.rule(id);
    let only_empty = rule.pattern.head.is_nullable()
        && match &rule.pattern.context {
            Context::Pattern(tail) => tail.is_nullable(),
            Context::None | Context::LineEnd | Context::Not(_) => true,
        };
    let (label, help) = match only_empty {
        true => (
            "it matches only the empty text, which never wins",
            "to change the condition without taking input, add context, as in `\"\"/.`; \
             for the end of input, write an `<<EOF>>` rule",
        ),
        false => (
            "no text matches this pattern",
            "look for a class with no members, or a `{-}` or `{&}` that leaves nothing",
        ),
    };
    Diagnostic::warning(Lint::EmptyPattern, format!("rule {} matches nothing", id.number()))
        .label(rule.span, label)
        .help(help)
}

/// A catch-all behind rules that between them leave it nothing today is there on purpose. flex
/// warns of it, so its own specs get the warning.
fn is_safety_net(spec: &Spec, id: RuleId, outcome: &Outcome) -> bool {
    let pattern = &spec.rule(id).pattern;
    let unit = spec.options.unit;
    let is_catch_all = |set: CharSet| {
        set.complement(unit).difference(&CharSet::single(b'\n'.into())) == CharSet::default()
    };
    spec.dialect == Dialect::Lexgen
        && pattern.context == Context::None
        && single_symbols(&pattern.head).is_some_and(is_catch_all)
        && (outcome.losses.len() > 1 || spec.rule(id).conditions.len() > 1)
}

/// The set, if the pattern is a choice of single symbols.
fn single_symbols(pattern: &Pattern) -> Option<CharSet> {
    match pattern {
        Pattern::Set(set) => Some(set.clone()),
        Pattern::Union(parts) => parts
            .iter()
            .try_fold(CharSet::default(), |all, part| Some(all.union(&single_symbols(part)?))),
        _ => None,
    }
}

fn shadowed(spec: &Spec, id: RuleId, outcome: &Outcome, attempts: &Attempts) -> Diagnostic {
    let rule = spec.rule(id);
    let label = match outcome.losses.len() {
        1 => "another rule takes all that this one matches",
        _ => "other rules take all that this one matches",
    };
    let mut warning =
        Diagnostic::warning(Lint::ShadowedRule, format!("rule {} can never win", id.number()))
            .label(rule.span, label);
    for loss in outcome.losses.iter().take(MOST_LABELS) {
        let (taker, example) = (loss.taker, loss.example(attempts));
        let label = format!("rule {} wins on {}", taker.number(), example.describe(spec));
        warning = warning.label(spec.rule(taker).span, label).evidence(example.evidence());
    }
    if outcome.losses.len() > MOST_LABELS {
        warning = warning.note(format!(
            "and {} more, which `lexgen explain --rule {}` lists",
            outcome.losses.len() - MOST_LABELS,
            id.number()
        ));
    }
    let ties = outcome.losses.iter().filter(|loss| loss.is_tie);
    warning.help(match ties.map(|loss| loss.taker).min() {
        Some(first) if spec.rule(first).pattern == rule.pattern => {
            format!("rule {} has the same pattern: remove one of the two", first.number())
        }
        Some(first) => format!(
            "of equally long matches the first wins: move this rule above rule {}, or remove it",
            first.number()
        ),
        None if matches!(rule.pattern.context, Context::Not(_)) => {
            "`{!}` adds nothing to the length, and whatever may follow makes a longer match: remove this rule".to_owned()
        }
        None => "trailing context counts toward the length, so whatever follows makes a longer \
                 match: remove this rule"
            .to_owned(),
    })
}

fn empty_token(spec: &Spec, id: RuleId, example: &Example) -> Diagnostic {
    let is_idle = spec.action(id).shape == Shape::Empty && spec.code.before.is_empty();
    let message = match is_idle {
        true => format!("rule {} can match an empty token, and then loops for ever", id.number()),
        false => format!("rule {} can match an empty token, and may then loop", id.number()),
    };
    let label = format!("on {} the token is empty, so no input is used", example.describe(spec));
    let mut warning = Diagnostic::warning(Lint::EmptyToken, message)
        .label(spec.rule(id).span, label)
        .evidence(example.evidence())
        .help("make the part before the context take a character: `[ ]+$` rather than `[ ]*$`");
    let is_lifted = |&(lint, level): &_| lint == Lint::EmptyToken && level != LintLevel::Deny;
    if is_idle && spec.dialect == Dialect::Lexgen && !spec.options.lints.iter().any(is_lifted) {
        warning.severity = Severity::Error;
    }
    warning
}
