//! Reads the text of a spec.
//!
//! Each dialect has its own walk over the lines, in `native` and `flex`. Both find the same
//! [`Part`]s and hand them to the [`SpecBuilder`] through the methods here. Rust code is parsed
//! afterwards, when the limits and all names are known.

mod analyse;
mod c_habits;
mod cursor;
mod flex;
mod include;
mod native;
mod option_line;
mod origin;
mod read;
mod rust_lexis;
mod size;

pub use include::{MOST_INCLUDES, include_lines};
pub use read::{Reading, read, read_with_layout, read_within};

use super::{Code, Dialect, Part, Place, Prefix, SpecBuilder, Target};
use crate::diagnostic::{Diagnostic, Span};
use crate::pattern;
use crate::source::{FileId, Source};
use cursor::Cursor;
use include::Files;
use std::cell::OnceCell;

/// Past this many errors the text is probably not a spec, and reading stops.
const MOST_ERRORS: usize = 100;

struct Reader<'a> {
    source: &'a Source,
    /// It ends where the file that is being read ends.
    text: Cursor<'a>,
    files: Files<'a>,
    line_starts: OnceCell<Vec<usize>>,
    builder: SpecBuilder,
    definitions: Vec<(String, Span)>,
    parts: Vec<Part>,
    /// Whether flex's last list of conditions, which can still grow, is exclusive.
    open_list: Option<bool>,
    /// The `{` of each open scope.
    scopes: Vec<Span>,
    /// The `|` of the last rule, while it waits for an action.
    bar: Option<Span>,
    /// Where the code starts whose end could not be found. It is not parsed.
    broken_code: Vec<usize>,
    /// How many comments did not end well when read as nesting.
    flat_comments: usize,
    /// How many `(?x:` of definitions were never closed.
    unclosed_groups: usize,
    room: size::Room,
    out: Vec<Diagnostic>,
    /// How many of `out` have been looked at, and how many of those are errors.
    counted: (usize, usize),
}

impl<'a> Reader<'a> {
    fn new(source: &'a Source, dialect: Dialect) -> Self {
        let bytes = &source.bytes;
        Self {
            source,
            text: Cursor { bytes: &bytes[source.range_of(FileId::SPEC)], at: 0 },
            files: Files::new(source),
            line_starts: OnceCell::new(),
            builder: SpecBuilder::new(dialect),
            definitions: Vec::new(),
            parts: Vec::new(),
            open_list: None,
            scopes: Vec::new(),
            bar: None,
            broken_code: Vec::new(),
            flat_comments: 0,
            unclosed_groups: 0,
            room: size::Room::default(),
            out: Vec::new(),
            counted: (0, 0),
        }
    }

    fn has_given_up(&mut self) -> bool {
        let (seen, errors) = self.counted;
        let new = self.out[seen..].iter().filter(|fault| fault.is_error()).count();
        self.counted = (self.out.len(), errors + new);
        errors + new > MOST_ERRORS || !self.has_room()
    }

    fn has_more(&mut self) -> bool {
        self.text.peek().is_some() && !self.has_given_up()
    }

    /// They look like blanks, so an error beside one makes no sense without this.
    fn note_no_break_spaces(&mut self) {
        for error in self.out.iter_mut().filter(|fault| fault.is_error()).take(MOST_ERRORS) {
            let Some(label) = error.labels.first() else { continue };
            let near =
                self.text.moved_to(label.span.start).take(label.span.end - label.span.start + 2);
            let near = Cursor { bytes: self.text.slice(near), at: 0 };
            if near.find("\u{a0}").is_some() && !error.message.contains("no-break") {
                error
                    .notes
                    .push("there is a no-break space (U+00A0) here, which is not a blank".into());
            }
        }
    }

    /// Counts on through included files.
    fn line(&self, at: usize) -> usize {
        let bytes = &self.source.bytes;
        let after_newlines = (1..=bytes.len()).filter(|&at| bytes[at - 1] == b'\n');
        let starts =
            self.line_starts.get_or_init(|| [0].into_iter().chain(after_newlines).collect());
        starts.partition_point(|&start| start <= at)
    }

    fn error(&mut self, span: Span, message: impl Into<String>, help: impl Into<String>) {
        self.out.push(Diagnostic::error(message).label(span, "").help(help));
    }

    fn missing_separator(&mut self) {
        if !self.has_given_up() {
            let end = self.text.bytes.trim_ascii_end().len();
            let help = "a line `%%` ends the definitions, and the rules follow it";
            self.error(Span::new(end, end), "the spec has no `%%` line", help);
        }
    }

    fn code_at(&self, span: Span) -> Code {
        let text = origin::decode(self.text.slice(span)).0;
        let included = self.source.inclusion(self.source.file_at(span.start));
        let lines_before = included.map_or(0, |file| self.line(file.range.start) - 1);
        let file = included.map(|file| file.relative.clone());
        Code { text, span, file, line: self.line(span.start) - lines_before, ..Code::default() }
    }

    fn add_code(&mut self, place: Place, whole: Span, code: Span) {
        if self.files.are_only_listed() {
            return;
        }
        self.parts.push(Part::Code { place, whole, code });
        for batch in self.batches(code, place.holds_items()) {
            let code = self.text.without_blank_lines(batch);
            if code.start < code.end {
                self.builder.code(place, self.code_at(code));
            }
        }
    }

    /// Takes the rest of the text as the code after the second `%%`.
    fn add_epilogue(&mut self) {
        let rest = Span::new(self.text.at, self.text.bytes.len());
        self.add_code(Place::Epilogue, rest, rest);
        self.text.at = rest.end;
    }

    fn add_conditions(&mut self, whole: Span, exclusive: bool, names: Vec<Span>) {
        if names.is_empty() {
            let help = "name them on the same line, as in `%x COMMENT STRING`";
            self.error(whole, "this line declares no start condition", help);
        }
        for &name in &names {
            self.room.add_condition();
            if self.has_given_up() {
                break;
            }
            self.builder.condition(&self.text.string(name), exclusive, name, &mut self.out);
        }
        self.parts.push(Part::Conditions { whole, exclusive, names });
    }

    fn add_definition(&mut self, name: Span, value: Span) {
        let text = self.text.string(name);
        if value.start == value.end {
            let help =
                "a definition is a name and a pattern, as in `DIGIT [0-9]`; rules come after `%%`";
            return self.error(name, format!("`{text}` is defined as nothing"), help);
        }
        if self.files.are_only_listed() {
            return;
        }
        if self.builder.definition(&text, name, &mut self.out) {
            self.definitions.push((text, value));
        }
        self.parts.push(Part::Definition { name, value });
    }

    fn add_prefix(&mut self, whole: Span, names: Vec<Span>) -> Prefix {
        self.room.add_words(names.len());
        if !self.has_room() {
            return Prefix::None;
        }
        let named: Vec<_> = names.iter().map(|&name| (self.text.string(name), name)).collect();
        self.parts.push(Part::Prefix { whole, names });
        if named.is_empty() { Prefix::All } else { Prefix::Names(named) }
    }

    /// At a `{`.
    fn open_scope(&mut self, prefix: &Prefix) {
        let brace = self.text.take(1);
        self.builder.open_scope(prefix, brace, &mut self.out);
        self.scopes.push(brace);
        self.parts.push(Part::Open(brace));
    }

    /// At a `}`.
    fn close_scope(&mut self) {
        let brace = self.text.take(1);
        if self.scopes.pop().is_none() {
            self.error(brace, "this `}` closes no scope", "to match a brace, write `\"}\"`");
        }
        self.builder.close_scope();
        self.parts.push(Part::Close(brace));
    }

    fn report_open_scope(&mut self) {
        if let (Some(brace), false) = (self.scopes.pop(), self.has_given_up()) {
            self.error(brace, "this scope is never closed", "end it with `}` on a line of its own");
        }
    }

    /// Reads a `(?# )` that stands where a rule could, with no pattern joined to it.
    fn lone_pattern_comment(&mut self) -> bool {
        let mut ahead = self.text;
        if !ahead.eat("(?#")
            || self.builder.syntax().lex_compat
            || self.builder.syntax().posix_compat
        {
            return false;
        }
        ahead.take_while(|byte| byte != b')');
        let is_alone = ahead.eat(")") && ahead.peek().is_none_or(|byte| byte.is_ascii_whitespace());
        if is_alone {
            self.parts.push(Part::Comment(ahead.since(self.text.at)));
            self.text = ahead;
        }
        is_alone
    }

    /// Reads a rule's pattern or `<<EOF>>`.
    fn add_pattern(&mut self, prefix: &Prefix, patterns: &mut pattern::Parser) {
        let start = self.text.at;
        let line = self.line(start);
        let target = if self.text.eat("<<EOF>>") {
            self.builder.eof_rule(prefix, self.text.since(start), line, &mut self.out);
            Target::Eof(self.builder.spec.eof_rules.len() - 1)
        } else {
            let (pattern, end) = patterns.rule(start, self.text.bytes.len(), &mut self.out);
            self.text.at = end.max(start + 1);
            let span = self.text.since(start);
            let text = self.code_at(span).text;
            let id = self.builder.rule(prefix, pattern, text, span, line, &mut self.out);
            id.map_or(Target::Invalid, Target::Rule)
        };
        self.parts.push(Part::Pattern { span: self.text.since(start), target });
    }

    /// At a `|`.
    fn add_bar(&mut self) {
        let bar = self.text.take(1);
        self.bar = Some(bar);
        self.parts.push(Part::Bar(bar));
    }

    fn add_action(&mut self, whole: Span, code: Span) {
        self.batches(code, false);
        let id = self.builder.action(self.code_at(code));
        self.bar = None;
        self.parts.push(Part::Action { id, whole, code });
    }
}
