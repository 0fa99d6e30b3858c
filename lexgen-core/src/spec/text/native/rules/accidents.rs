//! Lines that are good rules, but were probably meant as something else.

use crate::diagnostic::{Diagnostic, Lint, Span};
use crate::spec::text::Reader;
use crate::spec::text::rust_lexis::is_only_comments;
use crate::spec::{MOST_WARNINGS, Part};

impl Reader<'_> {
    /// Looks at the rule just read, whose parts begin at `first`.
    pub(super) fn warn_of_accident(&mut self, first: usize) {
        let (earlier, own) = self.parts.split_at(first);
        let [Part::Pattern { span: pattern, .. }, .., Part::Action { whole: action, .. }] = *own
        else {
            return;
        };
        let is_include =
            self.text.slice(pattern) == b"%include" && self.text.slice(action).starts_with(b"\"");
        let mut above =
            earlier.iter().rev().take(8).filter(|part| !matches!(part, Part::Comment(_)));
        let warning = match (above.next(), above.next()) {
            _ if is_include => Some(
                Diagnostic::warning(Lint::AccidentalRule, "this is a rule for the text `%include`")
                    .label(pattern, "")
                    .help("to include a file, move this line above the first `%%`")
                    .spelling("for the text", pattern, "\"%include\""),
            ),
            (Some(&Part::Action { whole, .. }), Some(&Part::Pattern { span, .. })) => {
                self.wrapped_action(Line { pattern: span, action: whole }, Line { pattern, action })
            }
            _ => None,
        };
        self.out.extend(warning.filter(|_| self.out.len() < MOST_WARNINGS));
    }

    /// An action, or the rest of one, on the line after its pattern.
    fn wrapped_action(&self, above: Line, this: Line) -> Option<Diagnostic> {
        let has_action = |line: Line| !is_only_comments(self.text.slice(line.action));
        let indent = |line: Line| {
            let start = self.text.moved_to(line.pattern.start).line_start();
            let blanks = self.text.bytes[start..].iter().take_while(|byte| b" \t".contains(byte));
            blanks.fold(0, |width, &byte| if byte == b'\t' { width / 8 * 8 + 8 } else { width + 1 })
        };
        let text = String::from_utf8_lossy(self.text.slice(this.pattern));
        let is_deeper = indent(this) > indent(above);
        let starts_like_code = text.starts_with(|c: char| c.is_alphanumeric() || c == '_');
        let is_code = match has_action(this) {
            true => text == "return" && self.text.slice(this.action).ends_with(b";") && is_deeper,
            false => {
                starts_like_code
                    && (text.contains("::") || text.starts_with("yy.") || text.ends_with(");"))
                    || is_deeper && text.starts_with('.') && text.contains('(')
            }
        };
        let is_wrapped = match has_action(above) {
            true => is_code && is_deeper,
            false => is_code || is_deeper && starts_like_code,
        };
        if !is_wrapped {
            return None;
        }
        let warning = Diagnostic::warning(
            Lint::AccidentalRule,
            "this line is a rule, not the action of the rule above",
        )
        .label(this.pattern, "read as a pattern");
        let gap = Span::new(above.pattern.end, this.pattern.start);
        let help = "for an action, begin it on the line of its pattern; in `{ }` it may go on over several lines";
        let warning = match has_action(above) {
            true => warning.label(above.action, "this action ends with its line").help(help),
            false => {
                let warning =
                    warning.label(above.pattern, "this rule has no action, so its text is skipped");
                match self.text.slice(gap).trim_ascii().is_empty() {
                    true => warning.fix(help, gap, "  "),
                    false => warning.help(help),
                }
            }
        };
        Some(warning.help(match is_code {
            true => "for a rule, put its text in quotes",
            false => "for two rules, give the first the action `;`",
        }))
    }
}

/// A rule's pattern and action.
#[derive(Clone, Copy)]
struct Line {
    pattern: Span,
    action: Span,
}
