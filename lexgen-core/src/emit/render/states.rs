//! The functions `hot_states` and `all_states`, and the blocks and loops by which their states join.

use super::exits::{DECLINE, back_up};
use super::sets::Sets;
use super::writer::Writer;
use crate::emit::plan::{Code, ExitId, NodeId, Plan, Region};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

pub fn write(plan: &Plan<'_>, sets: &mut Sets, out: &mut Writer) {
    out.line(
        "/// Moves the cursor over the next token and gives its action, if it is a common one.",
    );
    out.line("#[inline(always)]");
    out.open("fn hot_states(input: &[u8], cursor: &mut Cursor) -> usize {");
    out.line("let (mut start, mut at, mut entry, condition) = (cursor.end, cursor.end, 0, cursor.condition);");
    out.line("'decline: {");
    States::new(plan, &plan.hot, true, sets, out).write();
    out.line("} // 'decline");
    out.line("cursor.end = start;");
    out.line("DECLINED");
    out.close("}");
    out.line("/// The action, start and end of any token at `at` that needs no special care.");
    out.line("#[inline(always)]");
    out.open(
        "fn all_states(input: &[u8], mut at: usize, condition: usize) -> (usize, usize, usize) {",
    );
    out.line("let (mut start, mut entry, mut exit, mut accepted_at) = (at, 0, UNMATCHED, at);");
    out.line("'decline: { 'back_up: {");
    if plan.features.walk {
        out.open("'walk: {");
    }
    let mut exits = States::new(plan, &plan.all, false, sets, out).write();
    if plan.features.walk {
        out.close("}");
        out.line("(exit, accepted_at, at) = walk(input, start, condition);");
        exits.extend((0..plan.reduced.exits.len() as u32).map(ExitId));
    }
    out.line("} // 'back_up, to the last place that accepted");
    back_up(plan, &exits, out);
    out.line("} // 'decline");
    out.line("(DECLINED, start, at)");
    out.close("}");
}

pub struct States<'a> {
    pub plan: &'a Plan<'a>,
    pub code: &'a Code,
    /// The hot code never backs up, and declines near the end of the input.
    pub is_hot: bool,
    pub sets: &'a mut Sets,
    pub out: &'a mut Writer,
    /// How to get to each join from the code that is being written.
    pub jumps: FxHashMap<NodeId, String>,
    /// The shortest text seen so far that leads to each node.
    pub texts: FxHashMap<NodeId, String>,
    /// The exits that `exit` may hold.
    pub noted: BTreeSet<ExitId>,
}

impl<'a> States<'a> {
    fn new(
        plan: &'a Plan<'a>,
        code: &'a Code,
        is_hot: bool,
        sets: &'a mut Sets,
        out: &'a mut Writer,
    ) -> Self {
        let (jumps, texts, noted) = Default::default();
        Self { plan, code, is_hot, sets, out, jumps, texts, noted }
    }

    fn write(mut self) -> BTreeSet<ExitId> {
        self.region(&self.code.layout, true);
        self.noted
    }

    /// The statement for a state that has no code here.
    pub fn elsewhere(&self) -> &'static str {
        if !self.is_hot && self.plan.features.walk { "break 'walk" } else { DECLINE }
    }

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
        match region.entries[..] {
            _ if is_outermost => self.roots(),
            [only] => self.join(only),
            _ => {
                self.out.open("match entry {");
                for (index, &entry) in region.entries.iter().enumerate() {
                    let is_last = index + 1 == region.entries.len();
                    self.out.open(if is_last {
                        "_ => {".into()
                    } else {
                        format!("{} => {{", entry.0)
                    });
                    self.join(entry);
                    self.out.close("}");
                }
                self.out.close("}");
            }
        }
        for follower in &region.followers {
            self.out.line(format!("}} // 'to_{}", follower.entries[0].0));
            self.region(follower, false);
        }
        if region.loops {
            self.out.close("}");
        }
    }
}
