//! A DFA whose transitions store offsets in registers.
//!
//! It reads only tokens that are known to match. So a missing transition is one that no token
//! takes, and the automaton may stop as soon as no register can change any more.

use super::TagId;
use crate::automata::{Alphabet, ClassId};
use crate::pattern::Unit;
use crate::runtime::captures::{ABSENT, code_at, width_of};
use rustc_hash::FxHashMap;

/// Holds an offset that a tag may turn out to have. All start as `ABSENT`, and the tag's answer
/// ends up in its slot 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Register {
    pub tag: TagId,
    pub slot: u32,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Value {
    /// The current offset.
    Here,
    /// Another slot of the same tag.
    Slot(u32),
}

/// Assignments that happen at once: all values are read before any register is written.
pub(crate) type Stores = Vec<(Register, Value)>;

/// An index into [`TaggedDfa::states`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct TaggedStateId(pub u32);

impl TaggedStateId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Transition {
    /// Before the symbol is stepped over, and after.
    pub before: Stores,
    pub after: Stores,
    /// `None` if the registers are then final.
    pub target: Option<TaggedStateId>,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct State {
    /// Each transition with its classes, in order.
    pub edges: Vec<(Vec<ClassId>, Transition)>,
    /// What to do if the token ends here, if it can.
    pub at_end: Option<Stores>,
}

#[derive(Debug, Clone)]
pub(crate) struct TaggedDfa {
    pub alphabet: Alphabet,
    /// Into the first state. It reads nothing.
    pub entry: Transition,
    pub states: Vec<State>,
}

impl TaggedDfa {
    /// The automaton for a rule with no tag to track.
    pub fn idle(unit: Unit) -> Self {
        let alphabet = Alphabet::undivided(unit);
        Self { alphabet, entry: Transition::default(), states: Vec::new() }
    }

    /// The offset of each tracked tag in `token`.
    pub fn run(&self, token: &[u8], tag_count: usize) -> Vec<usize> {
        let mut registers = Registers::default();
        let (mut taken, mut at) = (&self.entry, 0);
        loop {
            registers.store(&taken.after, at);
            let Some(state) = taken.target.map(|id| &self.states[id.index()]) else { break };
            if at == token.len() {
                registers.store(state.at_end.as_deref().unwrap_or_default(), at);
                break;
            }
            let (before, class) = (at, read(&self.alphabet, token, &mut at));
            let edge = state.edges.iter().find(|edge| edge.0.binary_search(&class).is_ok());
            let Some((_, transition)) = edge else { break };
            registers.store(&transition.before, before);
            taken = transition;
        }
        (0..tag_count as u32).map(|tag| registers.get(TagId(tag), 0)).collect()
    }
}

#[derive(Default)]
struct Registers(FxHashMap<Register, usize>);

impl Registers {
    fn get(&self, tag: TagId, slot: u32) -> usize {
        self.0.get(&Register { tag, slot }).copied().unwrap_or(ABSENT)
    }

    fn store(&mut self, stores: &[(Register, Value)], here: usize) {
        let evaluate = |&(register, value): &(Register, Value)| match value {
            Value::Here => (register, here),
            Value::Slot(slot) => (register, self.get(register.tag, slot)),
        };
        let values: Vec<_> = stores.iter().map(evaluate).collect();
        self.0.extend(values);
    }
}

/// The class of the symbol at `at`, which moves past it.
pub(super) fn read(alphabet: &Alphabet, token: &[u8], at: &mut usize) -> ClassId {
    let (symbol, width) = match alphabet.unit {
        Unit::Char => (code_at(token, *at), width_of(token[*at])),
        Unit::Byte => (token[*at].into(), 1),
    };
    *at += width;
    alphabet.class_of(symbol)
}
