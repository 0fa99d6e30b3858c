//! Turns the graph of states into Rust's blocks and loops, since Rust has no `goto`.
//!
//! A state with one way in is written inside its predecessor. The others, the joins, are sorted
//! topologically by strongly connected components, so that `break` reaches each. A component
//! becomes a `loop`, and only one with several ways in needs a variable to say which was taken.

use super::{Node, NodeId};
use std::collections::BTreeSet;

/// Bounds on the nesting of the output, for the sake of rustc's stack.
const MOST_NESTED_STATES: usize = 12;
const MOST_NESTED_JOINS: usize = 150;

/// Code that is entered at one of `entries`, and can go on to any of `followers`, in order.
#[derive(Debug, Clone, PartialEq)]
pub struct Region {
    pub entries: Vec<NodeId>,
    pub followers: Vec<Region>,
    /// Something within leads back to an entry.
    pub loops: bool,
}

/// The outermost region, and for each node whether it is a join.
pub fn lay_out(nodes: &[Node], roots: &[NodeId]) -> (Region, Vec<bool>) {
    let mut ways_in = vec![0; nodes.len()];
    let mut pending = roots.to_vec();
    while let Some(node) = pending.pop() {
        // A state's way back to itself is a loop within its own code.
        for next in nodes[node.index()].successors().filter(|&next| next != node) {
            ways_in[next.index()] += 1;
            if ways_in[next.index()] == 1 {
                pending.push(next);
            }
        }
    }
    let mut is_join: Vec<bool> =
        nodes.iter().zip(ways_in).map(|(node, ways)| ways > 1 && !node.is_leaf()).collect();

    // The graph of roots and joins, in which the nested states count as part of them.
    let mut graph: Graph = vec![BTreeSet::new(); nodes.len()];
    let mut joins = BTreeSet::new();
    let mut pending: Vec<(NodeId, NodeId, usize)> =
        roots.iter().map(|&root| (root, root, 0)).collect();
    while let Some((owner, node, depth)) = pending.pop() {
        for next in nodes[node.index()].successors().filter(|&next| next != node) {
            is_join[next.index()] |= depth == MOST_NESTED_STATES && !nodes[next.index()].is_leaf();
            if !is_join[next.index()] {
                pending.push((owner, next, depth + 1));
                continue;
            }
            graph[owner.index()].insert(next);
            if joins.insert(next) {
                pending.push((next, next, 0));
            }
        }
    }
    let followers = if joins.len() > MOST_NESTED_JOINS {
        vec![Region { entries: joins.into_iter().collect(), followers: Vec::new(), loops: true }]
    } else {
        regions(&graph, roots, &joins)
    };
    (Region { entries: roots.to_vec(), followers, loops: false }, is_join)
}

type Graph = Vec<BTreeSet<NodeId>>;

/// The regions of `members`, which are reached from `outside` and from each other.
fn regions(graph: &Graph, outside: &[NodeId], members: &BTreeSet<NodeId>) -> Vec<Region> {
    let region = |component: BTreeSet<NodeId>| {
        let others = outside.iter().chain(members.difference(&component));
        let entered: BTreeSet<NodeId> =
            others.flat_map(|other| &graph[other.index()]).copied().collect();
        let entries: Vec<NodeId> = component.intersection(&entered).copied().collect();
        let loops = component.len() > 1 || graph[entries[0].index()].contains(&entries[0]);
        let followers =
            regions(graph, &entries, &component.difference(&entered).copied().collect());
        Region { entries, followers, loops }
    };
    components(graph, members).into_iter().map(region).collect()
}

/// The strongly connected components among `members`, in topological order (Kosaraju).
fn components(graph: &Graph, members: &BTreeSet<NodeId>) -> Vec<BTreeSet<NodeId>> {
    fn visit(
        graph: &Graph,
        node: NodeId,
        unseen: &mut BTreeSet<NodeId>,
        finished: &mut Vec<NodeId>,
    ) {
        if unseen.remove(&node) {
            graph[node.index()].iter().for_each(|&next| visit(graph, next, unseen, finished));
            finished.push(node);
        }
    }
    let (mut unseen, mut finished) = (members.clone(), Vec::new());
    members.iter().for_each(|&node| visit(graph, node, &mut unseen, &mut finished));
    let mut reversed: Graph = vec![BTreeSet::new(); graph.len()];
    for &node in members {
        graph[node.index()].iter().for_each(|next| _ = reversed[next.index()].insert(node));
    }
    let mut unseen = members.clone();
    let component = |&node: &NodeId| {
        let mut found = Vec::new();
        visit(&reversed, node, &mut unseen, &mut found);
        (!found.is_empty()).then(|| found.into_iter().collect())
    };
    finished.iter().rev().filter_map(component).collect()
}
