//! The blanks that can be passed over before each token, without a test for whether there are any.
//!
//! A set qualifies if every state that its bytes lead to is skipped. A run of them is then a series
//! of skipped tokens, and the last ends where the run does, unless the next byte can continue it.

use super::steps::Steps;
use super::{ByteSet, NodeId};
use std::collections::BTreeSet;

const BLANKS: &[u8] = b" \t\n\x0b\x0c\r";

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Blanks {
    pub set: ByteSet,
    /// The other bytes with which a token that begins with blanks may go on: the `#` of `^[ \t]*#`.
    pub continued_by: ByteSet,
}

impl Blanks {
    /// The largest set that qualifies from each of `starts`.
    pub fn largest(steps: &Steps<'_>, starts: &[NodeId]) -> Option<Self> {
        let mut set = ByteSet::default();
        for &blank in BLANKS {
            let mut larger = set;
            larger.insert(blank);
            if Self::prove(steps, starts, larger).is_some() {
                set = larger;
            }
        }
        Self::prove(steps, starts, set).filter(|_| set.contains(b' '))
    }

    pub fn prove(steps: &Steps<'_>, starts: &[NodeId], set: ByteSet) -> Option<Self> {
        let mut pending = Vec::new();
        for &start in starts {
            for blank in set.bytes() {
                pending.push(steps.after(start, blank)?);
            }
        }
        let mut seen = BTreeSet::new();
        while let Some(node) = pending.pop() {
            if !steps.skips(node) {
                return None;
            }
            if seen.insert(node) {
                for blank in set.bytes().filter(|&blank| steps.target(node, blank).is_some()) {
                    pending.push(steps.after(node, blank)?);
                }
            }
        }
        let continues = |byte| seen.iter().any(|&node| steps.target(node, byte).is_some());
        Some(Self { set, continued_by: ByteSet::of(|byte| !set.contains(byte) && continues(byte)) })
    }
}
