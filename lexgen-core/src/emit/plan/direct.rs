//! The direct back end: each state as a piece of code that tests bytes.

use super::flow::{self, Region};
use super::runs::Masks;
use super::{ArmId, ByteSet, Exit, Run};
use crate::automata::{Alphabet, ClassId, Dfa, StateId};
use crate::pattern::Unit;
use std::collections::{BTreeMap, BTreeSet};

/// An index into [`Direct::nodes`]. A state has the node of its own number.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct NodeId(pub u32);

impl NodeId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Target {
    /// Take the byte.
    Byte(NodeId),
    /// Take the character that the byte begins, whichever it is.
    Character(NodeId),
    /// Look up the class of the character that the byte begins.
    ByClass(Vec<(Vec<ClassId>, NodeId)>),
    /// Whether `$` matches depends on what follows.
    Careful,
}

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
    /// `$` may match here at the end of input.
    pub careful_at_end: bool,
}

impl Node {
    pub fn successors(&self) -> impl Iterator<Item = NodeId> + '_ {
        self.edges.iter().flat_map(|(_, target)| match target {
            Target::Byte(node) | Target::Character(node) => vec![*node],
            Target::ByClass(arms) => arms.iter().map(|arm| arm.1).collect(),
            Target::Careful => Vec::new(),
        })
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
    pub fn new(dfa: &Dfa, alphabet: &Alphabet, exits: &[Exit], masks: &mut Masks) -> Self {
        let wide = wide_classes(alphabet);
        let targets: Vec<_> =
            dfa.state_ids().map(|state| targets(dfa, alphabet, &wide, state)).collect();
        let loop_set = |state: StateId| {
            let stays = |target: &Target| matches!(target, Target::Byte(to) | Target::Character(to) if to.0 == state.0);
            ByteSet::of(|byte| {
                targets[state.index()][usize::from(byte)].as_ref().is_some_and(stays)
            })
        };
        let loops: Vec<ByteSet> = dfa.state_ids().map(loop_set).collect();
        let mut entered_by = vec![0; dfa.state_count()];
        for (state, row) in dfa.state_ids().zip(&targets) {
            let weight = if state == dfa.starts[0] { 100 } else { 1 };
            for target in row.iter().take(128) {
                if let Some(Target::Byte(to)) = target {
                    entered_by[to.index()] += weight;
                }
            }
        }
        masks.choose_word(loops.iter().copied().zip(entered_by));

        let node = |state: StateId, left_out: ByteSet| {
            let mut edges: BTreeMap<&Target, ByteSet> = BTreeMap::new();
            for byte in left_out.complement().bytes() {
                if let Some(target) = &targets[state.index()][usize::from(byte)] {
                    edges.entry(target).or_default().insert(byte);
                }
            }
            let at_end = alphabet.line_end.map(|line_end| dfa.next(state, line_end.end_of_input));
            Node {
                edges: edges.into_iter().map(|(target, bytes)| (bytes, target.clone())).collect(),
                careful_at_end: at_end.is_some_and(|target| target != StateId::DEAD),
                ..Node::default()
            }
        };
        let mut nodes: Vec<Node> = (dfa.state_ids().zip(&loops))
            .map(|(state, &set)| Node {
                exit: dfa.winner(state).map(|exit| exit.0),
                run: (!set.is_empty()).then(|| masks.blank_run(set)),
                ..node(state, set)
            })
            .collect();
        let mut copies = BTreeMap::new();
        for start in dfa.starts.iter().copied().collect::<BTreeSet<_>>() {
            let whole_token = |byte: u8| {
                let Some(Target::Byte(to)) = &targets[start.index()][usize::from(byte)] else {
                    return None;
                };
                let exit = nodes[to.index()].exit.filter(|_| nodes[to.index()].is_leaf())?;
                matches!(exits[exit as usize], Exit::Token(_)).then_some((byte, ArmId(exit)))
            };
            let one_byte: Vec<(u8, ArmId)> = (0..=255).filter_map(whole_token).collect();
            let left_out = ByteSet::of(|byte| one_byte.iter().any(|token| token.0 == byte));
            copies.insert(start, NodeId(nodes.len() as u32));
            nodes.push(Node { one_byte, ..node(start, left_out) });
        }
        let roots: Vec<NodeId> = copies.values().copied().collect();
        label(&mut nodes, &roots, alphabet);
        let (layout, is_join) = flow::lay_out(&nodes, &roots);
        Self {
            nodes,
            starts: dfa.starts.iter().map(|start| copies[start]).collect(),
            layout,
            is_join,
        }
    }
}

/// The classes that hold characters of more than one byte.
pub fn wide_classes(alphabet: &Alphabet) -> Vec<ClassId> {
    let is_wide = |class: &ClassId| {
        alphabet.classes[class.index()].ranges().last().is_some_and(|range| range.1 >= 0x80)
    };
    alphabet.class_ids().filter(|class| alphabet.unit == Unit::Char && is_wide(class)).collect()
}

/// Where each byte leads from `state`.
fn targets(
    dfa: &Dfa,
    alphabet: &Alphabet,
    wide: &[ClassId],
    state: StateId,
) -> Vec<Option<Target>> {
    let live =
        |class| Some(NodeId(dfa.next(state, class).0)).filter(|node| node.0 != StateId::DEAD.0);
    let narrow = if alphabet.unit == Unit::Char { 128 } else { 256 };
    let mut targets: Vec<_> =
        (0..narrow).map(|byte| live(alphabet.class_of(byte)).map(Target::Byte)).collect();
    if alphabet
        .line_end
        .is_some_and(|end| live(end.cr_before_lf) != live(alphabet.class_of(b'\r'.into())))
    {
        targets[usize::from(b'\r')] = Some(Target::Careful);
    }
    let mut by_node: BTreeMap<NodeId, Vec<ClassId>> = BTreeMap::new();
    for &class in wide {
        if let Some(node) = live(class) {
            by_node.entry(node).or_default().push(class);
        }
    }
    let beyond_ascii = match by_node.first_key_value() {
        None => None,
        Some((&node, classes)) if classes.len() == wide.len() => Some(Target::Character(node)),
        Some(_) => Some(Target::ByClass(
            by_node.into_iter().map(|(node, classes)| (classes, node)).collect(),
        )),
    };
    targets.resize(256, beyond_ascii);
    targets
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
