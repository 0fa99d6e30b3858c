//! The states that have no code of their own, as a loop over a full table of transitions.

use super::*;

/// Runs from `start` until the automaton dies or the input ends. Gives the exit of the last state
/// that accepted, the place where it did, and the place where the run stopped.
#[inline(never)]
pub fn walk(input: &[u8], start: usize, condition: usize) -> (usize, usize, usize) {
    if start >= input.len() {
        return (UNMATCHED, start, start);
    }
    let step = |state: usize, class: usize| ROWS[state + class] as usize;
    let mut state = START_ROWS[2 * condition + starts_line(input, start) as usize] as usize;
    let (mut accepted, mut accepted_at, mut at) = (DEAD, start, start);
    while let Some(&byte) = input.get(at) {
        let plain = TABLES.plain_class(byte).map(|class| (class, 1));
        if plain.is_none() && byte == b'\r' && at + 1 == input.len() {
            // Its class depends on a byte that is not in view.
            return (UNMATCHED, start, input.len());
        }
        let (class, width) = plain.unwrap_or_else(|| TABLES.symbol(input, at));
        let next = step(state, class);
        if next == DEAD {
            return (step(accepted, CLASSES), accepted_at, at);
        }
        at += width;
        // While the state stays the same, no step waits for the one before it.
        if next == state {
            let stays = |&&byte: &&u8| {
                TABLES.plain_class(byte).is_some_and(|class| step(state, class) == state)
            };
            at += input[at..].iter().take_while(stays).count();
        }
        state = next;
        if state >= FIRST_ACCEPTING_ROW {
            (accepted, accepted_at) = (state, at);
        }
    }
    (UNMATCHED, start, input.len())
}
