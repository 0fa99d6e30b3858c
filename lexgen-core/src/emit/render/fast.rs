//! The function `scan`, which is the fast path, but for the states of the direct back end.

use super::bytes::ByteTables;
use super::writer::Writer;
use super::{data, direct, keywords, quick, tables};
use crate::emit::plan::{ArmId, Engine, Exit, Plan};
use std::collections::BTreeSet;

pub const HAND_OVER: &str = "return (CAREFUL, start, at)";

pub fn write(plan: &Plan<'_>, out: &mut Writer) {
    let mut byte_tables = ByteTables::default();
    if plan.features.window {
        quick::write(plan, &mut byte_tables, out);
    }
    if let Some(path) = &plan.fast.data {
        data::write(plan, path, &mut byte_tables, out);
    }
    out.line("/// The fast path: the action, start and end of the first token from `at` that is not skipped.");
    out.line("#[inline(always)]");
    out.open(
        "pub fn scan(input: &[u8], mut at: usize, condition: usize) -> (usize, usize, usize) {",
    );
    out.open("'token: loop {");
    out.line("let start = at;");
    out.line(start_index(plan));
    let exits = match &plan.fast.engine {
        Engine::Direct(code) => direct::write(plan, code, &mut byte_tables, out),
        Engine::Dense | Engine::Packed => walk(plan, out),
        Engine::Careful => {
            out.line(format!("{HAND_OVER};"));
            out.line("let (exit, mark) = (UNMATCHED, at);");
            BTreeSet::new()
        }
    };
    back_up(plan, &exits, out);
    out.close("}");
    out.close("}");
    out.line("");
    byte_tables.write(out);
    plan.fast
        .keywords
        .iter()
        .enumerate()
        .for_each(|(index, table)| keywords::write(plan, index, table, out));
    walk_tables(plan, out);
}

/// Groups the indexes of equal values, as patterns for a `match`. The last group gets `_`.
pub fn arms<T: PartialEq>(values: impl IntoIterator<Item = T>) -> Vec<(String, T)> {
    let mut arms: Vec<(String, T)> = Vec::new();
    for (index, value) in values.into_iter().enumerate() {
        match arms.iter_mut().find(|arm| arm.1 == value) {
            Some(arm) => arm.0 += &format!(" | {index}"),
            None => arms.push((index.to_string(), value)),
        }
    }
    if let Some(last) = arms.last_mut() {
        last.0 = "_".to_owned();
    }
    arms
}

/// An expression that has the value at `index`.
pub fn choose(index: &str, values: impl IntoIterator<Item = String>) -> String {
    match arms(values).as_slice() {
        [(_, only)] => only.clone(),
        arms => {
            let arms: Vec<String> =
                arms.iter().map(|(pattern, value)| format!("{pattern} => {value}")).collect();
            format!("match {index} {{ {} }}", arms.join(", "))
        }
    }
}

/// A statement that finds which start state applies at `start`.
fn start_index(plan: &Plan<'_>) -> &'static str {
    // The full DFA tells, since keywords too may be anchored.
    match plan.packed.dfa.starts.chunks(2).any(|pair| pair[0] != pair[1]) {
        true => {
            "let start_index = 2 * condition + scanner::follows_line_end(input, start) as usize;"
        }
        false => "let start_index = 2 * condition;",
    }
}

/// An arm's number, or its name if it has one.
pub fn arm_name(plan: &Plan<'_>, arm: ArmId) -> String {
    let special = plan.actions.special().find(|special| special.1 == arm);
    special.map_or_else(|| arm.0.to_string(), |special| special.0.to_owned())
}

/// The expression that finishes a match that has ended at `at`.
pub fn finish(plan: &Plan<'_>, exit: u32) -> String {
    let name = |arm: &ArmId| arm_name(plan, *arm);
    match &plan.fast.exits[exit as usize] {
        Exit::Skip => "continue 'token".to_owned(),
        Exit::Careful => HAND_OVER.to_owned(),
        Exit::Token(arm) => format!("return ({}, start, at)", name(arm)),
        Exit::Keyword { otherwise, tables } => {
            let find = |table: &Option<usize>| match table {
                Some(table) => format!("KEYWORDS_{table}.find(input, start, at)"),
                None => name(otherwise),
            };
            format!("return ({}, start, at)", choose("start_index", tables.iter().map(find)))
        }
        Exit::Tail(arm, length) => {
            format!("return ({}, start, TABLES.backward(input, at, {length}))", name(arm))
        }
        Exit::Head(arm, length) => format!(
            "{{ let end = TABLES.forward(input, start, {length}); \
             return (if at - end > matcher::LONG {{ CAREFUL }} else {{ {} }}, start, end) }}",
            name(arm)
        ),
    }
}

/// Goes back to `mark`, and finishes the match by `exit`, which is one of `exits` or unmatched.
fn back_up(plan: &Plan<'_>, exits: &BTreeSet<u32>, out: &mut Writer) {
    out.line("// Back to the last place that accepted.");
    if plan.features.far {
        out.line(format!("if at - mark > matcher::LONG {{ {HAND_OVER}; }}"));
    }
    out.line("at = mark;");
    out.open("match exit {");
    out.line("UNMATCHED => return (UNMATCHED, start, TABLES.forward(input, start, 1)),");
    for &exit in
        exits.iter().filter(|&&exit| !matches!(plan.fast.exits[exit as usize], Exit::Token(_)))
    {
        out.line(format!("{exit} => {},", finish(plan, exit)));
    }
    out.line("_ => return (exit, start, at),");
    out.close("}");
}

fn walk(plan: &Plan<'_>, out: &mut Writer) -> BTreeSet<u32> {
    let (start, step, accepts, exit) = match plan.fast.engine {
        Engine::Dense => (
            "STARTS[start_index] as usize",
            "|state, class| ROWS[state + class] as usize",
            "|state| state >= FIRST_ACCEPTING",
            "ROWS[accepted + CLASSES] as usize",
        ),
        _ => (
            "TABLES.starts[start_index] as usize",
            "|state, class| TABLES.step(state, class)",
            "|state| TABLES.rule(state) != 0",
            "EXITS[TABLES.rule(accepted)] as usize",
        ),
    };
    out.line(format!(
        "let (stop, accepted, mark) = walk::walk(input, at, {start}, {step}, {accepts});"
    ));
    out.line("at = stop;");
    // At the edge of the input `$` needs care, and so does a `\r` just before it.
    let edge = if plan.alphabet.line_end.is_some() { "at + 1" } else { "at" };
    out.line(format!("if {edge} >= input.len() {{ {HAND_OVER}; }}"));
    out.line(format!("let exit = {exit};"));
    plan.fast.exit_of_rule.iter().copied().collect()
}

fn walk_tables(plan: &Plan<'_>, out: &mut Writer) {
    let (dfa, unmatched) = (&plan.fast.dfa, plan.actions.unmatched().0);
    match plan.fast.engine {
        Engine::Dense => {
            let mut order: Vec<_> = dfa.state_ids().collect();
            order.sort_by_key(|&state| dfa.winner(state).is_some());
            let mut row_of = vec![0; order.len()];
            for (state, index) in order.iter().zip(0..) {
                row_of[state.index()] = index * (dfa.class_count as u32 + 1);
            }
            let mut rows = Vec::new();
            for &state in &order {
                rows.extend(dfa.row(state).iter().map(|target| row_of[target.index()]));
                rows.push(dfa.winner(state).map_or(unmatched, |exit| exit.0));
            }
            let rejecting = order.iter().filter(|&&state| dfa.winner(state).is_none()).count();
            out.line(format!("const CLASSES: usize = {};", dfa.class_count));
            out.line(format!(
                "const FIRST_ACCEPTING: usize = {};",
                rejecting * (dfa.class_count + 1)
            ));
            out.line(
                "/// A state is the offset of its row: a target for each class, then the exit.",
            );
            tables::array("ROWS", &rows, out);
            tables::array(
                "STARTS",
                &dfa.starts.iter().map(|start| row_of[start.index()]).collect::<Vec<_>>(),
                out,
            );
        }
        Engine::Packed => {
            tables::array("EXITS", &[&[unmatched], &plan.fast.exit_of_rule[..]].concat(), out)
        }
        Engine::Direct(_) | Engine::Careful => {}
    }
}
