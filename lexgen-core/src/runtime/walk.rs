//! The fast path of the table back end.

use super::generated::TABLES;
use super::runs::short_run;
use super::tables::{DEAD, Entry};

/// Runs from `state` at `at` until the automaton dies or the input ends. Gives that place, and
/// the last state that accepted, with its place.
#[inline(always)]
pub fn walk(
    input: &[u8],
    mut at: usize,
    mut state: usize,
    step: impl Fn(usize, usize) -> usize,
    accepts: impl Fn(usize) -> bool,
) -> (usize, usize, usize) {
    let (mut accepted, mut mark) = (DEAD, at);
    while let Some(&byte) = input.get(at) {
        let (class, width) =
            plain_class(byte).map_or_else(|| TABLES.symbol(input, at), |class| (class, 1));
        let next = step(state, class);
        if next == DEAD {
            break;
        }
        at += width;
        // While the state stays the same, no step waits for the one before it.
        if next == state {
            at = short_run(input, at, |byte| {
                plain_class(byte).is_some_and(|class| step(state, class) == state)
            });
        }
        state = next;
        if accepts(state) {
            accepted = state;
            mark = at;
        }
    }
    (at, accepted, mark)
}

/// The class of a byte that needs no look at the next.
#[inline(always)]
fn plain_class(byte: u8) -> Option<usize> {
    let class = TABLES.byte_classes.get(byte as usize)?;
    (byte != b'\r' || TABLES.line_end.is_none()).then(|| class.get())
}
