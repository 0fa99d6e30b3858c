//! What the plan of a scanner amounts to, for `-v` and for tests that must reach each part of it.

use super::plan::{Node, Plan, Stride, Target};
use crate::automata::Automaton;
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
    pub word_loops: usize,
    pub block_loops: usize,
    pub one_byte_tokens: usize,
    /// The hot states that stand for several, and so decline some bytes.
    pub merged_states: usize,
    pub skips_blanks: bool,
    pub unbounded_lookahead: bool,
    /// What would have made the scanner faster, each with the reason why it was not done.
    pub declined: Vec<String>,
}

pub fn statistics(spec: &Spec, automaton: &Automaton) -> Statistics {
    let Plan { packed, reduced, hot, all, features, declined, .. } =
        Plan::new(spec, automaton, false);
    let coded = |nodes: &[Node]| nodes.iter().filter(|node| node.has_code).count();
    let loops =
        |stride| all.nodes.iter().flat_map(Node::runs).filter(|run| run.stride == stride).count();
    let starts = || hot.nodes.iter().chain(&all.nodes).flat_map(|node| &node.start);
    let is_merged = |node: &&Node| {
        let mut declining = node.edges.iter().filter(|edge| edge.target == Target::Decline);
        node.run.is_some()
            && declining.any(|edge| edge.bytes.bytes().any(|byte| byte.is_ascii_graphic()))
    };
    Statistics {
        rules: spec.rules.len(),
        conditions: spec.conditions.len(),
        classes: automaton.alphabet.class_count(),
        dfa_states: automaton.dfa.state_count() - 1,
        minimal_states: packed.dfa.state_count() - 1,
        reduced_states: reduced.dfa.state_count() - 1,
        coded_states: coded(&all.nodes),
        hot_states: coded(&hot.nodes),
        table_entries: if features.matcher { packed.tables().next.len() } else { 0 },
        backend: if all.is_complete { Backend::Direct } else { Backend::Tables },
        packed_only: !all.is_complete && !features.walk,
        hashed_keywords: reduced.keywords.iter().map(|table| table.keywords.len()).sum(),
        word_loops: loops(Stride::Words),
        block_loops: loops(Stride::Blocks),
        one_byte_tokens: starts().map(|start| start.one_byte.len()).sum(),
        merged_states: hot.nodes.iter().filter(is_merged).count(),
        skips_blanks: starts().any(|start| start.blanks.is_some()),
        unbounded_lookahead: features.far,
        declined,
    }
}

impl fmt::Display for Statistics {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let yes = |holds| if holds { "yes" } else { "no" };
        let tables = if self.packed_only { "packed tables" } else { "tables" };
        let rows: [(&str, &dyn fmt::Display); 16] = [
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
            ("loops by words", &self.word_loops),
            ("loops by blocks", &self.block_loops),
            ("one-byte tokens", &self.one_byte_tokens),
            ("skips blanks first", &yes(self.skips_blanks)),
            ("unbounded look-ahead", &yes(self.unbounded_lookahead)),
        ];
        rows.iter().try_for_each(|(name, value)| writeln!(out, "{name:<22}{value}"))?;
        self.declined.iter().try_for_each(|note| writeln!(out, "{:<22}{note}", "declined"))
    }
}
