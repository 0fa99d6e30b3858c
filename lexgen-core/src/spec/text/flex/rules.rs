//! The second section of a flex spec.

use super::c_lexis;
use super::definitions::take_name;
use crate::diagnostic::Span;
use crate::pattern::Parser;
use crate::spec::text::Reader;
use crate::spec::text::cursor::{Cursor, is_blank};
use crate::spec::{Part, Place, Prefix};

impl Reader<'_> {
    pub(in crate::spec::text) fn flex_rules(&mut self, patterns: &mut Parser) {
        self.flex_prologue();
        // A prefix waits, across lines and comments, for the next pattern or `{`.
        let mut waiting: Option<(Prefix, Span)> = None;
        while self.has_more() {
            let starts_line = self.text.at_line_start();
            if starts_line && self.text.sees("%%") {
                self.flex_separator();
                self.add_epilogue();
                break;
            }
            let after_blank = self.text.skip_blanks();
            if self.text.at_line_end() {
                self.text.next_line();
            } else if (starts_line || after_blank) && self.text.sees("%{") {
                let (whole, code) = self.percent_block();
                self.add_code(Place::Header, whole, code);
                self.drop_rest_of_line("%}");
            } else if after_blank && (!starts_line || self.text.sees("/*")) {
                self.stray_code();
            } else if starts_line && self.text.sees("<") && !self.text.sees("<<EOF>>") {
                self.report_unused(waiting);
                waiting = self.flex_prefix();
            } else if self.text.sees("}") {
                self.report_unused(waiting.take());
                self.close_scope();
            } else if !self.lone_pattern_comment() {
                let prefix = waiting.take().unwrap_or_default().0;
                if opens_scope(self.text) {
                    if matches!(self.parts.last(), Some(Part::Action { whole, .. }) if whole.start == whole.end)
                    {
                        let brace = self.text.clone().take(1);
                        let help = "if it is meant as the action, move it up to the pattern";
                        self.quirk(
                            brace,
                            "flex takes this `{` for a scope, and its lines for rules",
                            help,
                        );
                    }
                    self.open_scope(&prefix);
                } else {
                    self.add_pattern(&prefix, patterns);
                    self.flex_action();
                }
            }
        }
        self.report_unused(waiting);
        self.report_open_scope();
        if let Some(bar) = self.bar {
            let help = "flex runs its default action, `ECHO`, for this rule; write `;` for none";
            self.quirk(bar, "no rule follows this `|`", help);
        }
    }

    /// Indented lines and `%{ %}` blocks, which nest here, up to the first rule.
    fn flex_prologue(&mut self) {
        let mut depth = 0isize;
        let mut opener = 0;
        while let Some(first) = self.text.peek() {
            let start = self.text.at;
            if self.text.eat("%{") {
                depth += 1;
                if depth == 1 {
                    opener = start;
                } else if depth < 1 {
                    self.parts.push(Part::Ignored(self.text.since(start)));
                }
            } else if self.text.eat("%}") {
                depth -= 1;
                if depth == 0 {
                    self.add_code(
                        Place::Prologue,
                        self.text.since(opener),
                        Span::new(opener + 2, start),
                    );
                } else if depth < 0 {
                    self.quirk(self.text.since(start), "this `%}` closes nothing", "remove it");
                    self.parts.push(Part::Ignored(self.text.since(start)));
                }
            } else if depth <= 0 && is_blank(first) {
                self.indented_lines(Place::Prologue);
                continue;
            } else if depth <= 0 && first != b'\r' && first != b'\n' {
                return;
            }
            let rest = self.text.take_line();
            if depth <= 0 && rest.start < rest.end {
                self.add_code(Place::Prologue, rest, rest);
            }
            self.text.next_line();
        }
        if depth > 0 {
            let help =
                "flex takes the rest of the file for code; end it with `%}` at the start of a line";
            self.quirk(Span::new(opener, opener + 2), "this `%{` is never closed", help);
            self.add_code(Place::Prologue, self.text.since(opener), self.text.since(opener + 2));
        }
    }

    /// An indented comment, or what follows a blank after a prefix or a scope's brace. flex reads
    /// it as an action of no rule.
    fn stray_code(&mut self) {
        let code = self.c_action();
        let is_scope = self.text.slice(code).starts_with(b"{")
            && !c_lexis::does_nothing(self.text.slice(code));
        let help = match is_scope {
            true => "to open a scope, write `<A>{` with no blank",
            false => "start a rule on a line of its own, with no blank after its prefix",
        };
        self.dropped(code, "flex takes this for code that never runs".into(), help);
        self.text.next_line();
    }

    fn flex_prefix(&mut self) -> Option<(Prefix, Span)> {
        let start = self.text.at;
        let Some(names) = take_prefix(&mut self.text) else {
            let help =
                "a prefix looks like `<A,B>` or `<*>`, with no blanks; to match `<`, write `\"<\"`";
            self.error(Span::new(start, start + 1), "expected start conditions after `<`", help);
            self.text.at = start;
            self.c_action();
            return None;
        };
        let whole = self.text.since(start);
        Some((self.add_prefix(whole, names), whole))
    }

    fn report_unused(&mut self, prefix: Option<(Prefix, Span)>) {
        if let Some((_, span)) = prefix {
            let help = "a pattern or `{` must follow with no blank, as in `<A>\"text\"` or `<A>{`";
            self.error(span, "these start conditions have no rule", help);
        }
    }

    fn flex_action(&mut self) {
        let after_blank = self.text.skip_blanks();
        if !after_blank
            && !self.text.at_line_end()
            && self.text.bytes[..self.text.at].ends_with(b">>")
        {
            let next = Span::new(self.text.at, self.text.at + 1);
            self.error(
                next,
                "`<<EOF>>` cannot be part of a pattern",
                "put a blank before the action",
            );
        }
        if self.text.sees("|") {
            self.add_bar();
            self.drop_rest_of_line("|");
        } else if self.text.sees("%{") {
            let (whole, code) = self.percent_block();
            self.add_action(whole, self.text.trimmed(code));
            self.drop_rest_of_line("%}");
        } else {
            let code = self.c_action();
            self.add_action(code, code);
        }
    }

    fn c_action(&mut self) -> Span {
        let start = self.text.at;
        if let Err(open) = c_lexis::skip_action(&mut self.text) {
            self.unclosed(start, open);
        }
        self.text.trimmed(self.text.since(start))
    }

    /// At `%{`. Gives the block and the code in it.
    fn percent_block(&mut self) -> (Span, Span) {
        let opener = self.text.take(2);
        if let Err(open) = c_lexis::skip_to_block_end(&mut self.text) {
            self.unclosed(opener.start, open);
        }
        let code = self.text.since(opener.end);
        self.text.take(2);
        (self.text.since(opener.start), code)
    }

    fn unclosed(&mut self, start: usize, open: &str) {
        let help = "flex does not know `//`, so braces and quotes in such comments count";
        self.error(
            Span::new(start, start + 1),
            format!("a {open} in this code is never closed"),
            help,
        );
        self.scopes.clear();
    }
}

/// A `{` that does not start `{name}`, a count or a set operation.
fn opens_scope(mut text: Cursor) -> bool {
    if !text.eat("{")
        || text.sees("-}")
        || text.sees("+}")
        || text.peek().is_some_and(|byte| byte.is_ascii_digit())
    {
        return false;
    }
    !(take_name(&mut text).is_some() && text.sees("}"))
}

/// The names in `<A,B>`; none for `<*>`. Blanks may stand only around a line end.
fn take_prefix(text: &mut Cursor) -> Option<Vec<Span>> {
    let skip_line_ends = |text: &mut Cursor| {
        let mut ahead = *text;
        let space = ahead.take_while(|byte| b" \t\r\n".contains(&byte));
        if ahead.slice(space).contains(&b'\n') {
            *text = ahead;
        }
    };
    let mut names = Vec::new();
    text.take(1);
    loop {
        skip_line_ends(text);
        let is_all = names.is_empty() && text.eat("*");
        if !is_all {
            names.push(take_name(text)?);
        }
        skip_line_ends(text);
        if is_all || !text.eat(",") {
            return text.eat(">").then_some(names);
        }
    }
}
