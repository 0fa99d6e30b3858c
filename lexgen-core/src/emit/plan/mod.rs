//! What a scanner will look like, as data.
//!
//! A scanner has two ways to find a token. The careful path reads the packed tables and is right
//! for every case. The fast path is made for the spec, and hands over whatever is unusual.

mod actions;
mod blanks;
mod byte_set;
mod data;
mod direct;
mod fast;
mod features;
mod flow;
mod keywords;
mod perfect_hash;
mod quick;
mod runs;
mod shortcuts;
mod steps;

pub use actions::{Actions, ArmId};
pub use byte_set::{ByteSet, Comparison};
pub use data::{DataPath, Quoted};
pub use direct::{Direct, Node};
pub use fast::{Engine, Exit, Fast};
pub use features::Features;
pub use flow::Region;
pub use perfect_hash::{Entry, KeywordTable, Word};
pub use quick::{Quick, QuickPath, Words};
pub use runs::{Detour, Run};
pub use shortcuts::{Pair, Pairs, RunShortcut};
pub use steps::{NodeId, Target};

use crate::automata::{Alphabet, Automaton};
use crate::packed::Packed;
use crate::spec::Spec;

pub struct Plan<'a> {
    pub spec: &'a Spec,
    pub alphabet: &'a Alphabet,
    pub features: Features,
    pub actions: Actions,
    pub packed: Packed,
    pub fast: Fast,
}

impl<'a> Plan<'a> {
    pub fn new(spec: &'a Spec, automaton: &'a Automaton, skeleton: bool) -> Self {
        let mut features = Features::of(spec);
        let packed = Packed::new(spec, automaton, features.reject);
        let actions = Actions::new(spec, &features);
        let fast = Fast::new(spec, automaton, &features, &actions, &packed.dfa);
        features.skeleton = skeleton;
        features.far = packed.far_states() > 0;
        features.search = packed.search_states() > 0;
        features.window = !fast.quick.paths.is_empty();
        features.data = fast.data.is_some();
        Self { spec, alphabet: &automaton.alphabet, features, actions, packed, fast }
    }
}
