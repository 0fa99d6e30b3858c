//! How one rule fares among the others: the part of an explanation that needs no new automaton.

use crate::analysis::attempts::{Attempts, DEAD};
use crate::analysis::digraph::{Node, Word};
use crate::analysis::input::Example;
use crate::analysis::outcomes::outcomes;
use crate::automata::Automaton;
use crate::spec::{RuleId, Spec};
use rustc_hash::FxHashSet;

const MOST_WINS: usize = 4;

/// Examples include a rule's trailing context, but not what must not follow it.
#[derive(Debug, Clone)]
pub struct Standing {
    /// A few short texts on which the rule's action runs, the shortest first. None if it never does.
    pub wins: Vec<Example>,
    pub losses: Vec<(RuleId, Example)>,
}

pub fn standing(spec: &Spec, automaton: &Automaton, rule: RuleId) -> Standing {
    let attempts = Attempts::new(automaton, &automaton.dfa);
    let outcome = outcomes(automaton, &attempts, &spec.rejecting_rules()).swap_remove(rule.index());
    let losses = outcome.losses.iter().map(|loss| (loss.taker, loss.example(&attempts)));
    let delay = |node| delay(automaton, &attempts, rule, node);
    Standing { wins: short_wins(&attempts, &outcome.wins, delay), losses: losses.collect() }
}

/// For each rule, a shortest text on which its action runs, if there is one.
pub fn shortest_wins(spec: &Spec, automaton: &Automaton) -> Vec<Option<Example>> {
    let attempts = Attempts::new(automaton, &automaton.dfa);
    let outcomes = outcomes(automaton, &attempts, &spec.rejecting_rules());
    let example = |rule: RuleId| {
        let &win = outcomes[rule.index()].wins.first()?;
        Some(attempts.example(win, delay(automaton, &attempts, rule, win)))
    };
    spec.rule_ids().map(example).collect()
}

/// A breadth-first search from the start of the nearest win. It may come to a node again by a
/// longer way, so that a repetition gives several examples.
fn short_wins(attempts: &Attempts, wins: &[Node], delay: impl Fn(Node) -> u32) -> Vec<Example> {
    let Some(&nearest) = wins.first() else { return Vec::new() };
    let start = attempts.graph.path_to(nearest).0;
    let wins: FxHashSet<Node> = wins.iter().copied().collect();
    // How often each node was reached, and the length of the last way there.
    let mut visits = vec![(0, 0); attempts.graph.edges.len()];
    // Each way is its last node, its length, and its last class with the way before that.
    let mut ways = vec![(start, 0, None)];
    let mut examples = Vec::new();
    let mut next = 0;
    while next < ways.len() && examples.len() < MOST_WINS {
        let (node, length, _) = ways[next];
        if wins.contains(&node) {
            let steps =
                std::iter::successors(ways[next].2, |&(_, before): &(_, usize)| ways[before].2);
            let mut word: Word = steps.map(|(class, _)| class).collect();
            word.reverse();
            examples.push(attempts.example_along(start, &word, node, delay(node)));
        }
        for &(class, target) in &attempts.graph.edges[node] {
            let (count, last) = visits[target];
            if target != DEAD && count < MOST_WINS && last <= length {
                visits[target] = (count + 1, length + 1);
                ways.push((target, length + 1, Some((class, next))));
            }
        }
        next += 1;
    }
    examples
}

/// How many symbols before a node at which a rule wins its match ended.
pub(super) fn delay(automaton: &Automaton, attempts: &Attempts, rule: RuleId, win: Node) -> u32 {
    let own = attempts.labels(win).iter().find(|&&label| automaton.rule_of(label) == rule);
    own.map_or(0, |&label| automaton.delay(label))
}
