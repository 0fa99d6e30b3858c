//! Writes a tree in our syntax, and collects the definitions that it uses.

use super::classes::{Leaf, ascii};
use super::regex::Node;
use crate::pattern::{CharSet, Pattern, Unit, show, show_set};
use regex_syntax::utf8::Utf8Sequences;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

/// How tightly a piece of text holds together, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Binding {
    Union,
    Series,
    Operand,
}

pub struct Speller {
    unit: Unit,
    /// Each name and its pattern, after those that the pattern uses.
    pub definitions: Vec<(String, String)>,
    defined: HashSet<String>,
    /// The names of the definitions that match characters as bytes.
    encodings: HashMap<CharSet, String>,
    /// Spelling a class takes a parse, so it is done once.
    classes: HashMap<*const Leaf, (Rc<Leaf>, String)>,
}

impl Speller {
    pub fn new(unit: Unit) -> Self {
        let (definitions, defined, encodings, classes) = Default::default();
        Self { unit, definitions, defined, encodings, classes }
    }

    /// The pattern of a whole rule. Mere text is put in quotes.
    pub fn rule(&mut self, node: &Node, needed: Binding) -> String {
        match self.only_text(node) {
            Some(symbols) => self.text(&symbols, true),
            None => self.node(node, needed),
        }
    }

    /// The symbols of a tree that is a row of them.
    pub fn only_text(&self, node: &Node) -> Option<Vec<u32>> {
        match node {
            Node::Leaf(leaf) => {
                let member = leaf.set.only_member()?;
                if leaf.unit == Unit::Char && self.unit == Unit::Byte {
                    Some(char::from_u32(member)?.to_string().bytes().map(u32::from).collect())
                } else {
                    Some(vec![member])
                }
            }
            Node::Concat(parts) => Some(
                parts.iter().map(|part| self.only_text(part)).collect::<Option<Vec<_>>>()?.concat(),
            ),
            _ => None,
        }
    }

    fn node(&mut self, node: &Node, needed: Binding) -> String {
        if let Some(symbols) = self.only_text(node) {
            let text = self.text(&symbols, symbols.len() != 1 && needed == Binding::Operand);
            let is_operand = symbols.len() == 1 || text.starts_with('"');
            return if needed == Binding::Operand && !is_operand {
                format!("({text})")
            } else {
                text
            };
        }
        let (text, binding) = match node {
            Node::Leaf(leaf) => (self.class(leaf), Binding::Operand),
            Node::Concat(parts) => {
                let mut flat = Vec::new();
                flatten(parts, &mut flat);
                if let [only] = flat[..] {
                    return self.node(only, needed);
                }
                (self.series(&flat), Binding::Series)
            }
            Node::Union(parts) if parts.len() == 1 => return self.node(&parts[0], needed),
            Node::Union(parts) => {
                let parts: Vec<_> =
                    parts.iter().map(|part| self.node(part, Binding::Union)).collect();
                (parts.join("|"), Binding::Union)
            }
            Node::Repeat { max: Some(0), .. } | Node::Look(..) => ("\"\"".into(), Binding::Operand),
            Node::Repeat { body, min, max } => {
                let count = match (*min, *max) {
                    (0, None) => "*".into(),
                    (1, None) => "+".into(),
                    (0, Some(1)) => "?".into(),
                    (min, None) => format!("{{{min},}}"),
                    (min, Some(max)) if min == max => format!("{{{min}}}"),
                    (min, Some(max)) => format!("{{{min},{max}}}"),
                };
                (self.node(body, Binding::Operand) + &count, Binding::Series)
            }
            Node::Field(index, body) => {
                (format!("(?<group{index}>{})", self.node(body, Binding::Union)), Binding::Operand)
            }
            Node::Named(name, body) => {
                if self.defined.insert(name.clone()) {
                    let pattern = self.node(body, Binding::Union);
                    self.definitions.push((name.clone(), pattern));
                }
                (format!("{{{name}}}"), Binding::Operand)
            }
        };
        if binding < needed { format!("({text})") } else { text }
    }

    fn series(&mut self, parts: &[&Node]) -> String {
        let capitals = CharSet::from_ranges([('A'.into(), 'Z'.into())]);
        let mut out = String::new();
        let mut text = Vec::new();
        for run in parts.chunk_by(|left, right| folded(left).and(folded(right)).is_some()) {
            let leaves = run.iter().filter_map(|part| folded(part));
            let has_letter =
                leaves.clone().any(|leaf| !leaf.set.intersection(&capitals).is_empty());
            if run.len() > 1 && has_letter {
                // Our `(?i:s)` lacks the long s, and `(?i:k)` the Kelvin sign, so those stay listed.
                let lower =
                    leaves.map(|leaf| Leaf::plain(leaf.set.difference(&capitals), leaf.unit));
                let lower = Node::Concat(lower.map(|leaf| Node::Leaf(leaf.into())).collect());
                self.flush(&mut text, &mut out);
                out += &format!("(?i:{})", self.node(&lower, Binding::Union));
                continue;
            }
            for part in run {
                if let Some(symbols) = self.only_text(part) {
                    text.extend(symbols);
                } else {
                    self.flush(&mut text, &mut out);
                    out += &self.node(part, Binding::Series);
                }
            }
        }
        self.flush(&mut text, &mut out);
        out
    }

    fn flush(&self, symbols: &mut Vec<u32>, out: &mut String) {
        if !symbols.is_empty() {
            *out += &self.text(&std::mem::take(symbols), false);
        }
    }

    fn text(&self, symbols: &[u32], is_quoted: bool) -> String {
        let sets = symbols.iter().map(|&symbol| Pattern::Set(CharSet::single(symbol)));
        let text = show(&Pattern::Concat(sets.collect()), self.unit);
        if is_quoted && !text.starts_with('"') { format!("\"{text}\"") } else { text }
    }

    fn class(&mut self, leaf: &Rc<Leaf>) -> String {
        if let Some((_, text)) = self.classes.get(&Rc::as_ptr(leaf)) {
            return text.clone();
        }
        let beyond = leaf.set.difference(&ascii());
        let text = if leaf.unit == self.unit || beyond.is_empty() {
            // The Kelvin sign looks just like a `K`.
            leaf.spelling(self.unit).replace('\u{212a}', r"\u{212a}")
        } else {
            let (within, name) = (leaf.set.intersection(&ascii()), self.encoding(beyond));
            match within.is_empty() {
                true => format!("{{{name}}}"),
                false => format!("({}|{{{name}}})", show_set(&within, self.unit)),
            }
        };
        self.classes.insert(Rc::as_ptr(leaf), (leaf.clone(), text.clone()));
        text
    }

    /// Names a definition that matches the UTF-8 of these characters.
    fn encoding(&mut self, characters: CharSet) -> String {
        if let Some(name) = self.encodings.get(&characters) {
            return name.clone();
        }
        let ranges = characters.ranges().iter();
        let ranges =
            ranges.filter_map(|&(low, high)| char::from_u32(low).zip(char::from_u32(high)));
        let sequences =
            ranges.flat_map(|(low, high)| Utf8Sequences::new(low, high)).map(|sequence| {
                let sets =
                    sequence.as_slice().iter().map(|bytes| (bytes.start.into(), bytes.end.into()));
                Pattern::Concat(
                    sets.map(|range| Pattern::Set(CharSet::from_ranges([range]))).collect(),
                )
            });
        // No subpattern has a hyphen in its name.
        let name = format!("utf8-{}", self.encodings.len() + 1);
        self.definitions
            .push((name.clone(), show(&Pattern::Union(sequences.collect()), Unit::Byte)));
        self.encodings.insert(characters, name.clone());
        name
    }
}

fn flatten<'a>(parts: &'a [Node], flat: &mut Vec<&'a Node>) {
    for part in parts {
        match part {
            Node::Concat(inner) => flatten(inner, flat),
            _ => flat.push(part),
        }
    }
}

fn folded(node: &Node) -> Option<&Leaf> {
    if let Node::Leaf(leaf) = node { Some(&**leaf).filter(|leaf| leaf.is_folded) } else { None }
}
