//! The states of the direct back end, as nested code.

use super::bytes::{ByteTables, pattern};
use super::fast::{HAND_OVER, arms, finish};
use super::shortcuts;
use super::writer::Writer;
use crate::emit::plan::{ByteSet, Direct, Node, NodeId, Pairs, Plan, Region, Target};
use std::collections::{BTreeMap, BTreeSet};

/// With more ranges than this, a state picks its edge from a table and not by comparing.
const MOST_RANGES: usize = 4;

/// Writes code that returns a token, or ends with `exit` and `mark` at the last place that
/// accepted. Gives the exits that `exit` may hold.
pub fn write(
    plan: &Plan<'_>,
    direct: &Direct,
    tables: &mut ByteTables,
    out: &mut Writer,
) -> BTreeSet<u32> {
    out.line("let (mut exit, mut mark, mut entry) = (UNMATCHED, at, 0);");
    out.open("'back_up: {");
    let mut states =
        States { plan, direct, tables, out, jumps: BTreeMap::new(), marked: BTreeSet::new() };
    states.region(&direct.layout, true);
    let marked = states.marked;
    out.close("}");
    marked
}

struct States<'a> {
    plan: &'a Plan<'a>,
    direct: &'a Direct,
    tables: &'a mut ByteTables,
    out: &'a mut Writer,
    /// How to get to each join from the code that is being written.
    jumps: BTreeMap<NodeId, String>,
    marked: BTreeSet<u32>,
}

impl States<'_> {
    fn set_jumps(&mut self, region: &Region, jump: &str) {
        for entry in &region.entries {
            let choice = if region.entries.len() > 1 {
                format!("entry = {}; ", entry.0)
            } else {
                String::new()
            };
            self.jumps.insert(*entry, format!("{choice}{jump}_{};", region.entries[0].0));
        }
    }

    fn region(&mut self, region: &Region, is_outermost: bool) {
        if region.loops {
            self.out.open(format!("'again_{}: loop {{", region.entries[0].0));
            self.set_jumps(region, "continue 'again");
        }
        // The blocks are not indented, since they stand for labels.
        for follower in region.followers.iter().rev() {
            self.out.line(format!("'to_{}: {{", follower.entries[0].0));
            self.set_jumps(follower, "break 'to");
        }
        if let [only] = region.entries[..] {
            self.node(only);
        } else if is_outermost {
            self.choose("start_index", arms(self.direct.starts.iter().copied()));
        } else {
            let mut entries: Vec<_> =
                region.entries.iter().map(|&entry| (entry.0.to_string(), entry)).collect();
            entries[region.entries.len() - 1].0 = "_".to_owned();
            self.choose("entry", entries);
        }
        for follower in &region.followers {
            self.out.line(format!("}} // 'to_{}", follower.entries[0].0));
            self.region(follower, false);
        }
        if region.loops {
            self.out.close("}");
        }
    }

    fn choose(&mut self, variable: &str, arms: Vec<(String, NodeId)>) {
        self.out.open(format!("match {variable} {{"));
        for (pattern, node) in arms {
            self.out.open(format!("{pattern} => {{"));
            self.node(node);
            self.out.close("}");
        }
        self.out.close("}");
    }

    fn node(&mut self, id: NodeId) {
        let node = &self.direct.nodes[id.index()];
        let is_start = self.direct.layout.entries.contains(&id);
        if !is_start {
            self.out.line(format!("// After \"{}\".", node.text));
        }
        let loops = node.successors().any(|next| next == id);
        if loops {
            self.out.open(format!("'state_{}: loop {{", id.0));
        }
        if let Some(run) = &node.run {
            let end = self.tables.run(run, "at");
            self.out.line(format!("at = {end};"));
        }
        let fails_later =
            node.successors().any(|next| self.direct.nodes[next.index()].exit.is_none());
        if let Some(exit) = node.exit.filter(|_| fails_later) {
            self.out.line(format!("(exit, mark) = ({exit}, at);"));
            self.marked.insert(exit);
        }
        let stop =
            node.exit.map_or_else(|| "break 'back_up".to_owned(), |exit| finish(self.plan, exit));
        let careful_at_end =
            is_start || node.careful_at_end || self.plan.features.stream && !node.is_leaf();
        if node.edges.is_empty() && node.one_byte.is_empty() {
            if careful_at_end {
                self.out.line(format!("if at >= input.len() {{ {HAND_OVER}; }}"));
            }
            self.out.line(format!("{stop};"));
        } else {
            let at_end = if careful_at_end { HAND_OVER } else { &stop };
            self.out.line(format!("let Some(&byte) = input.get(at) else {{ {at_end} }};"));
            self.edges(id, node, &stop);
        }
        if loops {
            self.out.close("}");
        }
    }

    fn edges(&mut self, id: NodeId, node: &Node, stop: &str) {
        shortcuts::marks(&node.one_byte, "return (action, start, at + 1)", self.tables, self.out);
        let (likely, edges) = node.edges.split_at(node.likely);
        for (set, target) in likely {
            let test = match set.ranges().len() {
                1 => format!("matches!(byte, {})", pattern(set)),
                _ => self.tables.contains(set, "byte"),
            };
            self.out.open(format!("if {test} {{"));
            self.take(id, target, stop);
            self.out.close("}");
        }
        if let Some(pairs) = &node.pairs {
            self.pairs(pairs);
        }
        let sets: Vec<ByteSet> = edges.iter().map(|edge| edge.0).collect();
        let by_table = sets.iter().map(|set| set.ranges().len()).sum::<usize>() > MOST_RANGES;
        if by_table {
            let edge = |byte| {
                sets.iter().position(|set| set.contains(byte)).map_or(0, |index| index as u32 + 1)
            };
            let table = self.tables.name((0..=255).map(edge).collect());
            self.out.open(format!("match {table}[byte as usize] {{"));
        } else {
            self.out.open("match byte {");
        }
        for ((set, target), number) in edges.iter().zip(1..) {
            if by_table {
                self.out.line(format!("// {}", pattern(set)));
            }
            self.out.open(if by_table {
                format!("{number} => {{")
            } else {
                format!("{} => {{", pattern(set))
            });
            self.take(id, target, stop);
            self.out.close("}");
        }
        self.out.line(format!("_ => {stop},"));
        self.out.close("}");
    }

    fn pairs(&mut self, pairs: &Pairs) {
        self.out.open("if let Some(&next) = input.get(at + 1) {");
        let settle = |length| format!("return (pair >> 3, start, start + {length})");
        shortcuts::pair(pairs, self.tables, self.out);
        shortcuts::tokens(pairs, settle, self.out);
        if let Some(number) = &pairs.number {
            self.out.open("if pair != 0 {");
            self.out.line(format!("let end = {};", self.tables.run(&number.run, "start + 1")));
            let goes_on = self.tables.contains(&number.goes_on, "next");
            self.out.open(format!("if input.get(end).is_some_and(|&next| !({goes_on})) {{"));
            self.out.line(format!("at = end; {};", finish(self.plan, number.exit)));
            self.out.close("}");
            if let Some(node) = number.resumes {
                self.out.line("at = end;");
                self.enter(node);
            }
            self.out.close("}");
        }
        self.out.close("}");
    }

    fn take(&mut self, from: NodeId, target: &Target, stop: &str) {
        match target {
            Target::Byte(to) => self.go(from, *to, "1"),
            Target::Character(to) => self.go(from, *to, "byte.leading_ones() as usize"),
            Target::ByClass(arms) => {
                self.out.line("let (class, width) = TABLES.wide_symbol(input, at);");
                self.out.open("match class {");
                for (classes, to) in arms {
                    let classes: Vec<String> =
                        classes.iter().map(|class| class.0.to_string()).collect();
                    self.out.open(format!("{} => {{", classes.join(" | ")));
                    self.go(from, *to, "width");
                    self.out.close("}");
                }
                self.out.line(format!("_ => {stop},"));
                self.out.close("}");
            }
            Target::Careful => self.out.line(format!("{HAND_OVER};")),
        }
    }

    fn go(&mut self, from: NodeId, to: NodeId, width: &str) {
        self.out.line(format!("at += {width};"));
        if to == from {
            self.out.line(format!("continue 'state_{};", to.0));
        } else {
            self.enter(to);
        }
    }

    fn enter(&mut self, to: NodeId) {
        if self.direct.is_join[to.index()] {
            self.out.line(&self.jumps[&to]);
        } else {
            self.node(to);
        }
    }
}
