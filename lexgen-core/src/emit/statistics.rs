//! What the plan of a scanner amounts to, for `-v` and for tests that must reach each part of it.

mod sample;

use super::plan::{LeftOut, Plan, Statement, Stride};
use crate::automata::Automaton;
use crate::captures::Finders;
use crate::spec::{Backend, Spec};
use std::fmt;

#[derive(Debug, Clone)]
pub struct Statistics {
    pub rules: usize,
    pub conditions: usize,
    pub classes: usize,
    /// Live states: before and after minimising, and with the hashed keywords taken out.
    pub dfa_states: usize,
    pub minimal_states: usize,
    pub reduced_states: usize,
    /// The states that have code, and those whose code is inlined into the caller.
    pub coded_states: usize,
    pub hot_states: usize,
    pub table_entries: usize,
    /// `Direct` if every state has code.
    pub backend: Backend,
    /// The other states have no full table of transitions, which would be too large.
    pub packed_only: bool,
    pub hashed_keywords: usize,
    pub byte_loops: usize,
    pub word_loops: usize,
    pub block_loops: usize,
    pub one_byte_tokens: usize,
    /// The hot states that stand for several, and so decline some bytes.
    pub merged_states: usize,
    pub skips_blanks: bool,
    pub unbounded_lookahead: bool,
    pub left_out: Vec<LeftOut>,
    /// What `%option sample` has counted, and what that has changed.
    pub sample: Vec<String>,
}

pub fn statistics(spec: &Spec, automaton: &Automaton) -> Statistics {
    let finders = Finders::new(spec).unwrap_or_default();
    let plan = Plan::new(spec, automaton, false).with_captures(&finders);
    let sample = sample::changes(&plan);
    let Plan { packed, reduced, hot, all, features, left_out, .. } = plan;
    let loops = |stride| hot.runs().filter(|run| run.stride == stride).count();
    let statements = || hot.statements().chain(all.statements());
    let in_table = |statement: &Statement| match statement {
        Statement::OneByteTokens(tokens) => tokens.len(),
        _ => 0,
    };
    Statistics {
        rules: spec.rules.len(),
        conditions: spec.conditions.len(),
        classes: automaton.alphabet.class_count(),
        dfa_states: automaton.dfa.state_count() - 1,
        minimal_states: packed.dfa.state_count() - 1,
        reduced_states: reduced.dfa.state_count() - 1,
        coded_states: all.coded_states(),
        hot_states: hot.coded_states(),
        table_entries: if features.matcher { packed.tables().next.len() } else { 0 },
        backend: if all.is_complete { Backend::Direct } else { Backend::Tables },
        packed_only: !all.is_complete && !features.walk,
        hashed_keywords: reduced.keywords.iter().map(|table| table.keywords.len()).sum(),
        byte_loops: loops(Stride::Bytes) + loops(Stride::ByteThenWords),
        word_loops: loops(Stride::Words),
        block_loops: loops(Stride::Blocks),
        one_byte_tokens: statements().map(in_table).sum(),
        merged_states: hot.merged_states,
        skips_blanks: statements().any(|statement| matches!(statement, Statement::SkipBlanks(_))),
        unbounded_lookahead: features.unbounded_lookahead,
        left_out,
        sample,
    }
}

impl fmt::Display for Statistics {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let yes = |holds| if holds { "yes" } else { "no" };
        let tables = if self.packed_only { "packed tables" } else { "tables" };
        let rows: [(&str, &dyn fmt::Display); 17] = [
            ("rules", &self.rules),
            ("start conditions", &self.conditions),
            ("input classes", &self.classes),
            ("DFA states", &self.dfa_states),
            ("minimal DFA states", &self.minimal_states),
            ("without keywords", &self.reduced_states),
            ("states with code", &self.coded_states),
            ("hot states", &self.hot_states),
            ("table entries", &self.table_entries),
            ("back end", &if self.backend == Backend::Direct { "direct" } else { tables }),
            ("hashed keywords", &self.hashed_keywords),
            ("hot loops by bytes", &self.byte_loops),
            ("hot loops by words", &self.word_loops),
            ("hot loops by blocks", &self.block_loops),
            ("one-byte tokens", &self.one_byte_tokens),
            ("skips blanks first", &yes(self.skips_blanks)),
            ("unbounded look-ahead", &yes(self.unbounded_lookahead)),
        ];
        rows.iter().try_for_each(|(name, value)| writeln!(out, "{name:<22}{value}"))?;
        self.sample.iter().try_for_each(|note| writeln!(out, "{:<22}{note}", "sample"))?;
        self.left_out.iter().try_for_each(|left_out| match left_out {
            LeftOut::Unsuitable(note) => writeln!(out, "{:<22}{note}", "left out"),
            LeftOut::FailedCheck(note) => writeln!(out, "{:<22}{note}", "failed its check"),
        })
    }
}
