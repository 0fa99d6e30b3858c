//! Asks the editor to report changes to the files that open specs include.

use super::client::Client;
use super::reading::Reading;
use super::uri;
use super::workspace::{SPEC_EXTENSIONS, Workspace, identity};
use lsp_types::notification::{DidChangeWatchedFiles, Notification};
use lsp_types::request::{RegisterCapability, Request};
use serde_json::{Value, json};
use std::collections::HashSet;
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

/// Each half-typed path of an `%include` would otherwise add one for good.
const MOST_WATCHERS: usize = 500;

#[derive(Clone)]
pub struct Watchers {
    client: Client,
    /// The patterns that have been registered, as JSON.
    known: Arc<Mutex<HashSet<String>>>,
}

impl Watchers {
    pub fn new(client: Client) -> Self {
        Self { client, known: Arc::default() }
    }

    /// Watches the specs in the editor's folders.
    pub fn watch_specs(&self, workspace: &Workspace) {
        self.register(format!("**/*.{{{}}}", SPEC_EXTENSIONS.join(",")).into(), workspace);
    }

    /// Watches the included files that [`Self::watch_specs`] does not cover.
    pub fn watch_includes(&self, reading: &Reading, workspace: &Workspace) {
        for link in reading.source.links.values().filter(|link| link.target.is_ok()) {
            if let Some(pattern) = pattern_for(&identity(&link.path), workspace) {
                self.register(pattern, workspace);
            }
        }
    }

    fn register(&self, pattern: Value, workspace: &Workspace) {
        let mut known = self.known.lock().unwrap_or_else(PoisonError::into_inner);
        let is_possible = workspace.abilities.watch_files && known.len() < MOST_WATCHERS;
        if is_possible && known.insert(pattern.to_string()) {
            let registration = json!({
                "id": format!("files-{}", known.len()),
                "method": DidChangeWatchedFiles::METHOD,
                "registerOptions": { "watchers": [{ "globPattern": pattern }] },
            });
            self.client.ask(RegisterCapability::METHOD, json!({ "registrations": [registration] }));
        }
    }
}

fn pattern_for(file: &Path, workspace: &Workspace) -> Option<Value> {
    // In a glob `?` stands for any character, and so for one that globs treat specially.
    let name = file.file_name()?.to_str()?.replace(['*', '[', ']', '{', '}', '\\'], "?");
    let is_spec = SPEC_EXTENSIONS.contains(&name.rsplit_once('.').unwrap_or_default().1);
    match workspace.holds(file) {
        true if is_spec => None,
        false if workspace.abilities.watch_any_folder => {
            Some(json!({ "baseUri": uri::from_path(file.parent()?), "pattern": name }))
        }
        _ => Some(format!("**/{name}").into()),
    }
}
