//! The constants and tables that the careful path reads.

use super::bytes::narrowest;
use super::writer::Writer;
use crate::emit::plan::Plan;
use crate::runtime::tables::Split;

pub fn constants(plan: &Plan<'_>, out: &mut Writer) {
    let (features, limits) = (&plan.features, &plan.spec.options.limits);
    for (name, arm) in plan.actions.special() {
        out.line(format!("pub const {name}: usize = {};", arm.0));
    }
    if features.stream {
        // The limit may be too large for the machine that the scanner is built for.
        let clamped = |limit| {
            format!(
                "if {limit} > usize::MAX as u64 {{ usize::MAX }} else {{ {limit}u64 as usize }}"
            )
        };
        out.line(format!("pub const MAX_TOKEN: usize = {};", clamped(limits.token)));
        out.line(format!("pub const MAX_INPUTS: usize = {};", clamped(limits.inputs)));
    }
    if !features.needs_alloc() {
        // One ghost for each state that can run far, and for each ghost two facts about a state.
        let capacity = (plan.packed.far_states() + 1) * (2 * plan.packed.search_states() + 1);
        out.line(format!("pub const LIST_CAPACITY: usize = {capacity};"));
    }
    out.line("");
}

pub fn array(name: &str, values: &[u32], out: &mut Writer) {
    out.list(
        format!("pub static {name}: [{}; {}] = [", narrowest(values), values.len()),
        values,
        "];",
    );
}

pub fn write(plan: &Plan<'_>, out: &mut Writer) {
    let Plan { spec, actions, features, .. } = plan;
    out.line("");
    out.line("/// The action of each rule, after that of unmatched input.");
    let arms = std::iter::once(actions.unmatched())
        .chain(spec.rule_ids().map(|rule| actions.of_rule(rule)));
    array("ACTIONS", &arms.map(|arm| arm.0).collect::<Vec<_>>(), out);
    if features.eof {
        let mut rules = vec![None; spec.conditions.len()];
        for (index, rule) in spec.eof_rules.iter().enumerate() {
            rule.conditions.iter().for_each(|condition| rules[condition.index()] = Some(index));
        }
        let rules = rules.iter().map(|rule| format!("{rule:?}"));
        out.list("pub static EOF_RULES: &[Option<usize>] = &[", rules, "];");
        let arms = actions.first_at_eof().0..actions.nothing().0;
        out.list(format!("pub const EOF_ACTIONS: [usize; {}] = [", arms.len()), arms, "];");
    }
    if features.debug {
        let lines = std::iter::once(0).chain(spec.rules.iter().map(|rule| rule.line as u32));
        array("RULE_LINES", &lines.collect::<Vec<_>>(), out);
    }
    if features.skeleton {
        let names = spec.conditions.iter().map(|condition| format!("{:?}", condition.name));
        out.list("pub static CONDITION_NAMES: &[&str] = &[", names, "];");
    }
    if features.reject {
        let (mut rules, mut starts) = (Vec::new(), vec![0]);
        for accepted in &plan.packed.dfa.accepts {
            rules.extend(accepted.iter().map(|rule| rule.number()));
            starts.push(rules.len() as u32);
        }
        out.line("/// Every rule that matches in each state, and where each state's list starts.");
        array("ALL_RULES", &rules, out);
        array("ALL_RULES_START", &starts, out);
    }
    automaton(plan, out);
}

fn automaton(plan: &Plan<'_>, out: &mut Writer) {
    let tables = plan.packed.tables();
    let largest = tables.accept.len().max(plan.spec.rules.len()).max(plan.alphabet.class_count());
    let entry = if largest <= u16::MAX.into() { "u16" } else { "u32" };
    out.open(format!("pub static TABLES: tables::Tables<'static, {entry}> = tables::Tables {{"));
    out.line(format!("line_end: {:?},", tables.line_end));
    let arrays = [
        ("byte_classes", tables.byte_classes),
        ("run_starts", tables.run_starts),
        ("run_classes", tables.run_classes),
        ("starts", tables.starts),
        ("base", tables.base),
        ("default", tables.default),
        ("accept", tables.accept),
        ("next", tables.next),
        ("check", tables.check),
    ];
    for (name, values) in arrays {
        out.list(format!("{name}: &["), values, "],");
    }
    out.list("flags: &[", tables.flags, "],");
    let split = |&(rule, split): &(usize, Split)| format!("({rule}, tables::Split::{split:?})");
    out.list("splits: &[", tables.splits.iter().map(split), "],");
    out.close("};");
}
