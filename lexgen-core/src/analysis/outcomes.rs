//! Where each rule matches, wins and loses.

use super::attempts::Attempts;
use super::digraph::Node;
use crate::spec::RuleId;
use rustc_hash::FxHashSet;

#[derive(Clone, Default)]
pub(super) struct Outcome {
    /// Where the rule's action runs, nearest first.
    pub wins: Vec<Node>,
    /// Each rule that takes text from this one, and the nearest place where it does.
    pub losses: Vec<(RuleId, Node)>,
}

/// For each rule. A rule that `rejects` may take a match, or leave it to the next.
pub(super) fn outcomes(attempts: &Attempts, rejects: &[bool]) -> Vec<Outcome> {
    let yields = |rule: RuleId| rejects[rule.index()];
    let past_rejects = rejects.contains(&true).then(|| attempts.endings_past(yields));
    let endings = past_rejects.as_ref().unwrap_or(&attempts.endings);
    let keeper = |node: Node| attempts.accepts(node).iter().copied().find(|&rule| !yields(rule));

    let mut outcomes = vec![Outcome::default(); rejects.len()];
    let mut known = FxHashSet::default();
    for &node in attempts.order.iter().filter(|&&node| !attempts.accepts(node).is_empty()) {
        // Only beside `$` can a longer match be certain.
        let overtaken = !endings.exists(node);
        let taker = match overtaken {
            true => attempts.run_out(node).into_iter().rev().find_map(keeper),
            false => keeper(node),
        };
        for &rule in attempts.accepts(node) {
            match taker {
                Some(taker) if overtaken || taker < rule => {
                    if taker != rule && known.insert((rule, taker)) {
                        outcomes[rule.index()].losses.push((taker, node));
                    }
                }
                _ => outcomes[rule.index()].wins.push(node),
            }
        }
    }
    outcomes
}
