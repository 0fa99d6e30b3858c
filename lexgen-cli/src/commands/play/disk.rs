//! The files that were named on the command line, and those that the spec includes. Nothing that
//! the page sends can add to them.

use super::answer::{Includes, LARGEST_INPUT, LARGEST_SPEC};
use lexgen_core::internal::diagnostic::Diagnostic;
use lexgen_core::internal::files::{follow_includes, io_error, show_path};
use lexgen_core::internal::source::{BOM, Source, from_utf16};
use serde_json::{Value, json};
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

pub struct Disk {
    spec: Option<PathBuf>,
    input: Option<PathBuf>,
    last: Mutex<Snapshot>,
}

#[derive(Default)]
struct Snapshot {
    /// Counts the changes.
    version: u64,
    /// For each file, its name and its text, or why it cannot be read.
    spec: Value,
    input: Value,
    includes: Arc<Includes>,
}

impl Disk {
    /// Fails if a file cannot be read now. Later, that is told to the page.
    pub fn open(spec: Option<PathBuf>, input: Option<PathBuf>) -> Result<Self, Diagnostic> {
        spec.as_deref().map(read_spec).transpose()?;
        input.as_deref().map(read_input).transpose()?;
        let disk = Self { spec, input, last: Mutex::default() };
        disk.news(None);
        Ok(disk)
    }

    pub fn includes(&self) -> Arc<Includes> {
        self.snapshot().includes.clone()
    }

    /// Reads the files again. Gives them, unless they are still those of the version `known`.
    pub fn news(&self, known: Option<u64>) -> Value {
        let mut last = self.snapshot();
        let failed = |error: Diagnostic| json!({ "error": error.message });
        let (spec, includes) = match self.spec.as_deref().map(read_spec) {
            Some(Ok((spec, includes))) => (spec, Arc::new(includes)),
            Some(Err(error)) => (failed(error), last.includes.clone()),
            None => Default::default(),
        };
        let input = self.input.as_deref().map(|path| read_input(path).unwrap_or_else(failed));
        let input = input.unwrap_or_default();
        if (&spec, &input, &includes) != (&last.spec, &last.input, &last.includes) {
            *last = Snapshot { version: last.version + 1, spec, input, includes };
        }
        match known == Some(last.version) {
            true => Value::Null,
            false => json!({ "version": last.version, "spec": last.spec, "input": last.input }),
        }
    }

    fn snapshot(&self) -> MutexGuard<'_, Snapshot> {
        self.last.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Only a regular file can be read again and again without waiting.
fn read(name: &str, path: &Path, largest: usize) -> Result<Vec<u8>, Diagnostic> {
    let failed = |error| io_error("read", name, &error);
    if !fs::metadata(path).map_err(failed)?.is_file() {
        return Err(Diagnostic::error(format!("cannot read `{name}`: it is not a regular file")));
    }
    let (file, mut bytes) = (File::open(path).map_err(failed)?, Vec::new());
    file.take(largest as u64 + 1).read_to_end(&mut bytes).map_err(failed)?;
    if bytes.len() > largest {
        let message = format!("`{name}` is larger than the playground's {} KB", largest >> 10);
        return Err(Diagnostic::error(message).help("`lexgen scan` takes larger files"));
    }
    Ok(bytes)
}

fn read_spec(path: &Path) -> Result<(Value, Includes), Diagnostic> {
    let read_one =
        |name: &str, path: &Path| Ok(Source::new(name, &read(name, path, LARGEST_SPEC)?)?);
    let mut source = read_one(&show_path(path), path)?;
    let spec = for_page(&source.name, &source.bytes);
    follow_includes(&mut source, path, read_one);
    Ok((spec, Includes::new(source)))
}

fn read_input(path: &Path) -> Result<Value, Diagnostic> {
    let name = show_path(path);
    let bytes = read(&name, path, LARGEST_INPUT)?;
    // What only seems to be UTF-16 is taken as it is.
    let text = from_utf16(&name, &bytes).unwrap_or((&bytes).into());
    Ok(for_page(&name, text.strip_prefix(BOM).unwrap_or(&text)))
}

/// A browser's text area holds only Unicode, with `\n` for every line end. So `crlf` says how the
/// lines end, and `note` what else had to change.
fn for_page(name: &str, bytes: &[u8]) -> Value {
    let text = String::from_utf8_lossy(bytes);
    let [pairs, returns, feeds] = ["\r\n", "\r", "\n"].map(|end| text.matches(end).count());
    let crlf = 2 * pairs > feeds;
    let note = if str::from_utf8(bytes).is_err() {
        Some("has bytes that are not UTF-8, which are \u{FFFD} here")
    } else if returns > pairs || (pairs > 0 && pairs < feeds) {
        Some("has mixed line ends or a lone \\r, which are all alike here")
    } else {
        None
    };
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    json!({ "name": name, "text": text, "crlf": crlf, "note": note })
}
