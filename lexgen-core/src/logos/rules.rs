//! The patterns of an enum as rules, in an order that makes our "first wins" pick what logos picks.

use super::grammar::{Grammar, Written};
use super::look_ahead::{self, Ending};
use super::regex::{Node, Reader};
use super::spelling::{Binding, Speller};
use super::{ties, unmatched};
use crate::automata::{Automaton, StateId};
use crate::diagnostic::Diagnostic;
use crate::pattern::{Role, Syntax, Unit, plain_spelling, show_set};
use crate::pipeline::{self, Settings};
use crate::source::Source;
use crate::spec::{ConditionId, Limits};
use std::cmp::Reverse;
use std::collections::HashSet;
use std::fmt::Write;

#[derive(Default)]
pub struct Rules {
    pub unit: Unit,
    pub definitions: Vec<(String, String)>,
    /// Those of one pattern stand together.
    pub rules: Vec<Rule>,
    pub errors: Vec<ErrorRules>,
    /// The patterns are too large to work out `errors`, which then take one character each.
    pub has_short_errors: bool,
    pub has_lazy_repetition: bool,
    /// An error for each two patterns between which logos 0.16 would not choose.
    pub ties: Vec<Diagnostic>,
}

pub struct Rule {
    pub pattern: String,
    /// Its place in [`Grammar::patterns`].
    pub definition: usize,
    /// For an enum with `#[error]`, the second number settles ties: see [`priority`].
    pub(super) priority: (u64, u64),
    /// The symbols of a pattern that is mere text.
    text: Option<Vec<u32>>,
    /// For `r/{!}s`: `r`, and the class of what may follow.
    look_ahead: Option<(String, String)>,
}

/// The patterns of what logos reports as one error.
pub struct ErrorRules {
    pub conditions: Vec<ConditionId>,
    pub patterns: Vec<String>,
}

impl Rules {
    /// A pattern with a fault is left out. Call this within [`pipeline::on_big_stack`].
    pub fn new(grammar: &Grammar, faults: &mut Vec<Diagnostic>) -> Self {
        let mut reader = Reader::default();
        for (name, literal) in &grammar.subpatterns {
            faults.extend(reader.define(name, literal).err().map(|error| *error));
        }
        let read = |(at, pattern)| {
            Some((at, reader.read(pattern).map_err(|error| faults.push(*error)).ok()?))
        };
        let mut nodes = Vec::from_iter(grammar.patterns.iter().enumerate().filter_map(read));
        let unit = grammar.unit.unwrap_or_else(|| likely_unit(grammar, &nodes));
        let priority = |at: usize, node: &Node| priority(grammar, &grammar.patterns[at], node);
        nodes.sort_by_cached_key(|(at, node)| Reverse(priority(*at, node)));

        let (mut speller, mut rules) = (Speller::new(unit), Vec::new());
        for (definition, node) in nodes {
            let place = grammar.patterns[definition].literal.place;
            let fault = |cause, help| Diagnostic::error(cause).label(place, "").help(help);
            if unit == Unit::Char && has_bytes(&node) {
                let help = "add `#[logos(utf8 = false)]`";
                faults.push(fault("this pattern can match what is not UTF-8", help));
                continue;
            }
            let [first, second] = priority(definition, &node);
            let priority = (first, if grammar.is_old { second } else { 0 });
            let rule = |ending| Rule::new(definition, priority, &ending, unit, &mut speller);
            match look_ahead::split(node, unit) {
                Ok(endings) => rules.extend(endings.into_iter().map(rule)),
                Err(cause) => faults.push(fault(
                    cause,
                    "a rule of a spec or of `lexer!` can say it, with `^`, `/` or `/{!}`",
                )),
            }
        }
        let (definitions, has_lazy_repetition) = (speller.definitions, reader.has_lazy_repetition);
        let mut this = Self { unit, definitions, rules, has_lazy_repetition, ..Self::default() };
        let automaton = this.automaton(grammar);
        if let Some(automaton) = &automaton {
            this.ties = ties::errors(grammar, &this.rules, automaton);
        }
        this.add_errors(grammar, automaton.as_ref());
        if let Some(automaton) = automaton.filter(|_| grammar.conditions.is_empty()) {
            this.put_text_first(&automaton);
        }
        this
    }

    fn add_errors(&mut self, grammar: &Grammar, automaton: Option<&Automaton>) {
        let conditions = (0..=grammar.conditions.len() as u32).map(ConditionId).collect();
        let errors = automaton.and_then(|it| unmatched::rules(it, self.rules.len()));
        self.has_short_errors = errors.is_none();
        self.errors = errors.unwrap_or_else(|| {
            vec![ErrorRules { conditions, patterns: vec![unmatched::ANY.into()] }]
        });
    }

    /// For a spec that people read. The text `".*"`, for one, would draw a warning that it looks
    /// like a pattern.
    pub fn spell_plainly(&mut self) {
        let names: HashSet<String> =
            self.definitions.iter().map(|(name, _)| name.clone()).collect();
        let syntax = Syntax { unit: self.unit, ..Syntax::default() };
        let respell = |pattern: &mut String, role| {
            *pattern = plain_spelling(std::mem::take(pattern), role, syntax, b"", &|name| {
                names.contains(name)
            });
        };
        self.definitions.iter_mut().for_each(|(_, pattern)| respell(pattern, Role::Definition));
        let errors = self.errors.iter_mut().flat_map(|errors| &mut errors.patterns);
        let patterns = self.rules.iter_mut().map(|rule| &mut rule.pattern).chain(errors);
        patterns.for_each(|pattern| respell(pattern, Role::Rule));
    }

    /// The automaton of the rules. One that looks ahead takes the symbol that it looks at, and its
    /// head comes again after all the rules, since it may be followed by nothing.
    fn automaton(&self, grammar: &Grammar) -> Option<Automaton> {
        let Limits { nesting, repeat, pattern_size, states, .. } = grammar.limits;
        let mut spec = format!(
            "%option max-nesting={nesting} max-repeat={repeat} max-pattern-size={pattern_size} \
             max-states={states} {}\n",
            if self.unit == Unit::Byte { "bytes" } else { "" }
        );
        (1..=grammar.conditions.len()).for_each(|number| _ = writeln!(spec, "%x C{number}"));
        self.definitions.iter().for_each(|(name, pattern)| _ = writeln!(spec, "{name} {pattern}"));
        spec += "%%\n";
        let mut add = |rule: &Rule, pattern: &str| {
            let name = |id: &ConditionId| match id.index() {
                0 => "INITIAL".into(),
                number => format!("C{number}"),
            };
            let names = grammar.patterns[rule.definition].conditions.iter().map(name);
            _ = writeln!(spec, "<{}>{pattern} ;", Vec::from_iter(names).join(","));
        };
        for rule in &self.rules {
            match &rule.look_ahead {
                Some((head, next)) => add(rule, &format!("{head}{next}")),
                None => add(rule, &rule.pattern),
            }
        }
        for rule in &self.rules {
            rule.look_ahead.iter().for_each(|(head, _)| add(rule, head));
        }
        let spec = pipeline::read(&Source::verbatim("", spec), &Settings::default()).0?;
        Automaton::new(&spec).ok()
    }

    /// Priority sorts keywords by length. Those that lose to no rule can go first, in the order of
    /// the enum.
    fn put_text_first(&mut self, automaton: &Automaton) {
        if self.rules.iter().any(Rule::looks_ahead) {
            return;
        }
        let Automaton { dfa, alphabet, .. } = automaton;
        let wins = |at: usize, text: &[u32]| {
            let step = |state, &symbol| dfa.next(state, alphabet.class_of(symbol));
            let end: StateId = text.iter().fold(dfa.starts[0], step);
            dfa.winner(end).is_some_and(|winner| winner.index() == at)
        };
        let mut rules: Vec<_> = std::mem::take(&mut self.rules).into_iter().enumerate().collect();
        rules.sort_by_cached_key(|(at, rule)| match &rule.text {
            Some(text) if wins(*at, text) => rule.definition,
            _ => usize::MAX,
        });
        self.rules = rules.into_iter().map(|(_, rule)| rule).collect();
    }
}

impl Rule {
    fn new(
        definition: usize,
        priority: (u64, u64),
        Ending { head, forbidden }: &Ending,
        unit: Unit,
        speller: &mut Speller,
    ) -> Self {
        let Some(forbidden) = forbidden else {
            let (pattern, text) = (speller.rule(head, Binding::Union), speller.only_text(head));
            return Self { pattern, definition, priority, text, look_ahead: None };
        };
        let head = speller.rule(head, Binding::Series);
        let pattern = format!("{head}/{{!}}{}", show_set(forbidden, unit));
        let look_ahead = Some((head, show_set(&forbidden.complement(unit), unit)));
        Self { pattern, definition, priority, text: None, look_ahead }
    }

    pub(super) fn looks_ahead(&self) -> bool {
        self.look_ahead.is_some()
    }
}

/// A class counted 1 until logos 0.13, and 2 since. The count that the enum was written for comes
/// first, as far as it shows; the other settles the ties.
fn priority(grammar: &Grammar, pattern: &Written, node: &Node) -> [u64; 2] {
    let class_weights = if grammar.is_old { [1, 2] } else { [2, 1] };
    class_weights.map(|class| match pattern.priority {
        Some(given) => given,
        None if pattern.is_regex => node.weight(class),
        None => 2 * pattern.literal.bytes.len() as u64,
    })
}

fn has_bytes(node: &Node) -> bool {
    node.any(&|node| matches!(node, Node::Leaf(leaf) if leaf.unit == Unit::Byte))
}

/// Until logos 0.15, one byte string made a lexer of bytes; since then only `utf8 = false` does.
fn likely_unit(grammar: &Grammar, nodes: &[(usize, Node)]) -> Unit {
    let has_byte_string = grammar.patterns.iter().any(|pattern| !pattern.literal.is_text);
    match has_byte_string && !grammar.holds_text || nodes.iter().any(|(_, node)| has_bytes(node)) {
        true => Unit::Byte,
        false => Unit::Char,
    }
}
