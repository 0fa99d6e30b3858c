//! Shortest paths, longest paths and cycles in a graph whose edges are classes. Each search is
//! linear in the graph.

use crate::automata::ClassId;
use rustc_hash::FxHashMap;
use std::collections::VecDeque;

pub(super) type Node = usize;
pub(super) type Word = Vec<ClassId>;

#[derive(Default)]
pub(super) struct Digraph {
    pub edges: Vec<Vec<(ClassId, Node)>>,
    /// The edge by which a breadth-first search first came to each node.
    pub parents: Vec<Option<(ClassId, Node)>>,
}

/// A shortest way from each node to a goal.
pub(super) struct Routes(Vec<Step>);

#[derive(Clone, Copy)]
enum Step {
    Stuck,
    Arrived,
    Take(ClassId, Node),
}

impl Routes {
    pub fn exists(&self, from: Node) -> bool {
        !matches!(self.0[from], Step::Stuck)
    }

    /// The way, and the goal.
    pub fn follow(&self, mut from: Node) -> (Word, Node) {
        let mut word = Word::new();
        while let Step::Take(class, next) = self.0[from] {
            word.push(class);
            from = next;
        }
        (word, from)
    }
}

/// A path that ends in a cycle through `knot`.
pub(super) struct Lasso {
    pub stem: Word,
    pub cycle: Word,
    pub knot: Node,
}

impl Digraph {
    /// The root from which a node was found, and the way from there.
    pub fn path_to(&self, mut node: Node) -> (Node, Word) {
        let mut word = Word::new();
        while let Some((class, parent)) = self.parents[node] {
            word.push(class);
            node = parent;
        }
        word.reverse();
        (node, word)
    }

    /// The edges that `keep` accepts as (source, target), listed by target.
    pub fn reversed(&self, keep: impl Fn(Node, Node) -> bool) -> Vec<Vec<(ClassId, Node)>> {
        let mut incoming = vec![Vec::new(); self.edges.len()];
        for (source, edges) in self.edges.iter().enumerate() {
            for &(class, target) in edges {
                if keep(source, target) {
                    incoming[target].push((class, source));
                }
            }
        }
        incoming
    }

    /// Ways to the `goals` that enter only `open` nodes.
    pub fn routes(&self, goals: &[bool], open: &[bool]) -> Routes {
        let incoming = self.reversed(|source, target| !goals[source] && open[target]);
        let mut steps = vec![Step::Stuck; goals.len()];
        let mut queue: VecDeque<Node> = (0..goals.len()).filter(|&node| goals[node]).collect();
        let mut distances = vec![0; goals.len()];
        queue.iter().for_each(|&goal| steps[goal] = Step::Arrived);
        while let Some(node) = queue.pop_front() {
            for &(class, source) in &incoming[node] {
                if matches!(steps[source], Step::Stuck) {
                    steps[source] = Step::Take(class, node);
                    distances[source] = distances[node] + 1;
                    queue.push_back(source);
                }
            }
        }
        // Of equally short ways, take the earliest edge, which reads best.
        for node in (0..goals.len()).filter(|&node| distances[node] > 0) {
            let nearer = |&&(_, next): &&(ClassId, Node)| {
                open[next]
                    && distances[next] + 1 == distances[node]
                    && (goals[next] || distances[next] > 0)
            };
            if let Some(&(class, next)) = self.edges[node].iter().find(nearer) {
                steps[node] = Step::Take(class, next);
            }
        }
        Routes(steps)
    }

    /// For each node, the most that a path's edges and the `bonus` of its last node add up to, or
    /// `None` if there is no most. Paths enter only `open` nodes.
    pub fn longest(&self, open: &[bool], bonus: impl Fn(Node) -> usize) -> Vec<Option<usize>> {
        let incoming = self.reversed(|_, target| open[target]);
        let open_edges = |edges: &Vec<(ClassId, Node)>| edges.iter().filter(|e| open[e.1]).count();
        let mut unknown: Vec<usize> = self.edges.iter().map(open_edges).collect();
        let mut lengths: Vec<usize> = (0..open.len()).map(bonus).collect();
        let mut ready: Vec<Node> = (0..open.len()).filter(|&node| unknown[node] == 0).collect();
        while let Some(node) = ready.pop() {
            for &(_, source) in &incoming[node] {
                lengths[source] = lengths[source].max(lengths[node] + 1);
                unknown[source] -= 1;
                ready.extend((unknown[source] == 0).then_some(source));
            }
        }
        lengths.into_iter().zip(unknown).map(|(most, left)| (left == 0).then_some(most)).collect()
    }

    /// Walks from a node without a longest path until it meets itself.
    pub fn lasso(&self, from: Node, open: &[bool], longest: &[Option<usize>]) -> Option<Lasso> {
        let mut visited = FxHashMap::default();
        let (mut node, mut stem) = (from, Word::new());
        while !visited.contains_key(&node) {
            if open[node] {
                visited.insert(node, stem.len());
            }
            let onward = self.edges[node].iter().filter(|e| open[e.1] && longest[e.1].is_none());
            let &(class, next) = onward.min_by_key(|edge| !visited.contains_key(&edge.1))?;
            stem.push(class);
            node = next;
        }
        Some(Lasso { cycle: stem.split_off(visited[&node]), stem, knot: node })
    }
}
