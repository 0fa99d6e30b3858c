//! What has been read of one group, or of the pattern outside all groups.

use super::Step;
use crate::diagnostic::Span;
use crate::pattern::errors;
use crate::pattern::input::DefinitionId;
use crate::pattern::node::Node;
use crate::pattern::token::{Flags, Infix, Prefix};

/// The kind of a series' last part, which decides what operators may follow.
#[derive(Debug, Clone, Copy)]
pub enum Last {
    Atom,
    /// flex's set operators take nothing else.
    Class {
        negated: bool,
    },
    /// The operator, if a `?` would make it lazy in other regex dialects, and its place.
    Repeat(Option<char>, Span),
}

#[derive(Debug)]
pub struct Group {
    pub opener: Span,
    pub flags: Flags,
    /// The definition whose implied parentheses these are.
    pub definition: Option<DefinitionId>,
    /// The place of its name, if it is a capture.
    pub name: Option<Span>,
    alternatives: Vec<Node>,
    last_bar: Span,
    pub series: Vec<Node>,
    pub last: Last,
    /// Operators that are waiting for their right operand.
    pub infix: Option<(Node, Infix, Span)>,
    pub prefixes: Vec<(Prefix, Span)>,
}

impl Group {
    pub fn new(opener: Span, flags: Flags, definition: Option<DefinitionId>) -> Self {
        Self {
            opener,
            flags,
            definition,
            name: None,
            alternatives: Vec::new(),
            last_bar: opener,
            series: Vec::new(),
            last: Last::Atom,
            infix: None,
            prefixes: Vec::new(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.alternatives.is_empty() && self.series.is_empty() && self.waiting().is_none()
    }

    fn waiting(&self) -> Option<Span> {
        self.prefixes.last().map(|prefix| prefix.1).or(self.infix.as_ref().map(|infix| infix.2))
    }

    pub fn expect_no_operator(&self) -> Step {
        match self.waiting() {
            Some(span) => Err(errors::missing_operand(span, "after").into()),
            None => Ok(()),
        }
    }

    pub fn infix(&mut self, operator: Infix, span: Span) -> Step {
        self.expect_no_operator()?;
        let left = self.series.pop().ok_or_else(|| errors::missing_operand(span, "before"))?;
        if let Last::Repeat(..) = self.last {
            return Err(errors::operator_after_repeat(span).into());
        }
        self.infix = Some((left, operator, span));
        Ok(())
    }

    /// Makes one part of the series so far, for POSIX's count, which repeats all of it.
    pub fn join_series(&mut self) {
        if !self.series.is_empty() {
            self.series = vec![Node::concat(std::mem::take(&mut self.series))];
        }
    }

    pub fn end_series(&mut self, bar: Span) -> Step {
        self.expect_no_operator()?;
        if self.series.is_empty() {
            return Err(errors::empty_alternative(bar).into());
        }
        self.alternatives.push(Node::concat(std::mem::take(&mut self.series)));
        self.last_bar = bar;
        Ok(())
    }

    /// Gives the group's meaning, and leaves it empty.
    pub fn finish(&mut self, closer: Span) -> Step<Node> {
        if self.is_empty() {
            return Err(errors::empty(closer).into());
        }
        self.end_series(self.last_bar)?;
        let node = Node::union(std::mem::take(&mut self.alternatives));
        Ok(match self.name {
            Some(name) => node.captured(name),
            None => node,
        })
    }
}
