//! Puts the translation of the code round the rules in its places.

use super::Writer;
use crate::port::flex::c_tokens;
use crate::port::flex::translate::Piece;
use lexgen_core::internal::diagnostic::Span;

/// Each line one step further in than `indent`.
pub fn indented(lines: &[String], indent: &str) -> String {
    lines.iter().map(|line| format!("{indent}    {line}").trim_end().to_owned() + "\n").collect()
}

impl Writer<'_> {
    pub(super) fn separator(&mut self) {
        if !self.rust.types.is_empty() {
            let types = std::mem::take(&mut self.rust.types);
            self.write_lines_above(&format!("%{{\n{}\n%}}\n", types.trim_end()));
        }
        if let Some(piece) = self.rust.before.take() {
            let block = self.block("%before{", &piece, "}", "`%before`");
            self.write_lines_above(&(block + "\n"));
        }
        self.write_moved_rules();
        self.write_default_rule();
        self.write("%%");
        self.separators += 1;
    }

    /// `YY_USER_INIT` comes first among the rules.
    pub(super) fn write_first_call(&mut self) {
        if let Some(piece) = self.rust.first_call.take_if(|_| self.separators == 1) {
            let block = self.block("%{", &piece, "%}", "the code for `YY_USER_INIT`");
            self.write_lines_above(&(block + "\n"));
        }
    }

    /// Writes the next piece of code before the first rule, unless it does nothing.
    pub(super) fn write_prologue(&mut self, whole: Span) -> bool {
        let piece = self.rust.prologue.remove(0);
        if c_tokens::words(&piece.lines.join("\n")).is_empty() {
            return false;
        }
        let block = self.block("%{", &piece, "%}", "the code before the first rule");
        // The translation has no place for a `#define`.
        if self.text(whole).contains('#') {
            self.write_as_lines(whole);
        }
        if self.line_start() < self.port.text.len() {
            self.write("\n");
        }
        self.write(&block);
        true
    }

    fn block(&mut self, opener: &str, piece: &Piece, closer: &str, name: &str) -> String {
        let note = format!("{name} holds a `todo!`");
        if piece.has_todo && !self.port.notes.contains(&note) {
            self.port.notes.push(note);
        }
        format!("{opener}\n{}{closer}", indented(&piece.lines, ""))
    }

    pub(super) fn write_functions(&mut self) {
        if !self.rust.functions.is_empty() {
            let separator = if self.separators < 2 { "%%" } else { "" };
            self.write(&format!("{separator}\n{}\n", self.rust.functions.trim_end()));
        }
    }
}
