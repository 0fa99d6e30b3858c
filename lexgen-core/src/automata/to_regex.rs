//! From a DFA to a pattern by state elimination (Brzozowski and McCluskey 1963).
//!
//! Edges carry patterns. Removing a state `q` replaces each path `p → q → r` by an edge
//! `in loop* out`, until one edge joins a new start to a new end. The state whose removal adds the
//! least text goes first (Delgado and Morais 2004). The result may be exponential in the states.

use super::simplify::{EMPTY, concat, measure, star, union};
use crate::automata::{Alphabet, Dfa, StateId};
use crate::pattern::{CharSet, Pattern};
use std::collections::{BTreeMap, BTreeSet};

/// Past these, a pattern is of no use to a reader, or is nested too deeply to be read back.
const MAX_SIZE: usize = 50_000;
const MAX_DEPTH: usize = 150;
const MAX_STEPS: usize = 3_000_000;

/// A pattern for what a minimal DFA accepts from `start`, or `None` if it would be too large.
/// The symbols that only `$` reads are left out.
pub fn to_regex(dfa: &Dfa, start: StateId, alphabet: &Alphabet) -> Option<Pattern> {
    // Keeping the start to the end gives the form `(loops)* rest`, which is often shorter.
    let lightest_first = eliminate_all(dfa, start, alphabet, None)?;
    let start_last = eliminate_all(dfa, start, alphabet, Some(start.index()));
    [lightest_first].into_iter().chain(start_last).min_by_key(|pattern| measure(pattern).0)
}

fn eliminate_all(
    dfa: &Dfa,
    start: StateId,
    alphabet: &Alphabet,
    last: Option<usize>,
) -> Option<Pattern> {
    let (source, sink) = (dfa.state_count(), dfa.state_count() + 1);
    let mut graph = Graph {
        outgoing: vec![BTreeMap::new(); sink + 1],
        incoming: vec![BTreeSet::new(); sink + 1],
        steps_left: MAX_STEPS,
    };
    graph.add(source, start.index(), EMPTY)?;
    let mut states = vec![start];
    let mut done = 0;
    while let Some(&state) = states.get(done) {
        for (mut classes, target) in dfa.edges_by_target(state) {
            classes.retain(|&class| alphabet.line_end.is_none_or(|end| class < end.cr_before_lf));
            if !classes.is_empty() {
                states.extend(graph.incoming[target.index()].is_empty().then_some(target));
                graph.add(state.index(), target.index(), Pattern::Set(alphabet.union(&classes)))?;
            }
        }
        if dfa.is_accepting(state) {
            graph.add(state.index(), sink, EMPTY)?;
        }
        done += 1;
    }

    // Among equals, the states far from the start go first, which shares prefixes.
    let key = |graph: &Graph, state: usize| {
        (if last == Some(state) { usize::MAX } else { graph.weight(state) }, usize::MAX - state)
    };
    let mut keys: BTreeMap<usize, _> =
        states.iter().map(|state| (state.index(), key(&graph, state.index()))).collect();
    let mut queue: BTreeSet<_> = keys.values().copied().collect();
    while let Some((_, inverted)) = queue.pop_first() {
        let state = usize::MAX - inverted;
        keys.remove(&state);
        for neighbour in graph.eliminate(state)? {
            if let Some(old) = keys.get_mut(&neighbour) {
                let degree = graph.incoming[neighbour].len() + graph.outgoing[neighbour].len();
                graph.steps_left = graph.steps_left.checked_sub(degree)?;
                queue.remove(old);
                *old = key(&graph, neighbour);
                queue.insert(*old);
            }
        }
    }
    let whole = graph.outgoing[source].remove(&sink);
    Some(whole.map_or(Pattern::Set(CharSet::default()), |edge| edge.pattern))
}

#[derive(Clone)]
struct Edge {
    pattern: Pattern,
    size: usize,
}

struct Graph {
    outgoing: Vec<BTreeMap<usize, Edge>>,
    incoming: Vec<BTreeSet<usize>>,
    steps_left: usize,
}

impl Graph {
    fn add(&mut self, from: usize, to: usize, pattern: Pattern) -> Option<()> {
        let pattern = match self.outgoing[from].remove(&to) {
            Some(edge) => union(edge.pattern, pattern),
            None => pattern,
        };
        let (size, depth) = measure(&pattern);
        self.steps_left = self.steps_left.checked_sub(size + 4)?;
        self.outgoing[from].insert(to, Edge { pattern, size });
        self.incoming[to].insert(from);
        (size <= MAX_SIZE && depth <= MAX_DEPTH).then_some(())
    }

    /// The text that removing a state would add.
    fn weight(&self, state: usize) -> usize {
        let sources = self.incoming[state].iter().filter(|&&source| source != state);
        let ins: Vec<_> = sources.map(|&source| self.outgoing[source][&state].size).collect();
        let targets = self.outgoing[state].iter().filter(|(target, _)| **target != state);
        let outs: Vec<_> = targets.map(|(_, edge)| edge.size).collect();
        let around = self.outgoing[state].get(&state).map_or(0, |edge| edge.size);
        ins.iter().sum::<usize>() * outs.len().saturating_sub(1)
            + outs.iter().sum::<usize>() * ins.len().saturating_sub(1)
            + around * (ins.len() * outs.len()).saturating_sub(1)
    }

    /// Returns the state's neighbours.
    fn eliminate(&mut self, state: usize) -> Option<Vec<usize>> {
        let mut outs = std::mem::take(&mut self.outgoing[state]);
        let mut sources = std::mem::take(&mut self.incoming[state]);
        let around = outs.remove(&state).map_or(EMPTY, |edge| star(edge.pattern));
        sources.remove(&state);
        for &target in outs.keys() {
            self.incoming[target].remove(&state);
        }
        for &source in &sources {
            let before = concat(self.outgoing[source].remove(&state)?.pattern, around.clone());
            for (&target, out) in &outs {
                self.add(source, target, concat(before.clone(), out.pattern.clone()))?;
            }
        }
        Some(sources.into_iter().chain(outs.into_keys()).collect())
    }
}
