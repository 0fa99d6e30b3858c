//! Shortest texts that lead to the states and edges of a DFA, and on from there to a match.

use crate::analysis::attempts::{Attempts, DEAD};
use crate::analysis::digraph::{Node, Routes, Word};
use crate::automata::{Automaton, ClassId, Dfa};
use rustc_hash::FxHashMap;

pub struct Ways<'a> {
    pub(super) attempts: Attempts<'a>,
    /// From each node to the nearest one at which a token can end.
    to_match: Routes,
}

/// The nodes that a breadth-first search has found.
pub(super) struct Tree {
    /// The nearest first.
    pub order: Vec<Node>,
    /// The edge by which each was found; a root has none.
    parents: FxHashMap<Node, Option<(ClassId, Node)>>,
}

impl Tree {
    /// The root from which a node was found, and the way from there.
    pub fn path_to(&self, mut node: Node) -> (Node, Word) {
        let mut word = Word::new();
        while let Some((class, parent)) = self.parents[&node] {
            word.push(class);
            node = parent;
        }
        word.reverse();
        (node, word)
    }
}

impl<'a> Ways<'a> {
    pub fn new(automaton: &'a Automaton, dfa: &'a Dfa) -> Self {
        let attempts = Attempts::new(automaton, dfa);
        let nodes = 0..attempts.graph.edges.len();
        let goals = Vec::from_iter(nodes.map(|node| attempts.winner(node).is_some()));
        let to_match = attempts.graph.routes(&goals, &vec![true; goals.len()]);
        Self { attempts, to_match }
    }

    pub(super) fn search(&self, roots: impl IntoIterator<Item = Node>) -> Tree {
        let order = Vec::from_iter(roots);
        let parents = order.iter().map(|&root| (root, None)).collect();
        let (mut tree, mut done) = (Tree { order, parents }, 0);
        while let Some(&node) = tree.order.get(done) {
            for &(class, target) in &self.attempts.graph.edges[node] {
                if target != DEAD && !tree.parents.contains_key(&target) {
                    tree.parents.insert(target, Some((class, node)));
                    tree.order.push(target);
                }
            }
            done += 1;
        }
        tree
    }

    /// The way from a node to the nearest match, and on to where that match is certain. Empty if
    /// no match can follow.
    pub(super) fn completion(&self, node: Node) -> Word {
        let (word, goal) = self.to_match.follow(node);
        [word, self.attempts.endings.follow(goal).0].concat()
    }

    /// For each live state that some input reaches: an index into [`Dfa::starts`], and a shortest
    /// text that leads there from that start.
    pub fn to_states(&self) -> Vec<Option<(usize, Vec<u8>)>> {
        let attempts = &self.attempts;
        let first = attempts.start_node(0);
        let tree = self.search(first..first + attempts.dfa.starts.len());
        let mut ways = vec![None; attempts.dfa.state_count()];
        for &node in &tree.order {
            ways[attempts.state(node).index()].get_or_insert_with(|| {
                let (root, word) = tree.path_to(node);
                (root - first, attempts.inputs.final_text(&word))
            });
        }
        ways[0] = None;
        ways
    }

    /// For each state, a shortest text that leads on to a match.
    pub fn endings(&self) -> Vec<Option<Vec<u8>>> {
        let attempts = &self.attempts;
        let mut endings = vec![None; attempts.dfa.state_count()];
        for &node in attempts.order.iter().filter(|&&node| self.to_match.exists(node)) {
            let text = || attempts.inputs.final_text(&self.to_match.follow(node).0);
            endings[attempts.state(node).index()].get_or_insert_with(text);
        }
        endings
    }
}
