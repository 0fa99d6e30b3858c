//! The subset construction (Rabin and Scott 1959; Aho, Lam, Sethi and Ullman, *Compilers*, 3.7.1).
//!
//! A state of the DFA is a whole ε-closure of NFA states, so it may tell apart states that the
//! direct construction does not. It is written as in the textbook, to be that one's judge: a
//! closure for each state and class, and up to 2ⁿ states.

use super::thompson::{Nfa, NfaState, NfaStateId};
use crate::automata::budget::Overflow;
use crate::automata::direct::{Determinized, culprit};
use crate::automata::symbols::Symbols;
use crate::automata::{ClassId, Dfa, StateId};
use rustc_hash::FxHashMap;
use std::rc::Rc;

pub(super) fn determinize(nfa: &Nfa, symbols: &mut Symbols) -> Result<Determinized, Overflow> {
    let mut construction = Construction {
        nfa,
        dfa: Dfa::new(symbols.alphabet.class_count()),
        sets: vec![Rc::new([])],
        by_set: FxHashMap::default(),
        in_closure: vec![false; nfa.states.len()],
        symbols,
    };
    let outcome = construction.run();
    let Construction { dfa, sets, .. } = construction;
    outcome.map_err(|overflow| overflow.blame(culprit(&sets, |state| nfa.rule_of(state))))?;
    Ok(Determinized { dfa, sets })
}

struct Construction<'a> {
    nfa: &'a Nfa,
    symbols: &'a mut Symbols,
    dfa: Dfa,
    sets: Vec<Rc<[NfaStateId]>>,
    by_set: FxHashMap<Rc<[NfaStateId]>, StateId>,
    in_closure: Vec<bool>,
}

impl Construction<'_> {
    fn run(&mut self) -> Result<(), Overflow> {
        for &start in &self.nfa.starts {
            let NfaState { edges, empty_edges, accepts, .. } = &self.nfa.states[start as usize];
            let has_rules = !edges.is_empty() || !empty_edges.is_empty() || accepts.is_some();
            let state = if has_rules { self.state_of(&[start])? } else { StateId::DEAD };
            self.dfa.starts.push(state);
        }
        let mut moves = vec![Vec::new(); self.dfa.class_count];
        let mut state = StateId(1);
        while let Some(set) = self.sets.get(state.index()) {
            for &(label, target) in set.iter().flat_map(|&id| &self.nfa.states[id as usize].edges) {
                self.symbols.budget.spend(2 * self.symbols.classes(label).len())?;
                for class in self.symbols.classes(label) {
                    moves[class.index()].push(target);
                }
            }
            let mut known: FxHashMap<&[NfaStateId], StateId> = FxHashMap::default();
            for (class, targets) in (0..).zip(&moves).filter(|(_, targets)| !targets.is_empty()) {
                let target = match known.get(&targets[..]) {
                    Some(&target) => target,
                    None => self.state_of(targets)?,
                };
                known.insert(targets, target);
                self.dfa.set_next(state, ClassId(class), target);
            }
            moves.iter_mut().for_each(Vec::clear);
            state.0 += 1;
        }
        Ok(())
    }

    fn state_of(&mut self, targets: &[NfaStateId]) -> Result<StateId, Overflow> {
        let closure = self.closure(targets);
        self.symbols.budget.spend(40 + 12 * closure.len())?;
        if let Some(&state) = self.by_set.get(&closure) {
            return Ok(state);
        }
        self.symbols.budget.add_state(self.sets.len(), self.dfa.class_count)?;
        let accepts = closure.iter().filter_map(|&id| self.nfa.states[id as usize].accepts);
        let state = self.dfa.add_state(accepts.collect());
        self.sets.push(closure.clone());
        self.by_set.insert(closure, state);
        Ok(state)
    }

    fn closure(&mut self, states: &[NfaStateId]) -> Rc<[NfaStateId]> {
        let mut closure = Vec::new();
        let mut stack = states.to_vec();
        while let Some(state) = stack.pop() {
            if !std::mem::replace(&mut self.in_closure[state as usize], true) {
                closure.push(state);
                stack.extend(&self.nfa.states[state as usize].empty_edges);
            }
        }
        for &state in &closure {
            self.in_closure[state as usize] = false;
        }
        closure.sort_unstable();
        closure.into()
    }
}
