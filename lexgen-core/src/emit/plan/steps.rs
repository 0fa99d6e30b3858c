//! A DFA over classes of characters, seen as one over bytes.

use super::{ArmId, ByteSet, Exit};
use crate::automata::{Alphabet, ClassId, Dfa, StateId};
use crate::pattern::Unit;
use std::collections::BTreeMap;

/// An index into the nodes of the direct back end. A state has the node of its own number.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct NodeId(pub u32);

impl NodeId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Target {
    /// Take the byte.
    Byte(NodeId),
    /// Take the character that the byte begins, whichever it is.
    Character(NodeId),
    /// Look up the class of the character that the byte begins.
    ByClass(Vec<(Vec<ClassId>, NodeId)>),
    /// Whether `$` matches depends on what follows.
    Careful,
}

pub struct Steps<'a> {
    dfa: &'a Dfa,
    exits: &'a [Exit],
    targets: Vec<Vec<Option<Target>>>,
    loops: Vec<ByteSet>,
    /// Some rule ends in `$`, so states may differ at the end of input too.
    pub has_line_end: bool,
}

impl<'a> Steps<'a> {
    pub fn new(dfa: &'a Dfa, alphabet: &Alphabet, exits: &'a [Exit]) -> Self {
        let wide = wide_classes(alphabet);
        let targets = dfa.state_ids().map(|state| targets(dfa, alphabet, &wide, state)).collect();
        let mut steps = Self {
            dfa,
            exits,
            targets,
            loops: Vec::new(),
            has_line_end: alphabet.line_end.is_some(),
        };
        let loop_of = |node| ByteSet::of(|byte| steps.within_run(node, byte) == Some(node));
        steps.loops = steps.nodes().map(loop_of).collect();
        steps
    }

    pub fn nodes(&self) -> impl Iterator<Item = NodeId> + use<> {
        self.dfa.state_ids().map(|state| NodeId(state.0))
    }

    pub fn target(&self, node: NodeId, byte: u8) -> Option<&Target> {
        self.targets[node.index()][usize::from(byte)].as_ref()
    }

    /// Where `byte` leads, if it is a whole character and needs no care.
    pub fn after(&self, node: NodeId, byte: u8) -> Option<NodeId> {
        match self.target(node, byte) {
            Some(Target::Byte(next)) => Some(*next),
            _ => None,
        }
    }

    /// The same within a run that takes every byte beyond ASCII, and so only whole characters.
    pub fn within_run(&self, node: NodeId, byte: u8) -> Option<NodeId> {
        match self.target(node, byte) {
            Some(Target::Byte(next) | Target::Character(next)) => Some(*next),
            _ => None,
        }
    }

    /// Whether every byte leads to the same place from both.
    pub fn go_alike(&self, one: NodeId, other: NodeId) -> bool {
        self.targets[one.index()] == self.targets[other.index()]
    }

    /// The bytes on which `node` stays where it is.
    pub fn loop_of(&self, node: NodeId) -> ByteSet {
        self.loops[node.index()]
    }

    /// The index of the exit, if a match may end at `node`.
    pub fn exit(&self, node: NodeId) -> Option<u32> {
        self.dfa.winner(StateId(node.0)).map(|exit| exit.0)
    }

    pub fn skips(&self, node: NodeId) -> bool {
        self.exit(node).is_some_and(|exit| self.exits[exit as usize] == Exit::Skip)
    }

    /// The arm of a match that ends at `node`, if there is no more to do than to run it.
    pub fn token(&self, node: NodeId) -> Option<ArmId> {
        match self.exits[self.exit(node)? as usize] {
            Exit::Token(arm) => Some(arm),
            _ => None,
        }
    }

    /// The arm for a whole match that is no keyword, be it only the arm that does nothing.
    pub fn arm(&self, exit: u32) -> Option<ArmId> {
        match self.exits[exit as usize] {
            Exit::Skip => Some(ArmId(exit)),
            Exit::Token(arm) | Exit::Keyword { otherwise: arm, .. } => Some(arm),
            _ => None,
        }
    }

    /// The same as `token`, if nothing can follow.
    pub fn final_token(&self, node: NodeId) -> Option<ArmId> {
        let is_final = || self.dfa.row(StateId(node.0)).iter().all(|&next| next == StateId::DEAD);
        self.token(node).filter(|_| is_final())
    }
}

/// The classes that hold characters of more than one byte.
fn wide_classes(alphabet: &Alphabet) -> Vec<ClassId> {
    let is_wide = |class: &ClassId| {
        alphabet.classes[class.index()].ranges().last().is_some_and(|range| range.1 >= 0x80)
    };
    alphabet.class_ids().filter(|class| alphabet.unit == Unit::Char && is_wide(class)).collect()
}

/// Where each byte leads from `state`.
fn targets(
    dfa: &Dfa,
    alphabet: &Alphabet,
    wide: &[ClassId],
    state: StateId,
) -> Vec<Option<Target>> {
    let live =
        |class| Some(NodeId(dfa.next(state, class).0)).filter(|node| node.0 != StateId::DEAD.0);
    let narrow = if alphabet.unit == Unit::Char { 128 } else { 256 };
    let mut targets: Vec<_> =
        (0..narrow).map(|byte| live(alphabet.class_of(byte)).map(Target::Byte)).collect();
    if alphabet
        .line_end
        .is_some_and(|end| live(end.cr_before_lf) != live(alphabet.class_of(b'\r'.into())))
    {
        targets[usize::from(b'\r')] = Some(Target::Careful);
    }
    let mut by_node: BTreeMap<NodeId, Vec<ClassId>> = BTreeMap::new();
    for &class in wide {
        if let Some(node) = live(class) {
            by_node.entry(node).or_default().push(class);
        }
    }
    let beyond_ascii = match by_node.first_key_value() {
        None => None,
        Some((&node, classes)) if classes.len() == wide.len() => Some(Target::Character(node)),
        Some(_) => Some(Target::ByClass(
            by_node.into_iter().map(|(node, classes)| (classes, node)).collect(),
        )),
    };
    targets.resize(256, beyond_ascii);
    targets
}
