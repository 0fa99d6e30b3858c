//! The functions `hot_states` and `all_states`, and the blocks and loops by which their states join.

use super::exits::back_up;
use super::layout::{block, numbers, text_of};
use super::sets::Sets;
use super::writer::Writer;
use crate::emit::plan::{CodeId, Function, Plan, Region};
use rustc_hash::FxHashMap;

pub fn write(plan: &Plan<'_>, sets: &mut Sets, out: &mut Writer) {
    out.line(
        "/// Moves the cursor over the next token and gives its action, if it is a common one.",
    );
    out.line("///");
    out.line("/// Rust has no `goto`. So a state that several others lead to stands after a labelled block,");
    out.line("/// and `break` goes there. Those blocks are not indented.");
    out.line("#[inline(always)]");
    out.open("fn hot_states(input: &[u8], cursor: &mut Cursor) -> usize {");
    out.line("let (mut start, mut at, mut entry, condition) = (cursor.end, cursor.end, 0, cursor.condition);");
    out.line("'decline: {");
    States::write(plan, &plan.hot, sets, out);
    out.line("} // 'decline");
    out.line("cursor.end = start;");
    out.line("DECLINED");
    out.close("}");
    out.line("");
    out.line("/// The action, start and end of any token at `at` that needs no special care.");
    out.line("#[inline(always)]");
    out.open(
        "fn all_states(input: &[u8], mut at: usize, condition: usize) -> (usize, usize, usize) {",
    );
    out.line("let (mut start, mut entry, mut exit, mut accepted_at) = (at, 0, UNMATCHED, at);");
    out.line("'decline: {");
    out.line("'back_up: {");
    if plan.features.walk {
        out.line("'walk: {");
    }
    let mut exits = States::write(plan, &plan.all, sets, out);
    if plan.features.walk {
        out.line("} // 'walk, for the states that have no code");
        out.line("(exit, accepted_at, at) = walk(input, start, condition);");
        exits.fill(true);
    }
    out.line("} // 'back_up, to the last place that accepted");
    back_up(plan, &exits, out);
    out.line("} // 'decline");
    out.line("(DECLINED, start, at)");
    out.close("}");
    out.line("");
}

pub struct States<'a> {
    pub plan: &'a Plan<'a>,
    pub function: &'a Function,
    pub sets: &'a mut Sets,
    /// How to get to each join from the code that is being written.
    pub jumps: FxHashMap<CodeId, String>,
    /// The shortest text seen so far that leads to each state.
    pub examples: FxHashMap<CodeId, String>,
    /// For each exit, whether the variable `exit` may hold it.
    pub is_accepted: Vec<bool>,
}

impl<'a> States<'a> {
    fn write(
        plan: &'a Plan<'a>,
        function: &'a Function,
        sets: &'a mut Sets,
        out: &mut Writer,
    ) -> Vec<bool> {
        let examples = function.roots.iter().flatten().map(|&root| (root, String::new())).collect();
        let (jumps, is_accepted) = (FxHashMap::default(), vec![false; plan.reduced.exits.len()]);
        let mut states = Self { plan, function, sets, jumps, examples, is_accepted };
        states.region(&function.layout.outermost, true, out);
        states.is_accepted
    }

    /// The choice of a condition, and the code with which a token begins in each.
    fn roots(&mut self, out: &mut Writer) {
        let roots = &self.function.layout.outermost.entries;
        let mut conditions = Vec::from_iter(roots.iter().map(|&root| (root, Vec::new())));
        for (root, index) in self.function.roots.iter().zip(0..) {
            if let Some(Ok(position)) = root.map(|root| roots.binary_search(&root)) {
                conditions[position].1.push(index);
            }
        }
        let (is_total, count) = (self.function.roots.iter().all(Option::is_some), conditions.len());
        match conditions.first() {
            None => return self.stop(self.function.elsewhere, out),
            Some(&(root, _)) if is_total && count == 1 => return self.state(root, out),
            Some(_) => out.open("match condition {"),
        }
        for (position, (root, indexes)) in conditions.into_iter().enumerate() {
            let pattern =
                if is_total && position + 1 == count { "_".into() } else { numbers(&indexes) };
            let others = if indexes.len() > 1 { " and others" } else { "" };
            out.line(format!(
                "// In {}{others}.",
                self.plan.spec.conditions[indexes[0] as usize].name
            ));
            block(out, &format!("{pattern} =>"), &text_of(|out| self.state(root, out)), "");
        }
        if !is_total {
            block(out, "_ =>", &text_of(|out| self.stop(self.function.elsewhere, out)), "");
        }
        out.close("}");
    }

    fn join(&mut self, id: CodeId, out: &mut Writer) {
        if let Some(text) = self.examples.get(&id) {
            out.line(format!("// After \"{text}\", among others."));
        }
        self.state(id, out);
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

    fn region(&mut self, region: &Region, is_outermost: bool, out: &mut Writer) {
        if region.loops {
            out.open(format!("'again_{}: loop {{", region.entries[0].0));
            self.set_jumps(region, "continue 'again");
        }
        // The blocks are not indented, since they stand for labels.
        for follower in region.followers.iter().rev() {
            out.line(format!("'to_{}: {{", follower.entries[0].0));
            self.set_jumps(follower, "break 'to");
        }
        match region.entries[..] {
            _ if is_outermost => self.roots(out),
            [only] => self.join(only, out),
            _ => {
                out.open("match entry {");
                for (index, &entry) in region.entries.iter().enumerate() {
                    let is_last = index + 1 == region.entries.len();
                    out.open(if is_last { "_ => {".into() } else { format!("{} => {{", entry.0) });
                    self.join(entry, out);
                    out.close("}");
                }
                out.close("}");
            }
        }
        for follower in &region.followers {
            out.line(format!("}} // 'to_{}", follower.entries[0].0));
            self.region(follower, false, out);
        }
        if region.loops {
            out.close("}");
        }
    }
}
