//! The graph of all that can happen in one attempt to match a token.
//!
//! It is the DFA, cut down to real inputs: a node is a state and what may come next. Each start
//! has a node of its own, which accepts nothing, because an empty match never wins. Nodes are
//! found breadth-first, so the first with some property has a shortest example.

use super::digraph::{Digraph, Node, Routes};
use super::input::{Example, Expect, Inputs};
use crate::automata::{Automaton, ClassId, Dfa, Starts, StateId};
use crate::pattern::Anchor;
use crate::spec::{ConditionId, RuleId};
use std::collections::VecDeque;

pub(super) const DEAD: Node = 0;

pub(super) struct Attempts<'a> {
    pub inputs: Inputs<'a>,
    pub dfa: &'a Dfa,
    pub starts: Starts,
    /// One edge to each target, by the most readable class.
    pub graph: Digraph,
    /// The reachable nodes, nearest first.
    pub order: Vec<Node>,
    /// How an attempt can go on from each node, and end without another match.
    pub endings: Routes,
    nodes_per_state: usize,
    first_start: Node,
}

impl<'a> Attempts<'a> {
    /// `dfa` is the automaton's own, or a minimised form of that.
    pub fn new(automaton: &'a Automaton, dfa: &'a Dfa) -> Self {
        let alphabet = &automaton.alphabet;
        let nodes_per_state = if alphabet.line_end.is_some() { Expect::ALL.len() } else { 1 };
        let first_start = dfa.state_count() * nodes_per_state;
        let count = first_start + dfa.starts.len();
        let mut attempts = Self {
            inputs: Inputs::new(alphabet),
            dfa,
            starts: automaton.starts,
            graph: Digraph { edges: vec![Vec::new(); count], parents: vec![None; count] },
            order: Vec::new(),
            endings: Digraph::default().routes(&[], &[]),
            nodes_per_state,
            first_start,
        };
        attempts.explore();
        attempts.endings = attempts.endings_past(|_| false);
        attempts
    }

    fn explore(&mut self) {
        let mut queue: VecDeque<Node> =
            self.starts.all().map(|(id, anchor)| self.start(id, anchor)).collect();
        let mut latest_source = vec![Node::MAX; self.graph.edges.len()];
        while let Some(node) = queue.pop_front() {
            self.order.push(node);
            let row = self.dfa.row(self.state(node));
            let mut edges = Vec::new();
            let mut previous = u32::MAX;
            for &class in &self.inputs.classes {
                // Most cells repeat the dead state or a neighbour.
                let state = row[class.0 as usize].0;
                if state == previous && (state == 0 || self.nodes_per_state == 1) {
                    continue;
                }
                let Some(target) = self.step(node, class) else { continue };
                previous = state;
                if latest_source[target] == Node::MAX {
                    self.graph.parents[target] = Some((class, node));
                    // The end of input makes an example no longer.
                    match self.inputs.alphabet.is_end_of_input(class) {
                        true => queue.push_front(target),
                        false => queue.push_back(target),
                    }
                }
                if std::mem::replace(&mut latest_source[target], node) != node {
                    edges.push((class, target));
                }
            }
            self.graph.edges[node] = edges;
        }
    }

    /// Like [`Self::endings`], if matches with the labels that `yields` accepts do not count.
    pub fn endings_past(&self, yields: impl Fn(RuleId) -> bool) -> Routes {
        let nodes = 0..self.graph.edges.len();
        let is_open = |node| !self.accepts(node) || self.labels(node).iter().all(|&it| yields(it));
        let open: Vec<bool> = nodes.clone().map(is_open).collect();
        let may_end = |node| match self.inputs.end_of_input() {
            _ if self.is_start(node) => false,
            Some(end) if self.expect(node) != Expect::Nothing => {
                self.step(node, end).is_some_and(|last| open[last])
            }
            _ => true,
        };
        self.graph.routes(&nodes.map(may_end).collect::<Vec<_>>(), &open)
    }

    pub fn start(&self, condition: ConditionId, anchor: Anchor) -> Node {
        self.first_start + self.starts.index(condition, anchor)
    }

    /// The node of an index into [`Dfa::starts`].
    #[cfg(feature = "tools")]
    pub fn start_node(&self, index: usize) -> Node {
        self.first_start + index
    }

    pub fn is_start(&self, node: Node) -> bool {
        node >= self.first_start
    }

    pub fn state(&self, node: Node) -> StateId {
        match node.checked_sub(self.first_start) {
            Some(start) => self.dfa.starts[start],
            None => StateId((node / self.nodes_per_state) as u32),
        }
    }

    fn expect(&self, node: Node) -> Expect {
        Expect::ALL[if self.is_start(node) { 0 } else { node % self.nodes_per_state }]
    }

    /// `None` if no input has this class here.
    pub fn step(&self, node: Node, class: ClassId) -> Option<Node> {
        if self.is_start(node) && self.inputs.alphabet.is_end_of_input(class) {
            return None;
        }
        let expect = self.inputs.after(self.expect(node), class)?;
        Some(match self.dfa.next(self.state(node), class) {
            StateId::DEAD => DEAD,
            state => state.index() * self.nodes_per_state + expect as usize,
        })
    }

    pub fn labels(&self, node: Node) -> &'a [RuleId] {
        if self.is_start(node) { &[] } else { self.dfa.labels(self.state(node)) }
    }

    /// Whether a match here is the best so far.
    pub fn accepts(&self, node: Node) -> bool {
        !self.is_start(node) && self.dfa.is_accepting(self.state(node))
    }

    /// The label that some input ending an attempt here gives its token to.
    pub fn winner(&self, node: Node) -> Option<RuleId> {
        (self.accepts(node) && self.endings.exists(node)).then(|| self.labels(node)[0])
    }

    /// The nodes that are passed if the input ends as soon as it can.
    pub fn run_out(&self, mut node: Node) -> Vec<Node> {
        let mut nodes = vec![node];
        let newline = (self.expect(node) == Expect::Newline).then_some(self.inputs.newline);
        for class in newline.into_iter().chain(self.inputs.end_of_input()) {
            node = self.step(node, class).unwrap_or(DEAD);
            nodes.push(node);
        }
        nodes
    }

    /// The shortest text that leads to a node, and then ends without another match if it can. It
    /// is about the match that ended `delay` symbols before the node.
    pub fn example(&self, node: Node, delay: u32) -> Example {
        let (start, word) = self.graph.path_to(node);
        self.example_along(start, &word, node, delay)
    }

    /// The same for any `word` that leads from `start` to the node.
    pub fn example_along(&self, start: Node, word: &[ClassId], node: Node, delay: u32) -> Example {
        let (matched, context) = word.split_at(word.len() - delay as usize);
        self.example_of(start, matched, &[context, &self.endings.follow(node).0].concat())
    }

    pub fn example_of(&self, start: Node, word: &[ClassId], rest: &[ClassId]) -> Example {
        let (condition, anchor) = self.starts.place(start - self.first_start);
        Example {
            condition,
            anchor,
            input: self.inputs.final_text(&[word, rest].concat()),
            length: self.inputs.text(word).len(),
        }
    }
}
