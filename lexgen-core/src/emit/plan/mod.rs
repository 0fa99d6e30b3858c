//! What a scanner will look like, as data.
//!
//! A token is found by the first of three that does not decline it: the code of the hot states,
//! which is inlined into the caller; the code of all states; and the careful path, which reads the
//! packed tables and is right for every case.

mod actions;
mod blanks;
mod byte_set;
pub mod captures;
mod check;
mod code;
mod features;
mod flow;
mod frequency;
mod keywords;
mod perfect_hash;
mod reduced;
mod runs;
mod starts;
mod steps;

pub use actions::{Actions, ArmId};
pub use byte_set::ByteSet;
pub use code::{Code, Edge, Node, NodeId, Target};
pub use features::Features;
pub use flow::Region;
pub use keywords::Keyword;
pub use perfect_hash::{Entry, KeywordTable};
pub use reduced::{Exit, ExitId, Reduced};
pub use runs::{Comparison, Run, Stride};
pub use starts::Start;

use crate::automata::{Automaton, Split};
use crate::packed::Packed;
use crate::spec::{Backend, Spec};
use code::Budget;
use steps::Steps;

/// A larger table of transitions is left to the careful path, which has it packed.
const MOST_WALKED_ENTRIES: usize = 120_000;

pub struct Plan<'a> {
    pub spec: &'a Spec,
    pub automaton: &'a Automaton,
    pub features: Features,
    pub actions: Actions,
    pub packed: Packed,
    pub reduced: Reduced,
    pub hot: Code,
    pub all: Code,
    /// What would have made the scanner faster, each with the reason why it was not done.
    pub declined: Vec<String>,
}

impl<'a> Plan<'a> {
    pub fn new(spec: &'a Spec, automaton: &'a Automaton, skeleton: bool) -> Self {
        let mut features = Features { skeleton, ..Features::of(spec) };
        let packed = Packed::new(spec, automaton, features.reject);
        let actions = Actions::new(spec);
        let mut declined = Vec::new();
        let reduced = Reduced::new(spec, automaton, &actions, &packed.dfa, &mut declined);

        let steps = Steps::new(&reduced, &automaton.alphabet, &actions);
        features.late = automaton.splits.len() > spec.rules.len();
        let all_careful = if features.debug {
            Some("`debug` traces each match in the tables")
        } else if features.late && features.reject && features.stream {
            Some(
                "`reject` needs a stream read until every `{!}` is settled, even of a rule that loses",
            )
        } else {
            None
        };
        let (hot_budget, all_budget) = match spec.options.backend {
            _ if all_careful.is_some() => (Budget::NONE, Budget::NONE),
            None => (Budget::HOT, Budget::ALL),
            Some(Backend::Direct) => (Budget::HOT, Budget::UNLIMITED),
            Some(Backend::Tables) => (Budget::HOT_BESIDE_TABLES, Budget::NONE),
        };
        let hot = Code::checked(spec, &steps, hot_budget, None, &mut declined);
        let all = Code::checked(spec, &steps, all_budget, Some(&hot), &mut declined);

        let entries = reduced.dfa.state_count() * (reduced.dfa.class_count + 1);
        features.walk = !all.is_complete && all_careful.is_none() && entries <= MOST_WALKED_ENTRIES;
        if let Some(reason) = all_careful {
            declined.push(format!("all code for states: {reason}"));
        } else if !all.is_complete && !features.walk {
            declined.push(format!("a full table of transitions: it would have {entries} entries"));
        }
        features.far = packed.far_states() > 0;
        features.search = packed.search_states() > 0;
        features.keywords = !reduced.keywords.is_empty();
        features.context = automaton.alphabet.line_end.is_some()
            || automaton.splits.iter().any(|split| *split != Split::Whole);
        features.matcher |= !all.is_complete
            || features.far
            || features.search
            || automaton.alphabet.line_end.is_some();
        let nodes = || hot.nodes.iter().chain(&all.nodes);
        features.blocks |= nodes().flat_map(Node::runs).any(|run| run.stride == Stride::Blocks);
        let mut edges = nodes().flat_map(|node| &node.edges);
        features.wide = features.text
            && (features.matcher || edges.any(|edge| matches!(edge.target, Target::ByClass(_))));
        Self { spec, automaton, features, actions, packed, reduced, hot, all, declined }
    }
}
