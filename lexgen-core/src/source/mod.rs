//! The text of a spec and of the files that it includes, and places in it.

mod encoding;
mod lines;

pub use encoding::{BOM, EncodingError, from_utf16};
pub use lines::{Lines, Position};

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::Range;
use std::path::PathBuf;

/// A spec's name and text. Every span of a spec or a diagnostic is a range of `bytes`.
///
/// The text is bytes because flex's patterns are, and because comments may be in any code page.
#[derive(Debug, Clone, Default)]
pub struct Source {
    pub name: String,
    /// The spec's own text, and then that of each included file after a line break. So an offset
    /// alone tells the file.
    pub bytes: Vec<u8>,
    /// The included files, in the order of their texts.
    pub included: Vec<Included>,
    /// Where each `%include` leads, by the offset of its opening quote. Empty for a spec that was
    /// given as a string.
    pub links: BTreeMap<usize, Link>,
    /// Where the paths in the spec start. `None` for a spec that was given as a string.
    pub folder: Option<PathBuf>,
}

/// One of the files of a [`Source`]: the spec, and then those of [`Source::included`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FileId(pub usize);

impl FileId {
    pub const SPEC: Self = Self(0);
}

#[derive(Debug, Clone)]
pub struct Included {
    /// For messages: a path that starts where the spec's name does.
    pub name: String,
    /// For generated code, which must not depend on where lexgen runs: a path from the spec's folder.
    pub relative: String,
    pub path: PathBuf,
    pub range: Range<usize>,
}

#[derive(Debug, Clone)]
pub struct Link {
    pub path: PathBuf,
    pub target: Result<FileId, Unreadable>,
}

/// Why an included file could not be read.
#[derive(Debug, Clone)]
pub struct Unreadable {
    pub message: String,
    pub helps: Vec<String>,
}

impl Source {
    /// Takes a file as it was saved: drops a byte order mark, turns UTF-16 into UTF-8, and takes
    /// CR for the line end if there is no LF at all.
    pub fn new(name: impl Into<String>, raw: &[u8]) -> Result<Self, EncodingError> {
        Self::decode(name, raw.to_vec())
    }

    /// [`Self::new`] without a copy.
    pub fn decode(name: impl Into<String>, mut bytes: Vec<u8>) -> Result<Self, EncodingError> {
        let name = name.into();
        if let Cow::Owned(text) = from_utf16(&name, &bytes)? {
            bytes = text;
        }
        bytes.drain(..if bytes.starts_with(BOM) { BOM.len() } else { 0 });
        if !bytes.contains(&b'\n') {
            bytes.iter_mut().filter(|byte| **byte == b'\r').for_each(|byte| *byte = b'\n');
        }
        Ok(Self::verbatim(name, bytes))
    }

    /// Takes text that needs no decoding, or must get none.
    pub fn verbatim(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self { name: name.into(), bytes: bytes.into(), ..Self::default() }
    }

    /// Adds the text of an included file.
    pub fn append(&mut self, file: Self, relative: String, path: PathBuf) -> FileId {
        self.bytes.reserve_exact(1 + file.bytes.len());
        self.bytes.push(b'\n');
        let start = self.bytes.len();
        self.bytes.extend(file.bytes);
        let range = start..self.bytes.len();
        self.included.push(Included { name: file.name, relative, path, range });
        FileId(self.included.len())
    }

    /// The bytes of all files together.
    pub fn size(&self) -> usize {
        self.bytes.len() - self.included.len()
    }

    pub fn files(&self) -> impl Iterator<Item = FileId> + use<> {
        (0..=self.included.len()).map(FileId)
    }

    pub fn file_at(&self, offset: usize) -> FileId {
        FileId(self.included.partition_point(|file| file.range.start <= offset))
    }

    /// `None` for the spec itself.
    pub fn inclusion(&self, file: FileId) -> Option<&Included> {
        self.included.get(file.0.checked_sub(1)?)
    }

    pub fn name_of(&self, file: FileId) -> &str {
        self.inclusion(file).map_or(&self.name, |file| &file.name)
    }

    pub fn range_of(&self, file: FileId) -> Range<usize> {
        match self.inclusion(file) {
            Some(file) => file.range.clone(),
            None => 0..self.included.first().map_or(self.bytes.len(), |next| next.range.start - 1),
        }
    }
}
