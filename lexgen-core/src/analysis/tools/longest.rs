//! Longest paths and cycles. Each search is linear in the graph.

use crate::analysis::digraph::{Digraph, Node, Word};
use crate::automata::ClassId;
use rustc_hash::FxHashMap;

/// A path that ends in a cycle through `knot`.
pub(super) struct Lasso {
    pub stem: Word,
    pub cycle: Word,
    pub knot: Node,
}

impl Digraph {
    /// For each node, the most that a path's edges and the `bonus` of its last node add up to, or
    /// `None` if there is no most. Paths enter only `open` nodes.
    pub(super) fn longest(
        &self,
        open: &[bool],
        bonus: impl Fn(Node) -> usize,
    ) -> Vec<Option<usize>> {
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
    pub(super) fn lasso(
        &self,
        from: Node,
        open: &[bool],
        longest: &[Option<usize>],
    ) -> Option<Lasso> {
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
