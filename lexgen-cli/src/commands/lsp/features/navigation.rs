//! Go to definition, references and rename.

use crate::commands::lsp::analysis::Analysis;
use crate::commands::lsp::names::{Kind, Mention, Names};
use crate::commands::lsp::reading::{Reading, ceiling, touches};
use crate::commands::lsp::workspace::{Workspace, identity};
use lexgen_core::internal::diagnostic::{Span, quote};
use lexgen_core::internal::pipeline::{self, Settings};
use lexgen_core::internal::source::{FileId, Source};
use lexgen_core::internal::spec::Dialect;
use lsp_types::{Location, Position, Range, TextEdit, WorkspaceEdit};
use std::collections::HashSet;
use std::path::PathBuf;

pub fn definition(analysis: &Analysis, position: Position) -> Option<Location> {
    let (reading, offset) = (analysis.reading(), analysis.offset(position));
    if let Some((_, file)) = reading.links().find(|(quoted, _)| touches(*quoted, offset)) {
        let start = reading.source.range_of(file).start;
        return Some(reading.location(Span::new(start, start)));
    }
    let mention = analysis.names().at(offset)?;
    Some(reading.location(analysis.names().declaration(mention.kind, &mention.name)?))
}

pub fn references(
    analysis: &Analysis,
    workspace: &Workspace,
    position: Position,
    with_declaration: bool,
) -> Option<Vec<Location>> {
    let mention = analysis.names().at(analysis.offset(position))?;
    let mut places = Vec::new();
    for_each_sharer(analysis, workspace, mention, |reading, names| {
        let wanted =
            names.of(mention.kind, &mention.name).filter(|it| with_declaration || !it.declares);
        places.extend(wanted.map(|it| reading.location(it.span)));
    });
    Some(in_order(places))
}

/// Visits the document's spec, and every other that shares with it an included file in which the
/// name stands, and so on from those.
fn for_each_sharer(
    analysis: &Analysis,
    workspace: &Workspace,
    mention: &Mention,
    mut visit: impl FnMut(&Reading, &Names),
) {
    let mut seen = HashSet::from([analysis.reading().file(FileId::SPEC).identity.clone()]);
    let mut shared: Vec<PathBuf> = Vec::new();
    let mut take = |reading: &Reading, names: &Names, shared: &mut Vec<PathBuf>| {
        visit(reading, names);
        for found in names.of(mention.kind, &mention.name) {
            let file = reading.source.file_at(found.span.start);
            if file != FileId::SPEC && !shared.contains(&reading.file(file).identity) {
                shared.push(reading.file(file).identity.clone());
            }
        }
    };
    take(analysis.reading(), analysis.names(), &mut shared);
    let mut next = 0;
    while next < shared.len() {
        for (path, source) in workspace.includers(&shared[next]) {
            if seen.insert(identity(&path)) {
                let reading = Reading::new(source, &path, workspace);
                take(&reading, &Names::new(&reading), &mut shared);
            }
        }
        next += 1;
    }
}

fn in_order(mut places: Vec<Location>) -> Vec<Location> {
    places.sort_by(|a, b| (&a.uri, a.range.start).cmp(&(&b.uri, b.range.start)));
    places.dedup();
    places
}

pub fn renamed_range(analysis: &Analysis, position: Position) -> Result<Range, String> {
    Ok(analysis.reading().range(renamable(analysis, position)?.span))
}

fn renamable(analysis: &Analysis, position: Position) -> Result<&Mention, String> {
    let mention = analysis.names().at(analysis.offset(position));
    match mention.ok_or("only a definition or a start condition can be renamed")? {
        Mention { kind: Kind::Condition, name, .. } if name == "INITIAL" => {
            Err("`INITIAL` always has this name".into())
        }
        mention => Ok(mention),
    }
}

pub fn rename(
    analysis: &Analysis,
    workspace: &Workspace,
    position: Position,
    new: &str,
) -> Result<WorkspaceEdit, String> {
    let mention @ Mention { kind, name: old, .. } = renamable(analysis, position)?;
    check_name(*kind, new, analysis.reading().spec.dialect)?;
    let mut places = Vec::new();
    let mut obstacle = None;
    for_each_sharer(analysis, workspace, mention, |reading, names| {
        let spec = &reading.source.name;
        if new != old && names.declaration(*kind, new).is_some() {
            obstacle.get_or_insert(format!("`{spec}` already declares `{new}`"));
        } else if reading.source.size() > reading.limits.spec_size.min(ceiling().spec_size) {
            obstacle.get_or_insert(format!("`{spec}` is too large to be searched for `{old}`"));
        }
        places.extend(names.of(*kind, old).map(|found| reading.location(found.span)));
    });
    if let Some(obstacle) = obstacle {
        return Err(obstacle);
    }
    let places = in_order(places);
    let edits = places.chunk_by(|a, b| a.uri == b.uri).map(|in_file| {
        let edits = in_file.iter().map(|place| TextEdit::new(place.range, new.into()));
        (in_file[0].uri.clone(), edits.collect())
    });
    Ok(WorkspaceEdit::new(edits.collect()))
}

/// Tries the name in a spec of its own, so that the reader is the one judge of names.
fn check_name(kind: Kind, name: &str, dialect: Dialect) -> Result<(), String> {
    let (text, what) = match kind {
        Kind::Definition => (format!("{name} a\n%%\n{{{name}}} ;\n"), "a definition"),
        Kind::Condition => (format!("%x {name}\n%%\n<{name}>a ;\n"), "a start condition"),
    };
    let settings = Settings { dialect, ..Settings::default() };
    let is_declared =
        pipeline::read(&Source::verbatim("", text), &settings).0.is_some_and(|spec| match kind {
            Kind::Definition => spec.definitions.first().is_some_and(|it| it.name == name),
            Kind::Condition => spec.conditions.get(1).is_some_and(|it| it.name == name),
        });
    is_declared
        .then_some(())
        .ok_or_else(|| format!("{} cannot name {what}", quote(name.as_bytes())))
}
