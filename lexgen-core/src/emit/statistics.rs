//! What the plan of a scanner amounts to, for `-v` and for tests of the fast paths.

use super::plan::{DataPath, Engine, Fast, Plan, QuickPath, Run};
use crate::automata::Automaton;
use crate::spec::{Backend, Spec};
use std::fmt;

#[derive(Debug, Clone)]
pub struct Statistics {
    pub rules: usize,
    pub conditions: usize,
    pub classes: usize,
    /// Live states, before and after minimising, and on the fast path, which leaves keywords out.
    pub dfa_states: usize,
    pub minimal_states: usize,
    pub fast_states: usize,
    pub table_entries: usize,
    pub backend: Backend,
    /// The table back end has no full table of transitions, which would be too large.
    pub packed_only: bool,
    pub hashed_keywords: usize,
    pub masks: usize,
    pub vector_loops: usize,
    pub one_byte_tokens: usize,
    pub skips_blanks: bool,
    /// The kinds of token that a quick path settles.
    pub quick: Vec<&'static str>,
    pub unbounded_lookahead: bool,
}

pub fn statistics(spec: &Spec, automaton: &Automaton) -> Statistics {
    let plan = Plan::new(spec, automaton, false);
    let fast = &plan.fast;
    let nodes = match &fast.engine {
        Engine::Direct(direct) => direct.nodes.as_slice(),
        _ => &[],
    };
    let runs = nodes.iter().filter_map(|node| node.run.as_ref());
    Statistics {
        rules: spec.rules.len(),
        conditions: spec.conditions.len(),
        classes: automaton.alphabet.class_count(),
        dfa_states: automaton.dfa.state_count() - 1,
        minimal_states: plan.packed.dfa.state_count() - 1,
        fast_states: fast.dfa.state_count() - 1,
        table_entries: plan.packed.tables().next.len(),
        backend: if matches!(fast.engine, Engine::Direct(_)) {
            Backend::Direct
        } else {
            Backend::Tables
        },
        packed_only: matches!(fast.engine, Engine::Packed),
        hashed_keywords: fast.keywords.iter().map(|table| table.words().count()).sum(),
        masks: [fast.quick.blanks, fast.quick.word].iter().filter(|set| !set.is_empty()).count(),
        vector_loops: runs.filter(|run| matches!(run, Run::Long(..) | Run::Quoted { .. })).count(),
        one_byte_tokens: nodes.iter().map(|node| node.one_byte.len()).sum(),
        skips_blanks: fast.quick.paths.iter().any(|path| path.blanks.is_some())
            || fast.data.as_ref().is_some_and(|path| path.blanks.is_some()),
        quick: quick_tokens(fast),
        unbounded_lookahead: plan.features.far,
    }
}

fn quick_tokens(fast: &Fast) -> Vec<&'static str> {
    let words = |has: fn(&QuickPath) -> bool| fast.quick.paths.iter().any(has);
    let data = |has: fn(&DataPath) -> bool| fast.data.as_ref().is_some_and(has);
    let kinds = [
        ("names", words(|_| true)),
        ("short numbers", words(|path| !path.numbers.is_empty())),
        ("lone digits", words(|path| !path.digits.is_empty())),
        ("operators", words(|path| path.operators.is_some())),
        ("marks", data(|path| !path.marks.is_empty())),
        ("strings", data(|path| !path.strings.is_empty())),
        ("integers", data(|path| path.pairs.as_ref().is_some_and(|pairs| pairs.number.is_some()))),
        ("fractions", data(|path| path.fraction.is_some())),
    ];
    kinds.into_iter().filter(|kind| kind.1).map(|kind| kind.0).collect()
}

impl fmt::Display for Statistics {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let yes = |holds| if holds { "yes" } else { "no" };
        let tables = if self.packed_only { "packed tables" } else { "tables" };
        let quick = if self.quick.is_empty() { "none".to_owned() } else { self.quick.join(", ") };
        let rows: [(&str, &dyn fmt::Display); 15] = [
            ("rules", &self.rules),
            ("start conditions", &self.conditions),
            ("input classes", &self.classes),
            ("DFA states", &self.dfa_states),
            ("minimal DFA states", &self.minimal_states),
            ("fast path states", &self.fast_states),
            ("table entries", &self.table_entries),
            ("back end", &if self.backend == Backend::Direct { "direct" } else { tables }),
            ("hashed keywords", &self.hashed_keywords),
            ("quick path", &quick),
            ("64-byte masks", &self.masks),
            ("vector loops", &self.vector_loops),
            ("one-byte tokens", &self.one_byte_tokens),
            ("skips blanks first", &yes(self.skips_blanks)),
            ("unbounded look-ahead", &yes(self.unbounded_lookahead)),
        ];
        rows.iter().try_for_each(|(name, value)| writeln!(out, "{name:<22}{value}"))
    }
}
