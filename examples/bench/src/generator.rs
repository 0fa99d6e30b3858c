//! The lexgen under test.

use crate::cache::Cache;
use crate::shell::{self, run};
use anyhow::{Result, anyhow};
use lexgen_core::internal::{diagnostic, files, pipeline};
use std::path::PathBuf;
use std::process::Command;

pub enum Generator {
    /// The library of this repository, as a build script would use it.
    Linked,
    Executable(PathBuf),
}

impl Generator {
    pub fn generate(&self, cache: &Cache, name: &str, spec: &str) -> Result<String> {
        let file = format!("{name}.l");
        let folder = cache.folder(&format!("specs/{}", crate::cache::digest(spec)))?;
        shell::update(&folder.join(&file), spec)?;
        match self {
            Self::Linked => {
                let source = files::read_with_includes(&file, &folder.join(&file));
                let source = source.map_err(|error| anyhow!(error.message))?;
                let (code, faults) = pipeline::generate(&source, &[]);
                code.ok_or_else(|| anyhow!(diagnostic::render(&faults, &source, false)))
            }
            Self::Executable(lexgen) => run(Command::new(lexgen).arg(file).current_dir(folder)),
        }
    }

    /// A `lexgen` command, for timing the generator itself.
    pub fn command(&self) -> Result<PathBuf> {
        if let Self::Executable(lexgen) = self {
            return Ok(lexgen.clone());
        }
        let target = shell::repository().join("target");
        let build = ["build", "--quiet", "--release", "--package", "lexgen-cli", "--target-dir"];
        run(Command::new(env!("CARGO")).args(build).arg(&target).current_dir(shell::repository()))?;
        Ok(target.join("release/lexgen"))
    }
}
