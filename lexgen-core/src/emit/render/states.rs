//! The functions `hot_states` and `all_states`: each state as a piece of code that tests bytes.

use super::sets::{Sets, pattern};
use super::writer::Writer;
use super::{keywords, names};
use crate::emit::plan::{
    ByteSet, Code, Edge, Exit, ExitId, Node, NodeId, Plan, Region, Start, Stride, Target,
};
use std::collections::{BTreeMap, BTreeSet};

const DECLINE: &str = "return (DECLINED, start, at)";
const SIGNATURE: &str =
    "(input: &[u8], mut at: usize, condition: usize) -> (usize, usize, usize) {";

pub fn write(plan: &Plan<'_>, sets: &mut Sets, out: &mut Writer) {
    out.line("/// The action, start and end of the token at `at`, if it is a common one. All else is `DECLINED`.");
    out.line("#[inline(always)]");
    out.open(format!("fn hot_states{SIGNATURE}"));
    out.line("let (mut start, mut entry) = (at, 0);");
    States::new(plan, &plan.hot, true, sets, out).write();
    out.close("}");
    out.line("");
    out.line("/// The same for every token that needs no special care.");
    out.line("#[inline(always)]");
    out.open(format!("fn all_states{SIGNATURE}"));
    out.line("let (mut start, mut entry, mut exit, mut accepted_at) = (at, 0, UNMATCHED, at);");
    out.open("'back_up: {");
    if plan.features.walk {
        out.open("'walk: {");
    }
    let mut exits = States::new(plan, &plan.all, false, sets, out).write();
    if plan.features.walk {
        out.close("}");
        out.line("(exit, accepted_at, at) = walk(input, start, condition);");
        exits.extend((0..plan.reduced.exits.len() as u32).map(ExitId));
    }
    out.close("}");
    back_up(plan, &exits, out);
    out.close("}");
    out.line("");
}

/// Goes back to the last place that accepted, and ends the token by one of `exits`.
fn back_up(plan: &Plan<'_>, exits: &BTreeSet<ExitId>, out: &mut Writer) {
    let features = &plan.features;
    out.line("// Back to the last place that accepted.");
    if features.matcher {
        let overrun = if features.far { " || at - accepted_at > LONG" } else { "" };
        out.line(format!("if at >= input.len() && (accepted_at < at || exit == UNMATCHED){overrun} {{ {DECLINE}; }}"));
    }
    out.line("at = accepted_at;");
    out.open("match exit {");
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
                out.line(format!("{} => {},", id.0, finish(plan, exit)));
            }
        }
    }
    out.line("_ => (exit, start, at),");
    out.close("}");
}

/// The expression that gives the token of a match that has ended at `at`.
fn finish(plan: &Plan<'_>, exit: Exit) -> String {
    let (name, text) = (|arm| names::arm(plan, arm), plan.features.text);
    match exit {
        Exit::Action(arm) => format!("return ({}, start, at)", name(arm)),
        Exit::Keyword(index) => {
            let (table, otherwise) =
                (keywords::name(plan, index), plan.reduced.keywords[index].otherwise);
            // If the host's token is no constant, `next` must branch on it anyway.
            let found = match (otherwise.0 as usize) < plan.actions.constants {
                true => {
                    "Some((slot, is_hit)) => (slot.actions[is_hit as usize] as usize, start, at)"
                        .into()
                }
                false => format!(
                    "Some((_, false)) => ({}, start, at), Some((slot, true)) => (slot.actions[1] as usize, start, at)",
                    name(otherwise)
                ),
            };
            format!(
                "return match {table}.probe(input, start, at) {{ {found}, None => (DECLINED, start, at) }}"
            )
        }
        Exit::Tail(arm, count) if text => {
            format!("return ({}, start, characters_before(input, at, {count}))", name(arm))
        }
        Exit::Tail(arm, count) => format!("return ({}, start, at - {count})", name(arm)),
        Exit::Head(arm, count) => {
            let end = if text {
                format!("characters_after(input, start, {count})")
            } else {
                format!("start + {count}")
            };
            match plan.features.far {
                true => format!(
                    "{{ let end = {end}; return (if at - end > LONG {{ DECLINED }} else {{ {} }}, start, end) }}",
                    name(arm)
                ),
                false => format!("return ({}, start, {end})", name(arm)),
            }
        }
    }
}

struct States<'a> {
    plan: &'a Plan<'a>,
    code: &'a Code,
    /// The hot code never backs up, and declines near the end of the input.
    is_hot: bool,
    sets: &'a mut Sets,
    out: &'a mut Writer,
    /// How to get to each join from the code that is being written.
    jumps: BTreeMap<NodeId, String>,
    /// The shortest text seen so far that leads to each node.
    texts: BTreeMap<NodeId, String>,
    /// The exits that `exit` may hold.
    noted: BTreeSet<ExitId>,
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
    fn elsewhere(&self) -> &'static str {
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

    fn roots(&mut self) {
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
        if !start.one_byte.tokens.is_empty() {
            let table = self.sets.one_byte(&start.one_byte, condition);
            let action = format!("return ({table}[byte as usize] as usize, start, at + 1)");
            if start.one_byte.followers.is_empty() {
                self.out.line(format!(
                    "if {table}[byte as usize] as usize != DECLINED {{ {action}; }}"
                ));
            } else {
                self.out.line(format!("let Some(&next) = input.get(at + 1) else {{ {DECLINE} }};"));
                let unless =
                    format!("{table}_UNLESS[byte as usize] & {table}_UNLESS[256 + next as usize]");
                self.out.line(format!("if {unless} == 0 {{ {action}; }}"));
            }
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
        self.out.open(format!("while {is_blank} {{"));
        self.out.line("at += 1;");
        match &blanks.run {
            Some(run) if run.stride == Stride::Blocks => {
                let call = self.sets.run(self.plan, run, "at").1;
                self.out.line(format!("at = {call}.unwrap_or_else(|at| at);"));
            }
            Some(run) => {
                let call = self.sets.run(self.plan, run, "at + 1").1;
                self.out.line(format!("if input.get(at).is_some_and(|&byte| {is_blank}) {{ at = {call}.unwrap_or_else(|at| at); }}"));
            }
            None => {}
        }
        self.out.line("byte = match input.get(at) { Some(&byte) => byte, None => return (DECLINED, at, at) };");
        self.out.close("}");
        self.out.line(if self.is_hot { "start = at;" } else { "(start, accepted_at) = (at, at);" });
    }

    fn join(&mut self, id: NodeId) {
        if let Some(text) = self.texts.get(&id) {
            self.out.line(format!("// After \"{text}\", among others."));
        }
        self.node(id);
    }

    fn node(&mut self, id: NodeId) {
        let node = &self.code.nodes[id.index()];
        if !node.has_code {
            return self.out.line(format!("{};", self.elsewhere()));
        }
        let loops = node.successors().any(|next| next == id);
        if loops {
            self.out.open(format!("'state_{}: loop {{", id.0));
        }
        if let Some(run) = &node.run {
            let (set, call) = self.sets.run(self.plan, run, "at");
            self.out.line(match self.is_hot {
                true => format!("at = match {call} {{ Ok(end) => end, Err(_) => {DECLINE} }};"),
                false => format!("at = to_end::<{set}>(input, {call});"),
            });
        }
        let may_back_up = |next: NodeId| self.code.nodes[next.index()].exit.is_none();
        if let Some(exit) = node.exit.filter(|_| !self.is_hot && node.successors().any(may_back_up))
        {
            self.out.line(format!("(exit, accepted_at) = ({}, at);", exit.0));
            self.noted.insert(exit);
        }
        let stop = self.stop(node);
        let at_end = if self.is_hot || node.reads_end { DECLINE } else { &stop };
        if node.edges.is_empty() {
            if node.reads_end {
                self.out.line(format!("if at >= input.len() {{ {DECLINE}; }}"));
            }
            self.out.line(format!("{stop};"));
        } else {
            self.out.line(format!("let Some(&byte) = input.get(at) else {{ {at_end} }};"));
            self.dispatch(id, &node.edges);
        }
        if loops {
            self.out.close("}");
        }
    }

    /// The expression for when the match goes no further than `node`.
    fn stop(&mut self, node: &Node) -> String {
        match node.exit.map(|id| (id, self.plan.reduced.exits[id.index()])) {
            None if self.is_hot => DECLINE.into(),
            None => "break 'back_up".into(),
            Some((_, exit)) if self.is_hot || matches!(exit, Exit::Action(_)) => {
                finish(self.plan, exit)
            }
            Some((id, _)) => {
                self.noted.insert(id);
                format!("{{ (exit, accepted_at) = ({}, at); break 'back_up }}", id.0)
            }
        }
    }

    fn test(&mut self, from: NodeId, edge: &Edge) {
        let test = self.sets.contains(edge.bytes);
        self.out.open(format!("if {test} {{"));
        self.take(from, edge);
        self.out.close("}");
    }

    fn dispatch(&mut self, from: NodeId, edges: &[Edge]) {
        let node = &self.code.nodes[from.index()];
        let mut stop = self.stop(node);
        let all = edges.iter().fold(ByteSet::default(), |all, edge| all | edge.bytes);
        let is_plain = |edge: &&Edge| edge.bytes.len() <= 4 || edge.bytes.ranges().len() == 1;
        // After a run the token is likely to be over, so one test for that comes first.
        if node.run.is_some() && node.exit.is_some() && all.ranges().len() > 1 {
            let goes_on = self.sets.contains(all);
            self.out.line(format!("if !({goes_on}) {{ {stop}; }}"));
            // The same test has just been made, so this stands for no byte.
            stop = if self.is_hot { DECLINE.into() } else { stop };
        }
        let declines = |edge: &Edge| match edge.target {
            Target::Byte(to) | Target::Character(to) => {
                !self.code.nodes[to.index()].has_code && self.elsewhere() == DECLINE
            }
            Target::Decline => true,
            Target::ByClass(_) => false,
        };
        let edges = Vec::from_iter(edges.iter().filter(|edge| stop != DECLINE || !declines(edge)));
        if edges.is_empty() {
            return self.out.line(format!("{stop};"));
        }
        let (plain, looked_up): (Vec<&Edge>, Vec<&Edge>) = edges.into_iter().partition(is_plain);
        // Letters that have had their turn may be in a later set, which many states then share.
        let passed = plain.iter().fold(ByteSet::default(), |all, edge| all | edge.bytes);
        let passed = passed & ByteSet::of(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
        self.out.open("match byte {");
        let plain = plain.into_iter().map(|edge| (edge, pattern(edge.bytes)));
        let guarded = looked_up
            .into_iter()
            .map(|edge| (edge, format!("_ if {}", self.sets.contains(edge.bytes | passed))));
        for (edge, pattern) in Vec::from_iter(plain.chain(guarded)) {
            self.out.open(format!("{pattern} => {{"));
            self.take(from, edge);
            self.out.close_briefly("}");
        }
        self.out.line(format!("_ => {stop},"));
        self.out.close("}");
    }

    fn take(&mut self, from: NodeId, edge: &Edge) {
        let sample = edge
            .bytes
            .bytes()
            .min_by_key(|byte| (!byte.is_ascii_alphanumeric(), !byte.is_ascii_graphic()));
        match &edge.target {
            Target::Byte(to) => {
                self.go(from, *to, "1", &sample.unwrap_or(0).escape_ascii().to_string())
            }
            Target::Character(to) => self.go(from, *to, "byte.leading_ones() as usize", "\\u{e9}"),
            Target::ByClass(arms) => {
                let stop = self.stop(&self.code.nodes[from.index()]);
                let table = if self.plan.features.matcher { "TABLES.wide" } else { "WIDE_CLASSES" };
                self.out.open("loop {");
                self.out.line(format!("let (class, width) = {table}.at(input, at);"));
                self.out.open("match class {");
                for (classes, to) in arms {
                    self.out.open(format!(
                        "{} => {{",
                        Vec::from_iter(classes.iter().map(|class| class.0.to_string())).join(" | ")
                    ));
                    if *to == from {
                        self.out.line(
                            "if input.get(at + width).is_some_and(|byte| !byte.is_ascii()) {",
                        );
                        let accepted_at = if self.code.nodes[from.index()].exit.is_some() {
                            " accepted_at = at;"
                        } else {
                            ""
                        };
                        self.out.line(format!("    at += width;{accepted_at} continue;"));
                        self.out.line("}");
                    }
                    let ranges = self.plan.automaton.alphabet.classes[classes[0].index()].ranges();
                    let code = ranges
                        .iter()
                        .find(|range| range.1 >= 0x80)
                        .map_or(0x80, |range| range.0.max(0x80));
                    self.go(from, *to, "width", &format!("\\u{{{code:x}}}"));
                    self.out.close_briefly("}");
                }
                self.out.line(format!("_ => {stop},"));
                self.out.close("}");
                self.out.close("}");
            }
            Target::Decline => self.out.line(format!("{DECLINE};")),
        }
    }

    /// Takes `width` bytes, of which `sample` is an example.
    fn go(&mut self, from: NodeId, to: NodeId, width: &str, sample: &str) {
        const LONGEST: usize = 40;
        let node = &self.code.nodes[to.index()];
        if node.has_code {
            self.out.line(format!("at += {width};"));
        }
        if to == from {
            return self.out.line(format!("continue 'state_{};", to.0));
        }
        let is_first = self.code.nodes[from.index()].start.is_some();
        let before = if is_first { Some("") } else { self.texts.get(&from).map(String::as_str) };
        let text =
            before.map(|before| format!("{before}{sample}")).filter(|text| text.len() <= LONGEST);
        if let Some(text) = text
            .clone()
            .filter(|text| self.texts.get(&to).is_none_or(|known| text.len() < known.len()))
        {
            self.texts.insert(to, text);
        }
        if self.code.is_join[to.index()] {
            return self.out.line(&self.jumps[&to]);
        }
        if let Some(text) = text.filter(|_| !node.is_leaf()) {
            self.out.line(format!("// After \"{text}\"."));
        }
        self.node(to);
    }
}
