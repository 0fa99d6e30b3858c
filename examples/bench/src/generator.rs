//! The lexgen under test.

use crate::cache::Cache;
use crate::shell::{self, run};
use anyhow::{Result, anyhow};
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
        match self {
            Self::Linked => match lexgen_core::compile(&file, spec) {
                Ok(scanner) => Ok(scanner.code),
                Err(error) => Err(anyhow!("{error}")),
            },
            Self::Executable(lexgen) => {
                let folder = cache.folder(&format!("specs/{}", crate::cache::digest(spec)))?;
                shell::update(&folder.join(&file), spec)?;
                run(Command::new(lexgen).arg(file).current_dir(folder))
            }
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
