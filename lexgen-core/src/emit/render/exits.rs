//! The code with which a token ends.

use super::layout::{block, text_of};
use super::writer::Writer;
use super::{keywords, names};
use crate::emit::plan::{ArmId, Exit, ExitId, Plan};

pub const DECLINE: &str = "break 'decline";

/// Goes back to the last place that accepted, and ends the token by an exit that `may_come`.
pub fn back_up(plan: &Plan<'_>, may_come: &[bool], out: &mut Writer) {
    let features = &plan.features;
    if features.matcher {
        out.line(format!(
            "if at >= input.len() && (accepted_at < at || exit == UNMATCHED) {{ {DECLINE}; }}"
        ));
    }
    if features.unbounded_lookahead {
        out.line(format!("if at - accepted_at > LONG {{ {DECLINE}; }}"));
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
    for id in (0..).map(ExitId).take(may_come.len()).filter(|id| may_come[id.index()]) {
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
                block(
                    out,
                    &format!("{} =>", id.0),
                    &text_of(|out| finish(plan, exit, false, out)),
                    "",
                );
            }
        }
    }
    out.line("_ => (exit, start, at),");
    out.close("};");
}

/// The statements that give the token of a match that has ended at `at`.
pub fn finish(plan: &Plan<'_>, exit: Exit, is_hot: bool, out: &mut Writer) {
    let give_arm = |arm: ArmId, end: &str| match arm == plan.actions.declined() {
        true => format!("{DECLINE};"),
        false => give(&names::arm(plan, arm), end, is_hot),
    };
    match exit {
        Exit::Action(arm) => out.line(give_arm(arm, "at")),
        Exit::Keyword(index) => {
            let (name, table) = (keywords::name(plan, index), &plan.reduced.keywords[index]);
            let probe = format!("let Some((slot, is_hit)) = {name}.probe(input, start, at) else");
            block(out, &probe, &format!("{DECLINE};"), ";");
            if table.branches_on_miss {
                out.line(format!("if !is_hit {{ {} }}", give_arm(table.otherwise, "at")));
                out.line("let action = slot.actions[1] as usize;");
            } else {
                out.line("let action = slot.actions[is_hit as usize] as usize;");
            }
            // A keyword that its key does not settle has `DECLINED`, which is beyond all others.
            out.line(format!("if action > {} {{ {DECLINE}; }}", table.last_arm().0));
            out.line(give("action", "at", is_hot));
        }
        Exit::Tail(arm, count) if plan.features.text => {
            out.line(give_arm(arm, &format!("characters_before(input, at, {count})")));
        }
        Exit::Tail(arm, count) => out.line(give_arm(arm, &format!("at - {count}"))),
        Exit::Head(arm, count) => {
            out.line(match plan.features.text {
                true => format!("let end = characters_after(input, start, {count});"),
                false => format!("let end = start + {count};"),
            });
            if plan.features.unbounded_lookahead {
                out.line(format!("if at - end > LONG {{ {DECLINE}; }}"));
            }
            out.line(give_arm(arm, "end"));
        }
    }
}

pub fn give(action: &str, end: &str, is_hot: bool) -> String {
    format!("return {}({action}, start, {end});", if is_hot { "cursor.give" } else { "" })
}
