//! Blanks: bytes that can be passed over before a token, however the rules would divide them.

use super::profile::{GUESSED, Profile};
use super::steps::Steps;
use super::{ByteSet, Run, Stride};
use crate::automata::{ClassId, StateId};
use rustc_hash::{FxHashMap, FxHashSet};

/// A set with no more bytes than this is taken for white space.
const MOST_WHITE_SPACE: u32 = 8;

#[derive(Debug, Clone, PartialEq)]
pub struct Blanks {
    pub set: ByteSet,
    /// For a longer stretch of them.
    pub run: Option<Run>,
}

impl Blanks {
    /// The blanks before a token, given the start within a line and that for its first token, and the
    /// bytes on which those differ. Also gives what a rule skips but cannot be passed over.
    pub fn find(
        steps: &Steps<'_>,
        starts: [StateId; 2],
        anchored: ByteSet,
        profile: &Profile,
    ) -> (Option<Self>, ByteSet) {
        // If `^` matters to blanks, they are skipped only within a line.
        let (starts, allowed) = match anchored.contains(b' ') {
            true => (&starts[..1], !steps.may_end_line()),
            false => (&starts[..], !anchored),
        };
        let first_state = |class| steps.dfa.next(starts[0], class);
        let skipped = steps.bytes_where(|class| steps.skips(first_state(class))) & allowed;
        let mut set = skipped;
        // A byte that is dropped may spoil others, whose matches could go on with it.
        loop {
            let mut verdicts = FxHashMap::default();
            let mut is_kept = |class| {
                let state = first_state(class);
                *verdicts.entry(state).or_insert_with(|| is_harmless(steps, starts, set, state))
            };
            let kept =
                set.bytes().filter(|&byte| steps.classes_of(byte).into_iter().all(&mut is_kept));
            let kept: ByteSet = kept.collect();
            if std::mem::replace(&mut set, kept) == kept {
                break;
            }
        }
        // After the first blank or two, what follows is mostly indentation.
        let indentation = ByteSet::from_iter(*b" ");
        let in_run = if set.len() <= MOST_WHITE_SPACE { set & indentation } else { set };
        let after_space = first_state(steps.narrow[usize::from(b' ')]);
        let counted =
            profile.best_stride(after_space).filter(|_| steps.loop_of(after_space).contains(b' '));
        // Without line ends, several blanks are mostly padding between columns, which is regular.
        let is_padding = set.len() <= MOST_WHITE_SPACE && !set.contains(b'\n');
        let run = match counted.map_or(is_padding, |stride| stride == Stride::Bytes) {
            true => Run::over(set, Stride::Bytes, &GUESSED),
            false => Stride::guess(in_run).and_then(|stride| Run::over(in_run, stride, &GUESSED)),
        };
        ((!set.is_empty()).then_some(Self { set, run }), skipped & !set)
    }
}

/// Whether a match that a blank has led to `first` makes no difference to the tokens.
fn is_harmless(steps: &Steps<'_>, starts: &[StateId], blanks: ByteSet, first: StateId) -> bool {
    let dfa = steps.dfa;
    let others: FxHashSet<ClassId> =
        (!blanks).bytes().flat_map(|byte| steps.classes_of(byte)).collect();
    let is_blank = |class| steps.alphabet.is_character(class) && !others.contains(&class);
    let reachable = |by: &dyn Fn(ClassId) -> bool| {
        let (mut seen, mut pending) = (FxHashSet::from_iter([first]), vec![first]);
        while let Some(state) = pending.pop() {
            let edges = dfa.edges(state).into_iter().filter(|edge| by(edge.0));
            pending.extend(edges.map(|edge| edge.1).filter(|&next| seen.insert(next)));
        }
        seen.into_iter()
    };
    // If it goes on past the blanks, it does so just as a new match would begin there.
    let restarts = |(class, next): (ClassId, StateId)| {
        steps.skips(next) && starts.iter().all(|&start| dfa.next(start, class) == next)
    };
    let goes_on_alike =
        |state| dfa.edges(state).into_iter().all(|it| is_blank(it.0) || restarts(it));
    reachable(&is_blank).all(|state| steps.skips(state) && goes_on_alike(state))
        && reachable(&|_| true).all(|state| steps.skips(state) || !dfa.is_accepting(state))
}
