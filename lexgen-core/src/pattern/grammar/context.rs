//! What a rule asks of the text round its token: `^`, `\A`, `$`, `/` and `/{!}`.

use super::{Reading, Step, refuse_capture};
use crate::diagnostic::Span;
use crate::pattern::node::Node;
use crate::pattern::{Anchor, Context, errors};

impl Reading<'_, '_> {
    pub(super) fn slash(&mut self, span: Span) -> Step {
        if !self.outer.is_empty() {
            let is_negated = self.input.cursor().rest().starts_with(b"{!}");
            let in_definition = self.group.definition.is_some();
            return Err(errors::nested_context(span, in_definition, is_negated).into());
        }
        if self.head.is_some() {
            return Err(errors::second_context(span, '/').into());
        }
        if self.group.is_empty() || self.input.at_blank() {
            return Err(errors::lone_slash(span, self.input.cursor().peek()).into());
        }
        self.head = Some(self.group.finish(span)?);
        self.slash = span;
        Ok(())
    }

    pub(super) fn not(&mut self, span: Span) -> Step {
        let begins_context = self.head.is_some() && self.outer.is_empty() && self.group.is_empty();
        if self.parser.syntax.is_flex() {
            // The token has been refused already.
            return Ok(());
        } else if !begins_context || self.not.is_some() {
            return Err(errors::misplaced_not(span).into());
        } else if self.input.at_blank() {
            return Err(errors::missing_operand(span, "after").into());
        }
        self.not = Some(span);
        Ok(())
    }

    pub(super) fn caret(&mut self, span: Span) -> Step {
        let anchors = match self.input.expansions.last() {
            None => span.start == self.start,
            Some(expansion)
                if span.start == self.parser.definitions[expansion.definition.0].value.start =>
            {
                let pasted = expansion.pasted;
                if !pasted {
                    self.report(errors::anchor_in_definition(span, '^'));
                }
                pasted
            }
            Some(_) => false,
        };
        if !anchors {
            return self.text(&[b'^'.into()], span);
        }
        if self.anchor != Anchor::None
            || self.head.is_some()
            || !self.outer.is_empty()
            || !self.group.is_empty()
        {
            return Err(errors::late_anchor(span).into());
        }
        if self.input.at_blank() {
            return Err(errors::lone_anchor(span, '^').into());
        }
        self.anchor = Anchor::LineStart;
        Ok(())
    }

    pub(super) fn input_start(&mut self, span: Span) -> Step {
        if span.start != self.start || !self.input.expansions.is_empty() {
            return Err(errors::late_input_start(span).into());
        }
        if self.input.at_blank() {
            return Err(errors::lone_input_start(span).into());
        }
        self.anchor = Anchor::InputStart;
        Ok(())
    }

    pub(super) fn dollar(&mut self, span: Span) -> Step {
        if !self.outer.is_empty() || !self.input.at_blank() {
            let ends_value = self.group.definition.is_some() && self.input.cursor().at_blank();
            if ends_value && !self.group.is_empty() {
                self.report(errors::anchor_in_definition(span, '$'));
            }
            return self.text(&[b'$'.into()], span);
        }
        if self.head.is_some() {
            return Err(errors::second_context(span, '$').into());
        }
        if self.group.is_empty() {
            return Err(errors::lone_anchor(span, '$').into());
        }
        self.line_end = true;
        Ok(())
    }

    /// What follows the `/`, up to `end`.
    pub(super) fn context(&self, node: &Node, end: usize) -> Step<Context> {
        refuse_capture(node.capture, self.slash, errors::capture_in_context)?;
        let pattern = node.expand();
        match self.not.map(|not| Span::new(not.end, end)) {
            None => Ok(Context::Pattern(pattern)),
            Some(span) if pattern.is_nullable() => Err(errors::empty_not(span).into()),
            Some(span) if pattern.longest().is_none() => Err(errors::unbounded_not(span).into()),
            Some(_) => Ok(Context::Not(pattern)),
        }
    }
}
