//! The requests about a document: which there are, and what answers each.

use super::abilities::Abilities;
use super::analysis::Analysis;
use super::client::Answer;
use super::features::{completion, diagnostics, formatting, hover, navigation, outline, rename};
use super::workspace::Workspace;
use lsp_server::ErrorCode;
use lsp_types::request::*;
use lsp_types::*;
use serde_json::{Value, json};

pub fn capabilities(abilities: Abilities) -> ServerCapabilities {
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::FULL),
        save: Some(true.into()),
        ..Default::default()
    };
    let triggers = ["{", "<", ",", ".", "%", "=", "(", "?", ":"].map(String::from);
    let folders = WorkspaceFoldersServerCapabilities {
        supported: Some(true),
        change_notifications: Some(OneOf::Left(true)),
    };
    let renaming = RenameOptions {
        prepare_provider: Some(true),
        work_done_progress_options: Default::default(),
    };
    let commands = vec![diagnostics::APPLY_FIX.into()];
    ServerCapabilities {
        position_encoding: Some(PositionEncodingKind::UTF16),
        text_document_sync: Some(sync.into()),
        hover_provider: Some(true.into()),
        definition_provider: Some(OneOf::Left(true)),
        references_provider: Some(OneOf::Left(true)),
        rename_provider: Some(if abilities.prepare_rename {
            OneOf::Right(renaming)
        } else {
            OneOf::Left(true)
        }),
        completion_provider: Some(CompletionOptions {
            trigger_characters: Some(triggers.into()),
            ..Default::default()
        }),
        document_symbol_provider: Some(OneOf::Left(true)),
        document_formatting_provider: Some(OneOf::Left(true)),
        code_action_provider: Some(true.into()),
        execute_command_provider: (!abilities.literal_actions)
            .then(|| ExecuteCommandOptions { commands, ..Default::default() }),
        workspace: Some(WorkspaceServerCapabilities {
            workspace_folders: Some(folders),
            file_operations: None,
        }),
        ..Default::default()
    }
}

/// A request, with its parameters checked.
pub struct Question {
    /// Whether the answer takes an automaton's time.
    pub is_slow: Box<dyn Fn(&Analysis) -> bool + Send>,
    pub answer: Answerer,
}

/// It gets the workspace as it is now: an analysis is not renewed when an unrelated file changes.
type Answerer = Box<dyn FnOnce(&Analysis, &Workspace) -> Answer + Send>;

type Parsed = Result<Question, (ErrorCode, String)>;

pub fn parse(method: &str, params: Value, abilities: Abilities) -> Parsed {
    match method {
        HoverRequest::METHOD => {
            let at = checked::<HoverRequest>(params)?.text_document_position_params.position;
            let question = quick::<HoverRequest>(move |analysis, _| Ok(hover::at(analysis, at)));
            let is_slow = move |analysis: &Analysis| hover::is_on_rule(analysis, at);
            Ok(Question { is_slow: Box::new(is_slow), ..question })
        }
        CodeActionRequest::METHOD => {
            let params = checked::<CodeActionRequest>(params)?;
            let question = quick::<CodeActionRequest>(move |analysis, _| {
                Ok(Some(diagnostics::quick_fixes(analysis, &params)))
            });
            Ok(Question { is_slow: Box::new(|analysis| !analysis.is_checking_cheap()), ..question })
        }
        GotoDefinition::METHOD => {
            let at = checked::<GotoDefinition>(params)?.text_document_position_params.position;
            Ok(quick::<GotoDefinition>(move |analysis, _| {
                Ok(navigation::definition(analysis, at).map(Into::into))
            }))
        }
        References::METHOD => {
            let params = checked::<References>(params)?;
            let (at, context) = (params.text_document_position.position, params.context);
            Ok(quick::<References>(move |analysis, workspace| {
                Ok(navigation::references(analysis, workspace, at, context.include_declaration))
            }))
        }
        PrepareRenameRequest::METHOD => {
            let at = checked::<PrepareRenameRequest>(params)?.position;
            Ok(quick::<PrepareRenameRequest>(move |analysis, _| {
                Ok(Some(PrepareRenameResponse::Range(rename::range(analysis, at)?)))
            }))
        }
        Rename::METHOD => {
            let params = checked::<Rename>(params)?;
            let (at, name) = (params.text_document_position.position, params.new_name);
            Ok(quick::<Rename>(move |analysis, workspace| {
                rename::at(analysis, workspace, at, &name).map(Some)
            }))
        }
        Completion::METHOD => {
            let at = checked::<Completion>(params)?.text_document_position.position;
            Ok(quick::<Completion>(move |analysis, _| {
                Ok(Some(completion::at(analysis, at).into()))
            }))
        }
        Formatting::METHOD => Ok(quick::<Formatting>(formatting::edits)),
        DocumentSymbolRequest::METHOD => Ok(quick::<DocumentSymbolRequest>(move |analysis, _| {
            Ok(Some(match abilities.nested_outline {
                true => outline::nested(analysis).into(),
                false => outline::flat(analysis).into(),
            }))
        })),
        _ => Err((ErrorCode::MethodNotFound, format!("lexgen has no method `{method}`"))),
    }
}

fn checked<R: Request>(params: Value) -> Result<R::Params, (ErrorCode, String)> {
    serde_json::from_value(params).map_err(|error| (ErrorCode::InvalidParams, error.to_string()))
}

/// An error of `answer` is a sentence for the user.
fn quick<R: Request>(
    answer: impl FnOnce(&Analysis, &Workspace) -> Result<R::Result, String> + Send + 'static,
) -> Question {
    let answer = |analysis: &Analysis, workspace: &Workspace| match answer(analysis, workspace) {
        Ok(result) => Ok(json!(result)),
        Err(reason) => Err((ErrorCode::RequestFailed, reason)),
    };
    Question { is_slow: Box::new(|_| false), answer: Box::new(answer) }
}
