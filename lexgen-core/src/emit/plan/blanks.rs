//! Blanks: bytes that can be passed over before a token, however the rules would divide them.

use super::steps::Steps;
use super::{ByteSet, Run, check};
use crate::automata::StateId;

#[derive(Debug, Clone)]
pub struct Blanks {
    pub set: ByteSet,
    /// For a longer stretch of them.
    pub run: Option<Run>,
}

impl Blanks {
    /// The blanks among `allowed` before a token from any of `starts`, and the bytes that a rule
    /// skips but that cannot be passed over.
    pub fn find(
        steps: &Steps<'_>,
        starts: &[StateId],
        allowed: ByteSet,
    ) -> (Option<Self>, ByteSet) {
        let skips = |class| {
            starts.iter().all(|&start| steps.arm(steps.dfa.next(start, class)) == Some(steps.skip))
        };
        let skipped = steps.bytes_where(skips) & allowed;
        let mut set = skipped;
        while let Err(unsound) = check::blanks(steps, starts, set) {
            set = set & !unsound;
        }
        // After the first blank or two, what follows is mostly indentation.
        let indentation = ByteSet::from_iter(*b" ");
        let run = Run::over(if set.len() <= 8 { set & indentation } else { set });
        let run = run.filter(|run| check::run(run, set).is_ok());
        ((!set.is_empty()).then_some(Self { set, run }), skipped & !set)
    }
}
