//! Where the groups of a rule lie within its token.
//!
//! The scanner's DFA has found the token already, so this is a second look at text that is known
//! to match. Each end of a group is a *tag*. A tag at a fixed distance from an end of the token is
//! arithmetic (`distance`), which `check` holds to the tagged `nfa`. The others are tracked by a
//! tagged DFA, which `determinize` makes from that and `minimize` makes small. The emitter writes it
//! out as code, and `pike` finds the same groups without a DFA.

mod check;
mod determinize;
mod distance;
mod minimize;
mod nfa;
#[cfg(feature = "tools")]
mod pike;
pub(crate) mod tagged_dfa;
mod variables;

pub(crate) use distance::{Distance, Place, width};
#[cfg(feature = "tools")]
pub use pike::PikeVm;
pub use variables::{Variable, variables};

use crate::automata::{Budget, Overflow};
use crate::diagnostic::Diagnostic;
use crate::pattern::{CaptureId, Captures, Unit};
use crate::runtime::captures::ABSENT;
use crate::runtime::context::{characters_after, characters_before};
use crate::spec::{RuleId, Spec};
use nfa::{Counts, Nfa};
use std::ops::Range;
use tagged_dfa::TaggedDfa;

/// A state that is written out as code costs rustc far more than a row of a table does.
const WEIGHT_AS_CODE: usize = 100;

/// The start or the end of a group.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct TagId(pub u32);

impl TagId {
    /// The start and the end.
    pub fn of(group: CaptureId) -> [Self; 2] {
        [Self(2 * group.0), Self(2 * group.0 + 1)]
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// For each group of a rule, its range in the token if the match has it.
pub type Groups = Vec<Option<Range<usize>>>;

/// How to find the groups of each rule that has any.
#[derive(Debug, Clone, Default)]
pub struct Finders(Vec<Option<Finder>>);

impl Finders {
    /// It fails only by passing a limit.
    pub fn new(spec: &Spec) -> Result<Self, Diagnostic> {
        each_rule(spec, |captures, budget| Finder::new(captures, spec.options.unit, budget))
            .map(Self)
    }

    /// The groups in `token`, which the rule's head must match.
    pub fn find(&self, rule: RuleId, token: &[u8]) -> Groups {
        self.of(rule).map_or(Vec::new(), |finder| finder.find(token))
    }

    pub(crate) fn of(&self, rule: RuleId) -> Option<&Finder> {
        self.0.get(rule.index())?.as_ref()
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Finder {
    /// For each tag.
    pub places: Vec<Place>,
    pub dfa: TaggedDfa,
}

impl Finder {
    fn new(captures: &Captures, unit: Unit, budget: &mut Budget) -> Result<Self, Overflow> {
        let mut symbols = nfa::symbols(captures, unit, budget)?;
        let counted = Nfa::new(captures, Counts::Kept, &mut symbols)?;
        let mut places = distance::places(captures, unit);
        check::track_doubtful(&mut places, &counted, &symbols);
        if !places.iter().any(|place| place.is_tracked()) {
            return Ok(Self { places, dfa: TaggedDfa::idle(unit) });
        }
        let uncounted = Nfa::new(captures, Counts::Ignored, &mut symbols)?;
        // The token has the right counts already. If a text can be shared among the groups in only
        // one way even without them, they need not be counted again.
        let mut dfa = None;
        if uncounted.nodes.len() < counted.nodes.len() {
            dfa = determinize::if_unambiguous(&uncounted, &places, &mut symbols)?;
        }
        let dfa = match dfa {
            Some(dfa) => dfa,
            None => determinize::determinize(&counted, &places, &mut symbols)?,
        };
        let dfa = minimize::minimize(dfa, &mut symbols.budget)?;
        symbols.budget.admit(dfa.states.len(), WEIGHT_AS_CODE)?;
        *budget = symbols.budget;
        Ok(Self { places, dfa })
    }

    fn find(&self, token: &[u8]) -> Groups {
        let tracked = self.dfa.run(token, self.places.len());
        let offset = |tag: usize| match self.places[tag] {
            Place::AfterStart(Distance::Bytes(count)) => count,
            Place::AfterStart(Distance::Chars(count)) => characters_after(token, 0, count),
            Place::BeforeEnd(Distance::Bytes(count)) => token.len().wrapping_sub(count),
            Place::BeforeEnd(Distance::Chars(count)) => {
                characters_before(token, token.len(), count)
            }
            Place::Tracked | Place::TrackedOrAbsent => tracked[tag],
        };
        ranges(&Vec::from_iter((0..self.places.len()).map(offset)))
    }
}

/// From the offset of each tag.
fn ranges(offsets: &[usize]) -> Groups {
    let range = |ends: &[usize]| (!ends.contains(&ABSENT)).then(|| ends[0]..ends[1]);
    offsets.chunks(2).map(range).collect()
}

/// Builds something for each rule that has groups, all within one budget.
fn each_rule<T>(
    spec: &Spec,
    build: impl Fn(&Captures, &mut Budget) -> Result<T, Overflow>,
) -> Result<Vec<Option<T>>, Diagnostic> {
    let mut budget = Budget::of(spec);
    let of_rule = |id: RuleId| {
        let captures = spec.rule(id).pattern.captures.as_ref();
        captures.map(|captures| build(captures, &mut budget)).transpose().map_err(|overflow| {
            overflow.blame(id).diagnostic_for("the automaton that finds the captures", spec).note(
                "it grows with the ways in which the start of a token can be shared among groups",
            )
        })
    };
    spec.rule_ids().map(of_rule).collect()
}
