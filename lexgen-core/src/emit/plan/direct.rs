//! The direct back end: each state as a piece of code that tests bytes.

use super::blanks::Blanks;
use super::flow::{self, Region};
use super::runs::Masks;
use super::steps::Steps;
use super::{ArmId, ByteSet, Detour, Exit, NodeId, Run, Shortcuts, Target};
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
    /// From a start: what is tried before the edges.
    pub shortcuts: Shortcuts,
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
        by_edges.chain(self.shortcuts.runs().filter_map(|run| run.resumes))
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
    /// `blanks` has an entry for each condition.
    pub fn new(
        dfa: &Dfa,
        alphabet: &Alphabet,
        exits: &[Exit],
        blanks: &[Option<Blanks>],
        masks: &mut Masks,
    ) -> Self {
        let steps = Steps::new(dfa, alphabet, exits);
        masks.choose_word(
            steps
                .nodes()
                .map(|node| steps.loop_of(node))
                .zip(weights(&steps, NodeId(dfa.starts[0].0))),
        );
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
            run: run(&steps, id, masks),
            ..node(id, steps.loop_of(id))
        };
        let mut nodes: Vec<Node> = steps.nodes().map(state).collect();

        let mut copies = BTreeMap::new();
        let mut starts = Vec::new();
        for (index, start) in dfa.starts.iter().enumerate() {
            // A blank that has been passed over cannot be the first byte.
            let passed =
                blanks[index / 2].as_ref().filter(|blanks| !blanks.within_line || index % 2 == 0);
            let (start, passed) =
                (NodeId(start.0), passed.map(|blanks| blanks.set).unwrap_or_default());
            starts.push(*copies.entry((start, passed)).or_insert_with(|| {
                let token = |byte| Some((byte, steps.final_token(steps.after(start, byte)?)?));
                let one_byte: Vec<(u8, ArmId)> = (0..=255).filter_map(token).collect();
                let left_out = ByteSet::of(|byte| passed.contains(byte) || token(byte).is_some());
                let shortcuts = Shortcuts::new(&steps, start, masks);
                nodes.push(Node { one_byte, shortcuts, ..node(start, left_out) });
                NodeId(nodes.len() as u32 - 1)
            }));
        }
        let roots: Vec<NodeId> = copies.into_values().collect();
        label(&mut nodes, &roots, alphabet);
        let (layout, is_join) = flow::lay_out(&nodes, &roots);
        Self { nodes, starts, layout, is_join }
    }
}

/// For each state, a guess at how often it is entered: by how many bytes, above all from `start`.
fn weights(steps: &Steps<'_>, start: NodeId) -> Vec<usize> {
    let mut weights = vec![0; steps.nodes().count()];
    for node in steps.nodes() {
        for next in (0..128).filter_map(|byte| steps.after(node, byte)) {
            weights[next.index()] += if node == start { 100 } else { 1 };
        }
    }
    weights
}

fn run(steps: &Steps<'_>, node: NodeId, masks: &mut Masks) -> Option<Run> {
    let set = Some(steps.loop_of(node)).filter(|set| !set.is_empty())?;
    let rejects = |node| steps.exit(node).is_none();
    // If the state after a byte treats the next one as this state would, it need not be entered.
    let detour = |byte| {
        let other = steps.after(node, byte).filter(|&other| rejects(node) && rejects(other))?;
        let unless = ByteSet::of(|next| steps.target(other, next) != steps.target(node, next));
        (unless.bytes().count() <= 2).then_some(Detour { byte, unless })
    };
    Some(match masks.blank_run(set) {
        Run::Long(set, _) => Run::Long(set, set.complement().bytes().find_map(detour)),
        run => run,
    })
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
