//! The code with which a token ends.

use super::writer::Writer;
use super::{keywords, names};
use crate::emit::plan::{ArmId, Exit, ExitId, Plan};
use std::collections::BTreeSet;

pub const DECLINE: &str = "break 'decline";

/// Goes back to the last place that accepted, and ends the token by one of `exits`.
pub fn back_up(plan: &Plan<'_>, exits: &BTreeSet<ExitId>, out: &mut Writer) {
    let features = &plan.features;
    if features.matcher {
        let overrun = if features.far { " || at - accepted_at > LONG" } else { "" };
        out.line(format!("if at >= input.len() && (accepted_at < at || exit == UNMATCHED){overrun} {{ {DECLINE}; }}"));
    }
    out.line("at = accepted_at;");
    out.open("return match exit {");
    out.line(match (features.merge_unmatched, features.text) {
        (true, _) => format!("UNMATCHED => {DECLINE},"),
        (false, true) => {
            "UNMATCHED => (UNMATCHED, start, start + input[start].leading_ones().max(1) as usize),"
                .into()
        }
        (false, false) => "UNMATCHED => (UNMATCHED, start, start + 1),".into(),
    });
    for &id in exits {
        match plan.reduced.exits[id.index()] {
            Exit::Action(_) => {}
            Exit::Keyword(table) => {
                let table = keywords::name(plan, table);
                out.line(format!(
                    "{} => ({table}.find(input, start, at, DECLINED), start, at),",
                    id.0
                ));
            }
            exit => {
                if features.matcher {
                    out.line(format!("{} if at == input.len() => {DECLINE},", id.0));
                }
                out.line(format!("{} => {},", id.0, finish(plan, exit, false)));
            }
        }
    }
    out.line("_ => (exit, start, at),");
    out.close("};");
}

/// The expression that gives the token of a match that has ended at `at`.
pub fn finish(plan: &Plan<'_>, exit: Exit, is_hot: bool) -> String {
    let give = |arm: ArmId, end: &str| match arm == plan.actions.declined() {
        true => DECLINE.to_owned(),
        false => give(&names::arm(plan, arm), end, is_hot),
    };
    match exit {
        Exit::Action(arm) => give(arm, "at"),
        Exit::Keyword(index) => {
            let (name, table) = (keywords::name(plan, index), &plan.reduced.keywords[index]);
            let probe = format!(
                "let Some((slot, is_hit)) = {name}.probe(input, start, at) else {{ {DECLINE} }};"
            );
            // If the host's token is no constant, `next` must branch on it anyway.
            let is_constant = (table.otherwise.0 as usize) < plan.actions.carriers.start;
            let action = match is_constant {
                true => "let action = slot.actions[is_hit as usize] as usize;".into(),
                false => format!(
                    "if !is_hit {{ {}; }} let action = slot.actions[1] as usize;",
                    give(table.otherwise, "at")
                ),
            };
            // A keyword that its key does not settle has `DECLINED`, which is beyond all others.
            let arms = table.keywords.iter().map(|keyword| keyword.arm);
            let arms = arms.chain(is_constant.then_some(table.otherwise));
            let last =
                arms.filter(|&arm| arm != plan.actions.declined()).max().map_or(0, |arm| arm.0);
            let given = self::give("action", "at", is_hot);
            format!("{{ {probe} {action} if action > {last} {{ {DECLINE}; }} {given} }}")
        }
        Exit::Tail(arm, count) if plan.features.text => {
            give(arm, &format!("characters_before(input, at, {count})"))
        }
        Exit::Tail(arm, count) => give(arm, &format!("at - {count}")),
        Exit::Head(arm, count) => {
            let end = if plan.features.text {
                format!("characters_after(input, start, {count})")
            } else {
                format!("start + {count}")
            };
            match plan.features.far {
                true => format!(
                    "{{ let end = {end}; if at - end > LONG {{ {DECLINE}; }} {} }}",
                    give(arm, "end")
                ),
                false => give(arm, &end),
            }
        }
    }
}

pub fn give(action: &str, end: &str, is_hot: bool) -> String {
    format!("return {}({action}, start, {end})", if is_hot { "cursor.give" } else { "" })
}
