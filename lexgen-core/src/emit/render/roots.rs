//! The code with which a token begins: the choice of a condition, and its start state.

use super::exits::{DECLINE, give};
use super::states::States;
use crate::emit::plan::{NodeId, Start};
use std::collections::BTreeMap;

impl States<'_> {
    pub fn roots(&mut self) {
        let mut conditions: BTreeMap<NodeId, Vec<usize>> = BTreeMap::new();
        for (index, root) in self.code.roots.iter().enumerate() {
            root.iter().for_each(|&root| conditions.entry(root).or_default().push(index));
        }
        let is_total = self.code.roots.iter().all(Option::is_some);
        let name = |index: usize| self.plan.spec.conditions[index].name.as_str();
        let count = conditions.len();
        match conditions.first_key_value() {
            None => return self.out.line(format!("{};", self.elsewhere())),
            Some((&root, _)) if is_total && count == 1 => return self.root(root, name(0)),
            Some(_) => self.out.open("match condition {"),
        }
        for (position, (root, indexes)) in conditions.into_iter().enumerate() {
            let pattern = Vec::from_iter(indexes.iter().map(usize::to_string)).join(" | ");
            let pattern = if is_total && position + 1 == count { "_" } else { &pattern };
            let others = if indexes.len() > 1 { " and others" } else { "" };
            self.out.open(format!("{pattern} => {{ // {}{others}", name(indexes[0])));
            self.root(root, name(indexes[0]));
            self.out.close("}");
        }
        if !is_total {
            self.out.line(format!("_ => {},", self.elsewhere()));
        }
        self.out.close("}");
    }

    fn root(&mut self, id: NodeId, condition: &str) {
        let node = &self.code.nodes[id.index()];
        let Some(start) = &node.start else { return };
        self.out.line(format!("let Some(&(mut byte)) = input.get(at) else {{ {DECLINE} }};"));
        if start.is_anchored_first {
            self.anchored(start);
        }
        self.blanks(start);
        if !start.is_anchored_first {
            self.anchored(start);
        }
        let (tested, others) = node.edges.split_at(start.tested);
        tested[..start.before_table].iter().for_each(|edge| self.test(id, edge));
        if let Some(last) = start.one_byte.iter().map(|token| token.1.0).max() {
            let action = format!(
                "{}[byte as usize] as usize",
                self.sets.one_byte(&start.one_byte, condition)
            );
            self.out.line(format!("let action = {action};"));
            // Knowing this bound, the compiler drops the tests of the action in `next`.
            self.out.line(format!(
                "if action <= {last} {{ {}; }}",
                give("action", "at + 1", self.is_hot)
            ));
        }
        tested[start.before_table..].iter().for_each(|edge| self.test(id, edge));
        self.dispatch(id, others);
    }

    fn anchored(&mut self, start: &Start) {
        let Some((bytes, node)) = start.anchored else { return };
        let (byte, place) = (self.sets.contains(bytes), "starts_line(input, at)");
        // The rarer of the two is tested first.
        let is_common = bytes.contains(b' ') || bytes.len() > 8;
        self.out.open(if is_common {
            format!("if {place} && {byte} {{")
        } else {
            format!("if {byte} && {place} {{")
        });
        self.dispatch(node, &self.code.nodes[node.index()].edges);
        self.out.close("}");
    }

    fn blanks(&mut self, start: &Start) {
        let Some(blanks) = &start.blanks else { return };
        let is_blank = self.sets.contains(blanks.set);
        let next = "byte = if at < input.len() { input[at] } else { start = at; break 'decline };";
        let pass = match &blanks.run {
            Some(run) => format!(
                "at = {}.unwrap_or_else(|at| at);",
                self.sets.run(self.plan, run, "at + 1").1
            ),
            None => "at += 1;".into(),
        };
        // Most blanks stand alone, and a test of the next byte is quicker than a run.
        self.out.open(format!("if {is_blank} {{"));
        self.out.line(format!("at += 1; {next}"));
        self.out.open(format!("while {is_blank} {{"));
        self.out.line(pass);
        self.out.line(next);
        self.out.close("}");
        self.out.close("}");
        self.out.line(if self.is_hot { "start = at;" } else { "(start, accepted_at) = (at, at);" });
    }
}
