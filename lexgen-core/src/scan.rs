//! Scanning without compiling: the matcher of the generated scanners, on tables built at run time.

use crate::automata::{Automaton, ClassId, Dfa, Starts, StateId};
use crate::packed::Packed;
use crate::pattern::Unit;
use crate::runtime::escape::escape_bytes;
use crate::runtime::matcher::{Edge, Matcher};
use crate::runtime::tables::Tables;
use crate::source::BOM;
use crate::spec::{ConditionId, Options, RuleId, Spec};

pub use crate::automata::Token;

/// Tokens that can be sent to another place or condition, as an action would send them.
pub trait Restart: Iterator<Item = Token> {
    /// `at` is no earlier than the start of the last token.
    fn restart(&mut self, at: usize, condition: ConditionId);

    /// The end of the character or byte at `at`.
    fn after_symbol(&self, at: usize) -> usize;
}

/// One transition of an attempt to match.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Move {
    pub from: StateId,
    pub class: ClassId,
    pub to: StateId,
    /// Where the symbol that was read ends in the input.
    pub end: usize,
}

pub struct Interpreter {
    packed: Packed,
    /// For each label.
    rules: Vec<RuleId>,
    unit: Unit,
    skip_bom: bool,
    starts: Starts,
    merger: Merger,
}

impl Interpreter {
    pub fn new(spec: &Spec, automaton: &Automaton) -> Self {
        let skip_bom = spec.options.unit == Unit::Char && !spec.options.keep_bom;
        let (starts, merger) = (automaton.starts, Merger::new(&spec.options));
        let rules = automaton.labels().map(|label| automaton.rule_of(label)).collect();
        Self {
            packed: Packed::new(spec, automaton, false),
            rules,
            unit: spec.options.unit,
            skip_bom,
            starts,
            merger,
        }
    }

    /// The tokens of `input`, skipped ones too, within one start condition. Text must be valid
    /// UTF-8. No action runs, so after an empty token one character is stepped over.
    pub fn tokens<'a>(&'a self, input: &'a [u8], start: ConditionId) -> Tokens<'a> {
        let text = input.strip_prefix(BOM).filter(|_| self.skip_bom);
        let text = text.unwrap_or(input);
        Tokens {
            tables: self.packed.tables(),
            rules: &self.rules,
            text,
            valid_end: text.len(),
            offset: input.len() - text.len(),
            condition: start,
            matcher: Matcher::default(),
            at: 0,
            starts: self.starts,
            merger: self.merger,
        }
    }

    /// [`Self::tokens`] for text that need not be valid: each invalid sequence is unmatched.
    pub fn tokens_of_any_bytes<'a>(&'a self, input: &'a [u8], start: ConditionId) -> Tokens<'a> {
        let tokens = self.tokens(input, start);
        let valid_end =
            if self.unit == Unit::Char { valid_length(tokens.text) } else { tokens.valid_end };
        Tokens { valid_end, ..tokens }
    }

    /// The minimal DFA that it runs.
    pub fn dfa(&self) -> &Dfa {
        &self.packed.dfa
    }

    /// The index in [`Dfa::starts`] of the state in which an attempt at `at` begins.
    pub fn start_at(&self, input: &[u8], at: usize, condition: ConditionId) -> usize {
        let origin = if self.skip_bom && input.starts_with(BOM) { BOM.len() } else { 0 };
        self.starts.index(condition, self.starts.anchor_at(input, origin, at))
    }

    /// The moves of an attempt from `at`, until the input ends or the dead state is reached. `dfa`
    /// is [`Self::dfa`], or another over the same alphabet.
    pub fn attempt<'a>(
        &'a self,
        dfa: &'a Dfa,
        input: &'a [u8],
        at: usize,
        condition: ConditionId,
    ) -> impl Iterator<Item = Move> {
        let start = dfa.starts[self.start_at(input, at, condition)];
        self.symbols(input, at).scan(Some(start), |state, (class, end)| {
            let from = state.take()?;
            let to = dfa.next(from, class);
            *state = (to != StateId::DEAD).then_some(to);
            Some(Move { from, class, to, end })
        })
    }

    /// The class and the end of each symbol that an attempt from `at` would read. If the rules look
    /// for the end of input, that is the last, and takes no room.
    pub fn symbols<'a>(
        &'a self,
        input: &'a [u8],
        at: usize,
    ) -> impl Iterator<Item = (ClassId, usize)> {
        let tables = self.packed.tables();
        let mut next = Some(at);
        std::iter::from_fn(move || {
            let at = next.take()?;
            if at == input.len() {
                return Some((ClassId(tables.line_end?.1 as u32), at));
            }
            let (class, width) = tables.symbol(input, at);
            next = Some(at + width);
            Some((ClassId(class as u32), at + width))
        })
    }
}

pub struct Tokens<'a> {
    tables: Tables<'a>,
    rules: &'a [RuleId],
    text: &'a [u8],
    /// Where `text` next stops being UTF-8, or else its end.
    valid_end: usize,
    offset: usize,
    condition: ConditionId,
    matcher: Matcher,
    at: usize,
    starts: Starts,
    merger: Merger,
}

impl Tokens<'_> {
    /// Where the first token starts: after a byte order mark that is skipped.
    pub fn origin(&self) -> usize {
        self.offset
    }

    /// The transitions taken so far: a measure of time that does not depend on the machine.
    pub fn steps(&self) -> u64 {
        self.matcher.total_steps()
    }

    fn next_unmerged(&mut self) -> Option<Token> {
        let (tables, text, start) = (&self.tables, &self.text[..self.valid_end], self.at);
        if start >= text.len() {
            return self.invalid_sequence();
        }
        let edge = if text.len() == self.text.len() { Edge::End } else { Edge::Barrier };
        let index = self.starts.index(self.condition, self.starts.anchor_at(text, 0, start));
        self.matcher.begin(tables, text, tables.starts[index] as usize, start);
        let found = self.matcher.resume(tables, text, edge)?;
        self.at = if found.end == start { tables.forward(text, start, 1) } else { found.end };
        let rule = found.label.checked_sub(1).map(|index| self.rules[index]);
        Some(Token { rule, start: self.offset + start, end: self.offset + found.end })
    }

    /// The token at `valid_end`, if the text does not end there.
    fn invalid_sequence(&mut self) -> Option<Token> {
        let start = self.valid_end;
        self.at = start + self.text[start..].utf8_chunks().next()?.invalid().len();
        self.valid_end = self.at + valid_length(&self.text[self.at..]);
        // What it remembers of earlier attempts holds only up to here.
        self.matcher = Matcher::default();
        Some(Token { rule: None, start: self.offset + start, end: self.offset + self.at })
    }
}

fn valid_length(text: &[u8]) -> usize {
    str::from_utf8(text).map_or_else(|error| error.valid_up_to(), str::len)
}

impl Restart for Tokens<'_> {
    fn restart(&mut self, at: usize, condition: ConditionId) {
        (self.at, self.condition) = (at - self.offset, condition);
        self.merger.restart();
    }

    fn after_symbol(&self, at: usize) -> usize {
        self.offset + self.tables.forward(self.text, at - self.offset, 1)
    }
}

impl Iterator for Tokens<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        let mut merger = self.merger;
        let token = merger.next(|| self.next_unmerged());
        self.merger = merger;
        token
    }
}

/// Joins each run of unmatched symbols into one token, if the options ask for that.
#[derive(Clone, Copy)]
pub(crate) struct Merger {
    merges: bool,
    /// The token that ended the last run.
    held: Option<Token>,
}

impl Merger {
    pub fn new(options: &Options) -> Self {
        Self { merges: options.merge_unmatched, held: None }
    }

    /// Forgets the token that was read ahead.
    pub fn restart(&mut self) {
        self.held = None;
    }

    pub fn next(&mut self, mut source: impl FnMut() -> Option<Token>) -> Option<Token> {
        let mut token = self.held.take().or_else(&mut source)?;
        while self.merges && token.rule.is_none() {
            match source() {
                Some(Token { rule: None, end, .. }) => token.end = end,
                other => {
                    self.held = other;
                    break;
                }
            }
        }
        Some(token)
    }
}

/// A token's text as one field of one line, safe for a terminal.
pub fn escape(text: &[u8], unit: Unit) -> String {
    escape_bytes(text, unit == Unit::Char)
}
