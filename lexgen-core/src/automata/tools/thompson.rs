//! Thompson's construction (1968; Aho, Lam, Sethi and Ullman, *Compilers*, 3.7.4).
//!
//! Each operator joins the NFAs of its operands with ε-edges, and concatenation merges the end of
//! one with the start of the next. The size is linear in the pattern. Set operations have no such
//! rule: their minimal DFAs are copied in.

use crate::automata::budget::Overflow;
use crate::automata::starts::rules_by_start;
use crate::automata::symbols::{LabelId, Symbols};
use crate::automata::{Dfa, algebra};
use crate::pattern::{Context, Pattern, RulePattern};
use crate::spec::{Newline, RuleId, Spec};
use rustc_hash::FxHashMap;

/// An index into [`Nfa::states`].
pub(super) type NfaStateId = u32;

#[derive(Debug, Clone, Default)]
pub(super) struct NfaState {
    pub edges: Vec<(LabelId, NfaStateId)>,
    pub empty_edges: Vec<NfaStateId>,
    pub accepts: Option<RuleId>,
    /// A rule's trailing context starts here.
    pub ends_head: bool,
}

/// The states of each rule lie together and in order, and the starts that join rules come last.
#[derive(Debug, Clone, Default)]
pub(super) struct Nfa {
    pub states: Vec<NfaState>,
    /// By [`Starts`](crate::automata::Starts).
    pub starts: Vec<NfaStateId>,
    rule_starts: Vec<NfaStateId>,
    /// For each rule, the start and end of what must not follow it. No edge leads there.
    pub forbidden: Vec<Option<[NfaStateId; 2]>>,
}

impl Nfa {
    pub fn of_spec(spec: &Spec, symbols: &mut Symbols) -> Result<Self, Overflow> {
        let mut builder = Builder { nfa: Self::default(), symbols };
        for (id, rule) in spec.rule_ids().zip(&spec.rules) {
            builder
                .rule(id, &rule.pattern, spec.options.newline)
                .map_err(|overflow| overflow.blame(id))?;
        }
        let mut joined = FxHashMap::default();
        for rules in rules_by_start(spec) {
            let targets = rules.iter().map(|rule| builder.nfa.rule_starts[rule.index()]).collect();
            let start = *joined.entry(targets).or_insert_with_key(|targets: &Vec<_>| {
                if let [only] = targets[..] {
                    return only;
                }
                let start = builder.add();
                builder.state(start).empty_edges.clone_from(targets);
                start
            });
            builder.nfa.starts.push(start);
        }
        Ok(builder.nfa)
    }

    pub fn rule_of(&self, state: NfaStateId) -> RuleId {
        RuleId(self.rule_starts.partition_point(|&start| start <= state).saturating_sub(1) as u32)
    }
}

struct Builder<'a> {
    nfa: Nfa,
    symbols: &'a mut Symbols,
}

impl Builder<'_> {
    fn rule(
        &mut self,
        id: RuleId,
        pattern: &RulePattern,
        newline: Newline,
    ) -> Result<(), Overflow> {
        let start = self.add();
        self.nfa.rule_starts.push(start);
        let head_end = self.pattern(&pattern.head, start)?;
        self.state(head_end).ends_head = pattern.context != Context::None;
        let end = match &pattern.context {
            Context::None | Context::Not(_) => head_end,
            Context::Pattern(tail) => self.pattern(tail, head_end)?,
            Context::LineEnd => {
                let label = self.symbols.line_end(newline);
                self.step(head_end, label)
            }
        };
        self.state(end).accepts = Some(id);
        let mut forbidden = None;
        if let Context::Not(context) = &pattern.context {
            let start = self.add();
            forbidden = Some([start, self.pattern(context, start)?]);
        }
        self.nfa.forbidden.push(forbidden);
        Ok(())
    }

    /// Builds on `start` and returns the end. No edge is added into the one or out of the other.
    fn pattern(&mut self, pattern: &Pattern, start: NfaStateId) -> Result<NfaStateId, Overflow> {
        self.symbols.budget.spend(80)?;
        match pattern {
            Pattern::Set(set) => Ok(self.step(start, self.symbols.label_of(set))),
            Pattern::Concat(parts) => {
                parts.iter().try_fold(start, |end, part| self.pattern(part, end))
            }
            Pattern::Union(parts) => {
                let mut ends = Vec::new();
                for part in parts {
                    let branch = self.join(&[start]);
                    ends.push(self.pattern(part, branch)?);
                }
                Ok(self.join(&ends))
            }
            Pattern::Repeat { body, min, max } => self.repeat(body, *min, *max, start),
            _ => {
                let dfa = algebra::operation(pattern, self.symbols)?;
                self.embed(&dfa, start)
            }
        }
    }

    fn repeat(
        &mut self,
        body: &Pattern,
        min: u32,
        max: Option<u32>,
        start: NfaStateId,
    ) -> Result<NfaStateId, Overflow> {
        let required = if max.is_some() { min } else { min.saturating_sub(1) };
        let mut end = (0..required).try_fold(start, |end, _| self.pattern(body, end))?;
        let mut exits = Vec::new();
        for _ in required..max.unwrap_or(required + 1) {
            if max.is_some() || min == 0 {
                exits.push(end);
            }
            let copy = self.join(&[end]);
            end = self.pattern(body, copy)?;
            if max.is_none() {
                self.state(end).empty_edges.push(copy);
            }
        }
        if max == Some(min) {
            return Ok(end);
        }
        exits.push(end);
        Ok(self.join(&exits))
    }

    fn embed(&mut self, dfa: &Dfa, start: NfaStateId) -> Result<NfaStateId, Overflow> {
        // The dead state is left out.
        let offset = self.nfa.states.len() as NfaStateId - 1;
        let mut accepting = Vec::new();
        for state in dfa.state_ids().skip(1) {
            let copy = self.add();
            if state == dfa.starts[0] {
                self.state(start).empty_edges.push(copy);
            }
            let edges = dfa.edges_by_target(state);
            self.symbols.budget.spend(80 + 4 * dfa.class_count + 40 * edges.len())?;
            for (classes, target) in edges {
                let label = self.symbols.label(&classes);
                self.state(copy).edges.push((label, offset + target.0));
            }
            accepting.extend(dfa.is_accepting(state).then_some(copy));
        }
        Ok(self.join(&accepting))
    }

    fn step(&mut self, from: NfaStateId, label: LabelId) -> NfaStateId {
        let to = self.add();
        self.state(from).edges.push((label, to));
        to
    }

    /// A new state, with an ε-edge from each of `sources`.
    fn join(&mut self, sources: &[NfaStateId]) -> NfaStateId {
        let joint = self.add();
        for &source in sources {
            self.state(source).empty_edges.push(joint);
        }
        joint
    }

    fn add(&mut self) -> NfaStateId {
        self.nfa.states.push(NfaState::default());
        self.nfa.states.len() as NfaStateId - 1
    }

    fn state(&mut self, id: NfaStateId) -> &mut NfaState {
        &mut self.nfa.states[id as usize]
    }
}
