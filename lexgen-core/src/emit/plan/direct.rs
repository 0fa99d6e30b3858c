//! The direct back end: each state as a piece of code that tests bytes.

use super::flow::{self, Region};
use super::shortcuts;
use super::steps::Steps;
use super::{ArmId, ByteSet, NodeId, Pairs, Run, Target};
use crate::automata::{Alphabet, ClassId, Dfa, StateId};
use std::collections::BTreeMap;

#[derive(Debug, Clone, Default)]
pub struct Node {
    /// A shortest text that leads here.
    pub text: String,
    /// The index of the exit, if a match may end here.
    pub exit: Option<u32>,
    /// The bytes on which the state loops. They come before the edges, and are in none of them.
    pub run: Option<Run>,
    pub edges: Vec<(ByteSet, Target)>,
    /// From a start: the bytes that are a token by themselves, and have no edge.
    pub one_byte: Vec<(u8, ArmId)>,
    /// From a start: how many of the edges, those to strings and blanks, are tested one by one, and
    /// what is tried between them and the rest.
    pub likely: usize,
    pub pairs: Option<Pairs>,
    /// `$` may match here at the end of input.
    pub careful_at_end: bool,
}

impl Node {
    pub fn successors(&self) -> impl Iterator<Item = NodeId> + '_ {
        let by_edges = self.edges.iter().flat_map(|(_, target)| match target {
            Target::Byte(node) | Target::Character(node) => vec![*node],
            Target::ByClass(arms) => arms.iter().map(|arm| arm.1).collect(),
            Target::Careful => Vec::new(),
        });
        by_edges.chain(self.pairs.as_ref().and_then(|pairs| pairs.number.as_ref()?.resumes))
    }

    /// Nothing can follow, so the match is over.
    pub fn is_leaf(&self) -> bool {
        self.run.is_none()
            && self.edges.is_empty()
            && self.one_byte.is_empty()
            && !self.careful_at_end
    }
}

pub struct Direct {
    /// The states, then a copy of each start state, which has matched nothing and has no loop.
    pub nodes: Vec<Node>,
    /// For each start of the DFA, its copy.
    pub starts: Vec<NodeId>,
    /// The nodes that have a place of their own. The rest are written where they are reached.
    pub layout: Region,
    pub is_join: Vec<bool>,
}

impl Direct {
    pub fn new(steps: &Steps<'_>, dfa: &Dfa, alphabet: &Alphabet) -> Self {
        let node = |id: NodeId, left_out: ByteSet| {
            let mut edges: BTreeMap<&Target, ByteSet> = BTreeMap::new();
            for byte in left_out.complement().bytes() {
                if let Some(target) = steps.target(id, byte) {
                    edges.entry(target).or_default().insert(byte);
                }
            }
            let at_end =
                alphabet.line_end.map(|line_end| dfa.next(StateId(id.0), line_end.end_of_input));
            Node {
                edges: edges.into_iter().map(|(target, bytes)| (bytes, target.clone())).collect(),
                careful_at_end: at_end.is_some_and(|target| target != StateId::DEAD),
                ..Node::default()
            }
        };
        let state = |id| Node {
            exit: steps.exit(id),
            run: Run::at(steps, id),
            ..node(id, steps.loop_of(id))
        };
        let mut nodes: Vec<Node> = steps.nodes().map(state).collect();

        let mut copies = BTreeMap::new();
        let mut starts = Vec::new();
        for start in dfa.starts.iter().map(|start| NodeId(start.0)) {
            starts.push(*copies.entry(start).or_insert_with(|| {
                let mut first = shortcuts::common_start(steps, [start; 2]);
                let one_byte = shortcuts::take_marks(steps, &mut first);
                let marks = ByteSet::of(|byte| one_byte.iter().any(|mark| mark.0 == byte));
                let pairs = shortcuts::pairs(steps, &first);
                let mut copy = Node { one_byte, pairs, ..node(start, marks) };
                put_likely_first(&mut copy, &nodes);
                nodes.push(copy);
                NodeId(nodes.len() as u32 - 1)
            }));
        }
        let roots: Vec<NodeId> = copies.into_values().collect();
        label(&mut nodes, &roots, alphabet);
        let (layout, is_join) = flow::lay_out(&nodes, &roots);
        Self { nodes, starts, layout, is_join }
    }
}

/// A few branches are predicted better than one jump through a table.
fn put_likely_first(start: &mut Node, nodes: &[Node]) {
    const MOST_LIKELY: usize = 2;
    let rank = |(_, target): &(ByteSet, Target)| match target {
        Target::Byte(next) => match nodes[next.index()].run {
            Some(Run::Quoted { .. }) => Some(0),
            Some(Run::Long(..)) => Some(1),
            Some(Run::Blank(_)) => Some(2),
            _ => None,
        },
        _ => None,
    };
    start.edges.sort_by_key(|edge| rank(edge).unwrap_or(u8::MAX));
    start.likely = start.edges.iter().filter_map(rank).count().min(MOST_LIKELY);
}

/// Gives each node a shortest text that leads to it.
fn label(nodes: &mut [Node], roots: &[NodeId], alphabet: &Alphabet) {
    const LONGEST: usize = 40;
    let mut queue: std::collections::VecDeque<NodeId> = roots.iter().copied().collect();
    while let Some(from) = queue.pop_front() {
        let Node { text, edges, .. } = nodes[from.index()].clone();
        for (bytes, target) in edges {
            let sample = bytes
                .bytes()
                .min_by_key(|byte| (!byte.is_ascii_alphanumeric(), !byte.is_ascii_graphic()));
            let steps = match target {
                Target::Byte(node) => vec![(sample.unwrap_or(0).escape_ascii().to_string(), node)],
                Target::Character(node) => vec![("\\u{80}".to_owned(), node)],
                Target::ByClass(arms) => {
                    let last = |classes: &[ClassId]| {
                        alphabet.classes[classes[0].index()]
                            .ranges()
                            .last()
                            .map_or(0, |range| range.1)
                    };
                    arms.iter()
                        .map(|(classes, node)| (format!("\\u{{{:x}}}", last(classes)), *node))
                        .collect()
                }
                Target::Careful => Vec::new(),
            };
            for (step, node) in steps {
                if nodes[node.index()].text.is_empty() {
                    let step = if text.len() < LONGEST {
                        &step
                    } else if text.ends_with("...") {
                        ""
                    } else {
                        "..."
                    };
                    nodes[node.index()].text = format!("{text}{step}");
                    queue.push_back(node);
                }
            }
        }
    }
}
