//! A DFA over classes of characters, seen as one over bytes.

use super::runs::FEWEST_IN_RUN;
use super::{Actions, ArmId, ByteSet, Exit, ExitId, Reduced};
use crate::automata::{Alphabet, ClassId, Dfa, StateId};
use crate::pattern::Unit;
use rustc_hash::FxHashSet;

/// What a byte does in a state, if it does not end the match.
#[derive(Debug, Clone, PartialEq)]
pub enum Step {
    Byte(StateId),
    /// It begins a character, and all characters beyond ASCII lead to this state.
    Character(StateId),
    /// It begins a character whose class decides.
    ByClass(Vec<(Vec<ClassId>, StateId)>),
    /// It is a `\r`, and `$` matches only if a `\n` follows.
    Undecided,
}

/// The steps from one state, each with the bytes that take it.
pub type Edges = Vec<(Step, ByteSet)>;

/// The bytes that take `step`, which is added if need be.
pub fn bytes_of(edges: &mut Edges, step: Step) -> &mut ByteSet {
    let index = edges.iter().position(|edge| edge.0 == step).unwrap_or(edges.len());
    if index == edges.len() {
        edges.push((step, ByteSet::EMPTY));
    }
    &mut edges[index].1
}

pub struct Steps<'a> {
    pub dfa: &'a Dfa,
    pub alphabet: &'a Alphabet,
    pub exits: &'a [Exit],
    /// The class of each byte that is a character by itself.
    pub narrow: Vec<ClassId>,
    /// The classes of the characters that take several bytes.
    pub wide: Vec<ClassId>,
    pub skip: ArmId,
    pub declined: ArmId,
}

impl<'a> Steps<'a> {
    pub fn new(reduced: &'a Reduced, alphabet: &'a Alphabet, actions: &Actions) -> Self {
        let (narrow, wide) = classes(alphabet);
        Self {
            dfa: &reduced.dfa,
            alphabet,
            exits: &reduced.exits,
            narrow,
            wide,
            skip: actions.skip(),
            declined: actions.declined(),
        }
    }

    /// The bytes that take each step from `state`.
    pub fn from(&self, state: StateId) -> Edges {
        let (row, mut steps) = (self.dfa.row(state), Edges::new());
        for (class, byte) in self.narrow.iter().zip(0..=255) {
            let next = row[class.index()];
            let before_lf = self.alphabet.line_end.map(|end| row[end.cr_before_lf.index()]);
            if byte == b'\r' && before_lf.is_some_and(|other| other != next) {
                bytes_of(&mut steps, Step::Undecided).insert(byte);
            } else if next != StateId::DEAD {
                bytes_of(&mut steps, Step::Byte(next)).insert(byte);
            }
        }
        let mut arms = self.dfa.edges_by_target(state);
        arms.retain_mut(|(classes, _)| {
            classes.retain(|class| self.wide.binary_search(class).is_ok());
            !classes.is_empty()
        });
        let step = match arms.first() {
            None => return steps,
            // A loop on all such characters takes the rest of this one too.
            Some(&(ref classes, next)) if classes.len() == self.wide.len() => {
                match self.wide.iter().all(|&class| self.dfa.next(next, class) == next) {
                    true => Step::Byte(next),
                    false => Step::Character(next),
                }
            }
            Some(_) => Step::ByClass(arms),
        };
        let bytes = bytes_of(&mut steps, step);
        *bytes = *bytes | !ByteSet::ASCII;
        steps
    }

    /// The bytes on which `state` stays where it is.
    pub fn loop_of(&self, state: StateId) -> ByteSet {
        self.bytes_where(|class| state != StateId::DEAD && self.dfa.next(state, class) == state)
    }

    /// The bytes of which `holds` is true, whichever character they are or begin.
    pub fn bytes_where(&self, holds: impl Fn(ClassId) -> bool) -> ByteSet {
        let before_lf = self.alphabet.line_end.is_none_or(|end| holds(end.cr_before_lf));
        let wide = self.wide.iter().all(|&class| holds(class));
        ByteSet::of(|byte| match self.narrow.get(usize::from(byte)) {
            Some(&class) => holds(class) && (byte != b'\r' || before_lf),
            None => wide,
        })
    }

    /// The classes of the characters that `byte` may be or begin.
    pub fn classes_of(&self, byte: u8) -> Vec<ClassId> {
        let before_lf =
            self.alphabet.line_end.filter(|_| byte == b'\r').map(|end| end.cr_before_lf);
        match self.narrow.get(usize::from(byte)) {
            Some(&class) => std::iter::once(class).chain(before_lf).collect(),
            None => self.wide.clone(),
        }
    }

    pub fn exit(&self, state: StateId) -> Option<ExitId> {
        self.dfa.winner(state).map(|label| ExitId(label.0))
    }

    /// The arm of a match that ends in `state`, if there is no more to do than to run it.
    pub fn arm(&self, state: StateId) -> Option<ArmId> {
        match self.exits[self.exit(state)?.index()] {
            Exit::Action(arm) => Some(arm),
            _ => None,
        }
    }

    /// Whether a match that ends in `state` is skipped.
    pub fn skips(&self, state: StateId) -> bool {
        self.arm(state) == Some(self.skip)
    }

    /// The bytes after which a line may begin, under any setting of `newline`.
    pub fn may_end_line(&self) -> ByteSet {
        ByteSet::from_iter(b'\n'..=b'\r') | !ByteSet::ASCII
    }

    /// A state that differs from `state` only in that it does not accept. A last rule `.` makes the
    /// state after an opening quote accept, and its twin is then the state within the string.
    pub fn rejecting_twin(&self, state: StateId) -> Option<StateId> {
        let row = self.dfa.row(state);
        let is_twin = |&other: &StateId| {
            other != StateId::DEAD && !self.dfa.is_accepting(other) && self.dfa.row(other) == row
        };
        row.iter().copied().find(is_twin).filter(|_| self.dfa.is_accepting(state))
    }

    /// A looping state whose code can do most of the work of `state`, and the bytes on which they
    /// agree. After the `i` of `if`, every byte but `f` behaves as it does in the state for names.
    pub fn default_of(&self, state: StateId) -> Option<(StateId, ByteSet)> {
        let (dfa, exit) = (self.dfa, self.exit(state)?);
        let is_alike = |&next: &StateId| {
            self.exit(next) == Some(exit) && self.reads_end(next) == self.reads_end(state)
        };
        let successors = FxHashSet::from_iter(dfa.row(state).iter().copied().filter(is_alike));
        let default = successors
            .into_iter()
            .filter(|&next| self.loop_of(next).len() >= FEWEST_IN_RUN)
            .min()?;
        let shared = self.bytes_where(|class| dfa.next(state, class) == dfa.next(default, class));
        let live = self.bytes_where(|class| dfa.next(state, class) != StateId::DEAD);
        let saves = self.loop_of(state).is_empty() && !(shared & self.loop_of(default)).is_empty();
        (saves && (!shared & !live).is_empty()).then_some((default, shared))
    }

    /// Whether the end of input takes `state` anywhere, as it does for `$`.
    pub fn reads_end(&self, state: StateId) -> bool {
        self.alphabet
            .line_end
            .is_some_and(|end| self.dfa.next(state, end.end_of_input) != StateId::DEAD)
    }
}

/// The class of each byte that is a character, and the classes of the other characters.
pub fn classes(alphabet: &Alphabet) -> (Vec<ClassId>, Vec<ClassId>) {
    let narrow = if alphabet.unit == Unit::Char { 128 } else { 256 };
    let is_wide = |class: &ClassId| {
        alphabet.classes[class.index()].ranges().last().is_some_and(|range| range.1 >= narrow)
    };
    (
        (0..narrow).map(|byte| alphabet.class_of(byte)).collect(),
        alphabet.class_ids().filter(is_wide).collect(),
    )
}
