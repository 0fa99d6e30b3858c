//! The rules of a condition as one pattern.

use super::{Drawer, Route, Stage, minimize, restricted, too_large};
use crate::automata::{Overflow, Starts, suffix, to_regex};
use crate::diagnostic::Diagnostic;
use crate::pattern::{self, Anchor, Context};
use crate::spec::{ConditionId, Rule, RuleId, Spec};

/// One pattern for all that the rules of a condition match at the start of the input.
pub fn as_pattern(spec: &Spec, route: Route) -> Result<String, Diagnostic> {
    let condition = route.condition.unwrap_or(ConditionId::INITIAL);
    let mut spec = restricted(spec, Some(condition));
    spec.rules.retain(|rule| !rule.conditions.is_empty());
    let anchor = spec.rules.iter().map(|rule| rule.pattern.anchor).min().unwrap_or(Anchor::None);
    let suffix = take_suffix(&mut spec)?;
    let fail = |overflow: Overflow| overflow.diagnostic(&spec);
    let mut drawer = Drawer::new(&spec, Route { workings: false, ..route }).map_err(fail)?;
    let any_rule = drawer.determinize().map_err(fail)?.0;
    let any_rule = any_rule.with_accepts(|rules| rules.first().map(|_| RuleId(0)));
    let dfa = match route.stage {
        Stage::Minimal(minimizer) => minimize(&any_rule, minimizer)?,
        Stage::Nfa | Stage::Dfa => any_rule,
    };
    let start = dfa.starts[Starts::of(&spec).index(condition, Anchor::InputStart)];
    let pattern = to_regex(&dfa, start, &drawer.symbols.alphabet).ok_or_else(|| {
        too_large(&dfa, "state elimination").help("choose another `--format`, or one condition")
    })?;
    let text = pattern::show(&pattern, spec.options.unit);
    Ok(format!("{}{text}{suffix}", anchor.spelling()))
}

/// Takes a `$` or a `{!}` off the rules. If one has it, all must have the same.
fn take_suffix(spec: &mut Spec) -> Result<String, Diagnostic> {
    let suffix = |rule: &Rule| suffix(&rule.pattern.context, spec.options.unit);
    let Some(first) = spec.rules.iter().find(|rule| !suffix(rule).is_empty()) else {
        return Ok(String::new());
    };
    if spec.rules.iter().any(|rule| rule.pattern.context != first.pattern.context) {
        let (mark, which) = match first.pattern.context {
            Context::LineEnd => ("$", ""),
            _ => ("{!}", "the same "),
        };
        let message = format!("no one pattern stands for rules with and without {which}`{mark}`");
        return Err(Diagnostic::error(message)
            .label(first.span, format!("this `{mark}` would apply to the whole pattern"))
            .help("`lexgen explain --rule N` gives a pattern for one rule"));
    }
    let suffix = suffix(first);
    spec.rules.iter_mut().for_each(|rule| rule.pattern.context = Context::None);
    Ok(suffix)
}
