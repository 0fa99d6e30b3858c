//! `%include`: going into another file of the [`Source`], and coming back.
//!
//! A file is read where it is first included, and a later `%include` of it does nothing. So two
//! shared files can build on a third.

use super::Reader;
use super::cursor::Cursor;
use crate::diagnostic::{Diagnostic, Span};
use crate::source::{FileId, Link, Source};
use crate::spec::{Dialect, Part};

/// The most `%include` lines in a spec and its files together.
pub const MOST_INCLUDES: usize = 10_000;

/// Each `%include` of one file: the offset of its opening quote, and the path.
pub fn include_lines(source: &Source, file: FileId) -> Vec<(usize, String)> {
    let range = source.range_of(file);
    let text = Cursor { bytes: &source.bytes[..range.end], at: range.start };
    if !range.into_iter().any(|at| text.bytes[at] == b'%' && text.moved_to(at).sees("%include")) {
        return Vec::new();
    }
    let mut reader = Reader::new(source, Dialect::Lexgen);
    (reader.text, reader.files.listed) = (text, Some(Vec::new()));
    reader.native_definitions();
    let path = |quoted: Span| text.string(Span::new(quoted.start + 1, quoted.end - 1));
    reader.files.listed.iter().flatten().map(|&quoted| (quoted.start, path(quoted))).collect()
}

pub(super) struct Files<'a> {
    /// For each file.
    progress: Vec<Progress>,
    /// The included files that are being read, the innermost last.
    open: Vec<Visit<'a>>,
    /// For each depth, the first `%include` that reached it.
    depths: Vec<Span>,
    /// No file is missing.
    pub are_whole: bool,
    /// The quoted paths, when they are only to be listed and not followed.
    listed: Option<Vec<Span>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Progress {
    Unread,
    Open,
    Read,
}

struct Visit<'a> {
    file: FileId,
    /// The quoted path that led here.
    quoted: Span,
    /// The reader's fields in the including file.
    text: Cursor<'a>,
    flat_comments: usize,
}

impl Files<'_> {
    pub fn new(source: &Source) -> Self {
        let mut progress = vec![Progress::Unread; source.included.len() + 1];
        progress[FileId::SPEC.0] = Progress::Open;
        Self { progress, open: Vec::new(), depths: Vec::new(), are_whole: true, listed: None }
    }

    /// Whether the reading is only for [`include_lines`], and need keep nothing else.
    pub fn are_only_listed(&self) -> bool {
        self.listed.is_some()
    }
}

impl Reader<'_> {
    /// Just after the `%include` at `start`. Gives the path with its quotes.
    pub(super) fn include_line(&mut self, start: usize) -> Option<Span> {
        self.text.skip_blanks();
        let opening = self.text.at;
        if self.text.eat("\"") {
            let path = self.text.take_while(|byte| byte != b'"' && byte != b'\n');
            if path.start < path.end && self.text.eat("\"") {
                self.parts.push(Part::Ignored(self.text.since(start)));
                return Some(self.text.since(opening));
            }
        }
        self.text.at = start;
        let line = self.text.take_line();
        let help = "write it as in `%include \"common.l\"`";
        self.error(line, "`%include` needs a path in double quotes", help);
        self.files.are_whole = false;
        None
    }

    pub(super) fn enter_file(&mut self, quoted: Span) {
        if let Some(listed) = &mut self.files.listed {
            return listed.extend((listed.len() < MOST_INCLUDES).then_some(quoted));
        }
        let error = match self.source.links.get(&quoted.start) {
            Some(Link { target: Ok(file), .. }) => match self.files.progress[file.0] {
                Progress::Unread => return self.open_file(*file, quoted),
                Progress::Open => return self.out.push(self.circle(*file, quoted)),
                Progress::Read => return,
            },
            Some(Link { target: Err(cause), .. }) => {
                cause.helps.iter().fold(Diagnostic::error(&cause.message), Diagnostic::help)
            }
            None if self.source.links.len() >= MOST_INCLUDES => {
                let message = format!("the spec has more than {MOST_INCLUDES} `%include` lines");
                self.room.refusal = Some(Diagnostic::error(message).label(quoted, "one too many"));
                return;
            }
            None => Diagnostic::error("a spec that is given as a string cannot include a file")
                .note("`lexgen_core::compile` touches no file")
                .help("save the spec, and call `lexgen_core::build` with its path"),
        };
        self.out.push(error.label(quoted, ""));
        self.files.are_whole = false;
    }

    fn open_file(&mut self, file: FileId, quoted: Span) {
        let range = self.source.range_of(file);
        let inner = Cursor { bytes: &self.source.bytes[..range.end], at: range.start };
        let text = std::mem::replace(&mut self.text, inner);
        let flat_comments = std::mem::take(&mut self.flat_comments);
        self.files.progress[file.0] = Progress::Open;
        self.files.open.push(Visit { file, quoted, text, flat_comments });
        if self.files.open.len() > self.files.depths.len() {
            self.files.depths.push(quoted);
        }
    }

    /// Goes back out of the included files that have ended.
    pub(super) fn has_more_definitions(&mut self) -> bool {
        while !self.has_more() {
            let Some(visit) = self.files.open.pop() else { return false };
            self.files.progress[visit.file.0] = Progress::Read;
            (self.text, self.flat_comments) = (visit.text, visit.flat_comments);
        }
        true
    }

    pub(super) fn in_included_file(&self) -> bool {
        !self.files.open.is_empty()
    }

    /// At a `%%`.
    pub(super) fn refuse_included_rules(&mut self) {
        let mut error = Diagnostic::error("an included file cannot have rules")
            .label(self.text.take(2), "")
            .help("it holds only what may stand before the first `%%` of a spec");
        if let Some(visit) = self.files.open.last() {
            error = error.label(visit.quoted, "included here");
        }
        self.out.push(error);
        self.text.at = self.text.bytes.len();
    }

    /// `file` is open, and `quoted` names it again.
    fn circle(&self, file: FileId, quoted: Span) -> Diagnostic {
        let name = self.source.name_of(file);
        let first =
            self.files.open.iter().position(|visit| visit.file == file).map_or(0, |at| at + 1);
        let error = Diagnostic::error(format!("`{name}` includes itself"))
            .label(quoted, "this closes the circle")
            .help("remove one `%include`; a definition may use those of any other file");
        self.files.open[first..].iter().fold(error, |error, visit| {
            error
                .label(visit.quoted, format!("this includes `{}`", self.source.name_of(visit.file)))
        })
    }

    /// Any file may set the limit, so it is known only when all have been read.
    pub(super) fn check_include_depth(&mut self) {
        let limit = self.builder.options().limits.nesting;
        if let Some(&quoted) = self.files.depths.get(limit) {
            let message = format!("included files nest more than {limit} deep");
            self.error(quoted, message, "`%option max-nesting=N` raises the limit");
        }
    }
}
