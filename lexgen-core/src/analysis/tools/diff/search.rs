//! A breadth-first search for an input on which two specs give different tokens.
//!
//! The search guesses a mark, as in `boundary`. A spec's verdict is its action if its first token
//! ends at the mark, so the tokens differ exactly when for some mark the verdicts do. Tokens that
//! come before the differing one are guessed in the same way, and each leaves an obligation that
//! its verdict will be an action. All of this has finitely many states.

use super::actions::Action;
use super::product::{Machine, Pair, Product, SplitId};
use crate::analysis::boundary::Tracker;
use crate::analysis::digraph::{Digraph, Word};
use crate::analysis::input::{Expect, Inputs};
use crate::automata::{Budget, ClassId, Dfa, Overflow, Split, StateId};
use crate::pattern::{Anchor, Newline};
use rustc_hash::FxHashSet;
use std::collections::VecDeque;
use std::rc::Rc;

/// Where the differing token may start.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Start {
    /// Where this is the narrowest anchor that holds.
    At(Anchor),
    /// After any tokens, the first of which starts the input.
    AfterTokens,
}

/// What lies just before a token.
#[derive(Clone, Copy)]
pub(super) enum After {
    Text,
    Newline,
    Nothing,
    /// These end a line only with some values of `newline`.
    LoneCarriageReturn,
    UnicodeLineEnd,
}

impl After {
    pub const ALL: [Self; 5] =
        [Self::Text, Self::Newline, Self::Nothing, Self::LoneCarriageReturn, Self::UnicodeLineEnd];

    pub fn anchor(self, newline: Newline) -> Anchor {
        match (self, newline) {
            (Self::Nothing, _) => Anchor::InputStart,
            (Self::Newline, _)
            | (Self::LoneCarriageReturn, Newline::Any | Newline::Unicode)
            | (Self::UnicodeLineEnd, Newline::Unicode) => Anchor::LineStart,
            _ => Anchor::None,
        }
    }
}

pub(super) struct Found {
    /// An index into [`Search::starts`].
    pub condition: usize,
    pub word: Word,
}

pub(super) struct Search<'a> {
    pub machines: &'a [Machine; 2],
    pub splits: &'a [Split],
    pub product: Product,
    /// For each shared condition, by what the token comes [`After`].
    pub starts: Vec<[Pair; After::ALL.len()]>,
    pub inputs: Inputs<'a>,
    /// Empty unless a spec has `newline=unicode`.
    pub unicode_line_ends: Vec<ClassId>,
    /// Accepts the inputs that count, if not all do.
    pub valid: Option<Dfa>,
    pub budget: Budget,
}

/// One spec's attempt at one token.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Attempt {
    state: StateId,
    marked: bool,
    verdict: Option<Action>,
    trackers: Vec<(SplitId, Tracker)>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Current {
    /// The token that is to differ.
    Last([Attempt; 2]),
    /// A token before it. The first spec's will do, or else an earlier token differs.
    Earlier(Attempt),
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Node {
    condition: usize,
    expect: Expect,
    valid: StateId,
    /// The current attempt has read nothing yet.
    fresh: bool,
    current: Current,
    obligations: Vec<Attempt>,
}

impl Search<'_> {
    pub fn run(&self, start: Start) -> Result<Option<Found>, Overflow> {
        let mut budget = self.budget.clone();
        let mut tree = Digraph::default();
        let mut seen: FxHashSet<Rc<Node>> = FxHashSet::default();
        let mut queue = VecDeque::new();
        let mut add = |node: Node, edge, tree: &mut Digraph, queue: &mut VecDeque<_>| {
            if !seen.contains(&node) {
                let node = Rc::new(node);
                seen.insert(node.clone());
                queue.push_back((tree.parents.len(), node));
                tree.parents.push(edge);
            }
        };
        let valid = self.valid.as_ref().map_or(StateId::DEAD, |dfa| dfa.starts[0]);
        let after = match start {
            Start::At(Anchor::None) => After::Text,
            Start::At(Anchor::LineStart) => After::Newline,
            Start::At(Anchor::InputStart) | Start::AfterTokens => After::Nothing,
        };
        for condition in 0..self.starts.len() {
            for current in self.begin(condition, after, start) {
                let (expect, obligations) = (Expect::Anything, Vec::new());
                let node = Node { condition, expect, valid, fresh: true, current, obligations };
                add(node, None, &mut tree, &mut queue);
            }
        }
        while let Some((id, node)) = queue.pop_front() {
            if self.differs_if_input_ends(&node) {
                return Ok(Some(Found { condition: node.condition, word: tree.path_to(id).1 }));
            }
            let mut steps = 5 * self.inputs.classes.len();
            for &class in &self.inputs.classes {
                for next in self.successors(&node, class) {
                    steps += next.weight();
                    add(next, Some((class, id)), &mut tree, &mut queue);
                }
            }
            // A state of either DFA may come with a few places of the mark.
            let spent = budget.add_state(tree.parents.len() / 2, 1).and(budget.spend(steps));
            spent.map_err(|overflow| {
                let rule = self.machines[0].nearest_rule(node.attempts()[0].state);
                rule.map_or(overflow, |rule| overflow.blame(rule))
            })?;
        }
        Ok(None)
    }

    /// The ways to start a token: as the last or not, and empty or not.
    fn begin(&self, condition: usize, after: After, start: Start) -> Vec<Current> {
        let pair = self.starts[condition][after as usize];
        let attempts = [0, 1].map(|side| {
            let live = self.machines[side].live_splits[pair[side].index()].iter();
            let trackers = live.map(|&id| (id, Tracker::new(&self.splits[id]))).collect();
            Attempt { state: pair[side], marked: false, verdict: None, trackers }
        });
        let marked = attempts.each_ref().map(|attempt| self.mark(attempt));
        let mut ways = Vec::new();
        let may_differ = self.starts[condition].iter().any(|&pair| self.product.is_suspect(pair));
        if start == Start::AfterTokens && may_differ {
            ways.extend([&attempts[0], &marked[0]].map(|it| Current::Earlier(it.clone())));
        }
        if self.product.is_suspect(pair) {
            ways.extend([attempts, marked].map(Current::Last));
        }
        ways
    }

    fn successors(&self, node: &Node, class: ClassId) -> Vec<Node> {
        let valid = self.valid.as_ref().map(|dfa| dfa.next(node.valid, class));
        let expect = self.inputs.after(node.expect, class);
        let Some(expect) =
            expect.filter(|&it| it != Expect::Nothing && valid != Some(StateId::DEAD))
        else {
            return Vec::new();
        };
        if let Current::Last([left, right]) = &node.current
            && left.verdict == right.verdict
        {
            let next = |side: usize, it: &Attempt| self.machines[side].dfa.next(it.state, class);
            if !self.product.is_suspect([next(0, left), next(1, right)]) {
                return Vec::new();
            }
        }
        let obligations: Vec<_> =
            node.obligations.iter().map(|it| self.step(0, it, class)).collect();
        let make = |current: Current, fresh: bool, added: Option<Attempt>| {
            let obligations = unsettled(obligations.iter().cloned().chain(added).collect())?;
            let valid = valid.unwrap_or(StateId::DEAD);
            Some(Node { condition: node.condition, expect, valid, fresh, current, obligations })
        };
        let mut nodes = Vec::new();
        match &node.current {
            Current::Last(attempts) => {
                let last = |attempts: [Attempt; 2]| match attempts.iter().all(Attempt::is_hopeless)
                {
                    true => None,
                    false => make(Current::Last(attempts), false, None),
                };
                let next = [0, 1].map(|side| self.step(side, &attempts[side], class));
                if !next[0].marked {
                    let marked = [0, 1].map(|side| self.judge(side, self.mark(&next[side])));
                    nodes.extend(last(marked));
                }
                nodes.extend(last(next));
            }
            Current::Earlier(attempt) => {
                // After an empty token, scanning steps over one symbol.
                let next = self.step(0, attempt, class);
                let ended =
                    if next.marked { next.clone() } else { self.judge(0, self.mark(&next)) };
                let after = match class {
                    _ if class == self.inputs.newline => After::Newline,
                    _ if class == self.inputs.carriage_return => After::LoneCarriageReturn,
                    _ if self.unicode_line_ends.contains(&class) => After::UnicodeLineEnd,
                    _ => After::Text,
                };
                if !ended.is_hopeless() {
                    let ways = self.begin(node.condition, after, Start::AfterTokens);
                    nodes.extend(
                        ways.into_iter().filter_map(|it| make(it, true, Some(ended.clone()))),
                    );
                }
                if !next.marked && !next.is_hopeless() {
                    nodes.extend(make(Current::Earlier(next), false, None));
                }
            }
        }
        nodes
    }

    fn differs_if_input_ends(&self, node: &Node) -> bool {
        let Current::Last([left, right]) = &node.current else { return false };
        let verdict = |side: usize, attempt: &Attempt| match self.inputs.end_of_input() {
            Some(end) => self.step(side, attempt, end).verdict,
            None => attempt.verdict,
        };
        !node.fresh
            && node.expect != Expect::Newline
            && self.valid.as_ref().is_none_or(|dfa| dfa.is_accepting(node.valid))
            && verdict(0, left) != verdict(1, right)
            && node.obligations.iter().all(|attempt| verdict(0, attempt).is_some())
    }

    fn step(&self, side: usize, attempt: &Attempt, class: ClassId) -> Attempt {
        let machine = &self.machines[side];
        let state = machine.dfa.next(attempt.state, class);
        let live = &machine.live_splits[state.index()];
        let trackers = attempt.trackers.iter().filter(|(id, _)| live.binary_search(id).is_ok());
        let step = |(id, it): &(SplitId, Tracker)| Some((*id, it.step(&self.splits[*id], class)?));
        self.judge(
            side,
            Attempt { state, trackers: trackers.filter_map(step).collect(), ..*attempt },
        )
    }

    fn mark(&self, attempt: &Attempt) -> Attempt {
        let mark = |(id, it): &(SplitId, Tracker)| Some((*id, it.mark(&self.splits[*id])?));
        let trackers = attempt.trackers.iter().filter_map(mark).collect();
        Attempt { marked: true, trackers, ..*attempt }
    }

    /// A match here replaces the verdict.
    fn judge(&self, side: usize, mut attempt: Attempt) -> Attempt {
        if let Some((action, split)) = self.machines[side].winner(attempt.state) {
            let tracker = attempt.trackers.iter().find(|(id, _)| *id == split);
            let at_mark = tracker.is_some_and(|(_, it)| it.ends_at_mark(&self.splits[split]));
            attempt.verdict = at_mark.then_some(action);
        }
        attempt
    }
}

/// The obligations that are still open, or `None` if one has failed.
fn unsettled(mut obligations: Vec<Attempt>) -> Option<Vec<Attempt>> {
    if obligations.iter().any(Attempt::is_hopeless) {
        return None;
    }
    obligations.retain(|attempt| attempt.state != StateId::DEAD);
    obligations.sort_unstable();
    obligations.dedup();
    Some(obligations)
}

impl Attempt {
    /// Its verdict can never be an action.
    fn is_hopeless(&self) -> bool {
        self.verdict.is_none() && self.trackers.is_empty()
    }
}

impl Node {
    fn attempts(&self) -> &[Attempt] {
        match &self.current {
            Current::Last(attempts) => attempts,
            Current::Earlier(attempt) => std::slice::from_ref(attempt),
        }
    }

    fn weight(&self) -> usize {
        let attempts = self.attempts().iter().chain(&self.obligations);
        let of_attempt =
            |it: &Attempt| 100 + it.trackers.iter().map(|t| t.1.weight()).sum::<usize>();
        attempts.map(of_attempt).sum()
    }
}
