//! Scanning without compiling: the matcher of the generated scanners, on tables built at run time.

use crate::automata::{Automaton, Merger, follows_line_end};
use crate::packed::Packed;
use crate::pattern::Unit;
use crate::runtime::escape::escape_bytes;
use crate::runtime::matcher::{Edge, Matcher};
use crate::runtime::tables::Tables;
use crate::spec::{ConditionId, Newline, RuleId, Spec};

pub use crate::automata::Token;

pub struct Interpreter {
    packed: Packed,
    /// For each label.
    rules: Vec<RuleId>,
    skip_bom: bool,
    newline: Newline,
    merger: Merger,
}

impl Interpreter {
    pub fn new(spec: &Spec, automaton: &Automaton) -> Self {
        let skip_bom = spec.options.unit == Unit::Char && !spec.options.keep_bom;
        let (newline, merger) = (spec.options.newline, Merger::new(&spec.options));
        let rules = automaton.labels().map(|label| automaton.rule_of(label)).collect();
        Self { packed: Packed::new(spec, automaton, false), rules, skip_bom, newline, merger }
    }

    /// The tokens of `input`, skipped ones too, within one start condition. Text must be valid
    /// UTF-8. No action runs, so after an empty token one character is stepped over.
    pub fn tokens<'a>(&'a self, input: &'a [u8], start: ConditionId) -> Tokens<'a> {
        let text = input.strip_prefix("\u{feff}".as_bytes()).filter(|_| self.skip_bom);
        let text = text.unwrap_or(input);
        Tokens {
            tables: self.packed.tables(),
            rules: &self.rules,
            text,
            offset: input.len() - text.len(),
            condition: start,
            matcher: Matcher::default(),
            at: 0,
            newline: self.newline,
            merger: self.merger,
        }
    }
}

pub struct Tokens<'a> {
    tables: Tables<'a>,
    rules: &'a [RuleId],
    text: &'a [u8],
    offset: usize,
    condition: ConditionId,
    matcher: Matcher,
    at: usize,
    newline: Newline,
    merger: Merger,
}

impl Tokens<'_> {
    /// The transitions taken so far: a measure of time that does not depend on the machine.
    pub fn steps(&self) -> u64 {
        self.matcher.total_steps()
    }

    fn next_unmerged(&mut self) -> Option<Token> {
        let (tables, text, start) = (&self.tables, self.text, self.at);
        if start >= text.len() {
            return None;
        }
        let at_line_start = start == 0 || follows_line_end(text, start, self.newline);
        self.matcher.begin(
            tables,
            text,
            tables.start(self.condition.index(), at_line_start),
            start,
        );
        let found = self.matcher.resume(tables, text, Edge::End)?;
        self.at = if found.end == start { tables.forward(text, start, 1) } else { found.end };
        let rule = found.label.checked_sub(1).map(|index| self.rules[index]);
        Some(Token { rule, start: self.offset + start, end: self.offset + found.end })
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

/// A token's text as one field of one line, safe for a terminal.
pub fn escape(text: &[u8], unit: Unit) -> String {
    escape_bytes(text, unit == Unit::Char)
}
