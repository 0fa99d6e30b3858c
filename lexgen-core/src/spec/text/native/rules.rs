//! The second section of a lexgen spec.

mod accidents;

use super::{Until, take_atom};
use crate::diagnostic::{Diagnostic, Span};
use crate::pattern::Parser;
use crate::spec::text::Reader;
use crate::spec::text::cursor::Cursor;
use crate::spec::{Part, Place, Prefix};

impl Reader<'_> {
    pub(in crate::spec::text) fn native_rules(&mut self, patterns: &mut Parser) {
        let mut in_prologue = true;
        while self.has_more() {
            if self.text.at_line_start() && self.at_indented_code() && in_prologue {
                self.indented_code(Place::Prologue);
                continue;
            }
            self.text.skip_blanks();
            self.refuse_comment_pattern();
            self.skip_comments();
            if self.text.at_line_end() {
                self.text.next_line();
            } else if self.at_second_separator() {
                self.separator();
                self.add_epilogue();
            } else if self.text.sees("%{") {
                self.block(if in_prologue { Place::Prologue } else { Place::Header });
            } else if self.lone_pattern_comment() {
                self.end_line("the comment");
            } else if self.text.sees("}") {
                self.close_scope();
                self.text.eat(";");
            } else if !self.code_around_actions() && !self.misplaced() {
                in_prologue = false;
                let first = self.parts.len();
                self.rule_or_scope(patterns);
                self.warn_of_accident(first);
            }
        }
        self.report_open_scope();
        if let (Some(bar), false) = (self.bar, self.has_given_up()) {
            let help = "`|` stands for the next rule's action; write `;` for none";
            self.error(bar, "no rule follows this `|`", help);
        }
    }

    /// An indented `%%` with an action after it is a pattern.
    fn at_second_separator(&self) -> bool {
        let mut ahead = self.text;
        let is_mark = ahead.eat("%%");
        ahead.skip_blanks();
        is_mark && (self.text.at_line_start() || ahead.at_line_end())
    }

    /// A rule for line comments must not vanish as one.
    fn refuse_comment_pattern(&mut self) {
        if self.text.sees("//.*") || self.text.sees("//[^") {
            let slashes = Span::new(self.text.at, self.text.at + 2);
            self.out.push(
                Diagnostic::error("this could be a comment or a pattern")
                    .label(slashes, "")
                    .help("for a pattern write `\"//\"`; for a comment put a blank after `//`")
                    .replacement(slashes, "\"//\"", "make it a pattern")
                    .replacement(slashes, "// ", "make it a comment"),
            );
        }
    }

    /// Reports a line that would be read as a rule but is meant as something else.
    fn misplaced(&mut self) -> bool {
        let start = self.text.at;
        let mut ahead = self.text;
        let opens_block =
            ahead.eat("{") && ahead.peek().is_none_or(|byte| byte.is_ascii_whitespace());
        let last = self.parts.iter().rev().take(8).find(|part| !matches!(part, Part::Comment(_)));
        let last_action = match last {
            Some(Part::Action { whole, .. }) => Some(self.text.slice(*whole)),
            _ => None,
        };
        let (message, help) = if opens_block && last_action == Some(b"") {
            ("an action must start on the line of its pattern", "move this `{` up to the pattern")
        } else if self.text.sees("else ")
            && !self.text.at_line_start()
            && last_action.is_some_and(is_open_if)
        {
            (
                "the action above ended with its line, before this `else`",
                "put the whole action in `{ }`; to match the word, write `\"else\"`",
            )
        } else if self.text.sees("%option ") {
            ("options cannot stand among the rules", "move this line above the first `%%`")
        } else {
            return false;
        };
        self.error(Span::new(start, start + 1), message, help);
        self.take_code(Until::LineEnd);
        true
    }

    fn rule_or_scope(&mut self, patterns: &mut Parser) {
        let mut prefix = Prefix::None;
        if self.text.sees("<") && !self.text.sees("<<EOF>>") {
            let start = self.text.at;
            let Some(names) = take_prefix(&mut self.text) else {
                self.text.at = start;
                let word = self.text.take_while(|byte| !byte.is_ascii_whitespace());
                let help = "a prefix looks like `<A,B>` or `<*>`; to match `<`, write `\"<\"`";
                self.error(word, "expected start conditions after `<`", help);
                return self.action_of_rule();
            };
            let whole = self.text.since(start);
            prefix = self.add_prefix(whole, names);
            self.skip_comments();
            while self.text.at_line_end() && self.has_more() {
                self.text.next_line();
                self.skip_comments();
            }
            if self.text.peek().is_none() || self.at_second_separator() || self.text.sees("}") {
                let help = "a pattern or a scope must follow, as in `<A>\"text\"` or `<A>{`";
                return self.error(whole, "these start conditions have no rule", help);
            }
        }
        let mut ahead = self.text;
        if ahead.eat("{")
            && (ahead.skip_blanks() || ahead.at_line_end() || ahead.at_comment() || ahead.sees("}"))
        {
            return self.open_scope(&prefix);
        }
        if self.refuse_quoted_blank() {
            return self.action_of_rule();
        }
        let start = self.text.at;
        self.add_pattern(&prefix, patterns);
        self.refuse_no_break_space(start);
        if !self.text.skip_blanks()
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
        self.action_of_rule();
    }

    /// `' '` would be a rule for `'` whose action begins with a stray quote.
    fn refuse_quoted_blank(&mut self) -> bool {
        let is_blank = matches!(self.text.rest(), [b'\'', b' ', b'\'', b' ' | b'\t', next, ..] if *next != b'\'');
        if is_blank {
            let span = self.text.take(3);
            let error = Diagnostic::error("single quotes do not quote in a pattern");
            self.out.push(error.label(span, "").spelling("for a blank", span, "\" \"").preferred());
        }
        is_blank
    }

    /// In text copied from a web page, one would silently make the action part of the pattern.
    fn refuse_no_break_space(&mut self, start: usize) {
        let mut pattern = Cursor { bytes: &self.text.bytes[..self.text.at], at: start };
        while !pattern.at_line_end() {
            if pattern.sees("\u{a0}") {
                let help =
                    "to end the pattern type a blank; to match this character put it in quotes";
                let span = pattern.take(2);
                let error = Diagnostic::error("a no-break space does not end a pattern");
                return self.out.push(
                    error
                        .label(span, "")
                        .help(help)
                        .replacement(span, " ", "type a blank")
                        .preferred(),
                );
            }
            take_atom(&mut pattern);
        }
    }

    fn action_of_rule(&mut self) {
        self.text.skip_blanks();
        if self.text.sees("|") {
            self.add_bar();
            self.skip_comments();
            let rest = self.text.take_line();
            if rest.start < rest.end {
                let help =
                    "write `a|b` without blanks, or give each pattern a line that ends with `|`";
                self.error(rest, "a blank ends the pattern, so this `|` is the whole action", help);
                self.bar = None;
            }
        } else if self.text.sees("%{") {
            let (whole, code) = self.take_block();
            self.add_action(whole, self.text.trimmed(code));
            self.end_line("`%}`");
        } else {
            let code = self.take_code(Until::LineEnd);
            self.add_action(code, code);
        }
    }
}

/// The names in `<A, B>`; none for `<*>`.
fn take_prefix(text: &mut Cursor) -> Option<Vec<Span>> {
    let mut names = Vec::new();
    text.take(1);
    text.skip_blanks();
    if text.eat("*") {
        text.skip_blanks();
        return text.eat(">").then_some(names);
    }
    loop {
        text.skip_space();
        let name = text.take_name();
        let letters = str::from_utf8(text.slice(name)).ok()?;
        if letters.is_empty() || !letters.chars().all(|c| c.is_ascii() || c.is_alphanumeric()) {
            return None;
        }
        names.push(name);
        text.skip_space();
        if !text.eat(",") {
            return text.eat(">").then_some(names);
        }
    }
}

/// Whether an action is an `if` that an `else` could continue.
fn is_open_if(action: &[u8]) -> bool {
    let count = |word: &[u8]| action.windows(word.len()).filter(|window| *window == word).count();
    action.starts_with(b"if ") && action.ends_with(b"}") && count(b"else") == count(b"else if")
}
