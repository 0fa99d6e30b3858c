//! Thompson's NFA with tags and priorities (Laurikari, "NFAs with tagged transitions", SPIRE 2000).
//!
//! The branches of a choice are ordered: earlier alternatives first, and one more repetition before
//! one fewer. Of all the paths that read a token, the first in that order gives the groups. A set
//! operation has no such order within it, and prefers its longest match.

use super::TagId;
use crate::automata::{Budget, Dfa, LabelId, Overflow, Symbols, algebra};
use crate::pattern::{Captures, Grouped, Pattern, Unit};

/// An index into [`Nfa::nodes`].
pub(super) type NodeId = usize;

pub(super) enum Node {
    Accept,
    Symbol(LabelId, NodeId),
    Tag(TagId, NodeId),
    Choice(Vec<NodeId>),
}

pub(super) const ACCEPT: NodeId = 0;

/// Nodes are numbered from right to left, so only a loop leads to a higher one. No loop has a tag.
pub(super) struct Nfa {
    pub nodes: Vec<Node>,
    pub start: NodeId,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Counts {
    Kept,
    /// `r{2,5}` is built as `r{2,}`.
    Ignored,
}

/// The alphabet of one rule's head.
pub(super) fn symbols(
    captures: &Captures,
    unit: Unit,
    budget: &Budget,
) -> Result<Symbols, Overflow> {
    let (mut patterns, mut parts) = (Vec::new(), vec![&captures.tree]);
    while let Some(part) = parts.pop() {
        match part {
            Grouped::Plain(pattern) => patterns.push(pattern),
            Grouped::Group(_, body) | Grouped::Optional(body) => parts.push(body),
            Grouped::Concat(list) | Grouped::Union(list) => parts.extend(list),
        }
    }
    Symbols::of_patterns(unit, &patterns, budget.clone())
}

impl Nfa {
    pub fn new(
        captures: &Captures,
        counts: Counts,
        symbols: &mut Symbols,
    ) -> Result<Self, Overflow> {
        let mut builder = Builder { nodes: vec![Node::Accept], counts, symbols };
        let start = builder.grouped(&captures.tree, ACCEPT)?;
        Ok(Self { nodes: builder.nodes, start })
    }
}

/// The ε-closure of several threads, in order of priority.
pub(super) struct Closure {
    seen_in_round: Vec<u64>,
    round: u64,
    /// Each node to visit, with the number of tags on the path to it.
    stack: Vec<(NodeId, usize)>,
    path: Vec<TagId>,
}

impl Closure {
    pub fn new(nfa: &Nfa) -> Self {
        let seen_in_round = vec![0; nfa.nodes.len()];
        Self { seen_in_round, round: 1, stack: Vec::new(), path: Vec::new() }
    }

    pub fn clear(&mut self) {
        self.round += 1;
    }

    /// Gives `found` each new node that reads or accepts, with the tags on the way from `from`.
    /// A node that an earlier path has reached belongs to that path. Returns the nodes visited.
    pub fn add(
        &mut self,
        nfa: &Nfa,
        from: NodeId,
        mut found: impl FnMut(NodeId, &[TagId]),
    ) -> usize {
        let mut visited = 0;
        self.stack.push((from, 0));
        while let Some((node, tags)) = self.stack.pop() {
            visited += 1;
            if std::mem::replace(&mut self.seen_in_round[node], self.round) == self.round {
                continue;
            }
            self.path.truncate(tags);
            match &nfa.nodes[node] {
                Node::Accept | Node::Symbol(..) => found(node, &self.path),
                &Node::Tag(tag, next) => {
                    self.path.push(tag);
                    self.stack.push((next, tags + 1));
                }
                Node::Choice(branches) => {
                    self.stack.extend(branches.iter().rev().map(|&branch| (branch, tags)));
                }
            }
        }
        visited
    }
}

/// Builds from right to left: each method takes the node that follows, and returns its own first.
struct Builder<'a> {
    nodes: Vec<Node>,
    counts: Counts,
    symbols: &'a mut Symbols,
}

impl Builder<'_> {
    fn grouped(&mut self, part: &Grouped, next: NodeId) -> Result<NodeId, Overflow> {
        let node = match part {
            Grouped::Plain(pattern) => return self.pattern(pattern, next),
            Grouped::Concat(parts) => {
                return parts.iter().try_rfold(next, |next, part| self.grouped(part, next));
            }
            Grouped::Group(id, body) => {
                let [start, end] = TagId::of(*id);
                let end = self.add(Node::Tag(end, next));
                Node::Tag(start, self.grouped(body, end)?)
            }
            Grouped::Union(parts) => Node::Choice(
                parts.iter().map(|part| self.grouped(part, next)).collect::<Result<_, _>>()?,
            ),
            Grouped::Optional(body) => Node::Choice(vec![self.grouped(body, next)?, next]),
        };
        Ok(self.add(node))
    }

    fn pattern(&mut self, pattern: &Pattern, next: NodeId) -> Result<NodeId, Overflow> {
        self.symbols.budget.spend(40)?;
        match pattern {
            Pattern::Set(set) => Ok(self.add(Node::Symbol(self.symbols.label_of(set), next))),
            Pattern::Concat(parts) => {
                parts.iter().try_rfold(next, |next, part| self.pattern(part, next))
            }
            Pattern::Union(parts) => {
                let branches = parts.iter().map(|part| self.pattern(part, next));
                let branches = branches.collect::<Result<_, _>>()?;
                Ok(self.add(Node::Choice(branches)))
            }
            &Pattern::Repeat { ref body, min, max } => {
                let is_ignored = |&max: &u32| self.counts == Counts::Ignored && max > min.max(1);
                self.repeat(body, min, max.filter(|max| !is_ignored(max)), next)
            }
            _ => {
                let dfa = algebra::operation(pattern, self.symbols)?;
                self.embed(&dfa, next)
            }
        }
    }

    fn repeat(
        &mut self,
        body: &Pattern,
        min: u32,
        max: Option<u32>,
        next: NodeId,
    ) -> Result<NodeId, Overflow> {
        let mut first = next;
        let mut required = min;
        if let Some(max) = max {
            for _ in min..max {
                let copy = self.pattern(body, first)?;
                first = self.add(Node::Choice(vec![copy, next]));
            }
        } else {
            let again = self.add(Node::Choice(Vec::new()));
            let copy = self.pattern(body, again)?;
            self.nodes[again] = Node::Choice(vec![copy, next]);
            required = min.saturating_sub(1);
            first = match min {
                // As `(r+)?`, so that an empty first round may leave the loop at its own priority.
                0 if body.is_nullable() => self.add(Node::Choice(vec![copy, next])),
                0 => again,
                _ => copy,
            };
        }
        (0..required).try_fold(first, |next, _| self.pattern(body, next))
    }

    fn embed(&mut self, dfa: &Dfa, next: NodeId) -> Result<NodeId, Overflow> {
        let offset = self.nodes.len();
        self.nodes.extend(dfa.state_ids().map(|_| Node::Choice(Vec::new())));
        for state in dfa.state_ids() {
            let edges = dfa.edges_by_target(state);
            self.symbols.budget.spend(40 + 4 * dfa.class_count + 40 * edges.len())?;
            let mut branches = Vec::new();
            for (classes, target) in edges {
                let label = self.symbols.label(&classes);
                branches.push(self.add(Node::Symbol(label, offset + target.index())));
            }
            branches.extend(dfa.is_accepting(state).then_some(next));
            self.nodes[offset + state.index()] = Node::Choice(branches);
        }
        Ok(offset + dfa.starts[0].index())
    }

    fn add(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        self.nodes.len() - 1
    }
}
