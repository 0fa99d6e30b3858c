//! What is known of one version of a document. Each stage is worked out when it is first needed.

use super::names::Names;
use super::reading::{Reading, ceiling};
use super::workspace::{Document, Workspace};
use lexgen_core::internal::automata::Automaton;
use lexgen_core::internal::diagnostic::Diagnostic;
use lexgen_core::internal::pipeline::{self, has_errors};
use lexgen_core::internal::source::FileId;
use lexgen_core::internal::spec::has_rules;
use lsp_types::Position;
use std::path::Path;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};

/// Reading a document of this size takes no time that anyone would notice.
const SMALL: usize = 32 << 10;

pub struct Analysis {
    pub document: Document,
    pub workspace: Workspace,
    stale: AtomicBool,
    reading: OnceLock<Reading>,
    names: OnceLock<Names>,
    checked: OnceLock<(Vec<Diagnostic>, Option<Automaton>)>,
    /// Of the rules that could be read, in a spec with errors.
    partial_automaton: OnceLock<Option<Automaton>>,
}

impl Analysis {
    pub fn new(document: Document, workspace: &Workspace) -> Self {
        Self {
            workspace: workspace.seen_from(&document),
            document,
            stale: AtomicBool::new(false),
            reading: OnceLock::new(),
            names: OnceLock::new(),
            checked: OnceLock::new(),
            partial_automaton: OnceLock::new(),
        }
    }

    pub fn mark_stale(&self) {
        self.stale.store(true, Ordering::SeqCst);
    }

    pub fn is_stale(&self) -> bool {
        self.stale.load(Ordering::SeqCst)
    }

    /// A file without rules is read as a part of a spec that includes it, if there is one.
    pub fn reading(&self) -> &Reading {
        self.reading.get_or_init(|| {
            let Self { document, workspace, .. } = self;
            let includers = match has_rules(document.text.as_bytes()) {
                true => Vec::new(),
                false => workspace.includers(&document.identity),
            };
            let own = || (document.path.clone(), workspace.source_of(document));
            let (path, source) = includers.into_iter().next().unwrap_or_else(own);
            Reading::new(source, &path, workspace)
        })
    }

    pub fn is_reading_cheap(&self) -> bool {
        self.reading.get().is_some() || self.document.text.len() <= SMALL
    }

    /// Whether a change to that file may change this analysis.
    pub fn may_depend_on(&self, identity: &Path) -> bool {
        self.document.identity == identity
            || self.reading.get().is_none_or(|reading| {
                let is_loose = !has_rules(self.document.text.as_bytes());
                let misses = reading.source.links.values().any(|link| link.target.is_err());
                reading.find_file(identity).is_some() || misses || is_loose
            })
    }

    /// Whether a file that is not open has changed since it was read.
    pub fn is_behind_disk(&self) -> bool {
        self.reading.get().is_some_and(|Reading { source, path, .. }| {
            let is_worth_reading = !source.links.is_empty() && source.size() <= ceiling().spec_size;
            is_worth_reading && !self.workspace.still_has(source, path)
        })
    }

    /// The document among the files of the reading.
    pub fn file(&self) -> FileId {
        self.reading().find_file(&self.document.identity).unwrap_or(FileId::SPEC)
    }

    pub fn offset(&self, position: Position) -> usize {
        self.reading().offset(self.file(), position)
    }

    pub fn names(&self) -> &Names {
        self.names.get_or_init(|| Names::new(self.reading()))
    }

    /// Whether [`Self::diagnostics`] has no automaton to build.
    pub fn is_checking_cheap(&self) -> bool {
        self.checked.get().is_some() || has_errors(&self.reading().diagnostics)
    }

    /// Those of `lexgen check`.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.checked().0
    }

    /// `None` if it is too large.
    pub fn automaton(&self) -> Option<&Automaton> {
        let Reading { spec, diagnostics, .. } = self.reading();
        match has_errors(diagnostics) {
            true => self
                .partial_automaton
                .get_or_init(|| Some(pipeline::build_automata(spec).ok()?.0))
                .as_ref(),
            false => self.checked().1.as_ref(),
        }
    }

    fn checked(&self) -> &(Vec<Diagnostic>, Option<Automaton>) {
        self.checked.get_or_init(|| {
            let reading = self.reading();
            let mut diagnostics = reading.diagnostics.clone();
            let built =
                pipeline::examine(&reading.spec, &mut diagnostics, &self.workspace.settings);
            (diagnostics, built.map(|(automaton, _)| automaton))
        })
    }
}
