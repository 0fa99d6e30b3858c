//! From words over an automaton's classes to real input.

use crate::automata::{Alphabet, ClassId};
use crate::diagnostic::{Evidence, is_hazard, quote};
use crate::pattern::{Anchor, CharSet, Unit};
use crate::spec::{ConditionId, Spec};

/// An input that shows something about its first token.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Example {
    pub condition: ConditionId,
    /// The narrowest that holds where it starts.
    pub anchor: Anchor,
    pub input: Vec<u8>,
    /// The bytes that are of interest. The rest is what must follow them.
    pub length: usize,
}

impl Example {
    /// Such as `"ab" before "c" in STRING`.
    pub fn describe(&self, spec: &Spec) -> String {
        let (text, rest) = self.input.split_at(self.length);
        let mut words = abridged(text);
        if !rest.is_empty() {
            words += &format!(" before {}", abridged(rest));
        }
        words + &self.place(spec)
    }

    pub fn evidence(&self) -> Evidence {
        let before = match self.anchor {
            Anchor::None => " ",
            Anchor::LineStart => "\n",
            Anchor::InputStart => "",
        };
        Evidence { input: self.input.clone(), condition: self.condition.index(), before }
    }

    /// Empty for the start of the input in `INITIAL`, and otherwise with a leading blank.
    pub fn place(&self, spec: &Spec) -> String {
        let mut words = String::from(match self.anchor {
            Anchor::None => " in the middle of a line",
            Anchor::LineStart => " at the start of a later line",
            Anchor::InputStart => "",
        });
        if self.condition != ConditionId::INITIAL {
            words += &format!(" in {}", spec.conditions[self.condition.index()].name);
        }
        words
    }
}

/// Quoted, and cut if it would not fit a message.
pub fn abridged(text: &[u8]) -> String {
    const LONGEST: usize = 80;
    if text.len() <= LONGEST {
        return quote(text);
    }
    let cut = (LONGEST - 3..=LONGEST).rfind(|&at| text[at] & 0xC0 != 0x80).unwrap_or(LONGEST);
    format!("{}... ({} bytes)", quote(&text[..cut]), text.len())
}

/// What may come next. The classes that `$` adds depend on what follows them, so not every word
/// over the classes is an input.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Expect {
    Anything,
    Newline,
    NoNewline,
    Nothing,
}

impl Expect {
    pub const ALL: [Self; 4] = [Self::Anything, Self::Newline, Self::NoNewline, Self::Nothing];
}

pub(super) struct Inputs<'a> {
    pub alphabet: &'a Alphabet,
    /// All classes of valid input, those that make the most readable examples first.
    pub classes: Vec<ClassId>,
    pub newline: ClassId,
    /// One that no `\n` follows, where the alphabet tells.
    pub carriage_return: ClassId,
    samples: Vec<u32>,
}

impl<'a> Inputs<'a> {
    pub fn new(alphabet: &'a Alphabet) -> Self {
        let ranked: Vec<_> =
            alphabet.classes.iter().map(|set| sample(set, alphabet.unit)).collect();
        let mut classes: Vec<_> =
            alphabet.class_ids().filter(|&class| Some(class) != alphabet.barrier).collect();
        classes.sort_by_cached_key(|class| {
            (ranked[class.index()].0, ranked[class.index()].1 as usize)
        });
        Self {
            alphabet,
            classes,
            newline: alphabet.class_of(b'\n'.into()),
            carriage_return: alphabet.class_of(b'\r'.into()),
            samples: ranked.into_iter().map(|(_, symbol)| symbol).collect(),
        }
    }

    pub fn end_of_input(&self) -> Option<ClassId> {
        self.alphabet.line_end.map(|classes| classes.end_of_input)
    }

    /// What is expected after `class`, or `None` if it cannot come here.
    pub fn after(&self, expect: Expect, class: ClassId) -> Option<Expect> {
        let Some(line_end) = self.alphabet.line_end else { return Some(expect) };
        match expect {
            Expect::Nothing => None,
            Expect::Newline if class != self.newline => None,
            Expect::NoNewline if class == self.newline => None,
            _ if class == line_end.cr_before_lf => Some(Expect::Newline),
            _ if class == line_end.end_of_input => Some(Expect::Nothing),
            _ if class == self.carriage_return => Some(Expect::NoNewline),
            _ => Some(Expect::Anything),
        }
    }

    /// The text of a part of an input.
    pub fn text(&self, word: &[ClassId]) -> Vec<u8> {
        let mut text = Vec::new();
        for &class in word.iter().filter(|&&class| !self.alphabet.is_end_of_input(class)) {
            push_symbol(&mut text, self.samples[class.index()], self.alphabet.unit);
        }
        text
    }

    /// The text of the last part of an input, with the newline that it may still need.
    pub fn final_text(&self, word: &[ClassId]) -> Vec<u8> {
        let mut text = self.text(word);
        if word.last().and_then(|&last| self.after(Expect::Anything, last)) == Some(Expect::Newline)
        {
            text.push(b'\n');
        }
        text
    }
}

pub(super) fn push_symbol(text: &mut Vec<u8>, symbol: u32, unit: Unit) {
    match char::from_u32(symbol).filter(|_| unit == Unit::Char) {
        Some(character) => text.extend(character.encode_utf8(&mut [0; 4]).bytes()),
        None => text.push(symbol as u8),
    }
}

/// The most readable member of a set, after its rank.
pub(super) fn sample(set: &CharSet, unit: Unit) -> (usize, u32) {
    const TIERS: [(char, char); 6] =
        [('a', 'z'), ('0', '9'), ('A', 'Z'), ('!', '~'), (' ', ' '), ('\n', '\n')];
    for (rank, (low, high)) in TIERS.into_iter().enumerate() {
        let range = set.ranges().iter().find(|range| range.1 >= low.into());
        if let Some(range) = range.filter(|range| range.0 <= high.into()) {
            return (rank, range.0.max(low.into()));
        }
    }
    let members = || set.ranges().iter().flat_map(|&(low, high)| low..=high).take(400);
    let first = |test: fn(char) -> bool| {
        members().find(|&code| unit == Unit::Char && char::from_u32(code).is_some_and(test))
    };
    match first(char::is_lowercase).or_else(|| first(|character| !is_hazard(character))) {
        Some(symbol) => (TIERS.len(), symbol),
        None => (TIERS.len() + 1, members().next().unwrap_or(0)),
    }
}
