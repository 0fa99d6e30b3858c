//! `r/{!}s`: from a DFA that ignores those contexts, one that heeds them.
//!
//! When `r` matches, the match is put on hold, and a run of the DFA of `s` begins beside the
//! attempt. If that run accepts, the match is dropped. If it dies, the match is confirmed, and is
//! accepted under a *late label*, which says how many symbols ago it ended. `s` has a longest match,
//! so there are finitely many lists of waiting matches, and a list can be part of a state.
//!
//! A scanner takes the last label that wins. So a match that is confirmed after a better one is
//! *outdone*: it is listed, for `reject` and the analyses, but does not win.

use super::budget::Overflow;
use super::symbols::Symbols;
use super::{ClassId, Dfa, Split, StateId, algebra};
use crate::pattern::Context;
use crate::spec::{RuleId, Spec};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// What a late label stands for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct LateMatch {
    pub rule: RuleId,
    /// The symbols read since the match ended: at least one.
    pub delay: u32,
    /// The last of them is no character, but the end of the input or of its valid part.
    pub at_end: bool,
    pub outdone_by: Option<Rival>,
}

/// A better match.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Rival {
    pub rule: RuleId,
    /// It is just as long, and its rule comes first.
    pub is_tie: bool,
}

impl LateMatch {
    pub(super) fn split(&self) -> Split {
        match (self.at_end, self.delay) {
            (false, delay) => Split::Tail(delay),
            (true, 1) => Split::LineEnd,
            (true, delay) => Split::TailAtEnd(delay - 1),
        }
    }
}

pub(super) struct Resolved {
    pub dfa: Dfa,
    /// The labels that follow the rules' own ids.
    pub late: Vec<LateMatch>,
    /// For each state, the state of the DFA that was given.
    #[cfg_attr(not(feature = "tools"), expect(dead_code, reason = "only diagrams show it"))]
    pub origins: Vec<StateId>,
}

pub(super) fn resolve(spec: &Spec, base: Dfa, symbols: &mut Symbols) -> Result<Resolved, Overflow> {
    let context = |id: RuleId| match &spec.rule(id).pattern.context {
        Context::Not(context) => {
            algebra::minimal_dfa(context, symbols).map(Some).map_err(|error| error.blame(id))
        }
        _ => Ok(None),
    };
    let contexts: Vec<Option<Dfa>> = spec.rule_ids().map(context).collect::<Result<_, _>>()?;
    if contexts.iter().all(Option::is_none) {
        return Ok(Resolved { origins: base.state_ids().collect(), dfa: base, late: Vec::new() });
    }
    let dead = Rc::new(State { base: StateId::DEAD, matches: Vec::new(), accepts: Vec::new() });
    let mut construction = Construction {
        base: &base,
        contexts,
        symbols,
        dfa: Dfa::new(base.class_count),
        states: vec![dead.clone()],
        ids: FxHashMap::from_iter([(dead, StateId::DEAD)]),
        late: Vec::new(),
        labels: FxHashMap::default(),
    };
    construction.run().map_err(|overflow| {
        let mut latest =
            construction.states.iter().rev().flat_map(|state| state.matches.iter().rev());
        latest.find(|it| !it.holds()).map_or(overflow, |waiting| overflow.blame(waiting.rule))
    })?;
    let origins = construction.states.iter().map(|state| state.base).collect();
    Ok(Resolved { dfa: construction.dfa, late: construction.late, origins })
}

#[derive(PartialEq, Eq, Hash)]
struct State {
    base: StateId,
    /// The best first: those that wait, and the best one that holds if they must be ranked with it.
    matches: Vec<Match>,
    accepts: Vec<RuleId>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Match {
    rule: RuleId,
    /// The symbols read since it ended.
    age: u32,
    /// The state of the DFA of its context.
    context: StateId,
}

impl Match {
    /// Nothing that follows can rule it out.
    fn holds(&self) -> bool {
        self.context == StateId::DEAD
    }
}

struct Construction<'a> {
    base: &'a Dfa,
    /// For each rule, the DFA of what must not follow it.
    contexts: Vec<Option<Dfa>>,
    symbols: &'a mut Symbols,
    dfa: Dfa,
    states: Vec<Rc<State>>,
    ids: FxHashMap<Rc<State>, StateId>,
    late: Vec<LateMatch>,
    labels: FxHashMap<LateMatch, RuleId>,
}

impl Construction<'_> {
    fn run(&mut self) -> Result<(), Overflow> {
        for &base in &self.base.starts {
            // An empty match never wins, so none waits.
            let accepts = self.fresh(base).filter(Match::holds).map(|it| it.rule).collect();
            let start = self.id_of(State { base, matches: Vec::new(), accepts })?;
            self.dfa.starts.push(start);
        }
        // Where nothing waits, which is in most states, the target depends on its base alone.
        let mut by_base = vec![None; self.base.state_count()];
        let mut id = StateId(1);
        while let Some(state) = self.states.get(id.index()).cloned() {
            for class in self.symbols.alphabet.class_ids() {
                let base = self.base.next(state.base, class);
                let target = match by_base[base.index()].filter(|_| state.matches.is_empty()) {
                    Some(target) => target,
                    None => {
                        let next = self.step(base, &state.matches, class);
                        self.symbols
                            .budget
                            .spend(60 + 20 * (state.matches.len() + next.accepts.len()))?;
                        self.id_of(next)?
                    }
                };
                if state.matches.is_empty() {
                    by_base[base.index()] = Some(target);
                }
                self.dfa.set_next(id, class, target);
            }
            id.0 += 1;
        }
        Ok(())
    }

    /// The matches that end in a state of the base, the best first.
    fn fresh(&self, base: StateId) -> impl Iterator<Item = Match> {
        self.base.accepts[base.index()].iter().map(|&rule| {
            let context = self.contexts[rule.index()].as_ref();
            Match { rule, age: 0, context: context.map_or(StateId::DEAD, |dfa| dfa.starts[0]) }
        })
    }

    /// The state after `class`, which leads to `base`.
    fn step(&mut self, base: StateId, earlier: &[Match], class: ClassId) -> State {
        // Each match that is still possible, and whether it was in doubt until now.
        let mut ranked: Vec<(Match, bool)> = self.fresh(base).map(|it| (it, true)).collect();
        for old in earlier {
            let dfa = self.contexts[old.rule.index()].as_ref();
            let context = dfa.map_or(StateId::DEAD, |dfa| dfa.next(old.context, class));
            if !dfa.is_some_and(|dfa| dfa.is_accepting(context)) {
                ranked.push((Match { age: old.age + 1, context, ..*old }, !old.holds()));
            }
        }
        let mut state = State { base, matches: Vec::new(), accepts: Vec::new() };
        let best = ranked.iter().position(|(it, _)| it.holds());
        for (rank, &(it, is_news)) in ranked.iter().enumerate() {
            let Some((best_match, best_is_news)) = best.filter(|_| it.holds()).map(|at| ranked[at])
            else {
                state.matches.push(it);
                continue;
            };
            let rival = Rival { rule: best_match.rule, is_tie: best_match.age == it.age };
            let outdone_by = (best != Some(rank)).then_some(rival);
            // A match that has held before is listed again when it loses a tie, for the analyses.
            if is_news || best_is_news && rival.is_tie {
                if state.accepts.is_empty() && outdone_by.is_some() {
                    state.accepts.push(Dfa::NO_WINNER);
                }
                state.accepts.push(self.label(it, class, outdone_by));
            }
            let is_as_old = |other: &(Match, bool)| !other.0.holds() && other.0.age >= it.age;
            if outdone_by.is_none() && ranked.iter().any(is_as_old) {
                state.matches.push(it);
            }
        }
        state
    }

    fn label(&mut self, it: Match, class: ClassId, outdone_by: Option<Rival>) -> RuleId {
        if it.age == 0 {
            return it.rule;
        }
        let at_end = !self.symbols.alphabet.is_character(class);
        let late = LateMatch { rule: it.rule, delay: it.age, at_end, outdone_by };
        *self.labels.entry(late).or_insert_with(|| {
            self.late.push(late);
            RuleId((self.contexts.len() + self.late.len() - 1) as u32)
        })
    }

    fn id_of(&mut self, state: State) -> Result<StateId, Overflow> {
        if let Some(&id) = self.ids.get(&state) {
            return Ok(id);
        }
        self.symbols.budget.add_state(self.states.len(), self.dfa.class_count)?;
        let (id, state) = (self.dfa.add_state(state.accepts.clone()), Rc::new(state));
        self.states.push(state.clone());
        self.ids.insert(state, id);
        Ok(id)
    }
}
