//! The checks of what passes over many bytes at once.

use super::{Checked, ensure, require};
use crate::automata::{ClassId, StateId};
use crate::emit::plan::steps::Steps;
use crate::emit::plan::{ByteSet, Run, Stride};
use rustc_hash::FxHashSet;

/// The arithmetic of a run must stop at exactly the bytes outside its set.
pub fn run(run: &Run) -> Checked {
    let Some(comparisons) = &run.comparisons else {
        return ensure(run.stride == Stride::Bytes, "a run has no comparisons");
    };
    let stops_in = |word| comparisons.stops_in(word, run.set.contains(0x80));
    let members = run.set.bytes().filter(|&byte| stops_in(byte.into()) as u8 == 0);
    let highest = members.max_by_key(|byte| byte & 0x7f).unwrap_or(0);
    (0..=255).try_for_each(|byte: u8| {
        // In the first lane, and after the member whose sums come nearest to a carry.
        let is_right = [0, 7].into_iter().all(|lane| {
            let mut bytes = [byte; 8];
            bytes[..lane].fill(highest);
            let first = stops_in(u64::from_le_bytes(bytes)).trailing_zeros() as usize / 8;
            first == if run.set.contains(byte) { 8 } else { lane }
        });
        require(is_right, "a run ends wrongly", byte)
    })
}

/// Passing over all of `set` and starting afresh must give the tokens that the DFA gives. So a match
/// that begins in the set is skipped wherever it ends, and can leave the set only as a new match
/// would, for a state that skips.
pub fn blanks(steps: &Steps<'_>, starts: &[StateId], set: ByteSet) -> Checked {
    let dfa = steps.dfa;
    let classes = |set: ByteSet| set.bytes().flat_map(|byte| steps.classes_of(byte)).collect();
    let (inside, outside): (FxHashSet<ClassId>, FxHashSet<ClassId>) = (classes(set), classes(!set));
    // Each state, and whether the match has left the set.
    let mut seen = FxHashSet::default();
    set.bytes().try_for_each(|byte| {
        let firsts = steps
            .classes_of(byte)
            .into_iter()
            .flat_map(|class| starts.iter().map(move |&start| (dfa.next(start, class), false)));
        let mut pending = Vec::from_iter(firsts.filter(|&first| seen.insert(first)));
        while let Some((state, has_left)) = pending.pop() {
            let mut is_sound = steps.skips(state) || (has_left && steps.exit(state).is_none());
            for (class, next) in dfa.edges(state) {
                let leaves = !has_left && (outside.contains(&class) || !inside.contains(&class));
                let begins_alike = || starts.iter().all(|&start| dfa.next(start, class) == next);
                is_sound &= !leaves || (steps.skips(next) && begins_alike());
                let stays = (!has_left && inside.contains(&class)).then_some((next, false));
                let ways = stays.into_iter().chain((has_left || leaves).then_some((next, true)));
                pending.extend(ways.filter(|&way| seen.insert(way)));
            }
            require(is_sound, "blanks are not skipped alike", byte)?;
        }
        Ok(())
    })
}
