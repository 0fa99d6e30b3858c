//! What the editor said that it can do, and the protocol's fallback for each thing that it cannot.

use super::features::markdown;
use lsp_types::{
    CompletionItem, CompletionItemKind as Kind, Diagnostic, Documentation, MarkupContent,
    MarkupKind,
};
use serde_json::Value;

#[derive(Debug, Clone, Copy, Default)]
pub struct Abilities {
    pub nested_outline: bool,
    pub prepare_rename: bool,
    /// A quick fix may carry its edit. Otherwise it is a command, which needs `apply_edit`.
    pub literal_actions: bool,
    pub preferred_actions: bool,
    pub apply_edit: bool,
    /// An edit may name the version of the text that it is for.
    pub versioned_edits: bool,
    pub watch_files: bool,
    pub watch_any_folder: bool,
    markdown_hover: bool,
    markdown_completion: bool,
    /// A client that lists any kinds of completion must cope with all.
    all_completion_kinds: bool,
    related_places: bool,
    tags: bool,
}

impl Abilities {
    pub fn new(capabilities: &Value) -> Self {
        let (text, workspace) = (&capabilities["textDocument"], &capabilities["workspace"]);
        let (completion, diagnostics) = (&text["completion"], &text["publishDiagnostics"]);
        let lists_markdown =
            |formats: &Value| formats.as_array().is_some_and(|it| it.contains(&"markdown".into()));
        Self {
            nested_outline: text["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true,
            prepare_rename: text["rename"]["prepareSupport"] == true,
            literal_actions: text["codeAction"]["codeActionLiteralSupport"].is_object(),
            preferred_actions: text["codeAction"]["isPreferredSupport"] == true,
            apply_edit: workspace["applyEdit"] == true,
            versioned_edits: workspace["workspaceEdit"]["documentChanges"] == true,
            watch_files: workspace["didChangeWatchedFiles"]["dynamicRegistration"] == true,
            watch_any_folder: workspace["didChangeWatchedFiles"]["relativePatternSupport"] == true,
            markdown_hover: lists_markdown(&text["hover"]["contentFormat"]),
            markdown_completion: lists_markdown(
                &completion["completionItem"]["documentationFormat"],
            ),
            all_completion_kinds: completion["completionItemKind"]["valueSet"].is_array(),
            related_places: diagnostics["relatedInformation"] == true,
            tags: diagnostics["tagSupport"].is_object(),
        }
    }

    pub fn hover(self, text: String) -> MarkupContent {
        match self.markdown_hover {
            true => markdown::markup(text),
            false => MarkupContent { kind: MarkupKind::PlainText, value: markdown::plain(&text) },
        }
    }

    pub fn fit_completion(self, item: &mut CompletionItem) {
        if let Some(Documentation::MarkupContent(text)) = &item.documentation
            && !self.markdown_completion
        {
            item.documentation = Some(Documentation::String(markdown::plain(&text.value)));
        }
        // The first version of the protocol lacks these.
        item.kind = match item.kind {
            Some(Kind::OPERATOR) if !self.all_completion_kinds => Some(Kind::KEYWORD),
            Some(Kind::CONSTANT | Kind::ENUM_MEMBER) if !self.all_completion_kinds => {
                Some(Kind::VALUE)
            }
            kind => kind,
        };
    }

    pub fn fit_diagnostic(self, diagnostic: &mut Diagnostic) {
        diagnostic.tags.take_if(|_| !self.tags);
        let related = diagnostic.related_information.take_if(|_| !self.related_places);
        for place in related.into_iter().flatten() {
            let path = super::uri::to_path(&place.location.uri);
            let file = path.file_name().unwrap_or_default().to_string_lossy();
            let line = place.location.range.start.line + 1;
            diagnostic.message += &format!("\n{file}:{line}: {}", place.message);
        }
    }
}
