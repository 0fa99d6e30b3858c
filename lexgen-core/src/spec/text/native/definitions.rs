//! The first section of a lexgen spec.

use super::{MOST_FAILED_SEARCHES, take_atom};
use crate::diagnostic::{Diagnostic, Span, nearest, quote};
use crate::pattern::extended_group_end;
use crate::spec::settings::Settings;
use crate::spec::text::Reader;
use crate::spec::text::cursor::{Cursor, is_blank};
use crate::spec::{Part, Place};

impl Reader<'_> {
    /// Whether a `%%` ended the section.
    pub(in crate::spec::text) fn native_definitions(&mut self) -> bool {
        while self.has_more_definitions() {
            if self.at_indented_code() {
                self.indented_code(Place::Header);
                continue;
            }
            self.skip_comments();
            if self.text.at_line_end() {
                self.text.next_line();
            } else if self.text.sees("%%") && self.in_included_file() {
                self.refuse_included_rules();
            } else if self.text.sees("%%") {
                self.separator();
                return true;
            } else if self.text.sees("%{") {
                self.block(Place::Header);
            } else if self.text.sees("%") {
                self.directive();
            } else if self.text.sees("#line") {
                self.parts.push(Part::Ignored(self.text.take_line()));
            } else {
                self.definition();
            }
        }
        self.missing_separator();
        false
    }

    fn directive(&mut self) {
        if self.braced_block("%top", Place::Top) || self.code_around_actions() {
            return;
        }
        let start = self.text.take(1).start;
        let word = self.text.take_while(|byte| byte.is_ascii_alphabetic() || byte == b'_');
        match self.text.string(word).to_ascii_lowercase().as_str() {
            "option" | "options" => self.option_line(start),
            "include" => {
                let quoted = self.include_line(start);
                self.end_line("the directive");
                return quoted.into_iter().for_each(|quoted| self.enter_file(quoted));
            }
            "s" | "start" | "state" | "states" => self.condition_line(start, false),
            "x" | "xstart" | "xstate" | "xstates" => self.condition_line(start, true),
            "a" | "c" | "e" | "k" | "n" | "o" | "p" | "r" | "array" | "pointer" => {
                self.text.take_line();
                self.parts.push(Part::Ignored(self.text.since(start)));
            }
            word => self.unknown_directive(start, word),
        }
        self.end_line("the directive");
    }

    /// Just after the `word` of the `%` at `start`.
    fn unknown_directive(&mut self, start: usize, word: &str) {
        let written = self.text.since(start);
        self.text.take_while(|byte| !byte.is_ascii_whitespace());
        let span = self.text.since(start);
        let message = format!("unknown directive {}", quote(self.text.slice(span)));
        let error = Diagnostic::error(message).label(span, "");
        let known = ["option", "include", "top", "before", "after", "start"];
        self.out.push(match nearest(word, known.into_iter()) {
            _ if Settings::is_known(word) => {
                let help = format!("this is an option: write `%option {word}`");
                error.fix(help, written, format!("%option {word}"))
            }
            Some(block @ ("top" | "before" | "after")) => error.help(format!("write `%{block}{{ ... }}`")),
            Some(known) => error.fix(format!("did you mean `%{known}`?"), written, format!("%{known}")),
            None => error.help(
                "the directives are `%option`, `%s`, `%x`, `%include`, `%{ %}`, `%top{ }`, `%before{ }` and `%after{ }`",
            ),
        });
        self.text.take_line();
    }

    fn condition_line(&mut self, start: usize, exclusive: bool) {
        let mut names = Vec::new();
        let mut end = self.text.at;
        loop {
            self.text.take_while(|byte| is_blank(byte) || byte == b',');
            let name = self.text.take_while(|byte| !b" \t\r\n,/".contains(&byte));
            if name.start == name.end {
                return self.add_conditions(Span::new(start, end), exclusive, names);
            }
            end = name.end;
            names.push(name);
        }
    }

    fn definition(&mut self) {
        let name = self.text.take_name();
        let is_text = str::from_utf8(self.text.slice(name)).is_ok_and(|name| {
            !name.is_empty() && name.chars().all(|c| c.is_ascii() || c.is_alphanumeric())
        });
        if !is_text {
            self.text.at = name.start;
            let line = self.text.take_line();
            let help =
                "a definition looks like `DIGIT [0-9]`; Rust goes in `%{ %}`, and rules after `%%`";
            self.error(line, "expected a definition, a directive or `%%`", help);
            return self.text.next_line();
        }
        self.text.skip_blanks();
        let value = take_value(&mut self.text, &mut self.unclosed_groups);
        let keyword = matches!(
            self.text.slice(name),
            b"use" | b"pub" | b"fn" | b"enum" | b"struct" | b"impl" | b"const"
        );
        if keyword && matches!(self.text.slice(value), [.., b';' | b'{']) {
            let help = "put it between a line `%{` and a line `%}`";
            self.error(name, "Rust code cannot stand among the definitions", help);
            self.text.at = name.start;
            self.take_code(super::Until::LineEnd);
        } else {
            self.add_definition(name, value);
        }
        self.end_line("the definition");
    }
}

/// The rest of the line, less the blanks and any comment after the pattern. A `(?x:` goes on over
/// lines. One that is never closed does not, and is counted in `unclosed`.
fn take_value(text: &mut Cursor, unclosed: &mut usize) -> Span {
    if text.sees("?#") {
        return text.take_line();
    }
    let start = text.at;
    let mut end = start;
    let mut depth = usize::from(text.sees("?") && turns_on_x(text.moved_to(start + 1)));
    while !text.at_line_end() {
        if depth == 0 && (text.at > end || end == start) && text.at_comment() {
            break;
        }
        if text.sees("(?")
            && turns_on_x(text.moved_to(text.at + 2))
            && *unclosed < MOST_FAILED_SEARCHES
        {
            if let Some(closed) =
                extended_group_end(text.bytes, Span::new(text.at, text.bytes.len()))
            {
                (text.at, end) = (closed, closed);
                continue;
            }
            *unclosed += 1;
        }
        match take_atom(text) {
            b" " | b"\t" => continue,
            b"(" => depth += 1,
            b")" => depth = depth.saturating_sub(1),
            _ => {}
        }
        end = text.at;
    }
    Span::new(start, end)
}

/// Just after the `?` of a group.
fn turns_on_x(mut text: Cursor) -> bool {
    text.take_while(|byte| b"isIS".contains(&byte));
    text.sees("x")
}
