//! The steps of reading a spec, in order.

use super::{MOST_ERRORS, Reader, analyse, flex, option_line};
use crate::diagnostic::Diagnostic;
use crate::pattern;
use crate::source::{FileId, Source};
use crate::spec::{Dialect, Limits, Part, Spec};

/// `extra_options` are words of `%option` that win over the file's. After errors the spec holds
/// what could be read.
pub fn read(
    source: &Source,
    dialect: Dialect,
    extra_options: &[String],
    diagnostics: &mut Vec<Diagnostic>,
) -> Spec {
    read_with_layout(source, dialect, extra_options, diagnostics).0
}

/// Like [`read`], and also says where each part of the text lies.
pub fn read_with_layout(
    source: &Source,
    dialect: Dialect,
    extra_options: &[String],
    diagnostics: &mut Vec<Diagnostic>,
) -> (Spec, Vec<Part>) {
    let Reading { spec, parts, .. } =
        read_within(source, dialect, extra_options, None, diagnostics);
    (spec, parts)
}

pub struct Reading {
    pub spec: Spec,
    pub parts: Vec<Part>,
    /// The limits that the options set, before any ceiling.
    pub limits: Limits,
    /// There was more Rust than the ceiling allows, so it was not parsed. The spec is then good
    /// for its patterns only.
    pub skipped_code: bool,
}

/// Like [`read_with_layout`], for a caller that must bound its work. No option can raise the size
/// of the spec, of its patterns or of its automaton above `ceiling`. Rust is the slowest to read,
/// and may take up a quarter of that size.
pub fn read_within(
    source: &Source,
    dialect: Dialect,
    extra_options: &[String],
    ceiling: Option<Limits>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Reading {
    let mut reader = Reader::new(source, dialect);
    reader.make_room(extra_options, ceiling);
    let has_rules = match dialect {
        Dialect::Lexgen => reader.native_definitions(),
        Dialect::Flex => reader.flex_definitions(),
    };
    for words in extra_options {
        option_line::apply_extra(words, &mut reader.builder.settings, &mut reader.out);
    }
    let limits = reader.builder.options().limits;
    if let Some(ceiling) = ceiling {
        reader.builder.options_mut().limits = Limits {
            spec_size: limits.spec_size.min(ceiling.spec_size),
            pattern_size: limits.pattern_size.min(ceiling.pattern_size),
            states: limits.states.min(ceiling.states),
            ..limits
        };
    }
    reader.check_include_depth();
    // What a missing file would have declared is not worth an error at each use.
    let kept = if reader.files.are_whole { usize::MAX } else { reader.out.len() };
    let mut patterns = pattern::Parser::new(&source.bytes, reader.builder.syntax());
    let mut skipped_code = false;
    reader.check_size(reader.builder.options().limits.spec_size);
    if reader.has_room() {
        for (name, value) in &reader.definitions {
            patterns.define(name, *value);
        }
        match dialect {
            _ if !has_rules => {}
            Dialect::Lexgen => reader.native_rules(&mut patterns),
            Dialect::Flex => reader.flex_rules(&mut patterns),
        }
        reader.text.bytes = &source.bytes;
        match dialect {
            _ if !reader.has_room() => {}
            Dialect::Lexgen if ceiling.is_some_and(|it| code_size(&reader) > it.spec_size / 4) => {
                skipped_code = true;
            }
            Dialect::Lexgen => analyse::all_code(&mut reader),
            Dialect::Flex => {
                let Spec { actions, code, .. } = &mut reader.builder.spec;
                let lists = [
                    actions,
                    &mut code.top,
                    &mut code.header,
                    &mut code.prologue,
                    &mut code.epilogue,
                ];
                lists.into_iter().flatten().for_each(flex::describe);
            }
        }
    }
    reader.note_no_break_spaces();
    let Reader { builder, parts, mut out, room, .. } = reader;
    let mut spec = builder.finish(|name| patterns.is_used(name), &mut out);
    spec.unicode = patterns.uses_unicode().then(pattern::unicode_version);
    // A shared file serves several specs, and none need use all of it.
    for definition in &mut spec.definitions {
        definition.used |= source.file_at(definition.span.start) != FileId::SPEC;
    }
    out.truncate(kept);
    if let Some(refusal) = room.refusal {
        out = vec![refusal];
    }
    out.sort_by_cached_key(Diagnostic::order);
    let mut errors = out.iter().enumerate().filter(|(_, fault)| fault.is_error());
    if let Some((cut, _)) = errors.nth(MOST_ERRORS) {
        out.truncate(cut);
        out.push(Diagnostic::error(format!("stopped after {MOST_ERRORS} errors")));
    }
    diagnostics.append(&mut out);
    Reading { spec, parts, limits, skipped_code }
}

fn code_size(reader: &Reader) -> usize {
    let size = |part: &Part| match part {
        Part::Code { code, .. } | Part::Action { code, .. } => code.end - code.start,
        _ => 0,
    };
    reader.parts.iter().map(size).sum()
}
