//! Which diagnostics the editor shows.
//!
//! Several open specs may find fault with one included file, and the protocol takes a file's
//! diagnostics only all at once.

use super::analysis::Analysis;
use super::client::Client;
use super::features::diagnostics;
use super::watch::Watchers;
use lsp_types::notification::PublishDiagnostics;
use lsp_types::{PublishDiagnosticsParams, Uri};
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// For each open document, by its URI, what was found in each file.
type Findings = BTreeMap<String, Vec<PublishDiagnosticsParams>>;

#[derive(Clone)]
pub struct Board {
    client: Client,
    pub watchers: Watchers,
    findings: Arc<Mutex<Findings>>,
}

impl Board {
    pub fn new(client: Client) -> Self {
        Self { watchers: Watchers::new(client.clone()), client, findings: Arc::default() }
    }

    /// Does nothing if the document has changed meanwhile.
    pub fn post(&self, analysis: &Analysis) {
        self.watchers.watch_includes(analysis.reading(), &analysis.workspace);
        let found = diagnostics::by_file(analysis);
        let mut findings = self.findings();
        if !analysis.is_stale() {
            self.replace(&mut findings, &analysis.document.uri, found);
        }
    }

    /// Its diagnostics are never sent again, but stay on show until the next ones come.
    pub fn outdate(&self, analysis: &Analysis) {
        let mut findings = self.findings();
        analysis.mark_stale();
        for file in findings.get_mut(analysis.document.uri.as_str()).into_iter().flatten() {
            file.diagnostics.clear();
            file.version = None;
        }
    }

    pub fn withdraw(&self, document: &Uri) {
        let mut findings = self.findings();
        self.replace(&mut findings, document, Vec::new());
        findings.remove(document.as_str());
    }

    fn replace(&self, findings: &mut Findings, document: &Uri, new: Vec<PublishDiagnosticsParams>) {
        let old = findings.insert(document.as_str().into(), new.clone()).unwrap_or_default();
        let files = old.iter().chain(&new).map(|file| (file.uri.as_str(), file));
        for file in files.collect::<BTreeMap<_, _>>().into_values() {
            let mut merged = Vec::new();
            let same_file = findings.values().flatten().filter(|other| other.uri == file.uri);
            for diagnostic in same_file.flat_map(|other| &other.diagnostics) {
                if !merged.contains(diagnostic) {
                    merged.push(diagnostic.clone());
                }
            }
            let params = PublishDiagnosticsParams::new(file.uri.clone(), merged, file.version);
            self.client.notify::<PublishDiagnostics>(params);
        }
    }

    fn findings(&self) -> MutexGuard<'_, Findings> {
        self.findings.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
