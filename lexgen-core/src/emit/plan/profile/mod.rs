//! What the planner expects of the input: a guess, or the counts of `%option sample`.
//!
//! A profile orders tests and chooses among forms of code, so a wrong one costs time and never a token.

mod attempts;
mod cycles;
mod predictor;
mod weights;

pub use attempts::Attempts;
pub use cycles::spelling_out_is_quicker;
pub use weights::{GUESSED, Weights, ascending, descending};

use super::Stride;
use crate::automata::{Dfa, StateId};
use cycles::Stay;
use predictor::Predictor;
use rustc_hash::FxHashMap;

/// Fewer visits to a state than this say nothing about its bytes or its runs.
const FEWEST_VISITS: usize = 16;

/// The default is the guess.
#[derive(Default)]
pub struct Profile {
    /// In the sample, skipped ones too.
    pub tokens: usize,
    states: FxHashMap<StateId, Counted>,
    /// The code will seldom run, so its loops had better be small than quick.
    is_rare: bool,
}

struct Counted {
    /// Of the byte that the state reads.
    weights: Weights,
    /// Each time that the state was entered.
    stays: Vec<Stay>,
}

/// How often a state has read each byte, and its stays.
type Seen = ([u32; 256], Vec<Stay>);

impl Profile {
    pub fn guessed(is_rare: bool) -> Self {
        Self { is_rare, ..Self::default() }
    }

    pub fn counted(attempts: &Attempts, dfa: &Dfa) -> Self {
        let mut seen: Vec<Option<Box<Seen>>> = vec![None; dfa.state_count()];
        let mut predictor = Predictor::new();
        for attempt in &attempts.list {
            let mut entered_at = None;
            for (index, (state, symbol)) in attempts.path(dfa, attempt).enumerate() {
                let (counts, stays) = &mut **seen[state.index()]
                    .get_or_insert_with(|| Box::new(([0; 256], Vec::new())));
                counts[usize::from(symbol.first_byte)] += 1;
                let length = (symbol.offset - *entered_at.get_or_insert(symbol.offset)) as u32;
                if dfa.next(state, symbol.class) != state {
                    let expected =
                        if index == 0 { length } else { predictor.predict(state.0, length) };
                    stays.push(Stay { length, expected });
                    entered_at = None;
                }
            }
        }
        let states = dfa.state_ids().zip(seen).filter_map(|(state, seen)| {
            let (counts, stays) = *seen?;
            Some((state, Counted { weights: Weights::counted(&counts), stays }))
        });
        Self { tokens: attempts.list.len(), states: states.collect(), is_rare: false }
    }

    fn of(&self, state: StateId) -> Option<&Counted> {
        self.states.get(&state).filter(|counted| counted.stays.len() >= FEWEST_VISITS)
    }

    pub fn knows(&self, state: StateId) -> bool {
        self.of(state).is_some()
    }

    /// How common each byte is as the next in `state`.
    pub fn weights(&self, state: StateId) -> &Weights {
        self.of(state).map_or(&GUESSED, |counted| &counted.weights)
    }

    /// The share of the sample's tokens that come to `state`. It is 0 without a sample.
    pub fn share(&self, state: StateId) -> f32 {
        self.states
            .get(&state)
            .map_or(0.0, |counted| counted.stays.len() as f32 / self.tokens as f32)
    }

    /// The stride that would have been quickest for the loop of `state`, if it is known.
    pub fn best_stride(&self, state: StateId) -> Option<Stride> {
        if self.is_rare {
            return Some(Stride::Bytes);
        }
        let stays = &self.of(state)?.stays;
        Stride::ALL.into_iter().min_by_key(|&stride| ascending(cycles::of_loop(stride, stays)))
    }
}
