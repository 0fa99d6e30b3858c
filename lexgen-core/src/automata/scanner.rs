//! Everything that is needed to scan by a spec.

use super::budget::{Budget, Overflow};
use super::followpos::Positions;
use super::symbols::Symbols;
use super::{Alphabet, Dfa, LateMatch, Starts, algebra, direct, not_followed};
use crate::diagnostic::Diagnostic;
use crate::pattern::{Context, Pattern, RulePattern};
use crate::spec::{RuleId, Spec};

/// Where the token ends within a rule's match. Lengths count symbols, not bytes.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Split {
    /// The rule has no trailing context.
    Whole,
    /// `r$`: the last symbol is context, and may be the end of input.
    LineEnd,
    /// The context has this length.
    Tail(u32),
    /// The context has this length, and then comes the end of input.
    TailAtEnd(u32),
    /// The token has this length, and the context varies.
    Head(u32),
    /// Both vary. Each is a minimal DFA with one start, over the automaton's alphabet.
    Search { head: Dfa, tail: Dfa },
}

#[derive(Debug, Clone)]
pub struct Automaton {
    pub alphabet: Alphabet,
    /// Lists every rule that matches in a state, not only the winner. Not minimised.
    pub dfa: Dfa,
    pub starts: Starts,
    /// For each label. A label is what a state accepts: a rule's own id, or a further id that
    /// [`Self::rule_of`] turns into one.
    pub splits: Vec<Split>,
    /// What the further labels stand for. Only rules with `{!}` give rise to any.
    late: Vec<LateMatch>,
}

impl Automaton {
    /// Builds the automaton by the direct construction. It fails only by passing a limit.
    pub fn new(spec: &Spec) -> Result<Self, Diagnostic> {
        let build = || Self::over(spec, &mut Symbols::of_specs(&[spec], Budget::of(spec))?);
        build().map_err(|overflow| overflow.diagnostic(spec))
    }

    /// The rule whose action runs when `label` wins.
    pub fn rule_of(&self, label: RuleId) -> RuleId {
        self.late(label).map_or(label, |late| late.rule)
    }

    /// How many symbols ago a match with this label ended. Ordinary context is part of the match.
    pub fn delay(&self, label: RuleId) -> u32 {
        self.late(label).map_or(0, |late| late.delay)
    }

    pub fn late(&self, label: RuleId) -> Option<&LateMatch> {
        let rule_count = self.splits.len() - self.late.len();
        self.late.get(label.index().checked_sub(rule_count)?)
    }

    pub fn labels(&self) -> impl Iterator<Item = RuleId> + use<> {
        (0..self.splits.len() as u32).map(RuleId)
    }

    pub(crate) fn over(spec: &Spec, symbols: &mut Symbols) -> Result<Self, Overflow> {
        let positions = Positions::of_spec(spec, symbols)?;
        let dfa = direct::determinize(&positions, symbols, |_| {})?.dfa;
        let not_followed::Resolved { dfa, late, .. } = not_followed::resolve(spec, dfa, symbols)?;
        let mut splits = splits(spec, symbols)?;
        splits.extend(late.iter().map(LateMatch::split));
        Ok(Self { alphabet: symbols.alphabet.clone(), dfa, starts: Starts::of(spec), splits, late })
    }
}

fn splits(spec: &Spec, symbols: &mut Symbols) -> Result<Vec<Split>, Overflow> {
    let of_rule = |id| split(&spec.rule(id).pattern, symbols).map_err(|error| error.blame(id));
    spec.rule_ids().map(of_rule).collect()
}

fn split(pattern: &RulePattern, symbols: &mut Symbols) -> Result<Split, Overflow> {
    let tail = match &pattern.context {
        Context::None | Context::Not(_) => return Ok(Split::Whole),
        Context::LineEnd => return Ok(Split::LineEnd),
        Context::Pattern(tail) => tail,
    };
    Ok(match (fixed_length(&pattern.head), fixed_length(tail)) {
        (_, Some(0)) => Split::Whole,
        (_, Some(length)) => Split::Tail(length),
        (Some(length), None) => Split::Head(length),
        (None, None) => Split::Search {
            head: algebra::minimal_dfa(&pattern.head, symbols)?,
            tail: algebra::minimal_dfa(tail, symbols)?,
        },
    })
}

/// The length of every match, where the pattern's form shows that there is only one.
fn fixed_length(pattern: &Pattern) -> Option<u32> {
    match pattern {
        Pattern::Set(_) => Some(1),
        Pattern::Concat(parts) => {
            parts.iter().try_fold(0u32, |sum, part| sum.checked_add(fixed_length(part)?))
        }
        Pattern::Union(parts) => {
            let length = fixed_length(parts.first()?)?;
            parts[1..].iter().all(|part| fixed_length(part) == Some(length)).then_some(length)
        }
        Pattern::Repeat { body, min, max } if *max == Some(*min) => {
            fixed_length(body)?.checked_mul(*min)
        }
        Pattern::Difference(left, _) => fixed_length(left),
        Pattern::Intersection(left, right) => fixed_length(left).or_else(|| fixed_length(right)),
        Pattern::Repeat { .. } | Pattern::Complement(_) | Pattern::UpTo(_) => None,
    }
}
