//! The files as the editor has them at one moment: the open ones, and behind them those on disk.

use super::abilities::Abilities;
use super::uri;
use lexgen_core::internal::diagnostic::Diagnostic;
use lexgen_core::internal::files::{self, show_path};
use lexgen_core::internal::pipeline::Settings;
use lexgen_core::internal::source::Source;
use lexgen_core::internal::spec::has_rules;
use lsp_types::Uri;
use std::collections::{BTreeMap, BTreeSet, HashMap, VecDeque};
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

/// A search for specs looks at no more files and folders than this, the nearest first.
const MOST_ENTRIES: usize = 20_000;
pub const SPEC_EXTENSIONS: [&str; 3] = ["l", "ll", "lex"];
const SKIPPED_FOLDERS: [&str; 2] = ["target", "node_modules"];

#[derive(Clone)]
pub struct Document {
    pub uri: Uri,
    pub path: PathBuf,
    /// See [`identity`].
    pub identity: PathBuf,
    pub version: i32,
    pub text: Arc<str>,
}

impl Document {
    pub fn new(uri: Uri, version: i32, text: &str) -> Self {
        let path = uri::to_path(&uri);
        Self { identity: identity(&path), uri, path, version, text: text.into() }
    }

    /// Without the files that it includes.
    pub fn source(&self) -> Source {
        decode(&name_of(&self.path), &self.text)
    }
}

/// One path for all the names of a file.
pub fn identity(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| path.into())
}

#[derive(Clone, Default)]
pub struct Workspace {
    /// By their URIs.
    pub documents: BTreeMap<String, Document>,
    pub folders: Vec<PathBuf>,
    pub settings: Settings,
    pub abilities: Abilities,
    /// The URI of the document that is being worked on.
    focus: String,
    /// For each folder that has been searched, the specs under it that say `%include`.
    searched: Arc<Mutex<HashMap<PathBuf, Vec<PathBuf>>>>,
}

impl Workspace {
    pub fn forget_disk(&mut self) {
        self.searched = Arc::default();
    }

    pub fn with_fresh_disk(&self) -> Self {
        Self { searched: Arc::default(), ..self.clone() }
    }

    /// A file may be open twice, by a link. In the result, `document` is the one that counts.
    pub fn seen_from(&self, document: &Document) -> Self {
        Self { focus: document.uri.as_str().into(), ..self.clone() }
    }

    pub fn document_of(&self, identity: &Path) -> Option<&Document> {
        let mut all = self.documents.get(&self.focus).into_iter().chain(self.documents.values());
        all.find(|document| document.identity == identity)
    }

    /// Whether it is unclear which text of the file is meant.
    pub fn is_open_in_two_versions(&self, identity: &Path) -> bool {
        self.document_of(identity).filter(|one| one.uri.as_str() != self.focus).is_some_and(|one| {
            self.documents
                .values()
                .any(|other| other.identity == identity && other.text != one.text)
        })
    }

    /// Whether the file lies in one of the editor's folders.
    pub fn holds(&self, file: &Path) -> bool {
        self.folders.iter().any(|folder| file.starts_with(identity(folder)))
    }

    /// Whether the files of the spec at `path` still hold what `source` has of them.
    pub fn still_has(&self, source: &Source, path: &Path) -> bool {
        let now = self.read(&source.name, path).map(|own| self.with_includes(own, path));
        now.is_ok_and(|now| now.bytes == source.bytes)
    }

    /// An open document as a spec, with the files that it includes.
    pub fn source_of(&self, document: &Document) -> Source {
        self.with_includes(document.source(), &document.path)
    }

    /// The specs that include `file`, each with its path.
    pub fn includers(&self, file: &Path) -> Vec<(PathBuf, Source)> {
        let open = self.documents.values().filter(|open| says_include(open.text.as_bytes()));
        let candidates = open.map(|open| open.path.clone()).chain(self.candidates_on_disk(file));
        let mut seen = BTreeSet::new();
        let specs = candidates.filter(|path| seen.insert(identity(path))).filter_map(|path| {
            let own = self.read(&name_of(&path), &path).ok().filter(|own| has_rules(&own.bytes))?;
            let source = self.with_includes(own, &path);
            let includes = source.included.iter().any(|included| identity(&included.path) == file);
            includes.then_some((path, source))
        });
        specs.collect()
    }

    pub fn with_includes(&self, mut source: Source, path: &Path) -> Source {
        files::follow_includes(&mut source, path, |name, path| self.read(name, path));
        source
    }

    fn read(&self, name: &str, path: &Path) -> Result<Source, Diagnostic> {
        match self.document_of(&identity(path)) {
            Some(document) => Ok(decode(name, &document.text)),
            None => files::read_included(name, path),
        }
    }

    /// Searches the editor's folders, and that of `file` if it lies outside them.
    fn candidates_on_disk(&self, file: &Path) -> Vec<PathBuf> {
        let own_folder = file.parent().filter(|_| !self.holds(file));
        let mut searched = self.searched.lock().unwrap_or_else(PoisonError::into_inner);
        let folders = self.folders.iter().map(PathBuf::as_path).chain(own_folder);
        let found =
            |folder: &Path| searched.entry(folder.into()).or_insert_with(|| search(folder)).clone();
        folders.flat_map(found).collect()
    }
}

fn says_include(text: &[u8]) -> bool {
    let mut after_marks = text.split(|&byte| byte == b'%').skip(1);
    after_marks.any(|rest| rest.get(..7).is_some_and(|word| word.eq_ignore_ascii_case(b"include")))
}

fn name_of(path: &Path) -> String {
    show_path(path.file_name().map_or(path, Path::new))
}

/// An editor's text is decoded already, so it is taken as it is if it only looks like UTF-16.
fn decode(name: &str, text: &str) -> Source {
    Source::new(name, text.as_bytes()).unwrap_or_else(|_| Source::verbatim(name, text))
}

/// Breadth-first, and not through links to folders.
fn search(folder: &Path) -> Vec<PathBuf> {
    let mut found = Vec::new();
    let mut folders = VecDeque::from([folder.to_path_buf()]);
    let mut entries_left = MOST_ENTRIES;
    while let Some(folder) = folders.pop_front().filter(|_| entries_left > 0) {
        for entry in fs::read_dir(folder).into_iter().flatten().flatten().take(entries_left) {
            entries_left -= 1;
            let (path, name) = (entry.path(), entry.file_name().to_string_lossy().into_owned());
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                let is_skipped = name.starts_with('.') || SKIPPED_FOLDERS.contains(&&*name);
                folders.extend((!is_skipped).then_some(path));
            } else if name.rsplit_once('.').is_some_and(|(_, end)| SPEC_EXTENSIONS.contains(&end))
                && files::read_included("", &path).is_ok_and(|spec| says_include(&spec.bytes))
            {
                found.push(path);
            }
        }
    }
    found.sort();
    found
}
