//! Lays out a spec: copies its parts, and chooses the blanks between them.

use super::Parsed;
use super::rustfmt::Rustfmt;
use crate::lexemes::{Lexeme, lexemes};
use lexgen_core::internal::diagnostic::Span;
use lexgen_core::internal::spec::{Dialect, Part, Place};
use unicode_width::UnicodeWidthStr;

/// The indentation of a scope. Columns are multiples of it, so that few edits move them.
const STEP: usize = 4;
/// Deeper scopes are indented no further, or the text could grow with the square of its size.
const DEEPEST: usize = 16;
const LEAST_GAP: usize = 2;
/// A pattern or a name that would push the column further does not count.
const LAST_COLUMN: usize = 40;
const TAB_WIDTH: usize = 8;

/// Where the values of definitions start, and where actions do.
#[derive(Clone, Copy, Default)]
struct Columns {
    values: usize,
    actions: usize,
}

/// `text` is the spec's own file.
pub fn arrange(parsed: &Parsed, text: &[u8], rustfmt: &Rustfmt) -> Vec<u8> {
    let measured = Writer::new(parsed, text, Columns::default(), None).write().needed;
    Writer::new(parsed, text, measured, Some(rustfmt)).write().out
}

struct Writer<'a> {
    parsed: &'a Parsed,
    text: &'a [u8],
    columns: Columns,
    rustfmt: Option<&'a Rustfmt>,
    /// The line end of the first line, for lines that are new.
    newline: &'static str,
    out: Vec<u8>,
    /// The columns that what has been written asks for.
    needed: Columns,
    /// How many scopes are open.
    depth: usize,
    /// A rule or a scope has been seen. Until then an indented line is code.
    among_rules: bool,
    /// By how much the start of the current line has moved.
    shift: isize,
}

impl<'a> Writer<'a> {
    fn new(
        parsed: &'a Parsed,
        text: &'a [u8],
        columns: Columns,
        rustfmt: Option<&'a Rustfmt>,
    ) -> Self {
        let first_line = text.split_inclusive(|&byte| byte == b'\n').next().unwrap_or_default();
        let newline = if first_line.ends_with(b"\r\n") { "\r\n" } else { "\n" };
        let (out, needed) = Default::default();
        Self {
            parsed,
            text,
            columns,
            rustfmt,
            newline,
            out,
            needed,
            depth: 0,
            among_rules: false,
            shift: 0,
        }
    }

    fn write(mut self) -> Self {
        let (mut end, mut last) = (0, None);
        for part in &self.parsed.parts {
            let span = self.trimmed(part);
            if span.start == span.end || span.start < end {
                continue;
            }
            self.depth = self.depth.saturating_sub(matches!(part, Part::Close(_)).into());
            self.gap(Span::new(end, span.start), last, part);
            self.part(part, span);
            self.depth += usize::from(matches!(part, Part::Open(_)));
            self.among_rules |= matches!(part, Part::Pattern { .. } | Part::Open(_));
            (end, last) = (span.end, Some(part));
        }
        let rest = self.text[end..].trim_ascii_end();
        self.out.extend(rest);
        if !self.out.is_empty() {
            let own_end = line_ends(&self.text[end + rest.len()..]).next();
            self.out.extend(own_end.unwrap_or(self.newline).as_bytes());
        }
        self
    }

    /// Only a pattern can end in a blank that counts.
    fn trimmed(&self, part: &Part) -> Span {
        let Span { start, end } = part.span();
        let (start, end) = (start.min(self.text.len()), end.min(self.text.len()));
        if matches!(part, Part::Pattern { .. } | Part::Definition { .. }) {
            return Span::new(start, end);
        }
        trim(self.text, Span::new(start, end))
    }

    /// Writes what lies between two parts.
    fn gap(&mut self, span: Span, last: Option<&Part>, next: &Part) {
        // The reader passes over some signs, such as the `;` after a scope.
        let kept = self.text[span.start..span.end].trim_ascii_end();
        self.out.extend(kept);
        let blanks = &self.text[span.start + kept.len()..span.end];
        let starts_file = self.out.is_empty();
        if !blanks.contains(&b'\n') && !starts_file {
            return match (last, next) {
                (Some(Part::Pattern { .. }), Part::Action { .. } | Part::Bar(_)) => {
                    self.needed.actions = self.needed.actions.max(self.column_needed());
                    self.pad_to(self.columns.actions);
                }
                _ => self.out.extend(blanks),
            };
        }
        // A form feed divides pages.
        let lines = blanks.split_inclusive(|&byte| byte == b'\n').filter(|it| it.ends_with(b"\n"));
        for (index, line) in lines.enumerate() {
            let has_page_break = line.contains(&b'\x0c');
            if has_page_break || (index < 2 && !starts_file) {
                self.out.extend(has_page_break.then_some(b'\x0c'));
                self.out.extend(line_ends(line).flat_map(str::bytes));
            }
        }
        let old = blanks.rsplit(|&byte| byte == b'\n').next().unwrap_or_default();
        self.shift = 0;
        match self.indentation(next).filter(|_| !old.contains(&b'\x0c')) {
            Some(new) if new != width(old) || old.contains(&b'\t') => {
                self.shift = new as isize - width(old) as isize;
                self.blanks(new);
            }
            _ => self.out.extend(old),
        }
    }

    /// For a part that starts a line. `None` where its meaning may depend on that.
    fn indentation(&self, part: &Part) -> Option<usize> {
        let is_native = self.parsed.spec.dialect == Dialect::Lexgen;
        let text = &self.text[part.span().start..];
        let of_scope = Some(STEP * self.depth.min(DEEPEST));
        match part {
            Part::Pattern { .. } if text.starts_with(b"%") || text.starts_with(b"else ") => None,
            Part::Pattern { .. } | Part::Prefix { .. } | Part::Open(_) | Part::Close(_) => of_scope,
            Part::Comment(_) if self.depth > 0 || (is_native && self.among_rules) => of_scope,
            Part::Options { .. } | Part::Conditions { .. } if is_native => of_scope,
            _ => None,
        }
    }

    fn part(&mut self, part: &Part, span: Span) {
        match *part {
            Part::Definition { name, value } => {
                self.copy(name);
                self.needed.values = self.needed.values.max(self.column_needed());
                self.pad_to(self.columns.values);
                self.lines(value, false);
            }
            Part::Code { place, code, .. } if place.holds_items() => {
                self.items(span, code, place == Place::Epilogue);
            }
            Part::Action { .. } => self.lines(span, true),
            Part::Pattern { .. } | Part::Comment(_) => self.lines(span, false),
            _ => self.copy(span),
        }
    }

    /// Items are formatted if they have their lines to themselves, and are not marked as code by
    /// their indentation alone.
    fn items(&mut self, whole: Span, code: Span, is_epilogue: bool) {
        let code = trim(self.text, Span::new(code.start, code.end.min(self.text.len())));
        let line_start = line_start(self.text, code.start);
        let has_own_lines = line_start > whole.start
            && self.text[line_start..code.start].trim_ascii().is_empty()
            && self.text.get(code.end..whole.end).is_some_and(|rest| rest.contains(&b'\n'));
        let is_rust = self.parsed.spec.dialect == Dialect::Lexgen;
        let rustfmt = self.rustfmt.filter(|_| is_rust && (is_epilogue || has_own_lines));
        let nesting = self.parsed.spec.options.limits.nesting;
        match rustfmt.and_then(|it| it.items(&self.text[line_start..code.end], nesting)) {
            Some(formatted) => {
                self.copy(Span::new(whole.start.min(line_start), line_start));
                self.out.truncate(self::line_start(&self.out, self.out.len()));
                self.out.extend(formatted.replace('\n', self.newline).as_bytes());
                self.copy(Span::new(code.end, whole.end));
            }
            None => self.copy(whole),
        }
    }

    /// Copies a part whose later lines move with it. They go with its first character if they all
    /// lie to the right of that, and otherwise with the start of its line.
    fn lines(&mut self, span: Span, is_code: bool) {
        let text = &self.text[span.start..span.end];
        let breaks = text.iter().enumerate().filter(|(_, byte)| **byte == b'\n');
        let mut starts: Vec<usize> = breaks.map(|(at, _)| span.start + at + 1).collect();
        if starts.is_empty() {
            return self.copy(span);
        }
        if is_code {
            // Blanks count within a string, and within documentation.
            let fixed = lexemes(self.text, span, self.parsed.spec.dialect).filter(|(kind, it)| {
                *kind == Lexeme::Literal
                    || matches!(self.text[it.start..], [b'/', b'*', b'*' | b'!', ..])
            });
            let fixed: Vec<Span> = fixed.map(|(_, span)| span).collect();
            starts.retain(|&at| {
                fixed.get(fixed.partition_point(|it| it.end <= at)).is_none_or(|it| at <= it.start)
            });
        }
        let indentation = |start: usize| {
            let length = self.text[start..].iter().take_while(|byte| b" \t".contains(byte)).count();
            Span::new(start, start + length)
        };
        let has_text = |it: &Span| it.end < span.end && !b"\r\n".contains(&self.text[it.end]);
        let indents: Vec<Span> = starts.into_iter().map(indentation).filter(has_text).collect();
        let width_of = |it: Span| width(&self.text[it.start..it.end]) as isize;
        let least = indents.iter().map(|&it| width_of(it)).min().unwrap_or(0);
        let old_column = width_of(Span::new(line_start(self.text, span.start), span.start));
        let shift =
            if least >= old_column { self.column() as isize - old_column } else { self.shift };
        let (shift, mut copied) = (shift.max(-least), span.start);
        for indent in indents.into_iter().filter(|_| shift != 0) {
            self.out.extend(&self.text[copied..indent.start]);
            self.out.extend(std::iter::repeat_n(b' ', (width_of(indent) + shift) as usize));
            copied = indent.end;
        }
        self.copy(Span::new(copied, span.end));
    }

    fn copy(&mut self, span: Span) {
        self.out.extend(&self.text[span.start..span.end]);
    }

    fn blanks(&mut self, count: usize) {
        self.out.extend(std::iter::repeat_n(b' ', count));
    }

    fn column(&self) -> usize {
        width(&self.out[line_start(&self.out, self.out.len())..])
    }

    fn column_needed(&self) -> usize {
        let column = (self.column() + LEAST_GAP).next_multiple_of(STEP);
        if column <= LAST_COLUMN { column } else { 0 }
    }

    fn pad_to(&mut self, column: usize) {
        self.blanks(column.saturating_sub(self.column()).max(LEAST_GAP));
    }
}

fn trim(text: &[u8], span: Span) -> Span {
    let rest = text[span.start..span.end].trim_ascii_start();
    let start = span.end - rest.len();
    Span::new(start, start + rest.trim_ascii_end().len())
}

fn line_start(text: &[u8], offset: usize) -> usize {
    text[..offset].iter().rposition(|&byte| byte == b'\n').map_or(0, |at| at + 1)
}

fn line_ends(text: &[u8]) -> impl Iterator<Item = &'static str> {
    let lines = text.split_inclusive(|&byte| byte == b'\n').filter(|line| line.ends_with(b"\n"));
    lines.map(|line| if line.ends_with(b"\r\n") { "\r\n" } else { "\n" })
}

/// Of the start of a line, on a terminal.
fn width(text: &[u8]) -> usize {
    let text = String::from_utf8_lossy(text);
    let mut widths = text.split('\t').map(UnicodeWidthStr::width);
    let first = widths.next().unwrap_or(0);
    widths.fold(first, |column, width| (column + 1).next_multiple_of(TAB_WIDTH) + width)
}
