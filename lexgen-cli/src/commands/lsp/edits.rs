//! Changes to files, in the form that the editor takes.

use super::abilities::Abilities;
use super::reading::Reading;
use lexgen_core::internal::diagnostic::Span;
use lsp_types::{
    DocumentChanges, OneOf, OptionalVersionedTextDocumentIdentifier, TextDocumentEdit, TextEdit,
    WorkspaceEdit,
};
use std::collections::BTreeMap;
use std::path::PathBuf;

/// By the identity of each file, so that one with two names is changed once.
#[derive(Default)]
pub struct Edits(BTreeMap<PathBuf, (OptionalVersionedTextDocumentIdentifier, Vec<TextEdit>)>);

impl Edits {
    pub fn add(&mut self, reading: &Reading, span: Span, text: String) {
        let file = reading.file(reading.source.file_at(span.start));
        let (uri, version) = (file.uri.clone(), file.version);
        let empty = (OptionalVersionedTextDocumentIdentifier { uri, version }, Vec::new());
        let (_, edits) = self.0.entry(file.identity.clone()).or_insert(empty);
        edits.push(TextEdit::new(reading.range(span), text));
    }

    /// With versions, an editor refuses the edit if a text has changed meanwhile.
    pub fn finish(mut self, abilities: Abilities) -> WorkspaceEdit {
        // Several specs may have asked for the same change to a file that they share.
        for (_, edits) in self.0.values_mut() {
            edits.sort_by_key(|edit| edit.range.start);
            edits.dedup();
        }
        let files = self.0.into_values();
        if !abilities.versioned_edits {
            return WorkspaceEdit::new(files.map(|(file, edits)| (file.uri, edits)).collect());
        }
        let files = files.map(|(text_document, edits)| TextDocumentEdit {
            text_document,
            edits: edits.into_iter().map(OneOf::Left).collect(),
        });
        let document_changes = Some(DocumentChanges::Edits(files.collect()));
        WorkspaceEdit { document_changes, ..WorkspaceEdit::default() }
    }
}
