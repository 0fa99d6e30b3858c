//! Diagnostics in the protocol's form, and their replacements as quick fixes.

use crate::commands::lsp::analysis::Analysis;
use crate::commands::lsp::edits::Edits;
use crate::commands::lsp::reading::{Reading, ceiling};
use lexgen_core::internal::diagnostic::{
    Diagnostic, Lint, Replacement, Severity, Span, most_important, one_line,
};
use lexgen_core::internal::source::FileId;
use lsp_types::{
    CodeAction, CodeActionKind, CodeActionOrCommand, CodeActionParams, Command,
    DiagnosticRelatedInformation, DiagnosticSeverity, DiagnosticTag, NumberOrString,
    PublishDiagnosticsParams, Range,
};
use serde_json::json;
use std::collections::{BTreeMap, HashMap};

/// The command that makes a quick fix, in an editor that takes no edit with one.
pub const APPLY_FIX: &str = "lexgen.applyFix";

/// For the document, and for each other file in which something was found.
pub fn by_file(analysis: &Analysis) -> Vec<PublishDiagnosticsParams> {
    let reading = analysis.reading();
    let (shown, left_out) = most_important(analysis.diagnostics());
    let mut all: Vec<Diagnostic> = shown.into_iter().map(|one| excused(reading, one)).collect();
    all.extend(at_include_lines(reading, &all));
    all.extend((left_out > 0).then(|| Diagnostic::remark(format!("{left_out} more not shown"))));

    let mut files = BTreeMap::from([(analysis.file(), Vec::new())]);
    for diagnostic in &all {
        let file = reading.source.file_at(place(diagnostic).start);
        files.entry(file).or_default().push(convert(analysis, diagnostic));
    }
    let params = |(file, diagnostics)| {
        let file = reading.file(file);
        PublishDiagnosticsParams::new(file.uri.clone(), diagnostics, file.version)
    };
    files.into_iter().map(params).collect()
}

fn place(diagnostic: &Diagnostic) -> Span {
    diagnostic.labels.first().map_or(Span::default(), |label| label.span)
}

/// Passing the server's ceiling is no fault of a spec that allows itself more.
fn excused(reading: &Reading, diagnostic: &Diagnostic) -> Diagnostic {
    let (asked, granted) = (reading.limits, ceiling());
    let lowered = [
        ("max-spec-size=", asked.spec_size > granted.spec_size),
        ("max-pattern-size=", asked.pattern_size > granted.pattern_size),
        ("max-states=", asked.states > granted.states),
    ];
    let is_blamed = |option| diagnostic.helps.iter().any(|help| help.contains(option));
    let is_over = lowered.into_iter().any(|(option, is_lowered)| is_lowered && is_blamed(option));
    if !is_over && !reading.skipped_code {
        return diagnostic.clone();
    }
    let remark = Diagnostic::remark("this spec is too large to be checked as you type");
    Diagnostic { labels: diagnostic.labels.clone(), ..remark.help("run `lexgen check`") }
}

/// An error at each `%include` of the spec that brings in errors, whose own file may not be open.
fn at_include_lines(reading: &Reading, diagnostics: &[Diagnostic]) -> Vec<Diagnostic> {
    // Files are numbered as they are found, so the first link to one lies in an earlier file.
    let mut first_links = HashMap::new();
    for (quoted, file) in reading.links() {
        first_links.entry(file).or_insert(quoted);
    }
    let mut errors = BTreeMap::new();
    for error in diagnostics.iter().filter(|diagnostic| diagnostic.is_error()) {
        let outer = |span: &Span| {
            let file = reading.source.file_at(span.start);
            first_links.get(&file).copied().filter(|_| file != FileId::SPEC)
        };
        if let Some(quoted) = std::iter::successors(outer(&place(error)), outer).last() {
            let at_line = errors.remove(&quoted);
            let at_line = at_line.unwrap_or_else(|| {
                Diagnostic::error("an included file has errors").label(quoted, "")
            });
            errors.insert(quoted, at_line.label(place(error), &error.message));
        }
    }
    errors.into_values().collect()
}

fn convert(analysis: &Analysis, diagnostic: &Diagnostic) -> lsp_types::Diagnostic {
    let reading = analysis.reading();
    let label = diagnostic.labels.first().map(|label| &label.text).filter(|text| !text.is_empty());
    let mut lines: Vec<_> =
        [&diagnostic.message].into_iter().chain(label).map(|line| one_line(line)).collect();
    for (level, texts) in [("note", &diagnostic.notes), ("help", &diagnostic.helps)] {
        for text in texts {
            lines.extend(format!("{level}: {text}").lines().map(one_line));
        }
    }
    let related = diagnostic.labels.iter().skip(1).map(|label| DiagnosticRelatedInformation {
        location: reading.location(label.span),
        message: one_line(if label.text.is_empty() { &diagnostic.message } else { &label.text }),
    });
    let is_dead = matches!(diagnostic.lint, Some(Lint::UnusedDefinition | Lint::ShadowedRule));
    let mut converted = lsp_types::Diagnostic {
        range: reading.range(place(diagnostic)),
        severity: Some(match diagnostic.severity {
            Severity::Error => DiagnosticSeverity::ERROR,
            Severity::Warning => DiagnosticSeverity::WARNING,
            Severity::Note => DiagnosticSeverity::INFORMATION,
        }),
        code: diagnostic.lint.map(|lint| NumberOrString::String(lint.name().into())),
        source: Some("lexgen".into()),
        message: lines.join("\n"),
        related_information: (diagnostic.labels.len() > 1).then(|| related.collect()),
        tags: is_dead.then(|| vec![DiagnosticTag::UNNECESSARY]),
        ..Default::default()
    };
    analysis.workspace.abilities.fit_diagnostic(&mut converted);
    converted
}

/// For the diagnostics that touch the range, or that the editor names.
pub fn quick_fixes(analysis: &Analysis, params: &CodeActionParams) -> Vec<CodeActionOrCommand> {
    let is_wanted =
        |kind: &CodeActionKind| *kind == CodeActionKind::QUICKFIX || *kind == CodeActionKind::EMPTY;
    if params.context.only.as_ref().is_some_and(|kinds| !kinds.iter().any(is_wanted)) {
        return Vec::new();
    }
    let (reading, abilities) = (analysis.reading(), analysis.workspace.abilities);
    let is_asked = |range: Range| {
        (range.start <= params.range.end && params.range.start <= range.end)
            || params.context.diagnostics.iter().any(|named| named.range == range)
    };
    let mut actions = Vec::new();
    for diagnostic in most_important(analysis.diagnostics()).0 {
        let span = place(diagnostic);
        if reading.source.file_at(span.start) != analysis.file() || !is_asked(reading.range(span)) {
            continue;
        }
        for Replacement { span, text, title, is_preferred } in &diagnostic.replacements {
            let mut edits = Edits::default();
            edits.add(reading, *span, text.clone());
            let (title, edit) = (one_line(title), edits.finish(abilities));
            if abilities.literal_actions {
                actions.push(CodeActionOrCommand::from(CodeAction {
                    title,
                    kind: Some(CodeActionKind::QUICKFIX),
                    diagnostics: Some(vec![convert(analysis, diagnostic)]),
                    edit: Some(edit),
                    is_preferred: abilities.preferred_actions.then_some(*is_preferred),
                    ..Default::default()
                }));
            } else if abilities.apply_edit {
                actions.push(Command::new(title, APPLY_FIX.into(), Some(vec![json!(edit)])).into());
            }
        }
    }
    actions
}
