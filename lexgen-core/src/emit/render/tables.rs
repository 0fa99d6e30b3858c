//! The constants and tables that the run time reads.

use super::writer::Writer;
use crate::emit::plan::Plan;
use crate::runtime::matcher::MOST_WAITING;
use crate::runtime::tables::Split;
use crate::runtime::wide::{MIXED, WideClasses};
use rustc_hash::FxHashSet;

pub fn constants(plan: &Plan<'_>, out: &mut Writer) {
    let (features, options) = (&plan.features, &plan.spec.options);
    out.line("// The actions that are not the spec's own.");
    let constants =
        plan.actions.special().map(|(name, arm)| format!("pub const {name}: usize = {};", arm.0));
    Vec::from_iter(constants).chunks(3).for_each(|line| out.line(line.join(" ")));
    if features.stream {
        // The limit may be too large for the machine that the scanner is built for.
        let clamped = |limit| {
            format!(
                "if {limit} > usize::MAX as u64 {{ usize::MAX }} else {{ {limit}u64 as usize }}"
            )
        };
        out.line(format!("const MAX_TOKEN: usize = {};", clamped(options.limits.token)));
        out.line(format!("const MAX_INPUTS: usize = {};", clamped(options.limits.inputs)));
    }
    if features.tabs {
        out.line(format!("const TAB_WIDTH: usize = {};", options.tab_width));
    }
    if !features.alloc && (features.far || features.search) {
        // One remembered attempt for each state with unbounded look-ahead, times two results for
        // each state of a trailing context.
        let capacity = (plan.packed.far_states() + 1) * (2 * plan.packed.search_states() + 1);
        out.line(format!("const LIST_CAPACITY: usize = {};", capacity + MOST_WAITING));
    }
    out.line("");
}

pub fn write(plan: &Plan<'_>, out: &mut Writer) {
    let Plan { spec, actions, features, automaton, .. } = plan;
    let rules =
        Vec::from_iter(automaton.labels().map(|label| automaton.rule_of(label))).into_iter();
    if features.eof {
        let mut rules = vec![None; spec.conditions.len()];
        for (index, rule) in spec.eof_rules.iter().enumerate() {
            rule.conditions.iter().for_each(|condition| rules[condition.index()] = Some(index));
        }
        out.line("/// The `<<EOF>>` rule of each condition, and the action of each of those.");
        out.list(
            "static EOF_RULES: &[Option<usize>] = &[",
            rules.iter().map(|rule| format!("{rule:?}")),
            "];",
        );
        let arms = actions.first_at_eof.0..actions.empty().0;
        out.list(format!("const EOF_ACTIONS: [usize; {}] = [", arms.len()), arms, "];");
    }
    if features.debug {
        let lines = rules.clone().map(|rule| spec.rule(rule).line as u32);
        out.array("RULE_LINES", &Vec::from_iter([0].into_iter().chain(lines)));
    }
    if features.skeleton {
        let names = spec.conditions.iter().map(|condition| format!("{:?}", condition.name));
        out.list("static CONDITION_NAMES: &[&str] = &[", names, "];");
    }
    if features.reject {
        let (mut labels, mut starts) = (Vec::new(), vec![0]);
        for state in plan.packed.dfa.state_ids() {
            labels.extend(plan.packed.dfa.labels(state).iter().map(|label| label.number()));
            starts.push(labels.len() as u32);
        }
        out.line("/// Everything that each state accepts, and where each state's list starts.");
        out.array("ALL_LABELS", &labels);
        out.array("ALL_LABELS_START", &starts);
    }
    if features.reject && features.late {
        let delay = automaton.labels().map(|label| automaton.delay(label)).max().unwrap_or(0);
        out.line("/// The labels that `{!}` has put off: the first, the most bytes by which, and their rules.");
        out.line(format!("const FIRST_LATE: usize = {};", spec.rules.len() + 1));
        out.line(format!("const LONGEST_DELAY: usize = {};", 4 * delay));
        let late = rules.clone().skip(spec.rules.len());
        out.array("LATE_RULES", &Vec::from_iter(late.map(|rule| rule.number())));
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
    if features.wide {
        wide(plan, out);
    }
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
    let entry = if largest <= u16::MAX.into() { "u16" } else { "u32" };
    out.line(format!("type Entry = {entry};"));
    out.open("static TABLES: Tables<'static> = Tables {");
    if plan.features.late {
        out.line(format!("barrier: {:?},", tables.barrier));
    }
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
    if plan.features.context {
        out.line(format!("line_end: {:?},", tables.line_end));
        out.list("splits: &[", tables.splits.iter().map(split), "],");
    }
    if plan.features.wide {
        out.line("wide: WIDE_CLASSES,");
    }
    out.close("};");
}

fn wide(plan: &Plan<'_>, out: &mut Writer) {
    let WideClasses { starts, classes, .. } = plan.packed.tables().wide;
    let mut used = classes.to_vec();
    used.sort_unstable();
    used.dedup();
    let is_rare = starts.len() <= 16 && !plan.hot.decodes() && !plan.all.decodes();
    if is_rare || used.iter().any(|&class| class >= MIXED.into()) {
        let lists = format!("starts: &{starts:?}, classes: &{classes:?}, direct: &[]");
        return out.line(format!(
            "const WIDE_CLASSES: WideClasses<'static> = WideClasses {{ {lists} }};"
        ));
    }
    let runs = starts.windows(2).zip(classes).map(|(ends, class)| {
        u64::from(ends[1] - ends[0]) * used.len() as u64
            + used.partition_point(|other| other < class) as u64
    });
    let mut text = Vec::new();
    for run in runs.chain([0]) {
        let rests = std::iter::successors(Some(run / 52), |rest| Some(rest / 34));
        let digits =
            Vec::from_iter(rests.take_while(|&rest| rest > 0).map(|rest| b']' + (rest % 34) as u8));
        text.extend(digits.into_iter().rev().chain([b'(' + (run % 52) as u8]));
    }
    out.line("/// The length and the class of each run of characters from U+0080 on.");
    let within_blocks =
        starts.iter().filter(|&start| (0x800..0x10000).contains(start) && start % 64 != 0);
    let mixed = FxHashSet::from_iter(within_blocks.map(|start| start / 64));
    let runs = starts.len();
    // A 16-bit target has no room for this table.
    let direct = format!("if usize::BITS > 16 {{ {} }} else {{ 0 }}", 0xc00 + 64 * mixed.len());
    out.open(format!(
        "const WIDE: &([u32; {runs}], [u32; {runs}], [u16; {direct}]) = &unpack(b\"\\"
    ));
    text.chunks(120).for_each(|line| out.line(format!("{}\\", String::from_utf8_lossy(line))));
    out.close(format!("\", &{used:?});"));
    out.line("const WIDE_CLASSES: WideClasses<'static> = WideClasses { starts: &WIDE.0, classes: &WIDE.1, direct: &WIDE.2 };");
}
