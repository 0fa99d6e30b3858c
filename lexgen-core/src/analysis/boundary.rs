//! Reasoning about where a token ends, when that is not where its match ends.
//!
//! Put a mark in the input. "The token ends at the mark" is then a regular property, which a
//! [`Tracker`] checks. A search that tries the mark at every place covers every token.

use super::attempts::Attempts;
use super::digraph::{Digraph, Node};
use crate::automata::{Budget, ClassId, Overflow, Split, StateId};
use crate::spec::RuleId;
use rustc_hash::{FxHashMap, FxHashSet};

/// Follows one [`Split`] through marked input. `None` in its place means that the token cannot
/// end at the mark.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Tracker {
    pub marked: bool,
    /// Symbols of the part that has a fixed length.
    count: u32,
    /// For a search: the head's state, the context's since the mark, and the context's since each
    /// later end of a head.
    head: u32,
    tail: u32,
    rivals: Vec<StateId>,
}

impl Tracker {
    pub fn new(split: &Split) -> Self {
        match split {
            Split::Search { head, .. } => Self { head: head.starts[0].0, ..Self::default() },
            _ => Self::default(),
        }
    }

    pub fn mark(&self, split: &Split) -> Option<Self> {
        let marked = Self { marked: true, ..self.clone() };
        match split {
            Split::Head(length) => (self.count == *length).then_some(marked),
            Split::Search { head, tail } => head
                .is_accepting(StateId(self.head))
                .then_some(Self { tail: tail.starts[0].0, ..marked }),
            _ => Some(marked),
        }
    }

    pub fn step(&self, split: &Split, class: ClassId) -> Option<Self> {
        let counted =
            |most: u32| (self.count < most).then(|| Self { count: self.count + 1, ..self.clone() });
        match (split, self.marked) {
            (Split::Whole, true) => None,
            (Split::LineEnd, true) => counted(1),
            (Split::TailAtEnd(length), true) => counted(length + 1),
            (Split::Tail(length), true) | (Split::Head(length), false) => counted(*length),
            (Split::Search { head, .. }, false) => {
                let state = head.next(StateId(self.head), class);
                (state != StateId::DEAD).then(|| Self { head: state.0, ..Self::default() })
            }
            (Split::Search { head, tail }, true) => {
                let (head_state, tail_state) =
                    (head.next(StateId(self.head), class), tail.next(StateId(self.tail), class));
                let mut rivals: Vec<_> = self.rivals.iter().map(|&r| tail.next(r, class)).collect();
                rivals.extend(head.is_accepting(head_state).then_some(tail.starts[0]));
                rivals.retain(|&rival| rival != StateId::DEAD);
                rivals.sort_unstable();
                rivals.dedup();
                let (head, tail) = (head_state.0, tail_state.0);
                (tail_state != StateId::DEAD && !rivals.contains(&tail_state)).then_some(Self {
                    marked: true,
                    count: 0,
                    head,
                    tail,
                    rivals,
                })
            }
            _ => Some(self.clone()),
        }
    }

    /// Whether the token of a match that ends here ends at the mark.
    pub fn ends_at_mark(&self, split: &Split) -> bool {
        self.marked
            && match split {
                Split::Whole | Split::Head(_) => true,
                Split::LineEnd => self.count == 1,
                Split::TailAtEnd(length) => self.count == length + 1,
                Split::Tail(length) => self.count == *length,
                Split::Search { tail, .. } => {
                    tail.is_accepting(StateId(self.tail))
                        && !self.rivals.iter().any(|&rival| tail.is_accepting(rival))
                }
            }
    }

    /// What it costs to step, hash and keep this.
    pub fn weight(&self) -> usize {
        20 + 4 * self.rivals.len()
    }
}

/// The attempts that one rule wins, over marked input, breadth-first.
#[derive(Default)]
pub(super) struct MarkedWins {
    pub graph: Digraph,
    pub nodes: Vec<(Node, Tracker)>,
    /// Whether the rule wins at a node, with a token that ends at the mark.
    pub goals: Vec<bool>,
    ids: FxHashMap<(Node, Tracker), Node>,
}

pub(super) struct Contexts<'a> {
    attempts: &'a Attempts<'a>,
    incoming: Vec<Vec<(ClassId, Node)>>,
    budget: Budget,
}

impl<'a> Contexts<'a> {
    pub fn new(attempts: &'a Attempts<'a>, budget: Budget) -> Self {
        Self { attempts, incoming: attempts.graph.reversed(|_, _| true), budget }
    }

    /// With `empty`, the mark is only tried before the first symbol.
    pub fn explore(
        &mut self,
        rule: RuleId,
        split: &Split,
        wins: &[Node],
        empty: bool,
    ) -> Result<MarkedWins, Overflow> {
        let attempts = self.attempts;
        let mut relevant: FxHashSet<Node> = wins.iter().copied().collect();
        let mut stack = wins.to_vec();
        while let Some(node) = stack.pop() {
            self.budget.spend(10 + 5 * self.incoming[node].len())?;
            let sources = self.incoming[node].iter().map(|edge| edge.1);
            stack.extend(sources.filter(|&source| relevant.insert(source)));
        }

        let mut marked = MarkedWins::default();
        let starts = attempts.order.iter().take_while(|&&node| attempts.is_start(node));
        for &start in starts.filter(|start| relevant.contains(start)) {
            let tracker = Tracker::new(split);
            for tracker in tracker.mark(split).into_iter().chain((!empty).then_some(tracker)) {
                marked.add((start, tracker), None);
            }
        }
        while let Some((node, tracker)) = marked.nodes.get(marked.goals.len()).cloned() {
            let source = marked.goals.len();
            marked.goals.push(attempts.winner(node) == Some(rule) && tracker.ends_at_mark(split));
            self.budget.add_state(source + 1, 1)?;
            self.budget.spend(5 * attempts.inputs.classes.len())?;
            for &class in &attempts.inputs.classes {
                let next = attempts.step(node, class).filter(|next| relevant.contains(next));
                let Some((next, tracker)) = next.zip(tracker.step(split, class)) else { continue };
                self.budget.spend(tracker.weight())?;
                let with_mark = if tracker.marked { None } else { tracker.mark(split) };
                for tracker in with_mark.into_iter().chain([tracker]) {
                    marked.add((next, tracker), Some((class, source)));
                }
            }
        }
        Ok(marked)
    }
}

impl MarkedWins {
    fn add(&mut self, node: (Node, Tracker), edge: Option<(ClassId, Node)>) {
        let id = *self.ids.entry(node).or_insert_with_key(|node| {
            self.nodes.push(node.clone());
            self.graph.edges.push(Vec::new());
            self.graph.parents.push(edge);
            self.nodes.len() - 1
        });
        if let Some((class, source)) = edge {
            let edges = &mut self.graph.edges[source];
            if !edges.iter().rev().take(4).any(|edge| edge.1 == id) {
                edges.push((class, id));
            }
        }
    }
}
