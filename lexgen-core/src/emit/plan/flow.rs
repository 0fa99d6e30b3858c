//! Turns the graph of states into Rust's blocks and loops, since Rust has no `goto`.
//!
//! A state with one way in is written inside its predecessor. The others, the joins, are sorted
//! topologically by strongly connected components, so that `break` reaches each. A component
//! becomes a `loop`, and only one with several ways in needs a variable to say which was taken.

use super::CodeId;
use super::function::{Statement, is_leaf, successors};
use rustc_hash::FxHashSet;

/// Bounds on the nesting of the output, for the sake of rustc's stack.
const MOST_NESTED_STATES: usize = 12;
const MOST_NESTED_JOINS: usize = 150;
/// A bound on its indentation, for the sake of the reader.
const MOST_NESTED_BLOCKS: usize = 6;

pub struct Layout {
    /// Its entries are the roots, ascending.
    pub outermost: Region,
    /// For each state, whether it has a place of its own. The others are written where they are reached.
    pub is_join: Vec<bool>,
}

/// Code that is entered at one of `entries`, and can go on to any of `followers`, in order.
#[derive(Debug, Clone, PartialEq)]
pub struct Region {
    pub entries: Vec<CodeId>,
    pub followers: Vec<Region>,
    /// Something within leads back to an entry.
    pub loops: bool,
}

pub fn lay_out(states: &[Vec<Statement>], roots: &[Option<CodeId>]) -> Layout {
    let is_root = FxHashSet::from_iter(roots.iter().flatten().copied());
    let ids = (0..states.len() as u32).map(CodeId);
    let roots = Vec::from_iter(ids.filter(|id| is_root.contains(id)));
    // A state's way back to itself is a loop within its own code.
    let onward =
        |id: CodeId| successors(&states[id.index()]).into_iter().filter(move |next| next.0 != id);
    let mut ways_in = vec![0; states.len()];
    let mut pending = roots.clone();
    while let Some(id) = pending.pop() {
        for (next, _) in onward(id) {
            ways_in[next.index()] += 1;
            pending.extend((ways_in[next.index()] == 1).then_some(next));
        }
    }
    let mut is_join: Vec<bool> =
        states.iter().zip(ways_in).map(|(code, ways)| ways > 1 && !is_leaf(code)).collect();

    // The graph of roots and joins, in which the nested states count as part of them.
    let mut graph: Graph = vec![Vec::new(); states.len()];
    let (mut joins, mut seen) = (Vec::new(), FxHashSet::default());
    let mut pending = Vec::from_iter(roots.iter().map(|&root| (root, root, 0, 0)));
    while let Some((owner, id, outer_states, outer_blocks)) = pending.pop() {
        for (next, blocks) in onward(id) {
            let blocks = outer_blocks + blocks;
            let is_too_deep = outer_states == MOST_NESTED_STATES || blocks > MOST_NESTED_BLOCKS;
            is_join[next.index()] |= is_too_deep && !is_leaf(&states[next.index()]);
            if !is_join[next.index()] {
                pending.push((owner, next, outer_states + 1, blocks));
                continue;
            }
            graph[owner.index()].push(next);
            if seen.insert(next) {
                joins.push(next);
                pending.push((next, next, 0, 0));
            }
        }
    }
    let followers = if joins.len() > MOST_NESTED_JOINS {
        vec![Region { entries: joins, followers: Vec::new(), loops: true }]
    } else {
        regions(&graph, &roots, &joins)
    };
    Layout { outermost: Region { entries: roots, followers, loops: false }, is_join }
}

type Graph = Vec<Vec<CodeId>>;

/// The regions of `members`, which are reached from `outside` and from each other.
fn regions(graph: &Graph, outside: &[CodeId], members: &[CodeId]) -> Vec<Region> {
    let region = |component: Vec<CodeId>| {
        let others = outside.iter().chain(members.iter().filter(|id| !component.contains(id)));
        let entered = FxHashSet::from_iter(others.flat_map(|other| &graph[other.index()]).copied());
        let (entries, inner): (Vec<CodeId>, Vec<_>) =
            component.iter().partition(|id| entered.contains(id));
        let loops = component.len() > 1 || graph[entries[0].index()].contains(&entries[0]);
        Region { followers: regions(graph, &entries, &inner), entries, loops }
    };
    components(graph, members).into_iter().map(region).collect()
}

/// The strongly connected components among `members`, in topological order (Kosaraju).
fn components(graph: &Graph, members: &[CodeId]) -> Vec<Vec<CodeId>> {
    fn visit(
        graph: &Graph,
        node: CodeId,
        unseen: &mut FxHashSet<CodeId>,
        finished: &mut Vec<CodeId>,
    ) {
        if unseen.remove(&node) {
            graph[node.index()].iter().for_each(|&next| visit(graph, next, unseen, finished));
            finished.push(node);
        }
    }
    let (mut unseen, mut finished) = (FxHashSet::from_iter(members.iter().copied()), Vec::new());
    members.iter().for_each(|&node| visit(graph, node, &mut unseen, &mut finished));
    let mut reversed: Graph = vec![Vec::new(); graph.len()];
    for &node in members {
        graph[node.index()].iter().for_each(|next| reversed[next.index()].push(node));
    }
    unseen.extend(members);
    let component = |&node: &CodeId| {
        let mut found = Vec::new();
        visit(&reversed, node, &mut unseen, &mut found);
        (!found.is_empty()).then_some(found)
    };
    finished.iter().rev().filter_map(component).collect()
}
