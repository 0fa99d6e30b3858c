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
mod comparisons;
mod features;
mod flow;
mod function;
mod keywords;
mod outline;
mod parts;
mod perfect_hash;
mod profile;
mod reduced;
mod runs;
mod starts;
mod statements;
mod steps;

pub use actions::{Actions, ArmId};
pub use blanks::Blanks;
pub use byte_set::ByteSet;
pub use comparisons::{Comparison, Comparisons};
pub use features::Features;
pub use flow::Region;
pub use function::{CodeId, Function, Statement, Stop, Target, Test, is_leaf, successors};
pub use keywords::Keyword;
pub use parts::Part;
pub use perfect_hash::{Entry, KeywordTable};
pub use reduced::{Exit, ExitId, Reduced};
pub use runs::{Run, Stride};

use crate::automata::{Automaton, Split};
use crate::captures::Finders;
use crate::packed::Packed;
use crate::spec::calls::Need;
use crate::spec::{Backend, ConditionId, RuleId, Spec};
use captures::Program;
use outline::{Budget, Outline};
use profile::{Attempts, Profile};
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
    pub hot: Function,
    pub all: Function,
    /// The code that finds the groups of each rule that has any.
    pub captures: Vec<(RuleId, Program)>,
    pub left_out: Vec<LeftOut>,
    pub parts: Vec<Part>,
    /// How many tokens of the sample were counted.
    pub sampled_tokens: usize,
}

/// What would have made the scanner faster, and the reason why it was not done.
#[derive(Debug, Clone, PartialEq)]
pub enum LeftOut {
    /// It does not suit these rules.
    Unsuitable(String),
    /// The planner has made a mistake, and its check has found it.
    FailedCheck(String),
}

impl<'a> Plan<'a> {
    pub fn new(spec: &'a Spec, automaton: &'a Automaton, skeleton: bool) -> Self {
        let mut features = Features::of(spec);
        features.skeleton = skeleton;
        let packed = Packed::new(spec, automaton, features.has(Need::Reject));
        let actions = Actions::new(spec);
        let mut left_out = Vec::new();
        let sample = spec.options.sample.as_ref();
        let attempts =
            sample.map(|sample| Attempts::new(spec, automaton, &packed.dfa, &sample.text));
        let attempts = attempts.unwrap_or_default();
        let reduced =
            Reduced::new(spec, automaton, &actions, &packed.dfa, &attempts, &mut left_out);
        let profile = Profile::counted(&attempts, &reduced.dfa);

        let steps = Steps::new(&reduced, &automaton.alphabet, &actions);
        let all_careful = spec.options.debug.then_some("`debug` traces each match in the tables");
        let (hot_budget, all_budget) = match spec.options.backend {
            _ if all_careful.is_some() => (Budget::NONE, Budget::NONE),
            None => (Budget::HOT, Budget::ALL),
            Some(Backend::Direct) => (Budget::HOT, Budget::UNLIMITED),
            Some(Backend::Tables) => (Budget::HOT_BESIDE_TABLES, Budget::NONE),
        };
        let entries = reduced.dfa.state_count() * (reduced.dfa.class_count + 1);
        let may_walk = all_careful.is_none() && entries <= MOST_WALKED_ENTRIES;
        let hot = function(spec, &steps, &profile, hot_budget, None, Stop::Decline, &mut left_out);
        let behind_hot = Profile::guessed(hot.is_complete);
        let elsewhere = if may_walk { Stop::Walk } else { Stop::Decline };
        let all =
            function(spec, &steps, &behind_hot, all_budget, Some(&hot), elsewhere, &mut left_out);

        features.walk = !all.is_complete && may_walk;
        if let Some(reason) = all_careful {
            left_out.push(LeftOut::Unsuitable(format!("all code for states: {reason}")));
        } else if !all.is_complete && !features.walk {
            let note = format!("a full table of transitions: it would have {entries} entries");
            left_out.push(LeftOut::Unsuitable(note));
        }
        features.unbounded_lookahead = packed.far_states() > 0;
        features.variable_context = packed.largest_context() > 0;
        features.keywords = !reduced.keywords.is_empty();
        features.trailing_context = automaton.alphabet.line_end.is_some()
            || automaton.splits.iter().any(|split| *split != Split::Whole);
        features.matcher |= !all.is_complete
            || features.unbounded_lookahead
            || features.variable_context
            || automaton.alphabet.line_end.is_some();
        features.blocks |= hot.runs().chain(all.runs()).any(|run| run.stride == Stride::Blocks);
        features.wide = features.text && (features.matcher || hot.decodes() || all.decodes());
        let (captures, parts) = (Vec::new(), parts::parts(&features, &spec.options));
        Self {
            spec,
            automaton,
            features,
            actions,
            packed,
            reduced,
            hot,
            all,
            captures,
            left_out,
            parts,
            sampled_tokens: profile.tokens,
        }
    }

    /// Adds the code that finds the groups of rules.
    pub fn with_captures(mut self, finders: &Finders) -> Self {
        for &rule in self.actions.finders.values() {
            let Some(finder) = finders.of(rule) else { continue };
            let mut program = Program::new(finder, true);
            if let Err(fault) = check::captures(&finder.dfa, &program) {
                let note = format!("shortcuts in the captures of rule {}: {fault}", rule.number());
                self.left_out.push(LeftOut::FailedCheck(note));
                program = Program::new(finder, false);
            }
            self.captures.push((rule, program));
        }
        self
    }
}

/// The hot code, or given that, the code behind it. What fails its check is done without.
fn function(
    spec: &Spec,
    steps: &Steps<'_>,
    profile: &Profile,
    budget: Budget,
    hot: Option<&Function>,
    elsewhere: Stop,
    left_out: &mut Vec<LeftOut>,
) -> Function {
    // Tokens that the hot code declines are few, and have had their blanks skipped.
    let is_first =
        |condition: ConditionId| hot.is_none_or(|hot| hot.roots[condition.index()].is_none());
    let outline = |budget, shortcuts: bool| {
        Outline::new(spec, steps, profile, hot.is_none(), budget, &|condition| {
            shortcuts && is_first(condition)
        })
    };
    for (shortcuts, what) in [(true, "shortcuts at start states"), (false, "code for states")] {
        let outline = outline(budget, shortcuts);
        let function = statements::function(&outline, elsewhere);
        match check::function(steps, &function) {
            Ok(()) => {
                left_out.extend(outline.left_out);
                return function;
            }
            Err(fault) => left_out.push(LeftOut::FailedCheck(format!("{what}: {fault}"))),
        }
    }
    statements::function(&outline(Budget::NONE, false), elsewhere)
}
