//! The fast path: a DFA without the keywords, whose states say how a token is finished.

use super::keywords::{self, Hashed};
use super::steps::Steps;
use super::{Actions, ArmId, DataPath, Direct, Features, KeywordTable, NodeId, Quick};
use crate::automata::{Automaton, Dfa, Split, hopcroft};
use crate::spec::{Backend, RuleId, Spec};
use std::collections::BTreeSet;

/// Direct code for more states or starts than this takes rustc too long to optimise.
const MOST_DIRECT_STATES: usize = 400;
const MOST_DIRECT_STARTS: usize = 24;
/// A larger table of transitions is packed.
const MOST_DENSE_ENTRIES: usize = 120_000;

/// What is done when a match has ended.
#[derive(Debug, Clone, PartialEq)]
pub enum Exit {
    /// Go on to the next token.
    Skip,
    Token(ArmId),
    /// Hand the token over to the careful path.
    Careful,
    /// Look the text up in the keyword table, if there is one, of the start state at each index.
    Keyword {
        otherwise: ArmId,
        tables: Vec<Option<usize>>,
    },
    /// Give back a context of this many characters.
    Tail(ArmId, u32),
    /// Keep a head of this many characters.
    Head(ArmId, u32),
}

impl Exit {
    /// The tables of keywords in a condition: within a line, and at its start.
    pub fn tables(&self, condition: usize) -> Option<[Option<usize>; 2]> {
        let Self::Keyword { tables, .. } = self else { return None };
        Some([tables[2 * condition], tables[2 * condition + 1]])
    }
}

pub enum Engine {
    Direct(Direct),
    /// A walk over a full table of transitions.
    Dense,
    /// A walk over the packed tables, keywords and all.
    Packed,
    /// Every token is found on the careful path, which can trace it.
    Careful,
}

pub struct Fast {
    /// Each accepting state holds one "rule", which is an index into `exits`.
    pub dfa: Dfa,
    /// The index of an exit that only runs an arm is that arm's number.
    pub exits: Vec<Exit>,
    /// The exit of each rule, as an index.
    pub exit_of_rule: Vec<u32>,
    pub keywords: Vec<KeywordTable>,
    /// The quick path of a language with words, and that of one without.
    pub quick: Quick,
    pub data: Option<DataPath>,
    pub engine: Engine,
}

impl Fast {
    /// `minimal` is the DFA of the packed tables.
    pub fn new(
        spec: &Spec,
        automaton: &Automaton,
        features: &Features,
        actions: &Actions,
        minimal: &Dfa,
    ) -> Self {
        let (exits, exit_of_rule) = exits(spec, automaton, features, actions);
        let dfa = relabel(minimal, |rules| rules.first().map(|rule| exit_of_rule[rule.index()]));
        let engine = if features.debug { Engine::Careful } else { Engine::Packed };
        let plain = Self {
            dfa,
            exits,
            exit_of_rule,
            keywords: Vec::new(),
            quick: Quick::default(),
            data: None,
            engine,
        };
        if features.debug {
            return plain;
        }
        plain.tuned(spec, automaton, actions).unwrap_or(plain)
    }

    /// The same without the keywords and with shortcuts, unless the DFA is too large for that.
    fn tuned(&self, spec: &Spec, automaton: &Automaton, actions: &Actions) -> Option<Self> {
        let arm = |rule: RuleId| {
            Some(ArmId(self.exit_of_rule[rule.index()])).filter(|&arm| arm < actions.careful())
        };
        let Hashed { removed, hosts, tables: keywords } = keywords::take_out(spec, automaton, arm);
        let fits = |dfa: &Dfa, entries| {
            is_direct(spec, dfa) || dfa.state_count() * (dfa.class_count + 1) <= entries
        };
        // Minimising again is worth its time only if the result may be small.
        if keywords.is_empty() && !fits(&self.dfa, 2 * MOST_DENSE_ENTRIES) {
            return None;
        }
        let (mut exits, mut exit_of_rule) = (self.exits.clone(), self.exit_of_rule.clone());
        for (host, tables) in hosts {
            exit_of_rule[host.index()] = exits.len() as u32;
            exits.push(Exit::Keyword { otherwise: actions.of_rule(host), tables });
        }
        let dfa = hopcroft(&relabel(&automaton.dfa, |rules| {
            let winner = rules.iter().find(|rule| !removed[rule.index()])?;
            Some(exit_of_rule[winner.index()])
        }));
        if !fits(&dfa, MOST_DENSE_ENTRIES) {
            return None;
        }
        let steps = Steps::new(&dfa, &automaton.alphabet, &exits);
        let quick = Quick::new(&steps, &dfa, &exits);
        let engine = match is_direct(spec, &dfa) {
            true => Engine::Direct(Direct::new(&steps, &dfa, &automaton.alphabet)),
            false => Engine::Dense,
        };
        let starts = [0, 1].map(|index| NodeId(dfa.starts[index].0));
        // It costs the other tokens a call, which is little beside a walk over tables.
        let data = quick.paths.is_empty().then(|| DataPath::new(&steps, starts));
        let data = data.filter(|data| data.settles_most || matches!(engine, Engine::Dense));
        Some(Self { dfa, exits, exit_of_rule, keywords, quick, data, engine })
    }
}

fn is_direct(spec: &Spec, dfa: &Dfa) -> bool {
    let is_small = dfa.state_count() <= MOST_DIRECT_STATES
        && BTreeSet::from_iter(&dfa.starts).len() <= MOST_DIRECT_STARTS;
    spec.options.backend.map_or(is_small, |forced| forced == Backend::Direct)
}

/// All exits but those of keywords, and the index of each rule's.
fn exits(
    spec: &Spec,
    automaton: &Automaton,
    features: &Features,
    actions: &Actions,
) -> (Vec<Exit>, Vec<u32>) {
    let mut exits: Vec<Exit> =
        (0..=actions.careful().0).map(|arm| Exit::Token(ArmId(arm))).collect();
    exits[actions.careful().0 as usize] = Exit::Careful;
    if actions.can_skip {
        exits[actions.nothing().0 as usize] = Exit::Skip;
    }
    let mut exit_of_rule = Vec::new();
    for (rule, split) in spec.rule_ids().zip(&automaton.splits) {
        let arm = actions.of_rule(rule);
        let mut add = |exit| {
            exits.push(exit);
            exits.len() as u32 - 1
        };
        exit_of_rule.push(match *split {
            _ if features.may_reject(spec, spec.action(rule)) => actions.careful().0,
            Split::Whole => arm.0,
            Split::LineEnd => add(Exit::Tail(arm, 1)),
            Split::Tail(length) => add(Exit::Tail(arm, length)),
            Split::Head(length) => add(Exit::Head(arm, length)),
            Split::Search { .. } => actions.careful().0,
        });
    }
    (exits, exit_of_rule)
}

fn relabel(dfa: &Dfa, exit: impl Fn(&[RuleId]) -> Option<u32>) -> Dfa {
    Dfa {
        class_count: dfa.class_count,
        transitions: dfa.transitions.clone(),
        accepts: dfa
            .accepts
            .iter()
            .map(|rules| exit(rules).map(RuleId).into_iter().collect())
            .collect(),
        starts: dfa.starts.clone(),
    }
}
