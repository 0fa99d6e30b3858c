//! A state as a piece of code that tests bytes.

use super::exits::{DECLINE, finish};
use super::sets::pattern;
use super::states::States;
use crate::automata::ClassId;
use crate::emit::plan::{ByteSet, Edge, Exit, Node, NodeId, Target};

fn class_pattern(classes: &[ClassId]) -> String {
    Vec::from_iter(classes.iter().map(|class| class.0.to_string())).join(" | ")
}

impl States<'_> {
    /// Where one letter beyond ASCII has led to a loop, more are likely, and then the token's end.
    fn wide_loop(&mut self, id: NodeId) {
        let node = &self.code.nodes[id.index()];
        let arms = node.edges.iter().flat_map(|edge| {
            if let Target::ByClass(arms) = &edge.target { &arms[..] } else { &[] }
        });
        let (Some((classes, _)), Some(run), true) =
            (arms.into_iter().find(|arm| arm.1 == id), &node.run, self.is_hot)
        else {
            return;
        };
        self.out.open("while let Some(0x80..=0xff) = input.get(at) {");
        self.out.line("let (class, width) = WIDE_CLASSES.at(input, at);");
        self.out.line(format!(
            "match class {{ {} => at += width, _ => break }}",
            class_pattern(classes)
        ));
        self.out.close("}");
        let goes_on =
            self.sets.contains(node.edges.iter().fold(run.set, |all, edge| all | edge.bytes));
        let stop = self.stop(node);
        self.out.line(format!("if input.get(at).is_some_and(|&byte| !({goes_on})) {{ {stop}; }}"));
    }

    pub fn join(&mut self, id: NodeId) {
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
        if let Some(default) = node.default {
            self.out.line(format!("let Some(&byte) = input.get(at) else {{ {at_end} }};"));
            node.edges.iter().for_each(|edge| self.test(id, edge));
            self.enter(default, None);
        } else if node.edges.is_empty() {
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
                finish(self.plan, exit, self.is_hot)
            }
            Some((id, _)) => {
                self.noted.insert(id);
                format!("{{ (exit, accepted_at) = ({}, at); break 'back_up }}", id.0)
            }
        }
    }

    pub fn test(&mut self, from: NodeId, edge: &Edge) {
        // At a start, the compiler would merge comparisons with single bytes into its table of jumps.
        let test = if edge.bytes.len() == 1 && self.code.nodes[from.index()].start.is_some() {
            self.sets.look_up(edge.bytes)
        } else {
            self.sets.contains(edge.bytes)
        };
        self.out.open(format!("if {test} {{"));
        self.take(from, edge);
        self.out.close_briefly("}");
    }

    pub fn dispatch(&mut self, from: NodeId, edges: &[Edge]) {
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
        let is_total = edges.iter().map(|edge| edge.bytes.len()).sum::<u32>() == 256;
        let (plain, mut looked_up): (Vec<&Edge>, Vec<&Edge>) =
            edges.into_iter().partition(is_plain);
        // Letters that have had their turn may be in a later set, which many states then share.
        let passed = plain.iter().fold(ByteSet::default(), |all, edge| all | edge.bytes);
        let passed = passed & ByteSet::of(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
        self.out.open("match byte {");
        let plain = plain.into_iter().map(|edge| (edge, pattern(edge.bytes)));
        // Where every byte has an edge, the last needs no test.
        let last = looked_up.pop_if(|_| is_total).map(|edge| (edge, "_".to_owned()));
        let has_stop = last.is_none();
        let guarded = looked_up
            .into_iter()
            .map(|edge| (edge, format!("_ if {}", self.sets.contains(edge.bytes | passed))));
        for (edge, pattern) in Vec::from_iter(plain.chain(guarded).chain(last)) {
            self.out.open(format!("{pattern} => {{"));
            self.take(from, edge);
            self.out.close_briefly("}");
        }
        if has_stop {
            self.out.line(format!("_ => {stop},"));
        }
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
                self.out.line("let (class, width) = WIDE_CLASSES.at(input, at);");
                self.out.open("match class {");
                for (classes, to) in arms {
                    self.out.open(format!("{} => {{", class_pattern(classes)));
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
        if width == "width" && (to == from || self.code.nodes[from.index()].start.is_some()) {
            self.wide_loop(to);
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
        self.enter(to, text);
    }

    /// Goes on with a node, to which `text` leads.
    fn enter(&mut self, to: NodeId, text: Option<String>) {
        if self.code.is_join[to.index()] {
            return self.out.line(&self.jumps[&to]);
        }
        if let Some(text) = text.filter(|_| !self.code.nodes[to.index()].is_leaf()) {
            self.out.line(format!("// After \"{text}\"."));
        }
        self.node(to);
    }
}
