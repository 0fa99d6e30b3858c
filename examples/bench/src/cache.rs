//! The folder that keeps what is fetched or built. Several runs may share it.

use crate::shell::run;
use anyhow::{Context, Result};
use std::cell::RefCell;
use std::collections::HashMap;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;

pub struct Cache {
    root: PathBuf,
    versions: RefCell<HashMap<String, String>>,
}

impl Cache {
    pub fn new(root: &Path) -> Result<Self> {
        fs::create_dir_all(root).with_context(|| format!("cannot create {}", root.display()))?;
        Ok(Self { root: root.canonicalize()?, versions: RefCell::default() })
    }

    /// Makes the folder if need be.
    pub fn folder(&self, name: &str) -> Result<PathBuf> {
        let folder = self.root.join(name);
        fs::create_dir_all(&folder)
            .with_context(|| format!("cannot create {}", folder.display()))?;
        Ok(folder)
    }

    /// A tool's version, which is part of the name of what it builds. Each tool is asked once.
    pub fn version(&self, tool: &str) -> Result<String> {
        let mut versions = self.versions.borrow_mut();
        if !versions.contains_key(tool) {
            versions.insert(tool.into(), run(Command::new(tool).arg("--version"))?);
        }
        Ok(versions[tool].clone())
    }
}

/// Has `make` write the file at `path` unless it is there. An interrupted run leaves no half of it.
pub fn once(path: &Path, make: impl FnOnce(&Path) -> Result<()>) -> Result<()> {
    if !path.exists() {
        let unfinished = path.with_extension(format!("{}.part", std::process::id()));
        make(&unfinished)?;
        fs::rename(unfinished, path)?;
    }
    Ok(())
}

/// A short name for some content.
pub fn digest(content: impl Hash) -> String {
    let mut hasher = DefaultHasher::new();
    content.hash(&mut hasher);
    format!("{:012x}", hasher.finish() >> 16)
}
