//! The grammar of a pattern, from the loosest operator to the tightest:
//!
//! ```text
//! rule    = "^"? union ("/" "{!}"? union | "$")?
//! union   = series ("|" series)*
//! series  = (operand (infix operand)* postfix*)+
//! operand = prefix* (symbol | string | class | "." | "{name}" | ("(" | "(?<name>") union ")")
//! ```
//!
//! Open groups are kept on a stack of our own, so that no input can overflow the real one.

mod complements;
mod context;
mod group;
mod names;

use super::input::Input;
use super::node::Node;
use super::token::{Cursor, Infix, Prefix, Token};
use super::{Anchor, CharSet, Context, Parser, Pattern, RulePattern, Unit, captures, errors};
use crate::diagnostic::{Diagnostic, Span};
use complements::Complements;
use group::{Group, Last};

/// An error after which the rest of the pattern cannot be read.
type Step<T = ()> = Result<T, Box<Diagnostic>>;

/// The reading of one pattern.
pub struct Reading<'p, 'a> {
    parser: &'p mut Parser<'a>,
    diagnostics: &'p mut Vec<Diagnostic>,
    input: Input<'a>,
    start: usize,
    group: Group,
    outer: Vec<Group>,
    anchor: Anchor,
    /// What came before the `/`.
    head: Option<Node>,
    slash: Span,
    /// The place of `{!}`.
    not: Option<Span>,
    line_end: bool,
    complements: Complements,
    /// The size of what has been read, which the finished pattern can only exceed.
    size: usize,
    errors: usize,
    failed: bool,
}

impl<'p, 'a> Reading<'p, 'a> {
    pub fn new(
        parser: &'p mut Parser<'a>,
        span: Span,
        diagnostics: &'p mut Vec<Diagnostic>,
    ) -> Self {
        let rule = Cursor::new(parser.source, span, parser.syntax);
        Self {
            input: Input { rule, expansions: Vec::new() },
            start: span.start,
            group: Group::new(Span::new(span.start, span.start), parser.syntax.flags(), None),
            outer: Vec::new(),
            anchor: Anchor::None,
            head: None,
            slash: Span::default(),
            not: None,
            line_end: false,
            complements: Complements::default(),
            size: 0,
            errors: 0,
            failed: false,
            parser,
            diagnostics,
        }
    }

    /// Gives the pattern and its end.
    pub fn run(mut self) -> Option<(RulePattern, usize)> {
        if self.parser.full {
            return None;
        }
        let read = self.read().and_then(|end| Ok(self.finish(end)?.map(|pattern| (pattern, end))));
        read.unwrap_or_else(|error| {
            self.report(*error);
            None
        })
    }

    fn read(&mut self) -> Step<usize> {
        while self.errors < errors::MOST_PER_PATTERN {
            let cursor = self.input.cursor();
            let start = cursor.at;
            let token = cursor.token(self.group.flags);
            let span = cursor.since(start);
            if !cursor.diagnostics.is_empty() {
                std::mem::take(&mut cursor.diagnostics)
                    .into_iter()
                    .for_each(|found| self.report(found));
            }
            match token {
                Token::End if !self.input.expansions.is_empty() => self.leave_definition(span)?,
                Token::Blank if !self.input.expansions.is_empty() => {
                    self.blank_in_definition(span)?
                }
                Token::Blank if self.group.flags.extended => {}
                Token::Blank | Token::End => return Ok(start),
                token => self.step(token, span)?,
            }
        }
        Ok(self.input.rule.at)
    }

    fn step(&mut self, token: Token<'a>, span: Span) -> Step {
        let flags = self.group.flags;
        match token {
            Token::Symbol(symbol) => self.text(&[symbol], span),
            Token::Text(symbols) => self.text(&symbols, span),
            Token::Dot => self.atom(Node::set(self.parser.sets.dot(flags)), Last::Atom, span),
            Token::Class(class) => {
                let (text, mut found) = (&self.parser.source[span.start..span.end], Vec::new());
                let members = self.parser.sets.members(&class, text, flags.caseless, &mut found);
                found.into_iter().for_each(|found| self.report(found));
                let unit = self.parser.syntax.unit;
                let set = if class.negated { members.complement(unit) } else { members };
                if class.negated {
                    self.parser.sets.budget.spend_on(&set);
                }
                self.atom(Node::set(set), Last::Class { negated: class.negated }, span)
            }
            Token::Name(name) => self.enter_definition(name, span),
            Token::Open(inner) => self.open(Group::new(span, inner, None)),
            Token::Capture(name) => {
                self.open(Group::new(span, flags, None))?;
                self.group.name = Some(name);
                Ok(())
            }
            Token::Close if self.group.definition.is_some() && !self.parser.syntax.is_flex() => {
                Err(errors::unopened(span).into())
            }
            Token::Close => {
                self.close(span).and_then(|(node, span)| self.operand(node, Last::Atom, span))
            }
            Token::Bar => self.group.end_series(span),
            Token::Slash => self.slash(span),
            Token::Not => self.not(span),
            Token::Caret => self.caret(span),
            Token::InputStart => self.input_start(span),
            Token::Dollar => self.dollar(span),
            Token::Postfix(b'*') => self.repeat(0, None, Some('*'), span),
            Token::Postfix(b'+') => self.repeat(1, None, Some('+'), span),
            Token::Postfix(_) => {
                if let (Last::Repeat(Some(greedy), before), false) =
                    (self.group.last, self.parser.syntax.is_flex())
                    && before.end == span.start
                {
                    self.report(errors::lazy(Span::new(before.start, span.end), greedy));
                }
                self.repeat(0, Some(1), None, span)
            }
            Token::Count(min, max) => {
                if self.parser.syntax.is_posix() {
                    self.group.join_series();
                }
                self.repeat(min, max, None, span)
            }
            Token::Prefix(operator) => {
                self.group.prefixes.push((operator, span));
                self.check_depth(self.group.prefixes.len(), span)
            }
            Token::Infix(operator) => self.group.infix(operator, span),
            Token::Comment | Token::Blank | Token::End => Ok(()),
        }
    }

    fn text(&mut self, symbols: &[u32], span: Span) -> Step {
        self.check_size(symbols.len(), span)?;
        let caseless = self.group.flags.caseless;
        let mut node = |&symbol| Node::set(self.parser.sets.symbol(symbol, caseless));
        let node = match symbols {
            [symbol] => node(symbol),
            _ => Node::concat(symbols.iter().map(node).collect()),
        };
        self.atom(node, Last::Atom, span)
    }

    /// Takes an operand none of whose symbols has been counted yet.
    fn atom(&mut self, node: Node, kind: Last, span: Span) -> Step {
        self.size = self.size.saturating_add(node.size);
        self.operand(node, kind, span)
    }

    /// Applies the set operators that were waiting for this operand.
    fn operand(&mut self, mut node: Node, mut kind: Last, span: Span) -> Step {
        while let Some((operator, at)) = self.group.prefixes.pop() {
            refuse_capture(node.capture, at, errors::capture_in_operation)?;
            if operator == Prefix::Complement {
                self.note_complement(at, &node);
            }
            node = node.prefixed(operator);
        }
        if let Some((mut left, operator, at)) = self.group.infix.take() {
            refuse_capture(left.capture.or(node.capture), at, errors::capture_in_operation)?;
            if self.parser.syntax.is_flex() {
                let (Last::Class { negated: first }, Last::Class { negated: second }) =
                    (self.group.last, kind)
                else {
                    return Err(errors::flex_operands(at).into());
                };
                if operator == Infix::Union && (first || second) {
                    self.report(errors::union_of_negated(at));
                    (left, node) = (listed(left, first), listed(node, second));
                }
                kind = Last::Class { negated: false };
            }
            node = left.combined(operator, node);
            match node.as_set() {
                Some(set) => self.parser.sets.budget.spend_on(set),
                None => self.complements.are_bounded |= operator != Infix::Union,
            }
        }
        self.push(node, kind, span)
    }

    fn push(&mut self, node: Node, kind: Last, span: Span) -> Step {
        self.check_depth(node.depth, span)?;
        self.check_size(node.size.max(self.size), span)?;
        self.group.series.push(node);
        self.group.last = kind;
        Ok(())
    }

    fn repeat(&mut self, min: u32, max: Option<u32>, greedy: Option<char>, span: Span) -> Step {
        self.group.expect_no_operator()?;
        let Some(body) = self.group.series.pop() else {
            return Err(errors::nothing_to_repeat(span, self.parser.source).into());
        };
        if (min, max) != (0, Some(1)) {
            refuse_capture(body.capture, span, errors::repeated_capture)?;
        }
        self.push(body.repeat(min, max), Last::Repeat(greedy, span), span)
    }

    fn open(&mut self, group: Group) -> Step {
        self.check_depth(self.outer.len() + 1, group.opener)?;
        self.outer.push(std::mem::replace(&mut self.group, group));
        Ok(())
    }

    /// Ends the innermost group at `closer`, and gives its meaning and place.
    fn close(&mut self, closer: Span) -> Step<(Node, Span)> {
        let outer = self.outer.pop().ok_or_else(|| errors::unopened(closer))?;
        let mut group = std::mem::replace(&mut self.group, outer);
        let node = group.finish(closer)?;
        self.check_depth(node.depth, group.opener)?;
        self.check_size(node.size, closer)?;
        Ok((node, group.opener))
    }

    fn finish(&mut self, end: usize) -> Step<Option<RulePattern>> {
        if self.errors >= errors::MOST_PER_PATTERN {
            return Ok(None);
        }
        if !self.outer.is_empty() {
            let at_blank = matches!(self.parser.source.get(end), Some(b' ' | b'\t'));
            return Err(errors::unclosed_group(self.group.opener, at_blank.then_some(end)).into());
        }
        let span = Span::new(self.start, end);
        let last = self.group.finish(span)?;
        let size = last.size.saturating_add(self.head.as_ref().map_or(0, |head| head.size));
        self.check_size(size, span)?;
        if self.failed {
            return Ok(None);
        }
        self.warn_of_complements();
        let parser = &mut *self.parser;
        parser.total_size = parser.total_size.saturating_add(size);
        parser.largest = parser.largest.max((size, span));
        if parser.total_size > parser.syntax.limits.pattern_size {
            parser.full = true;
            return Err(errors::large_spec(
                span,
                parser.largest,
                parser.syntax.limits.pattern_size,
            )
            .into());
        }
        let (head, context) = match self.head.take() {
            Some(head) => (head, self.context(&last, end)?),
            None if !self.line_end => (last, Context::None),
            None if parser.syntax.is_flex() => {
                (last, Context::Pattern(Pattern::Set(CharSet::single(b'\n'.into()))))
            }
            None => (last, Context::LineEnd),
        };
        let captures = captures::collect(&head, self.parser.source, span)?;
        Ok(Some(RulePattern { anchor: self.anchor, head: head.expand(), context, captures }))
    }

    fn check_depth(&self, depth: usize, span: Span) -> Step {
        let limit = self.parser.syntax.limits.nesting;
        if depth > limit { Err(errors::deep(span, &self.culprit(), limit).into()) } else { Ok(()) }
    }

    fn check_size(&mut self, size: usize, span: Span) -> Step {
        let limit = self.parser.syntax.limits.pattern_size;
        self.parser.full |= self.parser.sets.budget.is_spent();
        if size > limit || self.parser.full {
            return Err(errors::large(span, &self.culprit(), limit).into());
        }
        Ok(())
    }

    /// What is being read, for a message.
    fn culprit(&self) -> String {
        match self.input.expansions.last() {
            Some(inner) => {
                format!("definition `{}`", self.parser.definitions[inner.definition.0].name)
            }
            None => "this pattern".into(),
        }
    }

    /// Adds to a diagnostic from within a definition the use that led there.
    fn report(&mut self, mut diagnostic: Diagnostic) {
        if diagnostic.is_error() {
            self.failed = true;
            self.errors += 1;
            for expansion in &self.input.expansions {
                self.parser.definitions[expansion.definition.0].broken = true;
            }
        } else if !self.parser.warned.insert(diagnostic.labels[0].span) {
            return;
        }
        if let Some(outermost) = self.input.expansions.first() {
            diagnostic = diagnostic.label(outermost.usage, "used here");
        }
        self.diagnostics.push(diagnostic);
    }
}

/// Gives `error` if the `operator` would apply to a capture.
fn refuse_capture(
    capture: Option<Span>,
    operator: Span,
    error: fn(Span, Span) -> Diagnostic,
) -> Step {
    capture.map_or(Ok(()), |capture| Err(error(operator, capture).into()))
}

/// The bytes that a class lists, which is all that flex's `{+}` looks at.
fn listed(class: Node, negated: bool) -> Node {
    match class.as_set() {
        Some(set) if negated => Node::set(set.complement(Unit::Byte)),
        _ => class,
    }
}
