//! The constants and tables that the run time reads.

use super::writer::Writer;
use crate::emit::plan::Plan;
use crate::runtime::tables::Split;
use crate::runtime::wide::{MIXED, WideClasses};
use crate::spec::calls::Need;
use rustc_hash::FxHashSet;

pub fn write(plan: &Plan<'_>, out: &mut Writer) {
    let Plan { spec, actions, features, automaton, .. } = plan;
    let rules =
        Vec::from_iter(automaton.labels().map(|label| automaton.rule_of(label))).into_iter();
    end_of_input(plan, out);
    if spec.options.debug {
        let lines = rules.clone().map(|rule| spec.rule(rule).line as u32);
        out.array("RULE_LINES", &Vec::from_iter([0].into_iter().chain(lines)));
    }
    if features.skeleton {
        let names = spec.conditions.iter().map(|condition| format!("{:?}", condition.name));
        out.list("static CONDITION_NAMES: &[&str] = &[", names, "];");
    }
    if features.has(Need::Reject) {
        let (mut labels, mut starts) = (Vec::new(), vec![0]);
        for state in plan.packed.dfa.state_ids() {
            labels.extend(plan.packed.dfa.labels(state).iter().map(|label| label.number()));
            starts.push(labels.len() as u32);
        }
        out.line("/// Everything that each state accepts, and where each state's list starts.");
        out.array("ALL_LABELS", &labels);
        out.array("ALL_LABELS_START", &starts);
        let delay = automaton.labels().map(|label| automaton.delay(label)).max().unwrap_or(0);
        out.line("/// The labels that `{!}` has put off: the first, the most bytes by which, and their rules.");
        out.line(format!("const FIRST_DELAYED: usize = {};", spec.rules.len() + 1));
        out.line(format!("const LONGEST_DELAY: usize = {};", 4 * delay));
        let delayed = rules.clone().skip(spec.rules.len());
        out.array("DELAYED_RULES", &Vec::from_iter(delayed.map(|rule| rule.number())));
    }
    if features.walk {
        rows(plan, out);
    }
    if features.matcher {
        out.line("/// The action of unmatched input, and then that of each label.");
        let arms = [actions.unmatched()].into_iter().chain(rules.map(|rule| actions.of_rule(rule)));
        out.array("ACTIONS", &Vec::from_iter(arms.map(|arm| arm.0)));
        packed(plan, out);
    }
    if features.matcher || features.wide {
        wide(plan, out);
    }
}

fn end_of_input(Plan { spec, actions, .. }: &Plan<'_>, out: &mut Writer) {
    let mut rules = vec![None; if spec.eof_rules.is_empty() { 0 } else { spec.conditions.len() }];
    for (index, rule) in spec.eof_rules.iter().enumerate() {
        rule.conditions.iter().for_each(|condition| rules[condition.index()] = Some(index));
    }
    out.line("");
    out.line("/// The `<<EOF>>` rule of each condition, and the action of each of those.");
    let rules = rules.iter().map(|rule| format!("{rule:?}"));
    out.list("const EOF_RULES: &[Option<usize>] = &[", rules, "];");
    let arms = actions.first_at_eof.0..actions.empty().0;
    out.list(format!("const EOF_ACTIONS: [usize; {}] = [", arms.len()), arms, "];");
}

/// The reduced DFA as a full table.
fn rows(plan: &Plan<'_>, out: &mut Writer) {
    let dfa = &plan.reduced.dfa;
    let mut order: Vec<_> = dfa.state_ids().collect();
    order.sort_by_cached_key(|&state| usize::from(dfa.is_accepting(state)));
    let mut row_of = vec![0; order.len()];
    for (state, index) in order.iter().zip(0..) {
        row_of[state.index()] = index * (dfa.class_count as u32 + 1);
    }
    let mut rows = Vec::new();
    for &state in &order {
        rows.extend(dfa.row(state).iter().map(|target| row_of[target.index()]));
        rows.push(dfa.winner(state).map_or(plan.actions.unmatched().0, |exit| exit.0));
    }
    let rejecting = order.iter().filter(|&&state| !dfa.is_accepting(state)).count();
    out.line(format!("const CLASSES: usize = {};", dfa.class_count));
    out.line(format!("const FIRST_ACCEPTING_ROW: usize = {};", rejecting * (dfa.class_count + 1)));
    out.line("/// A state is the offset of its row: a target for each class, then the exit.");
    out.array("ROWS", &rows);
    out.array("START_ROWS", &Vec::from_iter(dfa.starts.iter().map(|start| row_of[start.index()])));
}

fn packed(plan: &Plan<'_>, out: &mut Writer) {
    let tables = plan.packed.tables();
    let largest = tables
        .accept
        .len()
        .max(plan.automaton.splits.len())
        .max(plan.automaton.alphabet.class_count());
    let entry = match largest {
        ..=0xff => "u8",
        0x100..=0xffff => "u16",
        _ => "u32",
    };
    out.line(format!("pub type Entry = {entry};"));
    out.open("static TABLES: Tables<'static> = Tables {");
    out.line(format!("barrier: {:?},", tables.barrier));
    let arrays = [
        ("byte_classes", tables.byte_classes),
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
    let split = |&(label, split): &(usize, Split)| format!("({label}, Split::{split:?})");
    out.line(format!("line_end: {:?},", tables.line_end));
    out.list("splits: &[", tables.splits.iter().map(split), "],");
    out.line(format!("wide: {WIDE_CLASSES},"));
    out.close("};");
}

const WIDE_CLASSES: &str =
    "WideClasses { starts: &RUN_STARTS, classes: &RUN_CLASSES, direct: &DIRECT_CLASSES }";

/// The tables are statics, since a constant would be copied for each module that uses it.
fn wide(plan: &Plan<'_>, out: &mut Writer) {
    let WideClasses { starts, classes, .. } = plan.packed.tables().wide;
    out.line("/// The characters from U+0080 on, in runs of one class: where each begins, and its class.");
    let hexadecimal = starts.iter().map(|start| format!("{start:#x}"));
    out.list(format!("static RUN_STARTS: [u32; {}] = [", starts.len()), hexadecimal, "];");
    out.list(format!("static RUN_CLASSES: [u32; {}] = [", classes.len()), classes, "];");
    let is_rare = starts.len() <= 16 && !plan.hot.decodes() && !plan.all.decodes();
    if is_rare || classes.iter().any(|&class| class >= MIXED.into()) {
        out.line("static DIRECT_CLASSES: [u16; 0] = [];");
    } else {
        let within_blocks =
            starts.iter().filter(|&start| (0x800..0x10000).contains(start) && start % 64 != 0);
        let mixed = FxHashSet::from_iter(within_blocks.map(|start| start / 64));
        out.line("/// A 16-bit target has no room for this table.");
        let count = format!("if usize::BITS > 16 {{ {} }} else {{ 0 }}", 0xc00 + 64 * mixed.len());
        out.line(format!("static DIRECT_CLASSES: [u16; {count}] ="));
        out.line("    direct_classes(&RUN_STARTS, &RUN_CLASSES);");
    }
    out.line("#[inline(always)]");
    out.open("fn wide_classes() -> WideClasses<'static> {");
    out.line(WIDE_CLASSES);
    out.close("}");
}
