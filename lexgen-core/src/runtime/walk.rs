//! The fast path of the table back end.

use super::generated::TABLES;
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
        let (class, width) = match TABLES.byte_classes.get(byte as usize) {
            Some(class) if byte != b'\r' || TABLES.line_end.is_none() => (class.get(), 1),
            _ => TABLES.symbol(input, at),
        };
        state = step(state, class);
        if state == DEAD {
            break;
        }
        at += width;
        if accepts(state) {
            accepted = state;
            mark = at;
        }
    }
    (at, accepted, mark)
}
