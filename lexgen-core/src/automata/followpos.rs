//! nullable, firstpos, lastpos and followpos (Aho, Lam, Sethi and Ullman, *Compilers*, 3.9).
//!
//! A position is an occurrence of a set of characters in a pattern, or a rule's end marker.
//! Written out, followpos is quadratic: in `(w1|...|wn)+` each of n ends is followed by n starts.
//! So sets are nodes of a graph, and stand for all positions that can be reached from them. Union
//! and "add this to the followpos of all of those" each take constant time, and the graph is
//! linear in the pattern.

use super::budget::Overflow;
use super::starts::rules_by_start;
use super::symbols::{LabelId, Symbols};
use super::{Dfa, StateId, algebra};
use crate::pattern::{Context, Pattern, RulePattern};
use crate::spec::{Newline, RuleId, Spec};
use std::collections::BTreeMap;

/// An index into [`Positions::nodes`]. Positions ascend from left to right, and from rule to rule.
pub(super) type NodeId = u32;

#[derive(Debug, Clone)]
pub(super) enum Node {
    Position { label: LabelId, followpos: NodeId },
    EndMarker(RuleId),
    Union(Vec<NodeId>),
}

#[derive(Default)]
pub(super) struct Positions {
    pub nodes: Vec<Node>,
    /// For each start, the sets whose union it is.
    pub starts: Vec<Vec<NodeId>>,
    /// Each rule's end marker, which is the last of its nodes.
    pub end_markers: Vec<NodeId>,
}

impl Positions {
    pub fn of_spec(spec: &Spec, symbols: &mut Symbols) -> Result<Self, Overflow> {
        let mut builder = Builder::new(symbols);
        let mut firsts = Vec::new();
        for (id, rule) in spec.rule_ids().zip(&spec.rules) {
            let whole = builder.with_context(&rule.pattern, spec.options.newline);
            firsts.push(whole.and_then(|whole| builder.end_rule(whole)).map_err(|e| e.blame(id))?);
        }
        let of_rules = |rules: Vec<RuleId>| rules.iter().map(|id| firsts[id.index()]).collect();
        Ok(builder.finish(rules_by_start(spec).into_iter().map(of_rules).collect()).0)
    }

    pub fn rule_of(&self, node: NodeId) -> RuleId {
        RuleId(self.end_markers.partition_point(|&end| end < node) as u32)
    }
}

/// Lists the positions in sets.
pub(super) struct Expander {
    seen_in_round: Vec<u64>,
    round: u64,
    stack: Vec<NodeId>,
}

impl Expander {
    pub fn new(positions: &Positions) -> Self {
        Self { seen_in_round: vec![0; positions.nodes.len()], round: 0, stack: Vec::new() }
    }

    /// Puts the positions of `sets` in `found`, in order, and returns the nodes visited.
    pub fn expand(&mut self, of: &Positions, sets: &[NodeId], found: &mut Vec<NodeId>) -> usize {
        self.round += 1;
        found.clear();
        self.stack.extend_from_slice(sets);
        let mut visited = 0;
        while let Some(node) = self.stack.pop() {
            visited += 1;
            let seen = &mut self.seen_in_round[node as usize];
            if *seen != self.round {
                *seen = self.round;
                match &of.nodes[node as usize] {
                    Node::Union(members) => self.stack.extend_from_slice(members),
                    _ => found.push(node),
                }
            }
        }
        found.sort_unstable();
        visited
    }
}

/// What is known of a subpattern. `None` is the empty set.
#[derive(Clone, Copy)]
pub(super) struct Fragment {
    nullable: bool,
    firstpos: Option<NodeId>,
    /// A union that is part of the followpos of each last position, and of no other.
    lastpos: Option<NodeId>,
}

const EMPTY_STRING: Fragment = Fragment { nullable: true, firstpos: None, lastpos: None };
const NO_STRING: Fragment = Fragment { nullable: false, firstpos: None, lastpos: None };

/// Unions of more alternatives share their prefixes, which keeps the DFA's states small sets.
const FACTOR_ABOVE: usize = 8;
const FACTOR_DEPTH: usize = 24;

pub(super) struct Builder<'a> {
    pub symbols: &'a mut Symbols,
    positions: Positions,
}

impl<'a> Builder<'a> {
    pub fn new(symbols: &'a mut Symbols) -> Self {
        Self { symbols, positions: Positions::default() }
    }

    /// Appends the next rule's end marker, and returns the rule's firstpos.
    pub fn end_rule(&mut self, whole: Fragment) -> Result<NodeId, Overflow> {
        self.symbols.budget.spend(50)?;
        let first = self.add(Node::Union(Vec::new()));
        let marker = self.add(Node::EndMarker(RuleId(self.positions.end_markers.len() as u32)));
        self.positions.end_markers.push(marker);
        self.include(whole.lastpos, Some(marker));
        self.include(Some(first), whole.firstpos);
        self.include(Some(first), whole.nullable.then_some(marker));
        Ok(first)
    }

    /// Skips unions of one member, so that equal followpos sets tend to be one node.
    pub fn finish(mut self, starts: Vec<Vec<NodeId>>) -> (Positions, &'a mut Symbols) {
        let nodes = &mut self.positions.nodes;
        let mut resolved: Vec<NodeId> = (0..nodes.len() as NodeId).collect();
        // Chains run from earlier nodes to later ones, so one backward pass shortens them.
        for id in (0..nodes.len()).rev() {
            if let Node::Union(members) = &nodes[id]
                && let [only] = members[..]
            {
                resolved[id] = resolved[only as usize];
            }
        }
        for node in nodes {
            match node {
                Node::Position { followpos, .. } => *followpos = resolved[*followpos as usize],
                Node::Union(members) => {
                    members.iter_mut().for_each(|member| *member = resolved[*member as usize]);
                }
                Node::EndMarker(_) => {}
            }
        }
        (Positions { starts, ..self.positions }, self.symbols)
    }

    fn with_context(
        &mut self,
        pattern: &RulePattern,
        newline: Newline,
    ) -> Result<Fragment, Overflow> {
        let head = self.pattern(&pattern.head)?;
        let context = match &pattern.context {
            // `not_followed` adds this context to the finished DFA.
            Context::None | Context::Not(_) => EMPTY_STRING,
            Context::Pattern(tail) => self.pattern(tail)?,
            Context::LineEnd => {
                let label = self.symbols.line_end(newline);
                self.position(label)
            }
        };
        Ok(self.concat(head, context))
    }

    pub fn pattern(&mut self, pattern: &Pattern) -> Result<Fragment, Overflow> {
        self.symbols.budget.spend(60)?;
        match pattern {
            Pattern::Set(set) => Ok(self.position(self.symbols.label_of(set))),
            Pattern::Concat(parts) => self.sequence(parts),
            Pattern::Union(parts) => self.alternatives(parts.iter().map(as_sequence).collect(), 0),
            Pattern::Repeat { body, min, max } => self.repeat(body, *min, *max),
            _ => {
                let dfa = algebra::operation(pattern, self.symbols)?;
                self.embed(&dfa)
            }
        }
    }

    /// Any text at all.
    pub fn anything(&mut self) -> Fragment {
        let label = self.symbols.any();
        let any = self.position(label);
        self.include(any.lastpos, any.firstpos);
        Fragment { nullable: true, ..any }
    }

    fn sequence(&mut self, parts: &[Pattern]) -> Result<Fragment, Overflow> {
        let mut whole = EMPTY_STRING;
        for part in parts {
            let next = self.pattern(part)?;
            whole = self.concat(whole, next);
        }
        Ok(whole)
    }

    fn alternatives(&mut self, all: Vec<&[Pattern]>, depth: usize) -> Result<Fragment, Overflow> {
        let factor = (all.len() > FACTOR_ABOVE || depth > 0) && depth < FACTOR_DEPTH;
        let mut by_first: BTreeMap<LabelId, Vec<&[Pattern]>> = BTreeMap::new();
        let mut whole = NO_STRING;
        for parts in all {
            if let (true, [Pattern::Set(first), rest @ ..]) = (factor, parts) {
                by_first.entry(self.symbols.label_of(first)).or_default().push(rest);
            } else {
                let next = self.sequence(parts)?;
                whole = self.either(whole, next);
            }
        }
        for (label, rests) in by_first {
            self.symbols.budget.spend(60 * rests.len())?;
            let first = self.position(label);
            let rest = match rests[..] {
                [only] => self.sequence(only)?,
                _ => self.alternatives(rests, depth + 1)?,
            };
            let next = self.concat(first, rest);
            whole = self.either(whole, next);
        }
        Ok(whole)
    }

    /// `r{2,4}` is `rr(r(r)?)?`, in which a copy is followed only by the next.
    fn repeat(&mut self, body: &Pattern, min: u32, max: Option<u32>) -> Result<Fragment, Overflow> {
        let mut copies: Vec<Fragment> = Vec::new();
        for _ in 0..max.unwrap_or(min.max(1)) {
            copies.push(self.pattern(body)?);
        }
        if let (None, Some(last)) = (max, copies.last()) {
            self.include(last.lastpos, last.firstpos);
        }
        let mut rest = EMPTY_STRING;
        for (index, copy) in copies.into_iter().enumerate().rev() {
            // If `r` is nullable, its empty matches may as well come last.
            rest = self.concat(Fragment { nullable: false, ..copy }, rest);
            rest.nullable = copy.nullable || index >= min as usize;
        }
        Ok(rest)
    }

    /// A position for each edge of the automaton, followed by the edges of its target.
    fn embed(&mut self, dfa: &Dfa) -> Result<Fragment, Overflow> {
        let start = dfa.starts[0];
        let firstpos = self.add(Node::Union(Vec::new()));
        let after: Vec<_> = dfa.state_ids().map(|_| self.add(Node::Union(Vec::new()))).collect();
        let lastpos = self.add(Node::Union(Vec::new()));
        for state in dfa.state_ids().filter(|&state| state != StateId::DEAD) {
            let edges = dfa.edges_by_target(state);
            self.symbols.budget.spend(4 * dfa.class_count + 100 * edges.len())?;
            for (classes, target) in edges {
                let label = self.symbols.label(&classes);
                let position = self.add(Node::Position { label, followpos: after[target.index()] });
                self.include(Some(after[state.index()]), Some(position));
                self.include((state == start).then_some(firstpos), Some(position));
            }
            self.include(Some(after[state.index()]), dfa.is_accepting(state).then_some(lastpos));
        }
        let nullable = dfa.is_accepting(start);
        Ok(Fragment { nullable, firstpos: Some(firstpos), lastpos: Some(lastpos) })
    }

    fn position(&mut self, label: LabelId) -> Fragment {
        let followpos = self.add(Node::Union(Vec::new()));
        let position = self.add(Node::Position { label, followpos });
        Fragment { nullable: false, firstpos: Some(position), lastpos: Some(followpos) }
    }

    pub fn concat(&mut self, left: Fragment, right: Fragment) -> Fragment {
        self.include(left.lastpos, right.firstpos);
        Fragment {
            nullable: left.nullable && right.nullable,
            firstpos: self.join_first(left.firstpos, right.firstpos.filter(|_| left.nullable)),
            lastpos: self.join_last(left.lastpos.filter(|_| right.nullable), right.lastpos),
        }
    }

    fn either(&mut self, left: Fragment, right: Fragment) -> Fragment {
        Fragment {
            nullable: left.nullable || right.nullable,
            firstpos: self.join_first(left.firstpos, right.firstpos),
            lastpos: self.join_last(left.lastpos, right.lastpos),
        }
    }

    fn join_first(&mut self, left: Option<NodeId>, right: Option<NodeId>) -> Option<NodeId> {
        let (Some(a), Some(b)) = (left, right) else { return left.or(right) };
        Some(self.add(Node::Union(vec![a, b])))
    }

    fn join_last(&mut self, left: Option<NodeId>, right: Option<NodeId>) -> Option<NodeId> {
        if left.is_none() || right.is_none() {
            return left.or(right);
        }
        let both = Some(self.add(Node::Union(Vec::new())));
        self.include(left, both);
        self.include(right, both);
        both
    }

    fn include(&mut self, union: Option<NodeId>, member: Option<NodeId>) {
        if let (Some(union), Some(member)) = (union, member)
            && let Node::Union(members) = &mut self.positions.nodes[union as usize]
        {
            members.push(member);
        }
    }

    fn add(&mut self, node: Node) -> NodeId {
        self.positions.nodes.push(node);
        self.positions.nodes.len() as NodeId - 1
    }
}

/// The parts of a concatenation, or else the pattern alone.
pub(super) fn as_sequence(pattern: &Pattern) -> &[Pattern] {
    match pattern {
        Pattern::Concat(parts) => parts,
        _ => std::slice::from_ref(pattern),
    }
}
