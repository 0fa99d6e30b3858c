//! Random sequences of valid tokens.
//!
//! Each token is a random walk through the DFA to a state in which a randomly chosen rule wins. A
//! token can change how the text before it is cut, so the whole is scanned again after each one.

use super::Following;
use super::ways::Ways;
use crate::analysis::digraph::{Node, Routes};
use crate::analysis::follow::Courses;
use crate::analysis::input::push_symbol;
use crate::automata::{Automaton, ClassId};
use crate::diagnostic::is_hazard;
use crate::pattern::Unit;
use crate::scan::Interpreter;
use crate::spec::{ConditionId, RuleId, Spec};
use rustc_hash::FxHashMap;

const MOST_TOKENS: usize = 30;
/// A sequence may have this many more, to get back to `INITIAL`.
const CLOSING_TOKENS: usize = 60;
/// How often a token is drawn before a sequence is taken to have no continuation.
const MOST_DRAWS: usize = 40;
/// The most symbols of a token that are drawn before it takes the shortest way to its end.
const LONGEST_WANDER: usize = 10;

/// Gives a random number below its argument.
pub type Dice<'a> = &'a mut dyn FnMut(usize) -> usize;

pub struct Sequences<'a> {
    spec: &'a Spec,
    automaton: &'a Automaton,
    interpreter: &'a Interpreter,
    courses: Courses,
    ways: Ways<'a>,
    /// For an index into the DFA's starts, the rules that can win from there.
    rules: FxHashMap<usize, Vec<RuleId>>,
    /// The ways to where a rule wins.
    routes: FxHashMap<RuleId, Routes>,
}

/// How a scanner stands after a text.
#[derive(Clone, Copy)]
struct Standing {
    condition: ConditionId,
    /// In `INITIAL`, with nothing on the stack.
    is_at_rest: bool,
}

impl<'a> Sequences<'a> {
    pub fn new(spec: &'a Spec, automaton: &'a Automaton, interpreter: &'a Interpreter) -> Self {
        let (courses, ways) = (Courses::new(spec), Ways::new(automaton, interpreter.dfa()));
        let (rules, routes) = Default::default();
        Self { spec, automaton, interpreter, courses, ways, rules, routes }
    }

    /// A text without unmatched input or a rule that only gives an error. It ends in `INITIAL` if
    /// any of its tokens does, and is empty if the spec has no such text.
    pub fn draw(&mut self, dice: Dice) -> Vec<u8> {
        let (mut text, mut last_rest) = (Vec::new(), None);
        let mut standing = Standing { condition: ConditionId::INITIAL, is_at_rest: true };
        let wanted = 1 + dice(MOST_TOKENS);
        for count in 1..wanted + CLOSING_TOKENS {
            let Some(longer) = (0..MOST_DRAWS).find_map(|_| self.extend(&text, standing, dice))
            else {
                break;
            };
            (text, standing) = longer;
            if standing.is_at_rest {
                last_rest = Some(text.len());
                if count >= wanted {
                    break;
                }
            }
        }
        text.truncate(last_rest.unwrap_or(text.len()));
        text
    }

    /// The text with one more token, if the draw is a lucky one.
    fn extend(&mut self, text: &[u8], now: Standing, dice: Dice) -> Option<(Vec<u8>, Standing)> {
        let start = self.interpreter.start_at(text, text.len(), now.condition);
        let rule = choose(self.rules_from(start), dice)?;
        let token = self.token(start, rule, dice)?;
        // Two words in a row would be one.
        [&b""[..], b" ", b"\n"].into_iter().find_map(|gap| {
            let longer = [text, gap, &token].concat();
            let standing = self.check(&longer, longer.len() - token.len(), rule)?;
            Some((longer, standing))
        })
    }

    /// `None` unless all of `text` is valid, and `rule` wins at `at`.
    fn check(&self, text: &[u8], at: usize, rule: RuleId) -> Option<Standing> {
        let mut tokens = Following::whole(self.spec, &self.courses, self.interpreter, text);
        let mut has_won = false;
        for followed in &mut tokens {
            let winner = followed.token.rule.filter(|&winner| self.is_valid(winner))?;
            has_won |= (winner, followed.token.start) == (rule, at);
        }
        let (condition, stack) = (tokens.follower.condition, &tokens.follower.stack);
        let is_at_rest = condition == ConditionId::INITIAL && stack.is_empty();
        (has_won && !tokens.follower.has_terminated).then_some(Standing { condition, is_at_rest })
    }

    /// Whether the rule's action is anything but a bare `Err(..)`.
    fn is_valid(&self, rule: RuleId) -> bool {
        let action = self.spec.action(rule).text.trim_start().trim_start_matches('{').trim_start();
        !action.trim_start_matches("return ").starts_with("Err(")
    }

    fn winner(&self, node: Node) -> Option<RuleId> {
        self.ways.attempts.winner(node).map(|label| self.automaton.rule_of(label))
    }

    fn rules_from(&mut self, start: usize) -> &[RuleId] {
        if !self.rules.contains_key(&start) {
            let nodes = self.ways.search([self.ways.attempts.start_node(start)]).order;
            let mut rules = Vec::from_iter(nodes.iter().filter_map(|&node| self.winner(node)));
            rules.sort_unstable();
            rules.dedup();
            rules.retain(|&rule| self.is_valid(rule));
            self.rules.insert(start, rules);
        }
        &self.rules[&start]
    }

    /// A random text that `rule` wins from a start, with any context that it needs.
    fn token(&mut self, start: usize, rule: RuleId, dice: Dice) -> Option<Vec<u8>> {
        let attempts = &self.ways.attempts;
        if !self.routes.contains_key(&rule) {
            let nodes = 0..attempts.graph.edges.len();
            let goals = Vec::from_iter(nodes.map(|node| self.winner(node) == Some(rule)));
            self.routes.insert(rule, attempts.graph.routes(&goals, &vec![true; goals.len()]));
        }
        let routes = &self.routes[&rule];
        let (mut node, mut text) = (attempts.start_node(start), Vec::new());
        let mut word = Vec::new();
        for _ in 0..dice(LONGEST_WANDER + 1) {
            let step = |&class: &ClassId| Some((class, attempts.step(node, class)?));
            let steps = attempts.inputs.classes.iter().filter_map(step);
            let steps = Vec::from_iter(steps.filter(|step| routes.exists(step.1)));
            let Some((class, next)) = choose(&steps, dice) else { break };
            word.push(class);
            node = next;
        }
        let (rest, goal) = routes.follow(node);
        word.extend(rest.into_iter().chain(attempts.endings.follow(goal).0));
        let last = word.pop()?;
        let alphabet = &self.automaton.alphabet;
        for class in word.into_iter().filter(|&class| alphabet.is_character(class)) {
            push_symbol(&mut text, self.member(class, dice)?, alphabet.unit);
        }
        // Only the last symbol can still need a newline after it.
        match attempts.inputs.final_text(&[last]) {
            end if end.is_empty() || end == b"\r\n" => text.extend(end),
            _ => push_symbol(&mut text, self.member(last, dice)?, alphabet.unit),
        }
        Some(text)
    }

    /// A random member of a class. One that can be seen is likelier than one that cannot.
    fn member(&self, class: ClassId, dice: Dice) -> Option<u32> {
        let alphabet = &self.automaton.alphabet;
        let ranges = alphabet.classes[class.index()].ranges();
        let printable = ranges.iter().flat_map(|&(low, high)| low.max(0x20)..=high.min(0x7E));
        if dice(8) > 0
            && let Some(member) = choose(&Vec::from_iter(printable), dice)
        {
            return Some(member);
        }
        let mut draw = || {
            let (low, high) = choose(ranges, dice)?;
            Some(low + dice((high - low) as usize + 1) as u32)
        };
        let is_symbol = |code: u32| alphabet.unit == Unit::Byte || char::from_u32(code).is_some();
        let is_seen = |&code: &u32| char::from_u32(code).is_some_and(|it| !is_hazard(it));
        draw().filter(is_seen).or_else(draw).filter(|&code| is_symbol(code))
    }
}

fn choose<T: Copy>(items: &[T], dice: Dice) -> Option<T> {
    (!items.is_empty()).then(|| items[dice(items.len())])
}
