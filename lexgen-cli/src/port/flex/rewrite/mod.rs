//! Walks the parts of a flex spec, and writes the translation of each.

mod code;
mod header;
mod reading;
mod rules;

use super::c_tokens::{self, Kind};
use super::patterns::{self, Spellings};
use super::translate::Translation;
use super::{Port, Settings, comments, names};
use lexgen_core::internal::diagnostic::{Diagnostic, Span};
use lexgen_core::internal::spec::{Part, Place, Spec};
use rules::Rules;
use std::collections::{HashMap, HashSet};

struct Writer<'a> {
    source: &'a [u8],
    spec: &'a Spec,
    conditions: &'a HashMap<String, String>,
    spellings: Spellings,
    rust: Translation,
    /// How many `%%` have been written.
    separators: usize,
    declared: HashSet<String>,
    rules: Rules,
    /// By how much the last pattern has grown; the blanks after it give way, to keep the columns.
    overhang: usize,
    port: Port,
}

pub fn rewrite(
    source: &[u8],
    spec: &Spec,
    parts: &[Part],
    settings: &Settings,
) -> Result<Port, Box<Diagnostic>> {
    let flags = settings.flags;
    let conditions = names::assign(spec.conditions.iter().map(|condition| condition.name.as_str()));
    let mut rust = reading::translate(source, spec, parts, settings, &conditions)?;
    let options = header::options(spec, flags, &rust);
    let mut notes = std::mem::take(&mut rust.notes);
    if rust.has_tokens && header::is_on("main", source, parts, flags) {
        notes.push("`%option main` scans on after a token, while flex's ends at the first".into());
    }
    let port = Port { rules: spec.rules.len(), stubs: rust.stubs, notes, ..Port::default() };

    let mut writer = Writer {
        source,
        spec,
        conditions: &conditions,
        spellings: patterns::respell(
            source,
            spec,
            parts,
            header::syntax(source, spec, parts, flags),
        ),
        rust,
        separators: 0,
        declared: HashSet::from(["INITIAL".into()]),
        rules: Rules::default(),
        overhang: 0,
        port,
    };
    writer.avoid_endless_loops();
    writer.walk(parts, options);

    let mut port = writer.port;
    for condition in spec.conditions.iter().filter(|old| conditions[&old.name] != old.name) {
        let (old, new) = (&condition.name, &conditions[&condition.name]);
        port.notes.push(format!("start condition `{old}` is now `{new}`, which Rust can spell"));
    }
    if source
        .split_inclusive(|&byte| byte == b'\n')
        .next()
        .is_some_and(|line| line.ends_with(b"\r\n"))
    {
        port.text = port.text.replace('\n', "\r\n");
    }
    Ok(port)
}

impl Writer<'_> {
    fn walk(&mut self, parts: &[Part], options: String) {
        let mut options = Some(options);
        let mut end = 0;
        for (index, part) in parts.iter().enumerate() {
            let span = extent(part);
            let gap = self.text(Span::new(end, span.start));
            let spare = gap.bytes().take_while(|&byte| byte == b' ').count().saturating_sub(1);
            let absorbed = std::mem::take(&mut self.overhang).min(spare);
            self.write(&gap[absorbed..]);
            end = span.end;
            if !matches!(part, Part::Comment(_) | Part::Ignored(_)) {
                self.write_first_call();
            }
            // A comment that opens the file stays first.
            if (index > 0 || !matches!(part, Part::Comment(_)))
                && let Some(options) = options.take()
            {
                self.write_lines_above(&(options + if gap.ends_with("\n\n") { "\n" } else { "" }));
            }
            match part {
                Part::Comment(span) => self.comment_out(*span),
                Part::Ignored(span) => self.write_as_lines(*span),
                Part::Options { whole, words } => self.option_line(*whole, words),
                Part::Conditions { whole, exclusive, names } => {
                    self.condition_line(*whole, *exclusive, names)
                }
                Part::Definition { name, value } => self.definition(*name, *value),
                Part::Code { place, whole, code } => self.code(*place, *whole, *code),
                Part::Separator(_) => self.separator(),
                _ => self.rule_part(part, &parts[index + 1..]),
            }
        }
        self.write(&self.text(Span::new(end, self.source.len())));
        if !self.port.text.ends_with('\n') {
            self.write("\n");
        }
        self.write_first_call();
        self.write_moved_rules();
        self.write_default_rule();
        self.write_functions();
    }

    fn text(&self, span: Span) -> String {
        comments::decode(&self.source[span.start..span.end])
    }

    fn write(&mut self, text: &str) {
        self.port.text.push_str(text);
    }

    fn line_start(&self) -> usize {
        self.port.text.rfind('\n').map_or(0, |end| end + 1)
    }

    fn write_lines_above(&mut self, lines: &str) {
        self.port.text.insert_str(self.line_start(), lines);
    }

    /// The blanks that begin the line being written.
    fn indent(&self) -> String {
        self.port.text[self.line_start()..]
            .chars()
            .take_while(|c| matches!(c, ' ' | '\t'))
            .collect()
    }

    fn separate(&mut self) {
        if self.port.text.ends_with(|last: char| !last.is_whitespace()) {
            self.write(" ");
        }
    }

    /// Only a line end may follow.
    fn write_as_lines(&mut self, span: Span) {
        self.separate();
        let text = self.text(span);
        self.write(&comments::lines(text.split('\n'), ""));
    }

    /// Comments stay as they are, and anything else becomes one. Gives whether there was code.
    fn write_c(&mut self, span: Span) -> bool {
        let text = self.text(span);
        let has_code = c_tokens::tokens(&text).any(|token| token.kind == Kind::Code);
        if has_code {
            let code = text.trim_end().trim_start_matches('\n');
            let before = &text[..text.len() - text.trim_start_matches('\n').len()];
            let after = if text.ends_with('\n') { "\n" } else { "" };
            self.write(&format!("{before}{}{after}", comments::lines(code.split('\n'), "")));
        } else {
            for token in c_tokens::tokens(&text) {
                match token.kind {
                    Kind::Comment => self.write(&comments::convert(token.text)),
                    _ => self.write(token.text),
                }
            }
        }
        has_code
    }

    fn comment_out(&mut self, span: Span) {
        if !self.source[span.start..span.end].starts_with(b" ") {
            self.separate();
        }
        match self.text(span).strip_prefix("(?#") {
            Some(rest) => self.write(&comments::enclose(&rest[..rest.len() - 1])),
            None => _ = self.write_c(span),
        }
    }

    fn code(&mut self, place: Place, whole: Span, code: Span) {
        if place == Place::Prologue && self.write_prologue(whole) {
            return;
        }
        if whole == code {
            self.port.commented += usize::from(self.write_c(code));
        } else if self.rules.has_prefix() {
            self.port.commented += 1;
            self.write_as_lines(whole);
        } else {
            let (opener, closer) = if place == Place::Top { ("%top{", "}") } else { ("%{", "%}") };
            // This takes in what flex drops after `%{`.
            let inside =
                Span::new(if place == Place::Top { code.start } else { whole.start + 2 }, code.end);
            self.write(opener);
            if !self.text(inside).starts_with('\n') {
                self.write("\n");
            }
            self.port.commented += usize::from(self.write_c(inside));
            if !self.port.text.ends_with('\n') {
                self.write("\n");
            }
            self.write(closer);
        }
    }
}

fn extent(part: &Part) -> Span {
    match part {
        Part::Definition { name, value } => Span::new(name.start, value.end),
        Part::Comment(span)
        | Part::Options { whole: span, .. }
        | Part::Conditions { whole: span, .. }
        | Part::Code { whole: span, .. }
        | Part::Separator(span)
        | Part::Prefix { whole: span, .. }
        | Part::Open(span)
        | Part::Close(span)
        | Part::Pattern { span, .. }
        | Part::Bar(span)
        | Part::Action { whole: span, .. }
        | Part::Ignored(span) => *span,
    }
}
