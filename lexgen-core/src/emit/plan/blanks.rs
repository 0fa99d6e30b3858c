//! The bytes that can be passed over before each token, without a test for whether there are any.
//!
//! A set qualifies if every state that its bytes lead to is skipped, and has no way on but by
//! those bytes. Any run of them is then a series of skipped tokens that ends where the run does.

use super::runs::Masks;
use super::{ByteSet, Run};
use crate::automata::{Alphabet, ClassId, Dfa, StateId, start_index};
use crate::pattern::Unit;
use crate::spec::ConditionId;

/// More states than this behind one blank are not worth a proof.
const MOST_STATES: usize = 16;

#[derive(Debug, Clone, PartialEq)]
pub struct Blanks {
    pub set: ByteSet,
    pub run: Run,
    /// A `^` rule may begin with a blank, so at the start of a line nothing is passed over.
    pub within_line: bool,
}

pub fn find(
    dfa: &Dfa,
    alphabet: &Alphabet,
    condition: ConditionId,
    skips: impl Fn(StateId) -> bool,
    masks: &mut Masks,
) -> Option<Blanks> {
    let starts =
        [false, true].map(|at_line_start| dfa.starts[start_index(condition, at_line_start)]);
    [false, true].into_iter().find_map(|within_line| {
        let mut member = vec![true; dfa.class_count];
        member[alphabet.class_of(b'\n'.into()).index()] = !within_line;
        let starts = if within_line { &starts[..1] } else { &starts[..] };
        let set = largest_set(dfa, alphabet, starts, &skips, member);
        set.contains(b' ').then(|| Blanks { set, run: masks.blank_run(set), within_line })
    })
}

fn largest_set(
    dfa: &Dfa,
    alphabet: &Alphabet,
    starts: &[StateId],
    skips: impl Fn(StateId) -> bool,
    mut member: Vec<bool>,
) -> ByteSet {
    // Classes that a loop over bytes cannot tell apart stand or fall together.
    let mut together = vec![super::steps::wide_classes(alphabet)];
    if let Some(line_end) = alphabet.line_end {
        together.push(vec![alphabet.class_of(b'\r'.into()), line_end.cr_before_lf]);
        member[line_end.end_of_input.index()] = false;
    }
    loop {
        let qualifies = |class: ClassId| {
            let mut seen: Vec<StateId> =
                starts.iter().map(|&start| dfa.next(start, class)).collect();
            let mut index = 0;
            while let Some(&state) = seen.get(index) {
                if !skips(state) || seen.len() > MOST_STATES {
                    return false;
                }
                for (&target, &is_member) in dfa.row(state).iter().zip(&member) {
                    if target != StateId::DEAD && !is_member {
                        return false;
                    } else if target != StateId::DEAD && !seen.contains(&target) {
                        seen.push(target);
                    }
                }
                index += 1;
            }
            true
        };
        let mut kept: Vec<bool> =
            alphabet.class_ids().map(|class| member[class.index()] && qualifies(class)).collect();
        for group in &together {
            if group.iter().any(|class| !kept[class.index()]) {
                group.iter().for_each(|class| kept[class.index()] = false);
            }
        }
        if kept == member {
            let symbol = |byte: u8| if alphabet.unit == Unit::Char { byte.min(0x80) } else { byte };
            return ByteSet::of(|byte| member[alphabet.class_of(symbol(byte).into()).index()]);
        }
        member = kept;
    }
}
