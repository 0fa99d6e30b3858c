//! Where each rule matches, wins and loses.

use super::attempts::Attempts;
use super::digraph::Node;
use super::input::Example;
use crate::automata::Automaton;
use crate::spec::RuleId;
use rustc_hash::FxHashSet;

#[derive(Clone, Default)]
pub(super) struct Outcome {
    /// Where the rule's action runs, nearest first.
    pub wins: Vec<Node>,
    /// One for each rule that takes text from this one, at the nearest place where it does.
    pub losses: Vec<Loss>,
}

#[derive(Clone, Copy)]
pub(super) struct Loss {
    pub taker: RuleId,
    /// The taker's match is no longer.
    pub is_tie: bool,
    node: Node,
    /// How many symbols before `node` the lost match ended.
    delay: u32,
}

impl Loss {
    pub fn example(&self, attempts: &Attempts) -> Example {
        attempts.example(self.node, self.delay)
    }
}

/// For each rule. A rule that `rejects` may take a match, or leave it to the next.
pub(super) fn outcomes(
    automaton: &Automaton,
    attempts: &Attempts,
    rejects: &[bool],
) -> Vec<Outcome> {
    let rival = |label: RuleId| automaton.late(label).and_then(|late| late.outdone_by);
    let yields =
        |label: RuleId| rejects[automaton.rule_of(label).index()] || rival(label).is_some();
    let past_rejects = rejects.contains(&true).then(|| attempts.endings_past(yields));
    let endings = past_rejects.as_ref().unwrap_or(&attempts.endings);
    let keeper = |node: Node| attempts.labels(node).iter().copied().find(|&label| !yields(label));

    let mut outcomes = vec![Outcome::default(); rejects.len()];
    let mut known = FxHashSet::default();
    for &node in attempts.order.iter().filter(|&&node| !attempts.labels(node).is_empty()) {
        // The label that takes the matches from here on in the list, and how much later it comes.
        // Only beside `$` and `{!}` can it be certain that a later one does.
        let mut taken = None;
        if !endings.exists(node) {
            let mut rest = attempts.run_out(node).into_iter().enumerate().rev();
            taken = rest.find_map(|(steps, node)| Some((keeper(node)?, steps as u32)));
        }
        for &label in attempts.labels(node) {
            let (rule, delay) = (automaton.rule_of(label), automaton.delay(label));
            let by_label = taken.map(|(taker, steps)| {
                (automaton.rule_of(taker), automaton.delay(taker) == delay + steps)
            });
            let by_rival = rival(label).filter(|rival| !rejects[rival.rule.index()]);
            let outcome = &mut outcomes[rule.index()];
            match by_label.or(by_rival.map(|rival| (rival.rule, rival.is_tie))) {
                Some((taker, is_tie)) => {
                    if taker != rule && known.insert((rule, taker, is_tie)) {
                        outcome.losses.push(Loss { taker, is_tie, node, delay });
                    }
                }
                None if outcome.wins.last() == Some(&node) => {}
                None => outcome.wins.push(node),
            }
            taken = taken.or((!yields(label)).then_some((label, 0)));
        }
    }
    for Outcome { wins, losses } in &mut outcomes {
        // That a longer match wins is no news, and is told of a late one only if nothing else is.
        losses.retain(|loss| loss.is_tie || loss.delay == 0 || wins.is_empty());
        let mut takers = FxHashSet::default();
        losses.retain(|loss| takers.insert(loss.taker));
    }
    outcomes
}
