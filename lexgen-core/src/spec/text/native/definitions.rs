//! The first section of a lexgen spec.

use super::take_atom;
use crate::diagnostic::{Span, nearest, quote};
use crate::spec::settings::Settings;
use crate::spec::text::Reader;
use crate::spec::text::cursor::{Cursor, is_blank};
use crate::spec::{Part, Place};

impl Reader<'_> {
    /// Whether a `%%` ended the section.
    pub(in crate::spec::text) fn native_definitions(&mut self) -> bool {
        while self.has_more() {
            if self.at_indented_code() {
                self.indented_code(Place::Header);
                continue;
            }
            self.skip_comments();
            if self.text.at_line_end() {
                self.text.next_line();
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
        if self.braced_block("%top", Place::Top) || self.braced_block("%before", Place::Before) {
            return;
        }
        let start = self.text.take(1).start;
        let word = self.text.take_while(|byte| byte.is_ascii_alphabetic() || byte == b'_');
        match self.text.string(word).to_ascii_lowercase().as_str() {
            "option" | "options" => self.option_line(start),
            "s" | "start" | "state" | "states" => self.condition_line(start, false),
            "x" | "xstart" | "xstate" | "xstates" => self.condition_line(start, true),
            "a" | "c" | "e" | "k" | "n" | "o" | "p" | "r" | "array" | "pointer" => {
                self.text.take_line();
                self.parts.push(Part::Ignored(self.text.since(start)));
            }
            word => {
                let known = ["option", "top", "before", "start"];
                let help = match nearest(word, known.into_iter()) {
                    _ if Settings::is_known(word) => format!("this is an option: write `%option {word}`"),
                    Some(block @ ("top" | "before")) => format!("write `%{block}{{ ... }}`"),
                    Some(known) => format!("did you mean `%{known}`?"),
                    None => "the directives are `%option`, `%s`, `%x`, `%{ %}`, `%top{ }` and `%before{ }`".into(),
                };
                self.text.take_while(|byte| !byte.is_ascii_whitespace());
                let span = self.text.since(start);
                self.error(
                    span,
                    format!("unknown directive {}", quote(self.text.slice(span))),
                    help,
                );
                self.text.take_line();
            }
        }
        self.end_line("the directive");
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
        let value = take_value(&mut self.text);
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

/// The rest of the line, less the blanks and any comment after the pattern.
fn take_value(text: &mut Cursor) -> Span {
    let start = text.at;
    let mut end = start;
    let mut depth = 0usize;
    while !text.at_line_end() {
        if depth == 0 && (text.at > end || end == start) && text.at_comment() {
            break;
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
