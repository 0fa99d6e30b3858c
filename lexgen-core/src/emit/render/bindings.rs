//! The variables that an action begins with: `yytext`, and its captures.

use super::names::{SCANNER, engine_module};
use crate::captures::Variable;
use crate::emit::plan::{ArmId, Plan};
use crate::spec::Code;
use std::ops::Range;

/// A stream has three copies at hand: of the token, of the match as it was before `%before` ran, and
/// of the item that `%after` sees. Each may have its own start, and so grows by itself.
pub const TOKEN_SLOT: usize = 0;
const MATCH_SLOT: usize = 1;
pub const ITEM_SLOT: usize = 2;

/// The statement that binds `yytext`, if the code needs it.
pub fn text(plan: &Plan<'_>, code: &Code, variables: &[Variable], slot: usize) -> Option<String> {
    let text = match copies(plan, code, variables) {
        true => format!("{SCANNER}.copy_token({slot}, &mut yy_copy)"),
        false if code.uses.yytext => format!("{SCANNER}.slice()"),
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
    let mut lines = Vec::new();
    if early_group_count(plan).is_none() {
        let is_copied = copies(plan, &plan.spec.actions[action], variables);
        lines.push(groups(plan, arms, variables.len()));
        lines.push(format!(
            "let yy_text = {};",
            if is_copied { "yytext".into() } else { onward(plan) }
        ));
    }
    for (index, Variable { name, optional, .. }) in variables.iter().enumerate() {
        let function = if *optional { "optional_group" } else { "group" };
        lines.push("#[allow(unused_variables, non_snake_case)]".into());
        lines.push(format!("let {name} = {engine}::{function}(yy_text, yy_groups[{index}]);"));
    }
    lines
}

/// The text from the token's start on.
fn onward(plan: &Plan<'_>) -> String {
    format!("{}::onward({SCANNER}.input.text(), {SCANNER}.cursor.start)", engine_module(plan))
}

/// The statements that find the groups and keep their text, if that is done before `%before`.
pub fn early_groups(plan: &Plan<'_>) -> Vec<String> {
    let Some(count) = early_group_count(plan) else { return Vec::new() };
    let text = match plan.features.stream {
        true => format!("{SCANNER}.copy_token({MATCH_SLOT}, &mut yy_match)"),
        false => onward(plan),
    };
    vec![
        groups(plan, 0..plan.actions.declined().0 as usize, count),
        format!("let yy_text = {text};"),
    ]
}

/// `%before` code that is given `yy` may change the token. The groups are then found before it runs,
/// for all actions alike: this many.
pub fn early_group_count(plan: &Plan<'_>) -> Option<usize> {
    let may_move = plan.spec.code.before.iter().any(|code| has_scanner(plan, code));
    let counts =
        plan.actions.arms.iter().map(|action| plan.actions.variables[action.index()].len());
    may_move.then(|| counts.max()).flatten().filter(|&count| count > 0)
}

/// The statement that finds `count` groups, when the action is one of `arms`.
fn groups(plan: &Plan<'_>, arms: Range<usize>, count: usize) -> String {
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
    let cases =
        String::from_iter(cases.iter().map(|(arm, call)| format!("    {arm} => {call},\n")));
    match cases.is_empty() {
        true => format!("let yy_groups = {last};"),
        false => format!("let yy_groups = match yy_action {{\n{cases}    _ => {last},\n}};"),
    }
}

/// The variable and the slot of each copy that the actions need.
pub fn used_copies(plan: &Plan<'_>) -> Vec<(&'static str, usize)> {
    let mut actions = plan.spec.actions.iter().zip(&plan.actions.variables);
    let of_token = actions.any(|(code, variables)| copies(plan, code, variables))
        || plan.spec.code.before.iter().any(|code| copies(plan, code, &[]));
    let of_match = plan.features.stream && early_group_count(plan).is_some();
    let all = [(of_token, ("yy_copy", TOKEN_SLOT)), (of_match, ("yy_match", MATCH_SLOT))];
    all.into_iter().filter(|copy| copy.0).map(|copy| copy.1).collect()
}

/// Whether the code uses `yy`, perhaps through a macro of the prologue.
fn has_scanner(plan: &Plan<'_>, code: &Code) -> bool {
    code.uses.yy
        || plan.spec.code.prologue.iter().any(|code| code.uses.defines_macro && code.uses.yy)
}

/// A stream's buffer belongs to `yy`, so code that uses both needs its own copy of the text.
pub fn copies(plan: &Plan<'_>, code: &Code, variables: &[Variable]) -> bool {
    plan.features.stream && has_scanner(plan, code) && (code.uses.yytext || !variables.is_empty())
}
