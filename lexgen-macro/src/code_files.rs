//! rustc quotes and locates only text that it has read from a file. So the code of a `.l` file goes
//! into files beside what rustc is building, which the expansion takes in by `include!`.

use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// The files of one call of `include_lexer!`.
pub struct CodeFiles {
    folder: PathBuf,
    /// Cargo would build the crate again if a file of it were newer than the start of this build.
    modified: SystemTime,
}

impl CodeFiles {
    /// There are none in an editor.
    pub fn new(spec: &Path, options: &[String]) -> Option<Self> {
        // The text is left out, so that an edit replaces the files. Compilers that run at once
        // still write different files, or the same bytes.
        let mut hasher = DefaultHasher::new();
        (std::path::absolute(spec).ok()?, options, env!("CARGO_MANIFEST_DIR")).hash(&mut hasher);
        let folder = build_folder()?.join(format!("lexgen-{:016x}", hasher.finish()));
        let modified = fs::metadata(spec).and_then(|found| found.modified()).ok()?;
        Some(Self { folder: std::path::absolute(folder).ok()?, modified })
    }

    /// Writes the file `name`, and gives its whole path.
    pub fn write(&self, name: &Path, text: &str) -> Option<String> {
        let path = self.folder.join(name);
        if !fs::read(&path).is_ok_and(|found| found == text.as_bytes()) {
            self.replace(&path, text).ok()?;
        }
        path.into_os_string().into_string().ok()
    }

    fn replace(&self, path: &Path, text: &str) -> io::Result<()> {
        fs::create_dir_all(path.parent().unwrap_or(path))?;
        let draft = path.with_extension(std::process::id().to_string());
        let written = File::create(&draft).and_then(|mut file| {
            file.write_all(text.as_bytes())?;
            file.set_modified(self.modified)
        });
        written.and_then(|()| fs::rename(&draft, path)).inspect_err(|_| _ = fs::remove_file(&draft))
    }
}

/// A cache such as sccache restores only rustc's own output. But first it has rustc list the
/// crate's files, which runs the macro without `--out-dir`. Cargo names its folder of dependencies
/// to both runs, so files in there are written on a cache hit too.
fn build_folder() -> Option<PathBuf> {
    let of_cargo = std::env::var_os("CARGO").and_then(|_| argument("dependency="));
    of_cargo.or_else(|| argument("--out-dir")).map(PathBuf::from)
}

/// The value of one of rustc's arguments. A macro runs within rustc, and so has them.
fn argument(name: &str) -> Option<String> {
    let mut arguments = std::env::args_os().map(|argument| argument.into_string().ok());
    while let Some(argument) = arguments.next() {
        match argument.as_deref().and_then(|argument| argument.strip_prefix(name)) {
            Some("") => return arguments.next()?,
            Some(rest) => return Some(rest.trim_start_matches('=').into()),
            None => {}
        }
    }
    None
}
