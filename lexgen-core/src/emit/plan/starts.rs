//! What a start state does beside following its edges.
//!
//! Much of a scanner's time goes to mispredicted branches, above all the jump on a token's first
//! byte. So many first bytes are taken down one path: those of one-byte tokens through a table, and
//! those of names to one state.

use super::blanks::Blanks;
use super::frequency::weight;
use super::steps::{Step, Steps};
use super::{ArmId, ByteSet, NodeId};
use crate::automata::StateId;
use std::collections::{BTreeMap, BTreeSet};

/// With fewer different actions than this, comparing is as quick as a table.
const FEWEST_IN_TABLE: usize = 3;
/// A byte of the table has one bit for each of these, and one to spare.
const MOST_FOLLOWER_SETS: usize = 7;
/// The greatest weight of bytes that may make the hot code decline a name before them.
const MOST_DECLINED: f32 = 10.0;

#[derive(Debug, Clone, Default)]
pub struct Start {
    pub blanks: Option<Blanks>,
    /// The first bytes that go elsewhere at the start of a line, and the node for that case.
    pub anchored: Option<(ByteSet, NodeId)>,
    /// Blanks are among those, so they are tested for first.
    pub is_anchored_first: bool,
    pub one_byte: OneByteTokens,
    /// How many of the edges are tested one by one before the table, and how many in all.
    pub before_table: usize,
    pub tested: usize,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct OneByteTokens {
    /// Each byte with its arm, and the index of its followers if it has any.
    pub tokens: Vec<(u8, ArmId, Option<usize>)>,
    /// Bytes that may make a longer token of the one before them.
    pub followers: Vec<ByteSet>,
}

impl OneByteTokens {
    /// Takes out of `edges` the bytes that are a token whatever follows.
    pub fn take(
        steps: &Steps<'_>,
        edges: &mut BTreeMap<Step, ByteSet>,
        may_look_ahead: bool,
    ) -> Self {
        let mut found: Vec<(ByteSet, ArmId, ByteSet)> = Vec::new();
        for (step, &bytes) in edges.iter() {
            let Step::Byte(next) = *step else { continue };
            let followers =
                !steps.bytes_where(|class| steps.dfa.next(next, class) == StateId::DEAD);
            // Where a run or a name is likely to follow, the table would only be in the way.
            let is_short = weight(followers) < 25.0 && steps.loop_of(next).len() < 8;
            let is_short = is_short && (may_look_ahead || followers.is_empty());
            found.extend(
                steps
                    .arm(next)
                    .filter(|_| is_short && !steps.reads_end(next))
                    .map(|arm| (bytes, arm, followers)),
            );
        }
        if BTreeSet::from_iter(found.iter().map(|token| token.1)).len() < FEWEST_IN_TABLE {
            return Self::default();
        }
        found.sort_by(|one, other| weight(other.0).total_cmp(&weight(one.0)));
        let mut table = Self::default();
        for (bytes, arm, followers) in found {
            let index = (!followers.is_empty()).then(|| table.index_of(followers));
            table.tokens.extend(bytes.bytes().map(|byte| (byte, arm, index)));
        }
        let certain = table
            .tokens
            .iter()
            .filter(|token| token.2.is_none())
            .map(|token| token.0)
            .collect::<ByteSet>();
        edges.retain(|_, bytes| !certain.includes(*bytes));
        table
    }

    /// When the bits run out, the last set grows, which only sends more tokens by their edges.
    fn index_of(&mut self, followers: ByteSet) -> usize {
        let known = self.followers.iter().position(|&other| other == followers);
        let index = known.unwrap_or(self.followers.len()).min(MOST_FOLLOWER_SETS - 1);
        self.followers.resize(self.followers.len().max(index + 1), followers);
        self.followers[index] = self.followers[index] | followers;
        index
    }

    pub fn bytes(&self) -> ByteSet {
        self.tokens.iter().map(|token| token.0).collect()
    }
}

/// Sends first bytes like the `u` of `u8"text"` straight to the state of names, or of numbers. Gives
/// for such a state the bytes after the loop that it must then decline, like the quote.
pub fn merge_prefixes(
    steps: &Steps<'_>,
    edges: &mut BTreeMap<Step, ByteSet>,
) -> BTreeMap<StateId, ByteSet> {
    let state_of = |step: &Step| if let Step::Byte(state) = *step { Some(state) } else { None };
    let states: Vec<StateId> =
        edges.keys().filter_map(state_of).filter(|&state| steps.exit(state).is_some()).collect();
    let mut declined = BTreeMap::new();
    for &head in states.iter().filter(|&&head| steps.loop_of(head).len() >= 8) {
        for &other in
            states.iter().filter(|&&other| other != head && steps.exit(other) == steps.exit(head))
        {
            let weights = [head, other]
                .map(|state| edges.get(&Step::Byte(state)).map(|&bytes| weight(bytes)));
            let is_lighter = matches!(weights, [Some(head), Some(other)] if other <= head);
            let Some(differing) = differences(steps, head, other).filter(|_| is_lighter) else {
                continue;
            };
            let differing = differing | declined.get(&head).copied().unwrap_or_default();
            if weight(differing) <= MOST_DECLINED && !declined.contains_key(&other) {
                let bytes = edges.remove(&Step::Byte(other)).unwrap_or_default();
                edges.entry(Step::Byte(head)).and_modify(|first| *first = *first | bytes);
                declined.insert(head, differing);
            }
        }
    }
    declined
}

/// The bytes on which `other`, or a state that the loop of `head` leads to from it, goes elsewhere
/// than `head`. Gives nothing if one of them would end a token differently.
fn differences(steps: &Steps<'_>, head: StateId, other: StateId) -> Option<ByteSet> {
    let (dfa, looping) = (steps.dfa, steps.loop_of(head));
    let (mut seen, mut pending, mut same) =
        (BTreeSet::from([head, other]), vec![other], !ByteSet::default());
    while let Some(state) = pending.pop() {
        let ends_alike = steps.exit(state) == steps.exit(head)
            && steps.reads_end(state) == steps.reads_end(head);
        (ends_alike && seen.len() <= 64).then_some(())?;
        same = same
            & (looping
                | steps.bytes_where(|class| dfa.next(state, class) == dfa.next(head, class)));
        let classes = looping.bytes().take_while(|&byte| byte <= 0x80 || steps.wide.is_empty());
        let next =
            classes.flat_map(|byte| steps.classes_of(byte)).map(|class| dfa.next(state, class));
        pending.extend(next.filter(|&next| seen.insert(next)));
    }
    Some(!same)
}
