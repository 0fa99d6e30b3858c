//! What a start state does beside following its edges.
//!
//! Much of a scanner's time goes to mispredicted branches, above all the jump on a token's first
//! byte. So many first bytes are taken down one path: those of one-byte tokens through a table, and
//! those of names to one state.

use super::profile::{GUESSED, Profile, Weights};
use super::runs::FEWEST_IN_RUN;
use super::steps::{Edges, Step, Steps, bytes_of};
use super::{ArmId, ByteSet};
use crate::automata::StateId;
use rustc_hash::{FxHashMap, FxHashSet};

/// With fewer different actions than this, comparing is as quick as a table.
const FEWEST_IN_TABLE: usize = 3;
/// The greatest weight of bytes that may make the hot code decline a name before them.
const MOST_DECLINED: f32 = 10.0;
const MOST_DECLINED_IN_SAMPLE: f32 = 0.2;
/// A bound on the search for the states that one state can stand for.
const MOST_MERGED: usize = 64;

/// Takes out of `edges` the bytes that are a token whatever follows, if they are worth a table.
pub fn take_one_byte_tokens(steps: &Steps<'_>, edges: &mut Edges) -> Vec<(u8, ArmId)> {
    let arm = |step: &Step| match *step {
        Step::Byte(next) if steps.dfa.edges(next).is_empty() => {
            steps.arm(next).filter(|&arm| arm != steps.declined)
        }
        _ => None,
    };
    if FxHashSet::from_iter(edges.iter().map(|edge| &edge.0).filter_map(arm)).len()
        < FEWEST_IN_TABLE
    {
        return Vec::new();
    }
    let mut tokens = Vec::new();
    edges.retain(|(step, bytes)| {
        let Some(arm) = arm(step) else { return true };
        tokens.extend(bytes.bytes().map(|byte| (byte, arm)));
        false
    });
    tokens
}

/// Sends more first bytes straight to the state of names, or of numbers. In C, `u` may begin a name
/// or `u8"text"`. It is taken for a name, and a name that a quote follows is left to slower code.
/// Gives for each such state the bytes that it must then decline.
pub fn merge_prefixes(
    steps: &Steps<'_>,
    edges: &mut Edges,
    first_bytes: &Weights,
    profile: &Profile,
) -> FxHashMap<StateId, ByteSet> {
    let state_of = |step: &Step| if let Step::Byte(state) = *step { Some(state) } else { None };
    let states: Vec<StateId> = edges
        .iter()
        .map(|edge| &edge.0)
        .filter_map(state_of)
        .filter(|&state| steps.exit(state).is_some())
        .collect();
    let edge_to = |edges: &Edges, state| edges.iter().position(|edge| edge.0 == Step::Byte(state));
    let mut declined = FxHashMap::default();
    for &head in states.iter().filter(|&&head| steps.loop_of(head).len() >= FEWEST_IN_RUN) {
        for &other in
            states.iter().filter(|&&other| other != head && steps.exit(other) == steps.exit(head))
        {
            let weights = [head, other]
                .map(|state| edge_to(edges, state).map(|index| first_bytes.of(edges[index].1)));
            let is_lighter = matches!(weights, [Some(head), Some(other)] if other <= head);
            let Some(differing) = differences(steps, head, other).filter(|_| is_lighter) else {
                continue;
            };
            let differing = differing | declined.get(&head).copied().unwrap_or_default();
            let is_rare = match profile.knows(head) {
                true => {
                    profile.weights(head).of(differing) <= MOST_DECLINED_IN_SAMPLE
                        && (!profile.knows(other)
                            || profile.weights(other).of(differing) <= MOST_DECLINED)
                }
                false => GUESSED.of(differing) <= MOST_DECLINED,
            };
            if is_rare && !declined.contains_key(&other) {
                let bytes =
                    edge_to(edges, other).map_or(ByteSet::EMPTY, |index| edges.remove(index).1);
                let first = bytes_of(edges, Step::Byte(head));
                *first = *first | bytes;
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
        (FxHashSet::from_iter([head, other]), vec![other], ByteSet::ALL);
    while let Some(state) = pending.pop() {
        let ends_alike = steps.exit(state) == steps.exit(head)
            && steps.reads_end(state) == steps.reads_end(head);
        (ends_alike && seen.len() <= MOST_MERGED).then_some(())?;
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
