//! Go to definition, and references.

use crate::commands::lsp::analysis::Analysis;
use crate::commands::lsp::declarations::Declarations;
use crate::commands::lsp::names::{Mention, Names};
use crate::commands::lsp::reading::{Reading, touches};
use crate::commands::lsp::workspace::{Workspace, identity};
use lexgen_core::internal::diagnostic::Span;
use lexgen_core::internal::source::FileId;
use lsp_types::{Location, Position};
use std::collections::HashSet;
use std::path::PathBuf;

pub fn definition(analysis: &Analysis, position: Position) -> Option<Location> {
    let (reading, offset) = (analysis.reading(), analysis.offset(position));
    if let Some((_, file)) = reading.links().find(|(quoted, _)| touches(*quoted, offset)) {
        let start = reading.source.range_of(file).start;
        return Some(reading.location(Span::new(start, start)));
    }
    let declaration = match analysis.names().at(offset) {
        Some(mention) => analysis.names().declaration(mention.kind, &mention.name),
        None => Declarations::new(reading).of_word_at(offset),
    };
    Some(reading.location(declaration?))
}

pub fn references(
    analysis: &Analysis,
    workspace: &Workspace,
    position: Position,
    with_declaration: bool,
) -> Option<Vec<Location>> {
    let mention = analysis.names().at(analysis.offset(position))?;
    let mut places = Vec::new();
    for_each_sharer(analysis, &workspace.with_fresh_disk(), mention, |reading, names| {
        let wanted =
            names.of(mention.kind, &mention.name).filter(|it| with_declaration || !it.declares);
        places.extend(wanted.map(|it| reading.location(it.span)));
    });
    Some(in_order(places))
}

/// Visits the document's spec, and every other that shares with it an included file in which the
/// name stands, and so on from those.
pub fn for_each_sharer(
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
