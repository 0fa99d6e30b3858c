//! Short inputs that between them take every rule and every edge of the minimal DFA.
//!
//! An input is a *lead*, whose tokens bring the scanner to some start state, and then the text of
//! one more token. Put together, the two may be cut differently, since the longest match wins. So
//! every input is scanned, and only what the scan really takes is counted. That scan also finds
//! the further leads.

use super::ways::Ways;
use super::{Followed, Following};
use crate::analysis::attempts::DEAD;
use crate::analysis::digraph::Node;
use crate::analysis::follow::Courses;
use crate::automata::{Automaton, ClassId, StateId};
use crate::pattern::Context;
use crate::scan::Interpreter;
use crate::spec::{ConditionId, RuleId, Spec};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// After so many leads, what is still missing behind one first symbol is given up.
const MOST_LEADS: usize = 8;

pub struct Cover {
    /// Each takes a rule or an edge that none before it does.
    pub inputs: Vec<Vec<u8>>,
    /// For each rule, whether it wins in one of them.
    pub rules: Vec<bool>,
    /// The source and the target of each edge that they take. The dead state is left out.
    pub edges: FxHashSet<(StateId, StateId)>,
    /// How many edges some text takes from some start, whether or not a lead gets to that start.
    pub edge_count: usize,
}

impl Cover {
    pub fn new(spec: &Spec, automaton: &Automaton) -> Self {
        let (interpreter, courses) = (&Interpreter::new(spec, automaton), &Courses::new(spec));
        let ways = &Ways::new(automaton, interpreter.dfa());
        let attempts = &ways.attempts;
        let mut all_edges = FxHashSet::default();
        for &node in &attempts.order {
            let live = attempts.graph.edges[node].iter().filter(|edge| edge.1 != DEAD);
            all_edges.extend(live.map(|edge| (attempts.state(node), attempts.state(edge.1))));
        }
        let mut search = Search {
            spec,
            interpreter,
            courses,
            ways,
            leads: BinaryHeap::new(),
            known_leads: FxHashSet::default(),
            tried_matches: FxHashSet::default(),
            openings: FxHashMap::default(),
            cover: Self {
                inputs: Vec::new(),
                rules: vec![false; spec.rules.len()],
                edges: FxHashSet::default(),
                edge_count: all_edges.len(),
            },
        };
        let start = interpreter.start_at(b"", 0, ConditionId::INITIAL);
        let place = Place { start, condition: ConditionId::INITIAL, saved: None };
        search.extend(&Lead {
            has_unmatched: false,
            length: 0,
            text: Vec::new(),
            place,
            looks_ahead: false,
        });
        while let Some(Reverse(lead)) = search.leads.pop() {
            search.extend(&lead);
        }
        search.cover
    }
}

/// As much of a scanner between two tokens as the search tells apart.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Place {
    /// An index into the DFA's starts.
    start: usize,
    condition: ConditionId,
    /// The top of the stack of conditions.
    saved: Option<ConditionId>,
}

/// The lesser is tried first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Lead {
    has_unmatched: bool,
    length: usize,
    text: Vec<u8>,
    place: Place,
    /// Its last rule has trailing context.
    looks_ahead: bool,
}

struct Search<'a> {
    spec: &'a Spec,
    interpreter: &'a Interpreter,
    courses: &'a Courses,
    ways: &'a Ways<'a>,
    leads: BinaryHeap<Reverse<Lead>>,
    /// The rule and the last state of a lead's last token decide what can follow that token.
    known_leads: FxHashSet<(Place, Option<RuleId>, StateId)>,
    /// The place, the state in which a match ends, and whether it ends with a newline.
    tried_matches: FxHashSet<(Place, StateId, bool)>,
    /// For a place and the node after one symbol, how many more leads may be tried.
    openings: FxHashMap<(Place, Node), usize>,
    cover: Cover,
}

impl Search<'_> {
    /// Tries, after `lead`, all that is still missing.
    fn extend(&mut self, lead: &Lead) {
        let attempts = &self.ways.attempts;
        let start = attempts.start_node(lead.place.start);
        for &class in &attempts.inputs.classes {
            let Some(first) = attempts.step(start, class) else { continue };
            let left = *self.openings.entry((lead.place, first)).or_insert(MOST_LEADS);
            let is_wanted = left > 0 || class == attempts.inputs.newline;
            if is_wanted && self.try_word(lead, &[class], first) && left > 0 {
                let is_done = first == DEAD || self.explore(lead, class, first);
                self.openings.insert((lead.place, first), if is_done { 0 } else { left - 1 });
                // Unmatched text may be the only way to the middle of a line.
                self.scan(lead, &attempts.inputs.final_text(&[class]));
            }
        }
    }

    /// Tries each edge behind the node `first`, to which `opening` leads. Says if all could follow.
    fn explore(&mut self, lead: &Lead, opening: ClassId, first: Node) -> bool {
        let attempts = &self.ways.attempts;
        let (tree, newline) = (self.ways.search([first]), attempts.inputs.newline);
        let mut is_done = true;
        // The farthest first, since the way there takes many other edges.
        for &node in tree.order.iter().rev() {
            let by_newline = attempts.step(node, newline).map(|target| (newline, target));
            for (class, target) in attempts.graph.edges[node].iter().copied().chain(by_newline) {
                let edge = (attempts.state(node), attempts.state(target));
                let ending = (lead.place, edge.1, class == newline);
                let is_new_match =
                    attempts.winner(target).is_some() && !self.tried_matches.contains(&ending);
                if target != DEAD && (is_new_match || !self.cover.edges.contains(&edge)) {
                    let word = [&[opening], &tree.path_to(node).1[..], &[class]].concat();
                    match self.try_word(lead, &word, target) {
                        true => _ = self.tried_matches.insert(ending),
                        false => is_done = false,
                    }
                }
            }
        }
        is_done
    }

    /// Tries the lead, a word that leads to `node`, and what makes a match of that. Says whether a
    /// token began with the word, at the lead's place.
    fn try_word(&mut self, lead: &Lead, word: &[ClassId], node: Node) -> bool {
        let inputs = &self.ways.attempts.inputs;
        let text = inputs.final_text(&[word, &self.ways.completion(node)].concat());
        if self.scan(lead, &text) {
            return true;
        }
        // The lead's last token may need more context than that, or another.
        let classes = inputs.classes.iter().filter(|_| lead.looks_ahead);
        let mut texts = classes.flat_map(|&class| {
            [
                inputs.final_text(&[word, &[class]].concat()),
                [&text[..], &inputs.final_text(&[class])].concat(),
            ]
        });
        texts.any(|text| self.scan(lead, &text))
    }

    /// Counts what a scan of the lead and `text` takes, and notes the leads that it shows.
    fn scan(&mut self, lead: &Lead, text: &[u8]) -> bool {
        let Self { spec, interpreter, courses, .. } = *self;
        let input = [&lead.text[..], text].concat();
        let (mut is_as_meant, mut is_news, mut has_unmatched) = (false, false, false);
        let mut tokens = Following::whole(spec, courses, interpreter, &input);
        while let Some(Followed { token, condition, .. }) = tokens.next() {
            is_as_meant |= token.start == lead.length && condition == lead.place.condition;
            has_unmatched |= token.rule.is_none();
            if let Some(rule) = token.rule {
                is_news |= !std::mem::replace(&mut self.cover.rules[rule.index()], true);
            }
            let mut last_state = StateId::DEAD;
            let moves = interpreter.attempt(interpreter.dfa(), &input, token.start, condition);
            for taken in moves.filter(|taken| taken.to != StateId::DEAD) {
                is_news |= self.cover.edges.insert((taken.from, taken.to));
                last_state = if taken.end <= token.end { taken.to } else { last_state };
            }
            let (condition, saved) = (tokens.follower.condition, tokens.follower.stack.last());
            let start = interpreter.start_at(&input, token.end, condition);
            let place = Place { start, condition, saved: saved.copied() };
            let is_open = !tokens.follower.has_terminated;
            if is_open && self.known_leads.insert((place, token.rule, last_state)) {
                let (length, text) = (token.end, input[..token.end].to_vec());
                let context = token.rule.map(|rule| &spec.rule(rule).pattern.context);
                let looks_ahead = context.is_some_and(|context| *context != Context::None);
                self.leads.push(Reverse(Lead { has_unmatched, length, text, place, looks_ahead }));
            }
        }
        if is_news {
            self.cover.inputs.push(input);
        }
        is_as_meant
    }
}
