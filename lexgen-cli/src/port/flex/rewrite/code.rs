//! Hands the spec's C to the translator, and puts what comes back in its places.

use super::{Writer, header};
use crate::port::flex::c::Unit;
use crate::port::flex::survey::Survey;
use crate::port::flex::translate::{self, Input, Piece, Translation};
use crate::port::flex::{Settings, c_tokens, comments, patterns};
use lexgen_core::internal::diagnostic::{Diagnostic, Span};
use lexgen_core::internal::pattern::Anchor;
use lexgen_core::internal::spec::{Part, Place, Spec};
use std::collections::{HashMap, HashSet};

pub fn translate(
    source: &[u8],
    spec: &Spec,
    parts: &[Part],
    settings: &Settings,
    conditions: &HashMap<String, String>,
) -> Result<(Translation, Survey), Box<Diagnostic>> {
    let text = |span: Span| comments::decode(&source[span.start..span.end]);
    let (mut survey, mut prologue) = (Survey::default(), Vec::new());
    let (mut before, mut after) = (String::new(), String::new());
    for part in parts {
        let (Part::Code { code, .. } | Part::Action { code, .. }) = part else { continue };
        let code = text(*code) + "\n";
        survey.add(&code);
        match part {
            Part::Code { place: Place::Prologue, .. } => prologue.push(code),
            Part::Code { place: Place::Epilogue, .. } => after += &code,
            Part::Code { .. } => before += &code,
            _ => {}
        }
    }
    // The actions see what the code before the first rule defines.
    for code in &mut prologue {
        before += &crate::port::flex::c::take_definitions(code);
    }

    let mut labels = vec![None; spec.actions.len()];
    let mut may_be_empty = HashSet::from(["end of input".to_owned()]);
    for (id, rule) in spec.rule_ids().zip(&spec.rules) {
        if let Some(label) = labels.get_mut(rule.action.index()) {
            *label = Some(format!("rule {}", id.number()));
        }
    }
    let empty = spec.rules.iter().filter(|rule| patterns::can_be_empty(&rule.pattern));
    let empty = empty.map(|rule| rule.action).chain(spec.eof_rules.iter().map(|rule| rule.action));
    may_be_empty.extend(empty.filter_map(|action| labels.get(action.index())?.clone()));
    let labels = labels.into_iter().map(|label| label.unwrap_or("end of input".into()));

    let extra_type = header::option_words(parts).find_map(|word| {
        let word = text(word.span);
        let value = word.strip_prefix("extra-type")?.split('"').nth(1)?;
        c_tokens::words(value).into_iter().find(|&name| name != "struct").map(String::from)
    });
    let is_on = |option| header::is_on(option, source, parts, settings.flags);
    let header = settings.header.map(|header| Unit::of_header(&comments::decode(&header.bytes)));
    let rust = translate::translate(&Input {
        unit: &Unit::of_spec(&before, &after),
        header: header.as_ref(),
        survey: &survey,
        conditions,
        actions: labels.zip(spec.actions.iter().map(|action| text(action.span))).collect(),
        prologue,
        may_be_empty,
        extra_type: extra_type.or(survey.extra_type.clone()),
        counts_lines: is_on("yylineno") || is_on("lex-compat"),
        has_anchors: spec.rules.iter().any(|rule| rule.pattern.anchor != Anchor::None),
        redirects_output: survey.redirects_output,
        is_utf8: str::from_utf8(source).is_ok(),
    });
    match (settings.header, rust.unnumbered.first()) {
        (Some(header), Some(name)) => {
            let message = format!("{} gives no number to the token `{name}`", header.name);
            let mut error = Diagnostic::error(message);
            let returns_it = |span: &Span| c_tokens::words(&text(*span)).contains(&name.as_str());
            if let Some(span) = spec.actions.iter().map(|action| action.span).find(returns_it) {
                error = error.label(span, "it is returned here");
            }
            let help = "declare it with `%token`, and write the header again with `bison -d`";
            Err(error.help(help).into())
        }
        _ => Ok((rust, survey)),
    }
}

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
