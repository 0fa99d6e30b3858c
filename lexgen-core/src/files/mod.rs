//! Reading a spec from a file, and writing a file whole or not at all.

mod include;
mod sample;

pub use include::{follow_includes, read_included, read_with_includes, spare_includes};
pub use sample::{read_sample, spare_sample};

use crate::diagnostic::{Diagnostic, printable};
use crate::source::Source;
use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

/// Reading stops here whatever `max-spec-size` says, since the spec may raise that itself and a
/// device may never end.
const LARGEST_SPEC: u64 = 256 << 20;
/// As many as Linux follows.
const MOST_LINKS: usize = 40;

/// A path on one line, safe to print.
pub fn show_path(path: &Path) -> String {
    printable(path.as_os_str().as_encoded_bytes())
}

/// "cannot `verb` `name`: the cause", in plain words.
pub fn io_error(verb: &str, name: &str, error: &io::Error) -> Diagnostic {
    let cause = match error.kind() {
        ErrorKind::NotFound => "no such file or folder".into(),
        ErrorKind::IsADirectory => "it is a folder".into(),
        ErrorKind::NotADirectory => "a part of the path is not a folder".into(),
        ErrorKind::StorageFull => "the disk is full".into(),
        _ => error.to_string().split(" (os error").next().unwrap_or_default().to_lowercase(),
    };
    Diagnostic::error(format!("cannot {verb} `{name}`: {cause}"))
}

/// Reads the one file at `path`, which messages will call `name`.
pub fn read_spec(name: &str, path: &Path) -> Result<Source, Diagnostic> {
    read_spec_from(name, open_spec(name, path)?)
}

pub fn open_spec(name: &str, path: &Path) -> Result<File, Diagnostic> {
    match fs::metadata(path) {
        // Windows would say that access is denied.
        Ok(facts) if facts.is_dir() => Err(io_error("read", name, &ErrorKind::IsADirectory.into())),
        Ok(facts) if facts.len() > LARGEST_SPEC => Err(too_large(name)),
        _ => File::open(path).map_err(|error| io_error("read", name, &error)),
    }
}

pub fn read_spec_from(name: &str, reader: impl Read) -> Result<Source, Diagnostic> {
    Ok(Source::decode(name, read_bytes(name, reader)?)?)
}

/// A spec as it was saved.
pub fn read_bytes(name: &str, mut reader: impl Read) -> Result<Vec<u8>, Diagnostic> {
    let mut raw = Vec::new();
    // One byte more in `raw` would double its room.
    let more = (reader.by_ref().take(LARGEST_SPEC).read_to_end(&mut raw)).and_then(|size| {
        io::copy(&mut reader.take(u64::from(size as u64 == LARGEST_SPEC)), &mut io::sink())
    });
    if more.map_err(|error| io_error("read", name, &error))? > 0 {
        return Err(too_large(name));
    }
    raw.shrink_to_fit();
    Ok(raw)
}

fn too_large(name: &str) -> Diagnostic {
    Diagnostic::error(format!("`{name}` is too large to be a spec"))
        .note(format!("`max-spec-size` can be raised to {} MiB", LARGEST_SPEC >> 20))
}

/// Whether the file holds `text`. Version control may have changed its line ends.
pub fn is_current(path: &Path, text: &str) -> io::Result<bool> {
    let mut held = Vec::new();
    File::open(path)?.take(2 * text.len() as u64 + 1).read_to_end(&mut held)?;
    let plain = |text: &str| text.replace("\r\n", "\n");
    Ok(str::from_utf8(&held).is_ok_and(|held| plain(held) == plain(text)))
}

/// Writes `path`, unless it is `spec` under any name. A regular file is replaced in one step, so
/// a failure leaves it as it was. Links are followed, and devices and pipes are written to.
pub fn write(path: &Path, contents: &[u8], spec: &Path) -> Result<(), Diagnostic> {
    if path.is_file() && is_same_file(path, spec) {
        let name = show_path(path);
        return Err(Diagnostic::error(format!("cannot write `{name}`: it is the spec itself"))
            .help("name another file for the output"));
    }
    overwrite(path, contents)
}

/// [`write`] for a file that may be the spec.
pub fn overwrite(path: &Path, contents: &[u8]) -> Result<(), Diagnostic> {
    let (name, old) = (show_path(path), fs::metadata(path).ok());
    let written = follow_links(path).and_then(|target| match target {
        Some(target) if old.as_ref().is_none_or(Metadata::is_file) => {
            replace(&target, contents, old.as_ref())
        }
        _ => OpenOptions::new().append(true).open(path)?.write_all(contents),
    });
    match written {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(io_error("write", &name, &error))
        }
        _ => Ok(()),
    }
}

#[cfg(unix)]
pub fn is_same_file(a: &Path, b: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    let identity = |path| fs::metadata(path).ok().map(|file| (file.dev(), file.ino()));
    identity(a).is_some_and(|a| Some(a) == identity(b))
}

#[cfg(not(unix))]
pub fn is_same_file(a: &Path, b: &Path) -> bool {
    fs::canonicalize(a).is_ok_and(|a| fs::canonicalize(b).is_ok_and(|b| a == b))
}

/// Where a chain of symbolic links ends, whether or not a file is there. `None` if it passes
/// through an open descriptor such as `/dev/fd/3`, whose file must not be swapped for another.
fn follow_links(path: &Path) -> io::Result<Option<PathBuf>> {
    let mut path = path.to_path_buf();
    for _ in 0..MOST_LINKS {
        let folder = path.parent().unwrap_or(Path::new(""));
        if fs::canonicalize(folder)
            .is_ok_and(|real| real.starts_with("/proc") || real == Path::new("/dev/fd"))
        {
            return Ok(None);
        }
        match fs::read_link(&path) {
            Ok(target) => path = folder.join(target),
            Err(_) => return Ok(Some(path)),
        }
    }
    Err(io::Error::other("its symbolic links form a loop"))
}

fn replace(path: &Path, contents: &[u8], old: Option<&Metadata>) -> io::Result<()> {
    if old.is_some() {
        // Renaming would get round a file's own permissions.
        OpenOptions::new().write(true).open(path)?;
    }
    let (draft, mut file) = create_beside(path)?;
    let finish = || {
        file.write_all(contents)?;
        if let Some(old) = old {
            file.set_permissions(old.permissions())?;
        }
        drop(file);
        fs::rename(&draft, path)
    };
    finish().inspect_err(|_| _ = fs::remove_file(&draft))
}

fn create_beside(path: &Path) -> io::Result<(PathBuf, File)> {
    let mut attempt = 0;
    loop {
        let draft = path.with_file_name(format!(".lexgen-{}-{attempt}.tmp", std::process::id()));
        match File::create_new(&draft) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => attempt += 1,
            created => return created.map(|file| (draft, file)),
        }
    }
}
