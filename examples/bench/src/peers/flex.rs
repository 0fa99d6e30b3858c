//! The rules for flex, which has start conditions and `^` of its own.

use super::{C_HARNESS, Syntax};
use crate::rules::{Change, ConditionId, Rules};
use anyhow::Result;

pub fn translate(rules: &Rules) -> Result<String> {
    let mut spec =
        String::from_iter((1..rules.at_end.len()).map(|id| format!("%x {}\n", name(id))));
    spec += "%%\n";
    for rule in &rules.rules {
        let conditions = Vec::from_iter(rule.conditions.iter().map(|&id| name(id))).join(",");
        let anchor = if rule.line_start { "^" } else { "" };
        let change = match rule.action.change {
            None => String::new(),
            Some(Change::Begin(id)) => format!("BEGIN({}); ", name(id)),
            Some(Change::Push(id)) => format!("PUSH; BEGIN({}); ", name(id)),
            Some(Change::Pop) => "BEGIN(POP); ".into(),
        };
        let leave = match rule.action.kind {
            Some(kind) if rules.carries_text(kind) => format!("CARRY; return {kind};"),
            Some(kind) => format!("return {kind};"),
            None => String::new(),
        };
        let pattern = Syntax::Flex.print(&rule.pattern)?;
        spec += &format!("<{conditions}>{anchor}{pattern} {{ {change}{leave} }}\n");
    }
    for (id, kind) in rules.at_end.iter().enumerate() {
        if let Some(kind) = kind {
            spec += &format!(
                "<{}><<EOF>> {{ BEGIN(INITIAL); yyleng = 0; return {kind}; }}\n",
                name(id)
            );
        }
    }
    Ok(include_str!("../../workers/flex.l")
        .replace("// HARNESS", C_HARNESS)
        .replace("// RULES", &spec))
}

fn name(condition: ConditionId) -> String {
    if condition == 0 { "INITIAL".into() } else { format!("CONDITION{condition}") }
}
