//! A spec as it was read, faults and all, and its places as the editor knows them.

use super::positions::Positions;
use super::uri;
use super::workspace::{Workspace, identity};
use lexgen_core::internal::diagnostic::{Diagnostic, Span};
use lexgen_core::internal::pattern::{self, Syntax};
use lexgen_core::internal::pipeline;
use lexgen_core::internal::source::{FileId, Source};
use lexgen_core::internal::spec::{self, Limits, Part, Spec, Target};
use lsp_types::{Location, Range, Uri};
use std::borrow::Cow;
use std::path::{Path, PathBuf};

/// The most that is done for a text that the next key will change. A pass cannot be interrupted,
/// and these keep each to about a second.
pub fn ceiling() -> Limits {
    Limits { spec_size: 2 << 20, ..Limits::default() }
}

pub struct Reading {
    pub source: Source,
    pub path: PathBuf,
    /// All that could be read.
    pub spec: Spec,
    pub parts: Vec<Part>,
    pub diagnostics: Vec<Diagnostic>,
    /// The limits that the spec asks for, which may be above the [`ceiling`].
    pub limits: Limits,
    /// There is too much Rust to parse, and that is the one diagnostic.
    pub skipped_code: bool,
    /// For each file of `source`.
    files: Vec<File>,
}

pub struct File {
    pub uri: Uri,
    pub identity: PathBuf,
    /// `None` unless it is open.
    pub version: Option<i32>,
    positions: Positions,
}

impl Reading {
    /// `source` is the spec at `path`.
    pub fn new(source: Source, path: &Path, workspace: &Workspace) -> Self {
        let (settings, mut diagnostics) = (&workspace.settings, Vec::new());
        let spec::Reading { spec, parts, limits, skipped_code } =
            pipeline::read_within(&source, settings, ceiling(), &mut diagnostics);
        if skipped_code {
            diagnostics = vec![Diagnostic::error("there is too much Rust to parse")];
        }
        let file = |id: FileId| {
            let path = source.inclusion(id).map_or(path, |included| &included.path);
            let identity = identity(path);
            let open = workspace.document_of(&identity);
            let marked = open.is_some_and(|open| open.text.starts_with('\u{FEFF}'));
            // A text above the ceiling is not read, so nothing has a place in it.
            let is_read = source.size() <= ceiling().spec_size;
            let text = if is_read { &source.bytes[source.range_of(id)] } else { &[] };
            File {
                uri: open.map_or_else(|| uri::from_path(&identity), |open| open.uri.clone()),
                version: open.map(|open| open.version),
                positions: Positions::new(text, marked),
                identity,
            }
        };
        let files = source.files().map(file).collect();
        Self { source, path: path.into(), spec, parts, diagnostics, limits, skipped_code, files }
    }

    pub fn file(&self, id: FileId) -> &File {
        &self.files[id.0]
    }

    pub fn find_file(&self, identity: &Path) -> Option<FileId> {
        self.files.iter().position(|file| file.identity == identity).map(FileId)
    }

    pub fn text(&self, span: Span) -> Cow<'_, str> {
        String::from_utf8_lossy(&self.source.bytes[span.start..span.end])
    }

    pub fn offset(&self, file: FileId, position: lsp_types::Position) -> usize {
        self.source.range_of(file).start + self.file(file).positions.offset(position)
    }

    /// In the file where the span starts.
    pub fn range(&self, span: Span) -> Range {
        let file = self.source.file_at(span.start);
        let base = self.source.range_of(file).start;
        let position = |at: usize| self.file(file).positions.position(self.boundary(at) - base);
        Range::new(position(span.start), position(span.end.max(span.start)))
    }

    /// The end of the character that `offset` is inside: a pattern over bytes may be split anywhere.
    fn boundary(&self, offset: usize) -> usize {
        let rest = self.source.bytes.get(offset..).unwrap_or_default();
        let is_inside = offset > 0 && !rest.is_empty() && !self.source.bytes[offset - 1].is_ascii();
        let tail = rest.iter().take(3).take_while(|&&byte| is_inside && byte & 0xC0 == 0x80);
        offset + tail.count()
    }

    pub fn location(&self, span: Span) -> Location {
        Location::new(self.file(self.source.file_at(span.start)).uri.clone(), self.range(span))
    }

    /// The tokens of a rule's pattern, or of a definition's value.
    pub fn tokens(&self, pattern: Span) -> Vec<Span> {
        let (dialect, unit) = (self.spec.dialect, self.spec.options.unit);
        pattern::token_spans(
            &self.source.bytes,
            pattern,
            Syntax { dialect, unit, ..Syntax::default() },
        )
    }

    /// Each pattern with its rule's number, which a faulty rule keeps. `<<EOF>>` has none.
    pub fn patterns(&self) -> impl Iterator<Item = (Span, Target, Option<usize>)> {
        let mut count = 0;
        self.parts.iter().filter_map(move |part| {
            let &Part::Pattern { span, target } = part else { return None };
            let is_numbered = !matches!(target, Target::Eof(_));
            count += usize::from(is_numbered);
            Some((span, target, is_numbered.then_some(count)))
        })
    }

    /// Each definition's name and value.
    pub fn definitions(&self) -> impl Iterator<Item = (Span, Span)> {
        self.parts.iter().filter_map(|part| match part {
            Part::Definition { name, value } => Some((*name, *value)),
            _ => None,
        })
    }

    /// The code that holds the offset, or ends there.
    pub fn code_at(&self, offset: usize) -> Option<Span> {
        self.parts.iter().find_map(|part| match part {
            Part::Code { code, .. } | Part::Action { code, .. } => {
                (code.start < code.end && touches(*code, offset)).then_some(*code)
            }
            _ => None,
        })
    }

    /// The quoted path of each `%include` whose file was read, and that file.
    pub fn links(&self) -> impl Iterator<Item = (Span, FileId)> {
        self.source.links.iter().filter_map(|(&start, link)| {
            let length = self.source.bytes[start + 1..].iter().position(|&byte| byte == b'"')?;
            Some((Span::new(start, start + length + 2), *link.target.as_ref().ok()?))
        })
    }
}

/// Whether a cursor at `offset` is in the span or at one of its ends.
pub fn touches(span: Span, offset: usize) -> bool {
    (span.start..=span.end).contains(&offset)
}

/// Whether the character after `offset` is in the span.
pub fn covers(span: Span, offset: usize) -> bool {
    (span.start..span.end).contains(&offset)
}
