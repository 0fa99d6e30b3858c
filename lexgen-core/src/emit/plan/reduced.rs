//! The DFA that becomes code: it lacks the hashed keywords, and its states say how a token ends.

use super::keywords::{self, Hosted};
use super::profile::{Attempts, spelling_out_is_quicker};
use super::{Actions, ArmId, KeywordTable, LeftOut, check};
use crate::automata::{Automaton, Dfa, Split, hopcroft};
use crate::spec::{RuleId, Spec};

/// With more states than this, minimising again would not make the code complete.
const MOST_MINIMISED: usize = 5000;

/// An index into [`Reduced::exits`]. That of an [`Exit::Action`] is the number of its arm.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct ExitId(pub u32);

impl ExitId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// What is done when a match has ended.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Exit {
    Action(ArmId),
    /// Look the text up in this one of [`Reduced::keywords`].
    Keyword(usize),
    /// Give back a context of this many characters.
    Tail(ArmId, u32),
    /// Keep a head of this many characters.
    Head(ArmId, u32),
}

pub struct Reduced {
    /// What a state accepts is an [`ExitId`].
    pub dfa: Dfa,
    pub exits: Vec<Exit>,
    pub keywords: Vec<KeywordTable>,
}

impl Reduced {
    /// `minimal` is the DFA of the packed tables.
    pub fn new(
        spec: &Spec,
        automaton: &Automaton,
        actions: &Actions,
        minimal: &Dfa,
        attempts: &Attempts,
        left_out: &mut Vec<LeftOut>,
    ) -> Self {
        let (exits, exit_of_label) = exits(automaton, actions);
        let hosted =
            keywords::take_out(spec, automaton, actions, &exit_of_label, exits.len(), left_out);
        if let Some(Hosted { dfa, tables }) = hosted {
            let exits = exits.iter().copied().chain((0..tables.len()).map(Exit::Keyword)).collect();
            let reduced = Self { dfa: hopcroft(&dfa), exits, keywords: tables };
            match check::keywords(automaton, &exit_of_label, &reduced) {
                Ok(()) if spelling_out_is_quicker(attempts, minimal, &reduced) => {
                    let note = "hashing keywords: in the sample, states find them sooner";
                    left_out.push(LeftOut::Unsuitable(note.into()));
                }
                Ok(()) => return reduced,
                Err(text) => left_out.push(LeftOut::FailedCheck(format!(
                    "hashing keywords: the DFA gives another token for \"{}\"",
                    text.escape_ascii()
                ))),
            }
        }
        let exit =
            |state| minimal.winner(state).map(|label| RuleId(exit_of_label[label.index()].0));
        let accepts = minimal.state_ids().map(|state| Vec::from_iter(exit(state))).collect();
        let dfa = Dfa { accepts, ..minimal.clone() };
        let dfa = if dfa.state_count() <= MOST_MINIMISED { hopcroft(&dfa) } else { dfa };
        Self { dfa, exits, keywords: Vec::new() }
    }
}

/// All exits but those of keywords, and that of each label.
fn exits(automaton: &Automaton, actions: &Actions) -> (Vec<Exit>, Vec<ExitId>) {
    let mut exits: Vec<Exit> =
        (0..=actions.declined().0).map(|arm| Exit::Action(ArmId(arm))).collect();
    let mut exit_of_label = Vec::new();
    for (split, label) in automaton.splits.iter().zip((0..).map(RuleId)) {
        let arm = actions.of_rule(automaton.rule_of(label));
        let mut add = |exit| {
            exits.push(exit);
            exits.len() as u32 - 1
        };
        exit_of_label.push(ExitId(match *split {
            Split::Whole => arm.0,
            Split::LineEnd => add(Exit::Tail(arm, 1)),
            Split::Tail(length) => add(Exit::Tail(arm, length)),
            Split::Head(length) => add(Exit::Head(arm, length)),
            _ => actions.declined().0,
        }));
    }
    (exits, exit_of_label)
}
