//! The layout of a spec as flex 2.6.4 reads it, with C for code.
//!
//! Where flex drops text or carries on after a message, so does this, with a warning.

mod c_lexis;
mod definitions;
mod rules;

pub use c_lexis::describe;

use super::Reader;
use crate::diagnostic::{Diagnostic, Lint, Span};
use crate::spec::{MOST_WARNINGS, Part, Place};

impl Reader<'_> {
    fn quirk(&mut self, span: Span, message: impl Into<String>, help: &str) {
        if self.out.len() <= MOST_WARNINGS {
            self.out.push(Diagnostic::warning(Lint::FlexQuirk, message).label(span, "").help(help));
        }
    }

    /// Records text that flex reads past. It is worth a warning unless it is a comment.
    fn dropped(&mut self, span: Span, message: String, help: &str) {
        if span.start == span.end {
            return;
        }
        let text = self.text.slice(span);
        if c_lexis::is_one_comment(text) {
            return self.parts.push(Part::Comment(span));
        }
        if !c_lexis::does_nothing(text) {
            self.quirk(span, message, help);
        }
        self.parts.push(Part::Ignored(span));
    }

    fn drop_rest_of_line(&mut self, after: &str) {
        let rest = self.text.take_line();
        let message = format!("flex drops what follows `{after}` on its line");
        self.dropped(rest, message, "move it to a line of its own, or remove it");
        self.text.next_line();
    }

    /// At `%%`.
    fn flex_separator(&mut self) {
        let mark = self.text.take_while(|byte| byte == b'%');
        self.parts.push(Part::Separator(mark));
        self.drop_rest_of_line("%%");
    }

    /// At the start of an indented line. Takes it and those that follow as one piece of code.
    fn indented_lines(&mut self, place: Place) {
        let start = self.text.at;
        while matches!(self.text.peek(), Some(b' ' | b'\t'))
            || (self.text.at_line_end() && self.text.peek().is_some())
        {
            self.text.next_line();
        }
        let code = self.text.without_blank_lines(self.text.since(start));
        if code.start < code.end {
            self.add_code(place, code, code);
        }
    }
}
