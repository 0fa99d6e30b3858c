//! Gathering the files that a spec includes.
//!
//! This only finds and reads them, each once. The reader of the spec then follows the links, and
//! reports those that lead nowhere or in a circle.

use super::{LARGEST_SPEC, io_error, is_same_file, read_spec, show_path};
use crate::diagnostic::Diagnostic;
use crate::source::{FileId, Link, Source, Unreadable};
use crate::spec::{MOST_INCLUDES, include_lines};
use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

/// `read_spec`, and then every file that the spec includes.
pub fn read_with_includes(name: &str, path: &Path) -> Result<Source, Diagnostic> {
    let mut source = read_spec(name, path)?;
    follow_includes(&mut source, path, read_included);
    Ok(source)
}

/// [`read_spec`] for a path that a spec chose: a pipe or a device might never end.
pub fn read_included(name: &str, path: &Path) -> Result<Source, Diagnostic> {
    let kind = fs::metadata(path).map_err(|error| io_error("read", name, &error))?;
    if !kind.is_file() && !kind.is_dir() {
        return Err(Diagnostic::error(format!("cannot read `{name}`: it is not a regular file")));
    }
    read_spec(name, path)
}

/// Adds to `source`, which is the file at `path`, all that it includes. `read` gets the name and
/// the path of each file; an editor has some that are not saved.
pub fn follow_includes(
    source: &mut Source,
    path: &Path,
    read: impl Fn(&str, &Path) -> Result<Source, Diagnostic>,
) {
    source.folder = Some(path.parent().unwrap_or(path).into());
    let identity = |path: &Path| fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let mut known: HashMap<PathBuf, FileId> = HashMap::from([(identity(path), FileId::SPEC)]);
    let mut file = FileId::SPEC;
    while file.0 <= source.included.len() {
        let room = MOST_INCLUDES - source.links.len();
        for (offset, written) in include_lines(source, file).into_iter().take(room) {
            let relative = beside(source.inclusion(file).map_or("", |by| &by.relative), &written);
            let path = path.parent().unwrap_or(path).join(&relative);
            let target = match known.get(&identity(&path)) {
                Some(&known) => Ok(known),
                None => add(source, relative, &path, &read),
            };
            if let Ok(target) = target {
                known.insert(identity(&path), target);
            }
            let target =
                target.map_err(|Diagnostic { message, helps, .. }| Unreadable { message, helps });
            source.links.insert(offset, Link { path, target });
        }
        file.0 += 1;
    }
}

fn add(
    source: &mut Source,
    relative: String,
    path: &Path,
    read: impl Fn(&str, &Path) -> Result<Source, Diagnostic>,
) -> Result<FileId, Diagnostic> {
    let name = show_path(beside(&source.name, &relative).as_ref());
    if source.size() as u64 + fs::metadata(path).map_or(0, |file| file.len()) > LARGEST_SPEC {
        let most = LARGEST_SPEC >> 20;
        let message = format!("cannot read `{name}`: with it the spec is too large");
        let help = format!("`max-spec-size` counts all files, and can be raised to {most} MiB");
        return Err(Diagnostic::error(message).help(help));
    }
    let file = read(&name, path).map_err(|error| match path.exists() {
        true => error,
        false => error.help("the path starts at the folder of the file that has this line"),
    })?;
    Ok(source.append(file, relative, path.into()))
}

/// The path that `written` means in the file `by`. Its separators stay as they were written, so
/// that generated code is the same on every system.
fn beside(by: &str, written: &str) -> String {
    let folder = by.rfind(std::path::is_separator).map_or("", |last| &by[..=last]);
    match Path::new(written).has_root() {
        true => written.into(),
        false => format!(
            "{folder}{}",
            written.strip_prefix("./").filter(|rest| !rest.starts_with('/')).unwrap_or(written)
        ),
    }
}

/// Fails if `output` is, under any name, a file that the spec includes.
pub fn spare_includes(output: &Path, source: &Source) -> Result<(), Diagnostic> {
    if source.included.iter().any(|file| is_same_file(output, &file.path)) {
        let message = format!("cannot write `{}`: the spec includes it", show_path(output));
        return Err(Diagnostic::error(message).help("name another file for the output"));
    }
    Ok(())
}
