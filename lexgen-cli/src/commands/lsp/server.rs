//! The main thread: it keeps the documents up to date, and hands all other work on.

use super::abilities::Abilities;
use super::analysis::Analysis;
use super::board::Board;
use super::client::{Answer, Client};
use super::features::diagnostics::APPLY_FIX;
use super::positions::Positions;
use super::requests::{self, Question};
use super::uri;
use super::worker::Worker;
use super::workspace::{Document, Workspace, identity};
use lexgen_core::internal::pipeline::Settings;
use lexgen_core::internal::spec::Dialect;
use lsp_server::{ErrorCode, Message, Request, RequestId};
use lsp_types::notification::*;
use lsp_types::request::{ApplyWorkspaceEdit, ExecuteCommand, Request as _};
use lsp_types::{DidChangeTextDocumentParams, Uri};
use serde_json::{Value, json};
use std::collections::HashMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::Arc;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Waiting,
    Running,
    ShutDown,
}

pub struct Server {
    phase: Phase,
    client: Client,
    board: Board,
    /// The dialect of the command line, which holds unless the editor's settings say `flex`.
    dialect: Dialect,
    workspace: Workspace,
    /// For each open document, by its URI.
    analyses: HashMap<String, Arc<Analysis>>,
    reader: Worker,
    checker: Worker,
}

impl Server {
    pub fn new(client: Client, settings: Settings) -> Self {
        let (dialect, mut workspace) = (settings.dialect, Workspace::default());
        workspace.settings = settings;
        Self {
            phase: Phase::Waiting,
            board: Board::new(client.clone()),
            client,
            dialect,
            workspace,
            analyses: HashMap::new(),
            reader: Worker::start(),
            checker: Worker::start(),
        }
    }

    pub fn has_started(&self) -> bool {
        self.phase != Phase::Waiting
    }

    pub fn is_shut_down(&self) -> bool {
        self.phase == Phase::ShutDown
    }

    pub fn take(&mut self, message: Message) {
        match message {
            Message::Request(request) => self.request(request),
            // There is no way to refuse a notification, so a faulty one is dropped.
            Message::Notification(note) if self.phase == Phase::Running => {
                _ = self.notification(&note.method, note.params);
            }
            Message::Notification(_) | Message::Response(_) => {}
        }
    }

    fn request(&mut self, Request { id, method, params }: Request) {
        self.client.owe_answer(&id);
        let answer = match (self.phase, method.as_str()) {
            (Phase::Waiting, "initialize") => Ok(self.initialize(&params)),
            (Phase::Waiting, _) => {
                Err((ErrorCode::ServerNotInitialized, "`initialize` comes first".into()))
            }
            (Phase::ShutDown, _) | (_, "initialize") => {
                Err((ErrorCode::InvalidRequest, format!("it is too late for `{method}`")))
            }
            (Phase::Running, "shutdown") => {
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            (Phase::Running, ExecuteCommand::METHOD) => self.execute(&params),
            (Phase::Running, _) => {
                let uri = params["textDocument"]["uri"].as_str().unwrap_or_default();
                // Not every editor reports changes to files.
                if self.analyses.get(uri).is_some_and(|analysis| analysis.is_behind_disk()) {
                    self.workspace.forget_disk();
                    self.renew(Analysis::is_behind_disk);
                }
                let analysis = self.analyses.get(uri).cloned();
                match (requests::parse(&method, params, self.workspace.abilities), analysis) {
                    (Ok(question), Some(analysis)) => return self.ask(id, question, analysis),
                    (parsed, _) => parsed.map(|_| Value::Null),
                }
            }
        };
        self.client.answer(id, answer);
    }

    /// Takes only the fields that it needs, since clients differ from the protocol in the others.
    fn initialize(&mut self, params: &Value) -> Value {
        self.phase = Phase::Running;
        self.workspace.abilities = Abilities::new(&params["capabilities"]);
        self.workspace.folders = folders(&params["workspaceFolders"]);
        if self.workspace.folders.is_empty() {
            self.workspace.folders.extend(path_of(&params["rootUri"]));
        }
        self.configure(&params["initializationOptions"]);
        json!({
            "capabilities": requests::capabilities(self.workspace.abilities),
            "serverInfo": { "name": "lexgen", "version": env!("CARGO_PKG_VERSION") },
        })
    }

    /// The one command is a quick fix, whose argument is its edit.
    fn execute(&self, params: &Value) -> Answer {
        let edit = &params["arguments"][0];
        if params["command"] != APPLY_FIX || !edit.is_object() {
            return Err((ErrorCode::InvalidParams, "lexgen has no such command".into()));
        }
        self.client.ask(ApplyWorkspaceEdit::METHOD, json!({ "edit": edit }));
        Ok(Value::Null)
    }

    /// The settings may come alone, or in a section `lexgen` among others.
    fn configure(&mut self, settings: &Value) {
        if let Some(flex) = settings.get("lexgen").unwrap_or(settings)["flex"].as_bool() {
            let dialect = if flex { Dialect::Flex } else { self.dialect };
            if std::mem::replace(&mut self.workspace.settings.dialect, dialect) != dialect {
                self.renew(|_| true);
            }
        }
    }

    fn notification(&mut self, method: &str, params: Value) -> serde_json::Result<()> {
        match method {
            Initialized::METHOD => self.board.watchers.watch_specs(&self.workspace),
            DidOpenTextDocument::METHOD => {
                let opened = checked::<DidOpenTextDocument>(params)?.text_document;
                self.put(Document::new(opened.uri, opened.version, &opened.text));
            }
            DidChangeTextDocument::METHOD => self.change(checked::<DidChangeTextDocument>(params)?),
            DidCloseTextDocument::METHOD => {
                self.close(&checked::<DidCloseTextDocument>(params)?.text_document.uri);
            }
            DidSaveTextDocument::METHOD => {
                self.workspace.forget_disk();
                self.renew(Analysis::is_behind_disk);
            }
            DidChangeWatchedFiles::METHOD => {
                let changes = checked::<DidChangeWatchedFiles>(params)?.changes;
                let files = changes.iter().map(|change| identity(&uri::to_path(&change.uri)));
                let is_closed = |file: &PathBuf| self.workspace.document_of(file).is_none();
                let files: Vec<PathBuf> = files.filter(is_closed).collect();
                self.workspace.forget_disk();
                self.renew(|analysis| files.iter().any(|file| analysis.may_depend_on(file)));
            }
            DidChangeWorkspaceFolders::METHOD => {
                let removed = folders(&params["event"]["removed"]);
                self.workspace.folders.retain(|folder| !removed.contains(folder));
                self.workspace.folders.extend(folders(&params["event"]["added"]));
                self.renew(|_| true);
            }
            DidChangeConfiguration::METHOD => self.configure(&params["settings"]),
            Cancel::METHOD => {
                let id = serde_json::from_value(params["id"].clone())?;
                self.client.answer(id, Err((ErrorCode::RequestCanceled, "cancelled".into())));
            }
            _ => {}
        }
        Ok(())
    }

    /// Whole texts are asked for, but a change to a range is taken too.
    fn change(&mut self, params: DidChangeTextDocumentParams) {
        let Some(old) = self.workspace.documents.get(params.text_document.uri.as_str()) else {
            return;
        };
        let mut text = old.text.as_bytes().to_vec();
        for change in params.content_changes {
            let range = change.range.map_or(0..text.len(), |range| {
                let positions = Positions::new(&text, false);
                positions.offset(range.start)..positions.offset(range.end.max(range.start))
            });
            text = [&text[..range.start], change.text.as_bytes(), &text[range.end..]].concat();
        }
        let text = String::from_utf8_lossy(&text);
        self.put(Document::new(old.uri.clone(), params.text_document.version, &text));
    }

    fn put(&mut self, document: Document) {
        let (uri, file) = (document.uri.clone(), document.identity.clone());
        self.workspace.documents.insert(uri.as_str().into(), document);
        self.renew(|analysis| analysis.document.uri == uri || analysis.may_depend_on(&file));
    }

    fn close(&mut self, uri: &Uri) {
        self.workspace.documents.remove(uri.as_str());
        self.workspace.forget_disk();
        if let Some(closed) = self.analyses.remove(uri.as_str()) {
            self.board.outdate(&closed);
            self.board.withdraw(uri);
            self.renew(|analysis| analysis.may_depend_on(&closed.document.identity));
        }
    }

    /// Starts afresh on each document that is new, or whose analysis is affected.
    fn renew(&mut self, is_affected: impl Fn(&Analysis) -> bool) {
        let mut fresh = Vec::new();
        for (uri, document) in &self.workspace.documents {
            match self.analyses.get(uri) {
                Some(old) if !is_affected(old) => continue,
                Some(old) => self.board.outdate(old),
                None => {}
            }
            let analysis = Arc::new(Analysis::new(document.clone(), &self.workspace));
            self.analyses.insert(uri.clone(), analysis.clone());
            fresh.push(analysis);
        }
        fresh.iter().for_each(|analysis| self.check(analysis));
    }

    /// The jobs hold the analysis weakly, so that a queue of outdated ones takes no memory.
    fn check(&self, analysis: &Arc<Analysis>) {
        let (analysis, board, checker) =
            (Arc::downgrade(analysis), self.board.clone(), self.checker.clone());
        let current = move || analysis.upgrade().filter(|analysis| !analysis.is_stale());
        self.reader.queue(move || match current() {
            Some(analysis) if analysis.is_checking_cheap() => board.post(&analysis),
            Some(_) => {
                checker.queue(move || current().iter().for_each(|analysis| board.post(analysis)))
            }
            None => {}
        });
    }

    fn ask(&self, id: RequestId, Question { is_slow, answer }: Question, analysis: Arc<Analysis>) {
        let (client, checker) = (self.client.clone(), self.checker.clone());
        let workspace = self.workspace.seen_from(&analysis.document);
        self.reader.queue(move || {
            if !is_worth_answering(&client, &id, &analysis, analysis.is_reading_cheap()) {
                return;
            }
            let is_slow = catch_unwind(AssertUnwindSafe(|| is_slow(&analysis))).unwrap_or(false);
            let finish = move || {
                if is_worth_answering(&client, &id, &analysis, !is_slow) {
                    let failed = |_| Err((ErrorCode::InternalError, "a bug in lexgen".into()));
                    let answer = catch_unwind(AssertUnwindSafe(|| answer(&analysis, &workspace)));
                    client.answer(id, answer.unwrap_or_else(failed));
                }
            };
            if is_slow { checker.queue(finish) } else { finish() }
        });
    }
}

/// Refuses a request about an outdated text, unless the answer costs next to nothing.
fn is_worth_answering(
    client: &Client,
    id: &RequestId,
    analysis: &Analysis,
    is_cheap: bool,
) -> bool {
    if analysis.is_stale() && !is_cheap {
        client.answer(id.clone(), Err((ErrorCode::ContentModified, "the text has changed".into())));
    }
    client.awaits(id)
}

fn checked<N: Notification>(params: Value) -> serde_json::Result<N::Params> {
    serde_json::from_value(params)
}

fn path_of(uri: &Value) -> Option<PathBuf> {
    Some(uri::to_path(&uri.as_str()?.parse().ok()?))
}

fn folders(list: &Value) -> Vec<PathBuf> {
    list.as_array().into_iter().flatten().filter_map(|folder| path_of(&folder["uri"])).collect()
}
