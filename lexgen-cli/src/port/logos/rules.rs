//! The patterns of an enum as rules, in an order that makes our "first wins" pick what logos picks.

use super::attributes::{Definition, Lexicon};
use super::look_ahead::{self, Ending};
use super::regex::{Node, Reader};
use super::spelling::{Binding, Speller};
use super::unmatched;
use lexgen_core::internal::automata::{Automaton, StateId};
use lexgen_core::internal::diagnostic::Diagnostic;
use lexgen_core::internal::pattern::{Role, Syntax, Unit, plain_spelling, show_set};
use lexgen_core::internal::pipeline::{self, Settings};
use lexgen_core::internal::source::Source;
use quote::ToTokens;
use std::cmp::Reverse;
use std::collections::HashSet;
use std::fmt::Write;

#[derive(Default)]
pub struct Rules {
    pub unit: Unit,
    pub definitions: Vec<(String, String)>,
    pub rules: Vec<Rule>,
    /// The patterns of what logos reports as one error.
    pub errors: Vec<String>,
}

pub struct Rule {
    pub pattern: String,
    /// Its place in [`Lexicon::definitions`].
    pub definition: usize,
    /// The symbols of a pattern that is mere text.
    text: Option<Vec<u32>>,
    /// For `r/{!}s`: `r`, and the class of what may follow.
    look_ahead: Option<(String, String)>,
}

impl Rules {
    pub fn new(
        lexicon: &Lexicon<'_>,
        errors: &mut Vec<Diagnostic>,
        notes: &mut Vec<String>,
    ) -> Self {
        let mut reader = Reader::default();
        for (name, literal) in &lexicon.subpatterns {
            errors.extend(reader.define(name, literal).err().map(|error| *error));
        }
        let read = |definition| reader.read(definition).map_err(|error| errors.push(*error)).ok();
        let nodes: Vec<Node> = lexicon.definitions.iter().filter_map(read).collect();
        if !errors.is_empty() {
            return Self::default();
        }
        if reader.has_lazy_repetition {
            notes.push("logos takes the longest match even of `*?` and `+?`, and so does the spec; `{..}\"x\"` would stop at the first `x`".into());
        }
        let unit = unit(lexicon, &nodes, notes);
        let mut nodes: Vec<(usize, Node)> = nodes.into_iter().enumerate().collect();
        nodes.sort_by_cached_key(|(at, node)| {
            Reverse(priority(lexicon, &lexicon.definitions[*at], node))
        });

        let mut speller = Speller::new(unit);
        let mut rules = Vec::new();
        for (definition, node) in nodes {
            let fault = |cause| {
                Diagnostic::error(cause).label(lexicon.definitions[definition].literal.place, "")
            };
            if unit == Unit::Char && has_bytes(&node) {
                errors.push(
                    fault("this pattern can match what is not UTF-8")
                        .help("add `#[logos(utf8 = false)]`"),
                );
                continue;
            }
            match look_ahead::split(node, unit) {
                Ok(endings) => rules.extend(
                    endings.iter().map(|ending| Rule::new(definition, ending, unit, &mut speller)),
                ),
                Err(cause) => errors.push(
                    fault(cause)
                        .help("port the enum without it, then add `^`, `/` or `/{!}` to the rule"),
                ),
            }
        }
        let mut this = Self { unit, definitions: speller.definitions, rules, errors: Vec::new() };
        let unmatched = this.automaton().and_then(|automaton| {
            let patterns = unmatched::patterns(&automaton, this.rules.len());
            this.put_text_first(&automaton);
            patterns
        });
        this.errors = unmatched.unwrap_or_else(|| {
            notes.push("the patterns are too large to work out how far logos reads before an error, so each error is one character".into());
            vec![unmatched::ANY.into()]
        });
        this.spell_plainly();
        this
    }

    /// The text `".*"`, for one, would draw a warning that it looks like a pattern.
    fn spell_plainly(&mut self) {
        let names: HashSet<String> =
            self.definitions.iter().map(|(name, _)| name.clone()).collect();
        let syntax = Syntax { unit: self.unit, ..Syntax::default() };
        let respell = |pattern: &mut String, role| {
            *pattern = plain_spelling(std::mem::take(pattern), role, syntax, b"", &|name| {
                names.contains(name)
            });
        };
        self.definitions.iter_mut().for_each(|(_, pattern)| respell(pattern, Role::Definition));
        let patterns = self.rules.iter_mut().map(|rule| &mut rule.pattern).chain(&mut self.errors);
        patterns.for_each(|pattern| respell(pattern, Role::Rule));
    }

    /// The automaton of the rules. One that looks ahead takes the symbol that it looks at, and its
    /// head comes again after all the rules, since it may be followed by nothing.
    fn automaton(&self) -> Option<Automaton> {
        let mut spec = String::from(if self.unit == Unit::Byte { "%option bytes\n" } else { "" });
        self.definitions.iter().for_each(|(name, pattern)| _ = writeln!(spec, "{name} {pattern}"));
        spec += "%%\n";
        for rule in &self.rules {
            _ = match &rule.look_ahead {
                Some((head, next)) => writeln!(spec, "{head}{next} ;"),
                None => writeln!(spec, "{} ;", rule.pattern),
            };
        }
        let heads = self.rules.iter().filter_map(|rule| rule.look_ahead.as_ref());
        heads.for_each(|(head, _)| _ = writeln!(spec, "{head} ;"));
        let settings = Settings { analyse: false, ..Settings::default() };
        Some(pipeline::compile(&Source::verbatim("", spec), &settings).0?.automaton)
    }

    /// Priority sorts keywords by length. Those that lose to no rule can go first, in the order of
    /// the enum.
    fn put_text_first(&mut self, automaton: &Automaton) {
        if self.rules.iter().any(|rule| rule.look_ahead.is_some()) {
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
    fn new(definition: usize, ending: &Ending, unit: Unit, speller: &mut Speller) -> Self {
        let Some(forbidden) = &ending.forbidden else {
            let pattern = speller.rule(&ending.head, Binding::Union);
            return Self {
                pattern,
                definition,
                text: speller.only_text(&ending.head),
                look_ahead: None,
            };
        };
        let head = speller.rule(&ending.head, Binding::Series);
        let pattern = format!("{head}/{{!}}{}", show_set(forbidden, unit));
        let look_ahead = Some((head, show_set(&forbidden.complement(unit), unit)));
        Self { pattern, definition, text: None, look_ahead }
    }
}

/// A class counted 1 until logos 0.13, and 2 since. The count that the enum was written for comes
/// first, as far as it shows; the other settles the ties.
fn priority(lexicon: &Lexicon<'_>, definition: &Definition<'_>, node: &Node) -> [u64; 2] {
    let class_weights = if lexicon.error_variant.is_some() { [1, 2] } else { [2, 1] };
    class_weights.map(|class| match definition.priority {
        Some(given) => given,
        None if definition.is_regex => node.weight(class),
        None => 2 * definition.literal.bytes.len() as u64,
    })
}

fn has_bytes(node: &Node) -> bool {
    node.any(&|node| matches!(node, Node::Leaf(leaf) if leaf.unit == Unit::Byte))
}

/// Until logos 0.15, one byte string made a lexer of bytes; since then only `utf8 = false` does.
fn unit(lexicon: &Lexicon<'_>, nodes: &[Node], notes: &mut Vec<String>) -> Unit {
    let all = &lexicon.definitions;
    let holds_text = all.iter().any(|definition| {
        let is_str = |field: &syn::Type| field.to_token_stream().to_string().ends_with(" str");
        definition.callback.is_none() && definition.field().is_some_and(is_str)
    });
    let has_byte_string = all.iter().any(|definition| !definition.literal.is_text);
    match lexicon.utf8 {
        Some(false) => Unit::Byte,
        None if has_byte_string && !holds_text || nodes.iter().any(has_bytes) => {
            notes.push("the patterns are of bytes, so the scanner reads bytes; for text, add `#[logos(utf8 = true)]`".into());
            Unit::Byte
        }
        _ => Unit::Char,
    }
}
