//! A pattern while it is being read. Uses of a definition share one node, and each node knows how
//! large it will be, so a pattern that would explode is refused before any of it is expanded.

use super::token::{Infix, Prefix};
use super::{CharSet, Pattern};
use crate::diagnostic::Span;
use std::rc::Rc;
use std::sync::Arc;

#[derive(Debug, Clone)]
pub struct Node {
    kind: Rc<Kind>,
    /// Symbols and operators, with definitions and counts expanded.
    pub size: usize,
    /// Levels of operators.
    pub depth: usize,
    /// The name of the first capture in it.
    pub capture: Option<Span>,
}

#[derive(Debug)]
pub enum Kind {
    Set(CharSet),
    Concat(Vec<Node>),
    Union(Vec<Node>),
    Repeat(Node, u32, Option<u32>),
    Prefix(Prefix, Node),
    Infix(Infix, Node, Node),
    /// With the place of its name.
    Capture(Span, Node),
}

impl Node {
    pub fn set(set: CharSet) -> Self {
        Self { kind: Rc::new(Kind::Set(set)), size: 1, depth: 0, capture: None }
    }

    pub fn concat(parts: Vec<Node>) -> Self {
        Self::list(parts, Kind::Concat)
    }

    pub fn union(parts: Vec<Node>) -> Self {
        Self::list(parts, Kind::Union)
    }

    fn list(mut parts: Vec<Node>, kind: fn(Vec<Node>) -> Kind) -> Self {
        if parts.len() == 1 {
            return parts.swap_remove(0);
        }
        let (mut size, mut depth) = (0_usize, 0);
        for part in &parts {
            size = size.saturating_add(part.size);
            depth = depth.max(part.depth);
        }
        let capture = parts.iter().find_map(|part| part.capture);
        Self { kind: Rc::new(kind(parts)), size: size.max(1), depth: depth + 1, capture }
    }

    pub fn repeat(self, min: u32, max: Option<u32>) -> Self {
        let size = match max.unwrap_or(min) {
            0 | 1 => self.size.saturating_add(1),
            copies => self.size.saturating_mul(copies as usize),
        };
        let (depth, capture) = (self.depth + 1, self.capture);
        Self { size, depth, capture, kind: Rc::new(Kind::Repeat(self, min, max)) }
    }

    pub fn captured(self, name: Span) -> Self {
        let (size, depth) = (self.size.saturating_add(1), self.depth + 1);
        Self { size, depth, capture: Some(name), kind: Rc::new(Kind::Capture(name, self)) }
    }

    pub fn prefixed(self, operator: Prefix) -> Self {
        let (size, depth) = (self.size.saturating_add(1), self.depth + 1);
        Self { size, depth, capture: None, kind: Rc::new(Kind::Prefix(operator, self)) }
    }

    /// An operation on two plain sets gives a plain set.
    pub fn combined(self, operator: Infix, right: Node) -> Self {
        if let (Some(left), Some(right)) = (self.as_set(), right.as_set()) {
            return Self::set(match operator {
                Infix::Difference => left.difference(right),
                Infix::Union => left.union(right),
                Infix::Intersection => left.intersection(right),
            });
        }
        let (size, depth) = (self.size.saturating_add(right.size), self.depth.max(right.depth) + 1);
        Self { size, depth, capture: None, kind: Rc::new(Kind::Infix(operator, self, right)) }
    }

    pub fn kind(&self) -> &Kind {
        &self.kind
    }

    pub fn as_set(&self) -> Option<&CharSet> {
        match &*self.kind {
            Kind::Set(set) => Some(set),
            _ => None,
        }
    }

    /// What it matches, with captures as plain groups.
    pub fn expand(&self) -> Pattern {
        let shared = |node: &Node| Arc::new(node.expand());
        match &*self.kind {
            Kind::Set(set) => Pattern::Set(set.clone()),
            Kind::Concat(_) => {
                let mut parts = Vec::new();
                self.expand_series(&mut parts);
                if parts.len() == 1 { parts.swap_remove(0) } else { Pattern::Concat(parts) }
            }
            Kind::Union(parts) => Pattern::Union(parts.iter().map(Node::expand).collect()),
            Kind::Capture(_, body) => body.expand(),
            Kind::Repeat(_, _, Some(0)) => Pattern::Concat(Vec::new()),
            &Kind::Repeat(ref body, min, max) => Pattern::Repeat { body: shared(body), min, max },
            Kind::Prefix(Prefix::Complement, body) => Pattern::Complement(shared(body)),
            Kind::Prefix(Prefix::UpTo, body) => Pattern::UpTo(shared(body)),
            Kind::Infix(operator, left, right) => match operator {
                Infix::Difference => Pattern::Difference(shared(left), shared(right)),
                Infix::Intersection => Pattern::Intersection(shared(left), shared(right)),
                Infix::Union => Pattern::Union(vec![left.expand(), right.expand()]),
            },
        }
    }

    /// Flattens concatenations within concatenations.
    fn expand_series(&self, series: &mut Vec<Pattern>) {
        match &*self.kind {
            Kind::Concat(parts) => parts.iter().for_each(|part| part.expand_series(series)),
            Kind::Capture(_, body) => body.expand_series(series),
            _ => series.push(self.expand()),
        }
    }
}
