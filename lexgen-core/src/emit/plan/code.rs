//! States as code: a node for each, the likeliest first, until a budget is spent.

use super::blanks::Blanks;
use super::flow::{self, Region};
use super::frequency::{rank, weight};
use super::starts::{merge_prefixes, take_one_byte_tokens};
use super::steps::{Step, Steps};
use super::{ByteSet, ExitId, Run, Start, check};
use crate::automata::{ClassId, StateId, start_index};
use crate::pattern::{CharSet, show_set};
use crate::spec::{ConditionId, Spec};
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BinaryHeap};

/// How many edges of a start may be tested one by one, and the least share of tokens for that.
const MOST_TESTED: usize = 5;
const LEAST_TESTED_SHARE: f32 = 0.035;

/// An index into [`Code::nodes`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NodeId(pub u32);

impl NodeId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Debug, Clone, PartialEq)]
pub enum Target {
    /// Take the byte.
    Byte(NodeId),
    /// Take the character that the byte begins, whichever it is.
    Character(NodeId),
    /// Look up the class of the character that the byte begins.
    ByClass(Vec<(Vec<ClassId>, NodeId)>),
    /// Leave the token to the careful path, or in the hot code to the rest.
    Decline,
}

#[derive(Debug, Clone)]
pub struct Edge {
    pub bytes: ByteSet,
    pub target: Target,
}

#[derive(Debug, Clone, Default)]
pub struct Node {
    /// False for a state that has no code here.
    pub has_code: bool,
    pub exit: Option<ExitId>,
    /// Bytes on which the state loops. They come before the edges, and are in none of them.
    pub run: Option<Run>,
    pub edges: Vec<Edge>,
    /// A node that does for the other bytes what this state would, and so is left to read them.
    pub default: Option<NodeId>,
    /// `$` may match here at the end of input.
    pub reads_end: bool,
    /// Present in the node with which a token begins. That is a copy of a start state.
    pub start: Option<Start>,
}

impl Node {
    pub fn successors(&self) -> impl Iterator<Item = NodeId> + '_ {
        let by_edges = self.edges.iter().flat_map(|edge| match &edge.target {
            Target::Byte(node) | Target::Character(node) => vec![*node],
            Target::ByClass(arms) => arms.iter().map(|arm| arm.1).collect(),
            Target::Decline => Vec::new(),
        });
        by_edges
            .chain(self.default)
            .chain(self.start.as_ref().and_then(|start| Some(start.anchored?.1)))
    }

    /// It is one statement, which can stand wherever it is needed.
    pub fn is_leaf(&self) -> bool {
        self.run.is_none()
            && self.edges.is_empty()
            && self.default.is_none()
            && !self.reads_end
            && self.start.is_none()
    }

    pub fn runs(&self) -> impl Iterator<Item = &Run> {
        self.run
            .iter()
            .chain(self.start.iter().flat_map(|start| &start.blanks).flat_map(|blanks| &blanks.run))
    }
}

/// How much code there may be: rustc's time grows faster than a function's size.
#[derive(Clone, Copy)]
pub struct Budget {
    starts: usize,
    states: usize,
}

impl Budget {
    pub const NONE: Self = Self { starts: 0, states: 0 };
    pub const HOT: Self = Self { starts: 6, states: 64 };
    pub const HOT_BESIDE_TABLES: Self = Self { starts: 1, states: 4 };
    pub const ALL: Self = Self { starts: 32, states: 400 };
    pub const UNLIMITED: Self = Self { starts: usize::MAX, states: usize::MAX };
}

pub struct Code {
    pub nodes: Vec<Node>,
    /// The node with which a token begins in each condition, if that has code.
    pub roots: Vec<Option<NodeId>>,
    /// The hot code never backs up: a token that ends in a node without an exit is declined.
    pub is_hot: bool,
    /// Every state that can be reached has code.
    pub is_complete: bool,
    /// The nodes that have a place of their own. The rest are written where they are reached.
    pub layout: Region,
    pub is_join: Vec<bool>,
}

impl Code {
    /// The hot code, or given that, the code behind it. What fails its check is done without.
    pub fn checked(
        spec: &Spec,
        steps: &Steps<'_>,
        budget: Budget,
        hot: Option<&Self>,
        declined: &mut Vec<String>,
    ) -> Self {
        for (budget, shortcuts, what) in
            [(budget, true, "shortcuts at start states"), (budget, false, "code for states")]
        {
            let (code, notes) = Builder::build(spec, steps, budget, hot, shortcuts);
            match check::code(steps, &code) {
                Ok(()) => {
                    declined.extend(notes);
                    return code;
                }
                Err(fault) => declined.push(format!("{what}: {fault}")),
            }
        }
        Builder::build(spec, steps, Budget::NONE, hot, false).0
    }
}

/// A state, and the bytes that its node declines because it stands for other states too.
type Key = (StateId, ByteSet);

struct Builder<'a> {
    steps: &'a Steps<'a>,
    is_hot: bool,
    nodes: Vec<Node>,
    node_of: FxHashMap<Key, NodeId>,
    /// By the bits of a likelihood, which are ordered as it is, and then the earliest first.
    queue: BinaryHeap<(u32, std::cmp::Reverse<NodeId>, Key)>,
    /// The bytes that a rule skips, but that could not be passed over before a token.
    unskipped: ByteSet,
}

impl<'a> Builder<'a> {
    fn build(
        spec: &Spec,
        steps: &'a Steps<'a>,
        budget: Budget,
        hot: Option<&Code>,
        shortcuts: bool,
    ) -> (Code, Vec<String>) {
        let (node_of, queue, unskipped) = Default::default();
        let mut builder =
            Self { steps, is_hot: hot.is_none(), nodes: Vec::new(), node_of, queue, unskipped };
        let (mut known, mut roots, mut notes) = (BTreeMap::new(), Vec::new(), Vec::new());
        for condition in spec.condition_ids() {
            let starts = [false, true]
                .map(|at_line_start| steps.dfa.starts[start_index(condition, at_line_start)]);
            if known.len() < budget.starts && !known.contains_key(&starts) {
                // Tokens that the hot code declines are few, and have had their blanks skipped.
                let shortcuts =
                    shortcuts && hot.is_none_or(|hot| hot.roots[condition.index()].is_none());
                let likelihood = if condition == ConditionId::INITIAL { 1.0 } else { 0.3 };
                known.insert(starts, builder.root(starts, likelihood, shortcuts));
                notes.extend(builder.note_on_blanks(&spec.conditions[condition.index()].name));
            }
            roots.push(known.get(&starts).copied());
        }
        let mut spent = 0;
        while let Some((bits, std::cmp::Reverse(id), key)) = builder.queue.pop() {
            let likelihood = f32::from_bits(bits);
            let is_leaf = || steps.dfa.edges(key.0).is_empty();
            if !builder.nodes[id.index()].has_code && (spent < budget.states || is_leaf()) {
                builder.nodes[id.index()] = builder.state(key, id, likelihood);
                spent += usize::from(!builder.nodes[id.index()].is_leaf());
            }
        }
        let Self { nodes, .. } = builder;
        let is_complete =
            roots.iter().all(Option::is_some) && nodes.iter().all(|node| node.has_code);
        if hot.is_some() && budget.states > 0 && !is_complete {
            let (states, starts) = (steps.dfa.state_count() - 1, known.len());
            notes.push(format!("code for all {states} states: only the likeliest {spent} and {starts} starts have it"));
        }
        let (layout, is_join) = flow::lay_out(&nodes, &Vec::from_iter(known.into_values()));
        (Code { nodes, roots, is_hot: hot.is_none(), is_complete, layout, is_join }, notes)
    }

    fn note_on_blanks(&mut self, condition: &str) -> Option<String> {
        let blanks = std::mem::take(&mut self.unskipped) & ByteSet::from_iter(*b" \t\n\r");
        let set = CharSet::from_ranges(blanks.bytes().map(|byte| (byte.into(), byte.into())));
        let set = (!blanks.is_empty()).then(|| show_set(&set, self.steps.alphabet.unit))?;
        Some(format!(
            "skipping {set} before each token in {condition}: another match can begin with it"
        ))
    }

    fn root(&mut self, [within, first]: [StateId; 2], likelihood: f32, shortcuts: bool) -> NodeId {
        let steps = self.steps;
        let anchored = !steps
            .bytes_where(|class| steps.dfa.next(within, class) == steps.dfa.next(first, class));
        let (mut edges, mut start, mut declined) =
            (steps.from(within), Start::default(), FxHashMap::default());
        if shortcuts {
            // If `^` matters to blanks, they are skipped only within a line.
            start.is_anchored_first = anchored.contains(b' ');
            (start.blanks, self.unskipped) = match start.is_anchored_first {
                true => Blanks::find(steps, &[within], !ByteSet::from_iter(*b"\r\n")),
                false => Blanks::find(steps, &[within, first], !anchored),
            };
            let blanks = start.blanks.as_ref().map_or(ByteSet::default(), |blanks| blanks.set);
            edges.values_mut().for_each(|bytes| *bytes = *bytes & !blanks);
            edges.retain(|_, bytes| !bytes.is_empty());
            if self.is_hot {
                declined = merge_prefixes(steps, &mut edges);
            }
            start.one_byte = take_one_byte_tokens(steps, &mut edges);
        }
        if !anchored.is_empty() {
            let edges = steps.from(first).into_iter().map(|(step, bytes)| (step, bytes & anchored));
            let edges = self.edges(
                edges.filter(|edge| !edge.1.is_empty()),
                &FxHashMap::default(),
                likelihood / weight(anchored) / 8.0,
            );
            let node =
                Node { has_code: true, edges, start: Some(Start::default()), ..Node::default() };
            start.anchored = Some((anchored, self.add(node)));
        }
        let table = weight(start.one_byte.iter().map(|token| token.0).collect());
        let total = edges.values().map(|&bytes| weight(bytes)).sum::<f32>() + table;
        let mut edges = self.edges(edges, &declined, likelihood / total);
        // A few branches are predicted better than one jump through a table.
        // A field of text may begin with nearly any byte, but is no commoner for that than what ends it.
        let total = total.min(100.0);
        let share = |edge: &Edge| weight(edge.bytes).min(60.0) / total;
        edges.sort_by_cached_key(|edge| !rank(share(edge)));
        start.tested = edges
            .iter()
            .take(MOST_TESTED)
            .take_while(|edge| share(edge) >= LEAST_TESTED_SHARE)
            .count();
        start.before_table = edges
            .iter()
            .take_while(|edge| share(edge) * total * 1.5 > table)
            .count()
            .min(start.tested);
        self.add(Node { has_code: true, edges, start: Some(start), ..Node::default() })
    }

    fn add(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        NodeId(self.nodes.len() as u32 - 1)
    }

    fn state(&mut self, (state, declined): Key, id: NodeId, likelihood: f32) -> Node {
        let steps = self.steps;
        let (exit, looping) = (steps.exit(state), steps.loop_of(state));
        let run = Run::over(looping);
        let left = looping & !run.as_ref().map_or(ByteSet::default(), |run| run.set);
        let edges =
            steps.from(state).into_iter().map(|(step, bytes)| (step, bytes & !looping & !declined));
        let edges = Vec::from_iter(edges.filter(|edge| !edge.1.is_empty()));
        // Most attempts succeed, so a state that does not accept is left by an edge. One that does
        // is left by them more often than chance would have it.
        let live: f32 = edges.iter().map(|edge| weight(edge.1)).sum();
        // A state that accepts only on the way to more, as by a last rule `.`, counts as one that does not.
        let is_prefix = looping.is_empty()
            && steps.dfa.edges(state).iter().any(|edge| steps.exit(edge.1).is_none());
        let total =
            if exit.is_some() && !is_prefix { live.max(weight(!looping) / 4.0) } else { live };
        let default = steps.default_of(state).filter(|_| declined.is_empty());
        let shared = default.map_or(ByteSet::default(), |default| default.1);
        let own = edges.into_iter().map(|(step, bytes)| (step, bytes & !shared));
        let own = own.filter(|edge| !edge.1.is_empty());
        let mut edges = self.edges(own, &FxHashMap::default(), likelihood / total);
        let default = default.map(|default| self.node((default.0, ByteSet::default()), likelihood));
        if !left.is_empty() {
            // The loop has all bytes beyond ASCII or none, so it can take a character byte by byte.
            edges.insert(0, Edge { bytes: left, target: Target::Byte(id) });
        }
        if !declined.is_empty() {
            edges.push(Edge { bytes: declined, target: Target::Decline });
        }
        Node {
            has_code: true,
            exit,
            run,
            edges,
            default,
            reads_end: steps.reads_end(state),
            start: None,
        }
    }

    /// The node for `key`, which now has this chance of being given code.
    fn node(&mut self, key: Key, likelihood: f32) -> NodeId {
        let known = self.node_of.get(&key).copied();
        let id = known.unwrap_or_else(|| self.add(Node::default()));
        self.node_of.insert(key, id);
        self.queue.push(((likelihood * 0.99).to_bits(), std::cmp::Reverse(id), key));
        id
    }

    /// `scale` turns the weight of an edge into the share of tokens that are likely to take it.
    fn edges(
        &mut self,
        steps: impl IntoIterator<Item = (Step, ByteSet)>,
        declined: &FxHashMap<StateId, ByteSet>,
        scale: f32,
    ) -> Vec<Edge> {
        let (is_hot, steps) = (self.is_hot, Vec::from_iter(steps));
        // A spec has no rule without a use for it, so no edge counts as much rarer than the average.
        let least = steps.iter().map(|step| weight(step.1)).sum::<f32>().min(40.0)
            / (2 * steps.len()) as f32;
        let edge = |(step, bytes): (Step, ByteSet)| {
            let mut node = |state: StateId, declined: Option<&ByteSet>| {
                let twin =
                    self.steps.rejecting_twin(state).filter(|_| is_hot && declined.is_none());
                let key = (twin.unwrap_or(state), declined.copied().unwrap_or_default());
                self.node(key, weight(bytes).max(least) * scale)
            };
            let target = match step {
                Step::Byte(state) => Target::Byte(node(state, declined.get(&state))),
                Step::Character(state) => Target::Character(node(state, None)),
                Step::ByClass(arms) => Target::ByClass(
                    arms.into_iter().map(|(classes, state)| (classes, node(state, None))).collect(),
                ),
                Step::Undecided => Target::Decline,
            };
            Edge { bytes, target }
        };
        steps.into_iter().map(edge).collect()
    }
}
