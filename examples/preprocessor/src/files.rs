//! The files that are open. The scanner stacks their readers; this stacks their names.

use crate::scanner::LexerError;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::{fmt, io};

/// The outermost file first, so that `input_depth()` is an index. Files past that index have ended.
#[derive(Default)]
pub struct Files(Vec<Source>);

struct Source {
    name: PathBuf,
    /// The same however the name is spelled.
    identity: PathBuf,
    /// The line of the `#include` in the file before it.
    included_at: usize,
}

impl Files {
    /// Opens the outermost file.
    pub fn start(&mut self, name: PathBuf) -> Result<File, Error> {
        self.push(name, 0)
    }

    /// Opens what the file at `depth` includes at `line`, relative to that file's folder.
    pub fn open(&mut self, name: &str, depth: usize, line: usize) -> Result<File, Error> {
        self.0.truncate(depth + 1);
        self.push(self.name(depth).with_file_name(name), line)
    }

    fn push(&mut self, name: PathBuf, included_at: usize) -> Result<File, Error> {
        let opened =
            name.canonicalize().and_then(|identity| Ok((File::open(&identity)?, identity)));
        let (file, identity) = opened.map_err(|error| Error::Open(name.clone(), error))?;
        if self.0.iter().any(|open| open.identity == identity) {
            return Err(Error::Cycle(name));
        }
        self.0.push(Source { name, identity, included_at });
        Ok(file)
    }

    pub fn name(&self, depth: usize) -> &Path {
        &self.0[depth].name
    }

    /// The `#include`s that led to the file at `depth`, the innermost first.
    pub fn includes(&self, depth: usize) -> impl Iterator<Item = (&Path, usize)> {
        self.0[..=depth].windows(2).rev().map(|pair| (pair[0].name.as_path(), pair[1].included_at))
    }
}

#[derive(Debug)]
pub enum Error {
    Syntax,
    Open(PathBuf, io::Error),
    Cycle(PathBuf),
    Scan(LexerError),
}

impl From<LexerError> for Error {
    fn from(error: LexerError) -> Self {
        Self::Scan(error)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Syntax => f.write_str("expected `#include \"file\"`"),
            Self::Open(name, error) => write!(f, "cannot open {}: {error}", name.display()),
            Self::Cycle(name) => write!(f, "{} includes itself", name.display()),
            Self::Scan(error) => error.fmt(f),
        }
    }
}
