//! Diagnostics in rustc's style.
//!
//! annotate-snippets draws them. It is given only short, escaped excerpts, since a spec may hold
//! any bytes and lines of any length.

use super::text::{is_hazard, printable, push_escaped};
use super::{Diagnostic, Label, Severity};
use crate::source::{EncodingError, FileId, Lines, Position, Source};
use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use std::cell::OnceCell;
use std::ops::Range;

/// How many diagnostics are shown in full.
const MOST_SHOWN: usize = 100;
/// How many labels of one diagnostic are shown.
const MOST_LABELS: usize = 12;
/// Of a longer line, only this many bytes round the label are shown.
const WIDEST_EXCERPT: usize = 130;
/// The most characters in one line of a message.
const LONGEST_MESSAGE: usize = 1000;

/// Draws the diagnostics, each followed by an empty line. If there are too many to read, errors
/// come before warnings and the rest are counted.
pub fn render(diagnostics: &[Diagnostic], source: &Source, color: bool) -> String {
    if diagnostics.is_empty() {
        return String::new();
    }
    let painter = Painter::new(source, color);
    let (shown, left_out) = most_important(diagnostics);
    let mut text: String = shown.iter().map(|one| painter.paint(one) + "\n\n").collect();
    if left_out > 0 {
        text += &format!("note: {left_out} more not shown\n\n");
    }
    text
}

/// The diagnostics that are worth showing, and the number of the others.
pub fn most_important(diagnostics: &[Diagnostic]) -> (Vec<&Diagnostic>, usize) {
    let mut shown: Vec<&Diagnostic> = diagnostics.iter().collect();
    if shown.len() > MOST_SHOWN {
        shown.sort_by_cached_key(|diagnostic| usize::from(!diagnostic.is_error()));
        shown.truncate(MOST_SHOWN);
    }
    let left_out = diagnostics.len() - shown.len();
    (shown, left_out)
}

/// Draws the diagnostics of one source.
pub struct Painter<'a> {
    source: &'a Source,
    /// For each file, once a label lies in it.
    lines: Vec<OnceCell<Lines<'a>>>,
    renderer: Renderer,
}

impl<'a> Painter<'a> {
    pub fn new(source: &'a Source, color: bool) -> Self {
        let renderer = if color { Renderer::styled() } else { Renderer::plain() };
        Self { source, lines: source.files().map(|_| OnceCell::new()).collect(), renderer }
    }

    fn lines(&self, file: FileId) -> &Lines<'a> {
        let source = self.source;
        self.lines[file.0].get_or_init(|| Lines::within(&source.bytes, source.range_of(file)))
    }

    /// The line and column of an offset, in the file that holds it.
    pub fn position(&self, offset: usize) -> Position {
        self.lines(self.source.file_at(offset)).position(offset)
    }

    /// One diagnostic, with no line break at its end.
    pub fn paint(&self, diagnostic: &Diagnostic) -> String {
        let level = match diagnostic.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let mut title = level.primary_title(one_line(&diagnostic.message));
        if let Some(lint) = diagnostic.lint {
            title = title.id(lint.name());
        }
        let mut group = Group::with_title(title);
        let labels = &diagnostic.labels[..diagnostic.labels.len().min(MOST_LABELS)];
        let mut files = Vec::new();
        for label in labels {
            let file = self.source.file_at(label.span.start);
            if !files.contains(&file) {
                files.push(file);
                let at = self.position(label.span.start);
                let path = Origin::path(printable(self.source.name_of(file).as_bytes()));
                group = group.element(path.line(at.line).char_column(at.column));
                group = group.elements(self.snippets(labels, file));
            }
        }
        for (level, texts) in [(Level::NOTE, &diagnostic.notes), (Level::HELP, &diagnostic.helps)] {
            group = group.elements(texts.iter().map(|text| level.clone().message(paragraph(text))));
        }
        // The origin is given apart, since an excerpt does not know its column. Each excerpt then
        // opens with a marker for a path that it does not have.
        let is_marker =
            |line: &str| line.trim_end_matches("\x1b[0m").ends_with("::: ") && !line.contains('|');
        let drawn = self.renderer.render(&[group]);
        drawn.lines().filter(|line| !is_marker(line)).collect::<Vec<_>>().join("\n")
    }

    /// An excerpt for each line of `file` that has labels. A label is marked on its first line only.
    fn snippets(
        &self,
        labels: &[Label],
        file: FileId,
    ) -> Vec<Snippet<'static, Annotation<'static>>> {
        let kind =
            |index| if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
        let mut placed: Vec<_> = (labels.iter().enumerate())
            .filter(|(_, label)| self.source.file_at(label.span.start) == file)
            .map(|(index, label)| {
                (Excerpt::new(self.lines(file), self.source, label), kind(index), label)
            })
            .collect();
        placed.sort_by_cached_key(|(excerpt, ..)| excerpt.bytes.start);
        (placed.chunk_by(|a, b| a.0.bytes == b.0.bytes))
            .map(|same| {
                let marks = same.iter().map(|(excerpt, kind, label)| {
                    let text = (!label.text.is_empty()).then(|| one_line(&label.text));
                    kind.span(excerpt.marked.clone()).label(text)
                });
                Snippet::source(same[0].0.text.clone())
                    .line_start(same[0].0.line)
                    .annotations(marks)
            })
            .collect()
    }
}

/// The part of a line that surrounds a label, safe to print.
pub struct Excerpt {
    pub line: usize,
    pub text: String,
    /// The label's part of `text`.
    pub marked: Range<usize>,
    bytes: Range<usize>,
}

impl Excerpt {
    pub fn new(lines: &Lines<'_>, source: &Source, label: &Label) -> Self {
        let (line, whole) = lines.line_of(label.span.start);
        let boundary = |at: usize| {
            let at = at.clamp(whole.start, whole.end);
            let is_inside = |at: usize| at < whole.end && source.bytes[at] & 0xC0 == 0x80;
            let nearby = (at.saturating_sub(3).max(whole.start)..=at).rev();
            nearby.into_iter().find(|&at| !is_inside(at)).unwrap_or(at)
        };
        let start = boundary(label.span.start);
        let mut bytes = whole.clone();
        if whole.len() > WIDEST_EXCERPT {
            bytes.start = boundary(start.saturating_sub(WIDEST_EXCERPT / 3));
            bytes.end = boundary(bytes.start + WIDEST_EXCERPT);
        }
        let end = boundary(label.span.end).clamp(start, bytes.end);

        let mut text = String::from(if bytes.start > whole.start { "..." } else { "" });
        let mut push = |part: Range<usize>| {
            push_escaped(&mut text, &source.bytes[part], |c| c != '\t' && is_hazard(c));
            text.len()
        };
        let marked = push(bytes.start..start)..push(start..end);
        push(end..bytes.end);
        if bytes.end < whole.end {
            text += "...";
        }
        Self { line, text, marked, bytes }
    }
}

impl From<EncodingError> for Diagnostic {
    fn from(EncodingError { name, cause }: EncodingError) -> Self {
        Self::error(format!("`{}` {cause}", printable(name.as_bytes()))).help("save it as UTF-8")
    }
}

/// A message on one line of readable length.
pub fn one_line(text: &str) -> String {
    match text.char_indices().nth(LONGEST_MESSAGE) {
        Some((cut, _)) => printable(&text.as_bytes()[..cut]) + "...",
        None => printable(text.as_bytes()),
    }
}

/// Notes and helps may span lines, to show code.
fn paragraph(text: &str) -> String {
    text.split('\n').map(one_line).collect::<Vec<_>>().join("\n")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::{Lint, Span};

    fn source(bytes: &[u8]) -> Source {
        Source::verbatim("x.l", bytes)
    }

    #[test]
    fn a_diagnostic_is_drawn_as_rustc_would() {
        let warning = Diagnostic::warning(Lint::ShadowedRule, "never wins")
            .label(Span::new(13, 15), "this rule")
            .label(Span::new(3, 9), "shadowed by this")
            .help("move it up");
        let expected = "\
warning[shadowed-rule]: never wins
 --> x.l:3:1
  |
2 | [a-z]+ ;
  | ------ shadowed by this
  |
3 | if ;
  | ^^ this rule
  |
  = help: move it up

";
        assert_eq!(render(&[warning], &source(b"%%\n[a-z]+ ;\r\nif ;\r\n"), false), expected);
    }

    #[test]
    fn every_span_of_hostile_text_is_drawn_safely() {
        let text = [b"\xFF\x80\x1b[2J\r\t", "é\u{202E}\n\n😀".as_bytes(), b"\xF0\n"].concat();
        let source = Source::verbatim("\x1b\n.l", text);
        for start in 0..source.bytes.len() + 2 {
            for end in 0..source.bytes.len() + 2 {
                let error = Diagnostic::error("\x1b\n").label(Span::new(start, end), "\u{202E}");
                let drawn = render(&[error.note("\r")], &source, false);
                assert!(!drawn.contains(|c| c != '\n' && is_hazard(c)), "{drawn:?}");
                assert!(drawn.contains('^'), "{drawn}");
            }
        }
    }

    #[test]
    fn huge_lines_and_floods_stay_short() {
        let error = Diagnostic::error("bad").label(Span::new(50_000, 90_000), "here");
        let drawn = render(&vec![error; 5000], &source(&[b'('; 100_000]), false);
        assert!(drawn.contains("x.l:1:50001") && drawn.ends_with("4900 more not shown\n\n"));
        assert!(drawn.len() < 50_000);
    }
}
