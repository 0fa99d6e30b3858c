//! The variables that an action begins with: `yytext`, and its captures.

use super::names::engine_module;
use crate::captures::Variable;
use crate::emit::plan::{ArmId, Plan};
use crate::spec::Code;
use std::ops::Range;

pub const SCANNER: &str = "yy.yy_controls.scanner";

/// The statement that binds `yytext`, if the code needs it.
pub fn text(plan: &Plan<'_>, code: &Code, variables: &[Variable]) -> Option<String> {
    let text = match copies(plan, code, variables) {
        true => format!("{SCANNER}.copy_token(&mut yy_copy)"),
        false if code.uses.yytext => "yy.slice()".into(),
        false => return None,
    };
    Some(format!("#[allow(unused_variables)] let yytext = {text};"))
}

/// The statements that bind the captures of the one action that `arms` have.
pub fn captures(plan: &Plan<'_>, arms: Range<usize>) -> Vec<String> {
    let (engine, action) = (engine_module(plan), plan.actions.arms[arms.start].index());
    let variables = &plan.actions.variables[action];
    if variables.is_empty() {
        return Vec::new();
    }
    let mut lines = Vec::from_iter(
        early_group_count(plan).is_none().then(|| groups(plan, arms, variables.len())),
    );
    lines.push(match copies(plan, &plan.spec.actions[action], variables) {
        true => "let yy_text = yytext;".into(),
        false => format!(
            "let yy_text = {engine}::onward({SCANNER}.input.text(), {SCANNER}.cursor.start);"
        ),
    });
    for (index, Variable { name, optional, .. }) in variables.iter().enumerate() {
        let function = if *optional { "optional_group" } else { "group" };
        lines.push(format!(
            "#[allow(unused_variables, non_snake_case)] let {name} = {engine}::{function}(yy_text, yy_groups[{index}]);"
        ));
    }
    lines
}

/// `%before` code that is given `yy` may change the token. The groups are then found before it runs,
/// for all actions alike: this many.
pub fn early_group_count(plan: &Plan<'_>) -> Option<usize> {
    let may_move = plan.spec.code.before.iter().any(|code| code.uses.yy);
    let counts =
        plan.actions.arms.iter().map(|action| plan.actions.variables[action.index()].len());
    may_move.then(|| counts.max()).flatten().filter(|&count| count > 0)
}

/// The statement that finds `count` groups, when the action is one of `arms`.
pub fn groups(plan: &Plan<'_>, arms: Range<usize>, count: usize) -> String {
    let engine = engine_module(plan);
    let finders = plan.actions.finders.range(ArmId(arms.start as u32)..ArmId(arms.end as u32));
    let mut cases = Vec::from_iter(finders.map(|(arm, rule)| {
        (arm.0, format!("{SCANNER}.groups({engine}::groups_of_rule_{})", rule.number()))
    }));
    let all_have_groups = cases.len() == arms.len();
    let last = match cases.pop_if(|_| all_have_groups) {
        Some((_, call)) => call,
        None => format!("[({engine}::ABSENT, {engine}::ABSENT); {count}]"),
    };
    let cases = String::from_iter(cases.iter().map(|(arm, call)| format!("{arm} => {call}, ")));
    match cases.is_empty() {
        true => format!("let yy_groups = {last};"),
        false => format!("let yy_groups = match yy_action {{ {cases}_ => {last} }};"),
    }
}

pub fn any_copies(plan: &Plan<'_>) -> bool {
    let mut actions = plan.spec.actions.iter().zip(&plan.actions.variables);
    actions.any(|(code, variables)| copies(plan, code, variables))
        || plan.spec.code.before.iter().any(|code| copies(plan, code, &[]))
}

/// A stream's buffer belongs to `yy`, so code that uses both needs its own copy of the text.
fn copies(plan: &Plan<'_>, code: &Code, variables: &[Variable]) -> bool {
    plan.features.stream && code.uses.yy && (code.uses.yytext || !variables.is_empty())
}
