//! Chooses the states that get code, the likeliest first, until a budget is spent.

use super::blanks::Blanks;
use super::profile::{Profile, descending};
use super::starts::{merge_prefixes, take_one_byte_tokens};
use super::steps::{Edges, Step, Steps};
use super::{ArmId, ByteSet, CodeId, LeftOut, Run, Stop, Target};
use crate::automata::{StateId, start_index};
use crate::spec::{ConditionId, Spec};
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The guessed share of tokens that begin in a condition other than `INITIAL`, and that begin a line.
const IN_OTHER_CONDITION: f32 = 0.3;
const AT_LINE_START: f32 = 1.0 / 8.0;
/// A match that could end goes on about this many times as often as random bytes would take it on.
const BIAS_TO_GO_ON: f32 = 4.0;
/// A spec has no rule without a use for it. So the edges of a state that are guessed to be rare
/// still share up to this weight.
const WEIGHT_OF_RARE_EDGES: f32 = 20.0;
/// Of two states that are equally likely, the one nearer to the start comes first.
const DECAY: f32 = 0.99;
/// With a sample, a state gets no hot code unless this share of the tokens is expected there.
const LEAST_HOT_SHARE: f32 = 0.0002;
/// A sample may only seem to lack a condition, since not every action can be followed.
const IN_UNSEEN_CONDITION: f32 = 0.01;
/// Blanks are tested for before every token only if they have this weight.
const LEAST_WEIGHT_OF_BLANKS: f32 = 2.0;

/// How much code there may be: rustc's time grows faster than a function's size.
#[derive(Clone, Copy)]
pub struct Budget {
    starts: usize,
    states: usize,
}

impl Budget {
    pub const NONE: Self = Self { starts: 0, states: 0 };
    pub const HOT: Self = Self { starts: 6, states: 64 };
    pub const HOT_BESIDE_TABLES: Self = Self { starts: 1, states: 4 };
    pub const ALL: Self = Self { starts: 32, states: 400 };
    pub const UNLIMITED: Self = Self { starts: usize::MAX, states: usize::MAX };
}

/// What a state does, before its tests are put in order.
pub struct StateOutline {
    pub state: StateId,
    /// Bytes on which the state loops. They are in none of the edges.
    pub run: Option<Run>,
    /// They may lead to states that get no code.
    pub edges: Vec<(ByteSet, Target)>,
    /// Code that does for the other bytes what this state would.
    pub default: Option<CodeId>,
    /// Present in the code with which a token begins, which is a copy of a start state.
    pub start: Option<Start>,
}

/// What a start state does beside following its edges.
#[derive(Default)]
pub struct Start {
    pub blanks: Option<Blanks>,
    /// The first bytes that go elsewhere at the start of a line, and the code for that case.
    pub anchored: Option<(ByteSet, CodeId)>,
    /// The bytes that are a token by themselves, and have no edge.
    pub one_byte: Vec<(u8, ArmId)>,
}

pub struct Outline<'a> {
    pub steps: &'a Steps<'a>,
    pub profile: &'a Profile,
    pub is_hot: bool,
    /// By [`CodeId`]. `None` for a state that gets no code.
    pub states: Vec<Option<StateOutline>>,
    pub roots: Vec<Option<CodeId>>,
    pub left_out: Vec<LeftOut>,
    id_of: FxHashMap<Key, CodeId>,
    /// By the bits of a likelihood, which are ordered as it is, and then the earliest first.
    queue: BinaryHeap<(u32, Reverse<CodeId>, Key)>,
}

/// A state, and the bytes that its code declines because it stands for other states too.
type Key = (StateId, ByteSet);

impl<'a> Outline<'a> {
    /// `has_shortcuts` tells the conditions whose start may do more than follow its edges.
    pub fn new(
        spec: &Spec,
        steps: &'a Steps<'a>,
        profile: &'a Profile,
        is_hot: bool,
        budget: Budget,
        has_shortcuts: &dyn Fn(ConditionId) -> bool,
    ) -> Self {
        let (states, roots, left_out, id_of, queue) = Default::default();
        let mut outline = Self { steps, profile, is_hot, states, roots, left_out, id_of, queue };
        let starts_of =
            |condition| [false, true].map(|first| steps.dfa.starts[start_index(condition, first)]);
        let share = |condition| match (profile.tokens, starts_of(condition)) {
            (0, _) if condition == ConditionId::INITIAL => 1.0,
            (0, _) => IN_OTHER_CONDITION,
            (_, [within, first]) => {
                profile.share(within).max(profile.share(first)).max(IN_UNSEEN_CONDITION)
            }
        };
        let mut conditions = Vec::from_iter(spec.condition_ids());
        conditions.sort_by_cached_key(|&condition| descending(share(condition)));
        let mut root_of = FxHashMap::default();
        for condition in conditions {
            let (starts, name) = (starts_of(condition), &spec.conditions[condition.index()].name);
            if root_of.len() < budget.starts && !root_of.contains_key(&starts) {
                root_of.insert(
                    starts,
                    outline.root(name, starts, share(condition), has_shortcuts(condition)),
                );
            }
        }
        outline.roots =
            spec.condition_ids().map(|id| root_of.get(&starts_of(id)).copied()).collect();
        let least = if is_hot && profile.tokens > 0 { LEAST_HOT_SHARE } else { 0.0 };
        let mut spent = 0;
        while let Some((likelihood, Reverse(id), key)) = outline.queue.pop() {
            let (likelihood, is_free) =
                (f32::from_bits(likelihood), steps.dfa.edges(key.0).is_empty());
            let is_worth_it = spent < budget.states && likelihood >= least;
            if outline.states[id.index()].is_none() && (is_worth_it || is_free) {
                outline.states[id.index()] = Some(outline.state(key, id, likelihood));
                spent += usize::from(!is_free);
            }
        }
        if !is_hot && budget.states > 0 && !outline.is_complete() {
            let (states, starts) = (steps.dfa.state_count() - 1, root_of.len());
            outline.left_out.push(LeftOut::Unsuitable(format!(
                "code for all {states} states: only the likeliest {spent} and {starts} starts have it"
            )));
        }
        outline
    }

    pub fn is_complete(&self) -> bool {
        self.roots.iter().all(Option::is_some) && self.states.iter().all(Option::is_some)
    }

    pub fn merged_states(&self) -> usize {
        let has_code = |id: &CodeId| self.states[id.index()].is_some();
        self.id_of.iter().filter(|(key, id)| !key.1.is_empty() && has_code(id)).count()
    }

    fn root(
        &mut self,
        condition: &str,
        [within, first]: [StateId; 2],
        likelihood: f32,
        has_shortcuts: bool,
    ) -> CodeId {
        let (steps, dfa, weights) = (self.steps, self.steps.dfa, self.profile.weights(within));
        let anchored =
            !steps.bytes_where(|class| dfa.next(within, class) == dfa.next(first, class));
        let (mut edges, mut start, mut declined) =
            (steps.from(within), Start::default(), FxHashMap::default());
        if has_shortcuts {
            let unskipped;
            (start.blanks, unskipped) =
                Blanks::find(steps, [within, first], anchored, self.profile);
            start.blanks.take_if(|blanks| {
                self.profile.knows(within) && weights.of(blanks.set) < LEAST_WEIGHT_OF_BLANKS
            });
            self.explain_unskipped(unskipped, condition);
            let blanks = start.blanks.as_ref().map_or(ByteSet::EMPTY, |blanks| blanks.set);
            edges = only(edges, !blanks);
            if self.is_hot {
                declined = merge_prefixes(steps, &mut edges, weights, self.profile);
            }
            start.one_byte = take_one_byte_tokens(steps, &mut edges);
        }
        if !anchored.is_empty() {
            let scale = match self.profile.knows(first) {
                true => self.profile.share(first) / self.profile.weights(first).of(ByteSet::ALL),
                false => likelihood * AT_LINE_START / self.profile.weights(first).of(anchored),
            };
            let edges =
                self.edges(first, only(steps.from(first), anchored), &FxHashMap::default(), scale);
            start.anchored = Some((anchored, self.add_start(first, edges, Start::default())));
        }
        let in_table = start.one_byte.iter().map(|token| token.0).collect();
        let total = weights.of(edges.iter().fold(in_table, |all, edge| all | edge.1));
        let edges = self.edges(within, edges, &declined, likelihood / total);
        self.add_start(within, edges, start)
    }

    fn explain_unskipped(&mut self, unskipped: ByteSet, condition: &str) {
        let blanks = unskipped & ByteSet::from_iter(*b" \t\n\r");
        if !blanks.is_empty() {
            let set = blanks.show();
            self.left_out.push(LeftOut::Unsuitable(format!(
                "skipping {set} before each token in {condition}: another match can begin with it"
            )));
        }
    }

    fn add_start(&mut self, state: StateId, edges: Vec<(ByteSet, Target)>, start: Start) -> CodeId {
        let start = Some(start);
        self.states.push(Some(StateOutline { state, edges, start, run: None, default: None }));
        CodeId(self.states.len() as u32 - 1)
    }

    fn state(&mut self, (state, declined): Key, id: CodeId, likelihood: f32) -> StateOutline {
        let (steps, weights) = (self.steps, self.profile.weights(state));
        let looping = steps.loop_of(state);
        let onward = only(steps.from(state), !looping & !declined);
        // Most attempts succeed, so a state that does not accept is left by an edge. So is one that
        // accepts only on the way to more, as it does under a last rule `.`.
        let is_prefix = looping.is_empty()
            && steps.dfa.edges(state).iter().any(|edge| steps.exit(edge.1).is_none());
        let mut total: f32 = onward.iter().map(|edge| weights.of(edge.1)).sum();
        if self.profile.knows(state) {
            total = weights.of(!looping);
        } else if steps.exit(state).is_some() && !is_prefix {
            total = total.max(weights.of(!looping) / BIAS_TO_GO_ON);
        }
        let default = steps.default_of(state).filter(|_| declined.is_empty());
        let own = only(onward, !default.map_or(ByteSet::EMPTY, |default| default.1));
        let mut edges = self.edges(state, own, &FxHashMap::default(), likelihood / total);
        let default = default.map(|default| self.offer((default.0, ByteSet::EMPTY), likelihood));

        let run = Run::of(state, looping, self.profile);
        let singly = looping & !run.as_ref().map_or(ByteSet::EMPTY, |run| run.set);
        if !singly.is_empty() {
            // The loop has all bytes beyond ASCII or none, so it can take a character byte by byte.
            edges.insert(0, (singly, Target::Byte(id)));
        }
        if !declined.is_empty() {
            edges.push((declined, Target::Stop(Stop::Decline)));
        }
        StateOutline { state, run, edges, default, start: None }
    }

    /// The id for `key`, which now has this chance of being given code.
    fn offer(&mut self, key: Key, likelihood: f32) -> CodeId {
        let id = *self.id_of.entry(key).or_insert_with(|| {
            self.states.push(None);
            CodeId(self.states.len() as u32 - 1)
        });
        let likelihood = (likelihood * DECAY).max(self.profile.share(key.0));
        self.queue.push((likelihood.to_bits(), Reverse(id), key));
        id
    }

    /// `scale` turns the weight of an edge into the share of tokens that are likely to take it.
    fn edges(
        &mut self,
        from: StateId,
        steps: Edges,
        declined: &FxHashMap<StateId, ByteSet>,
        scale: f32,
    ) -> Vec<(ByteSet, Target)> {
        let weights = self.profile.weights(from);
        let total: f32 = steps.iter().map(|edge| weights.of(edge.1)).sum();
        let spare =
            if self.profile.knows(from) { 0.0 } else { (total / 2.0).min(WEIGHT_OF_RARE_EDGES) };
        let least = spare / steps.len() as f32;
        let edge = |(step, bytes): (Step, ByteSet)| {
            let mut id = |state: StateId, declined: Option<&ByteSet>| {
                let may_decline = self.is_hot && declined.is_none();
                let twin = self.steps.rejecting_twin(state).filter(|_| may_decline);
                let key = (twin.unwrap_or(state), declined.copied().unwrap_or_default());
                self.offer(key, weights.of(bytes).max(least) * scale)
            };
            let target = match step {
                Step::Byte(state) => Target::Byte(id(state, declined.get(&state))),
                Step::Character(state) => Target::Character(id(state, None)),
                Step::ByClass(arms) => {
                    let arm = |(classes, state)| (classes, Target::Character(id(state, None)));
                    // How the match ends on the other classes is settled with the statements.
                    let otherwise = Box::new(Target::Stop(Stop::Decline));
                    Target::ByClass(arms.into_iter().map(arm).collect(), otherwise)
                }
                Step::Undecided => Target::Stop(Stop::Decline),
            };
            (bytes, target)
        };
        steps.into_iter().map(edge).collect()
    }
}

/// The steps as far as `kept` takes them.
fn only(mut steps: Edges, kept: ByteSet) -> Edges {
    steps.retain_mut(|(_, bytes)| {
        *bytes = *bytes & kept;
        !bytes.is_empty()
    });
    steps
}
