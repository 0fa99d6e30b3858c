//! Shortest paths in a graph whose edges are classes. Each search is linear in the graph.

use crate::automata::ClassId;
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
}
