//! Estimates the cycles that different forms of code would have taken on a sample.
//!
//! The figures are rough. They were adjusted until their choices agreed with the benchmark's times
//! on an AMD Zen.

use super::Attempts;
use super::predictor::{Predictor, hash};
use crate::automata::Dfa;
use crate::emit::plan::{Exit, Reduced, Stride};
use rustc_hash::FxHashSet;

/// A branch that is mispredicted.
const MISS: f32 = 24.0;
const BYTE: f32 = 1.0;
/// The next token waits for the first word's load, its arithmetic and the count of its zeros.
const FIRST_WORD: f32 = 8.0;
const WORD: f32 = 2.5;
/// That includes a call.
const FIRST_BLOCK: f32 = 22.0;
const BLOCK: f32 = 8.0;
const HASH: f32 = 6.0;
/// A keyword of more than a word leaves the hot code.
const LONG_KEYWORD: f32 = 40.0;
/// A letter of a keyword that is spelt out in states.
const LETTER: f32 = 1.5;
/// A name that goes another way than was expected often misleads more than one branch.
const WRONG_WAY: f32 = 1.5 * MISS;
/// More would not fit in the hot code.
const MOST_STATES_OF_KEYWORDS: usize = 40;

/// One visit to a state: the bytes on which it looped, and those that the predictor expected.
#[derive(Clone, Copy)]
pub struct Stay {
    pub length: u32,
    pub expected: u32,
}

pub fn of_loop(stride: Stride, stays: &[Stay]) -> f32 {
    // Runs that take as many steps take the same branches.
    let steps = |length: u32| match stride {
        Stride::Bytes => length,
        Stride::ByteThenWords => length.div_ceil(8),
        Stride::Words => length / 8,
        Stride::Blocks => (length + 56) / 64,
    };
    let cycles = |steps: u32| match (stride, steps as f32) {
        (Stride::Bytes, _) | (Stride::ByteThenWords, 0.0) => BYTE * steps as f32,
        (Stride::ByteThenWords, steps) => BYTE + FIRST_WORD + WORD * (steps - 1.0),
        (Stride::Words, _) | (Stride::Blocks, 0.0) => FIRST_WORD + WORD * steps as f32,
        (Stride::Blocks, steps) => FIRST_BLOCK + BLOCK * steps,
    };
    let (mut total, mut misses, mut fewest_steps) = (0.0, 0, [0; 2]);
    for stay in stays {
        let taken = steps(stay.length);
        total += cycles(taken);
        misses += usize::from(taken != steps(stay.expected));
        fewest_steps.get_mut(taken as usize).into_iter().for_each(|count| *count += 1);
    }
    // A processor does no worse than to expect always the same.
    let misses = misses.min(stays.len() - fewest_steps[0].max(fewest_steps[1]));
    total + MISS * misses as f32
}

/// Whether the states of `plain` find the sample's keywords sooner than the tables of `hashed` do.
/// That is so where few names begin like a keyword, or where they come in a regular order.
pub fn spelling_out_is_quicker(attempts: &Attempts, plain: &Dfa, hashed: &Reduced) -> bool {
    let (mut ways, mut hits) = (Predictor::new(), Predictor::new());
    let (mut by_states, mut by_hash, mut visited) = (0.0, 0.0, FxHashSet::default());
    for attempt in &attempts.list {
        let mut path = Vec::from_iter(attempts.path(plain, attempt).map(|step| step.0));
        let length = path.len().saturating_sub(1);
        path.dedup();
        let way = (path.iter().fold(0, |way, state| hash(way ^ u64::from(state.0))) >> 32) as u32;
        let label = path.last().and_then(|&state| plain.winner(state));
        let exit =
            attempts.path(&hashed.dfa, attempt).last().and_then(|step| hashed.dfa.winner(step.0));
        let table = match exit.map(|exit| hashed.exits[exit.index()]) {
            Some(Exit::Keyword(table)) => Some(&hashed.keywords[table]),
            _ => None,
        };
        let is_keyword = table.is_some_and(|table| label != Some(table.host));
        let kind = if is_keyword { 0 } else { label.map_or(0, |label| label.number()) };
        let (misses_way, misses_kind) =
            (ways.predict(0, way) != way, hits.predict(0, kind) != kind);
        if table.is_some() {
            by_states +=
                LETTER * path.len().saturating_sub(2) as f32 + WRONG_WAY * f32::from(misses_way);
            by_hash += if is_keyword && length > 8 { LONG_KEYWORD } else { HASH };
            by_hash += MISS * f32::from(misses_kind);
            visited.extend(path);
        }
    }
    by_states < by_hash && visited.len() <= MOST_STATES_OF_KEYWORDS
}
