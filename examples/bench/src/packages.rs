//! Fetches pinned packages through their ordinary clients. Each function gives the unpacked folder.

use crate::cache::Cache;
use crate::shell::{self, run};
use anyhow::{Context, Result};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// A Cargo package with no code, and the given lines of dependencies.
pub fn empty_crate(cache: &Cache, name: &str, dependencies: &str) -> Result<PathBuf> {
    let folder = cache.folder(&format!("crates/{name}"))?;
    let manifest = format!(
        "[package]\nname = \"peer\"\nedition = \"2024\"\n\n[workspace]\n\n\
         [lib]\npath = \"empty.rs\"\n\n[dependencies]\n{dependencies}\n"
    );
    shell::update(&folder.join("Cargo.toml"), &manifest)?;
    shell::update(&folder.join("empty.rs"), "")?;
    Ok(folder)
}

pub fn cargo(cache: &Cache, name: &str, version: &str) -> Result<PathBuf> {
    let dependency = format!("{name} = {{ version = \"={version}\", default-features = false }}");
    let folder = empty_crate(cache, name, &dependency)?;
    let vendor = ["vendor", "--versioned-dirs", "--respect-source-config"];
    run(Command::new(env!("CARGO")).args(vendor).current_dir(&folder))?;
    Ok(folder.join(format!("vendor/{name}-{version}")))
}

pub fn pip_wheel(cache: &Cache, package: &str) -> Result<PathBuf> {
    let folder = fresh_folder(cache, package)?;
    let install = ["install", "--no-compile", "--no-deps", "--target", ".", package];
    run(Command::new("pip").args(install).current_dir(&folder))?;
    Ok(folder)
}

pub fn pip_source(cache: &Cache, name: &str, version: &str) -> Result<PathBuf> {
    let package = format!("{name}=={version}");
    let folder = fresh_folder(cache, &package)?;
    let download = ["download", "--no-deps", "--no-binary", name, &package];
    run(Command::new("pip").args(download).current_dir(&folder))?;
    run(Command::new("tar").arg("xzf").arg(archive(&folder)?).current_dir(&folder))?;
    Ok(folder.join(format!("{name}-{version}")))
}

pub fn npm(cache: &Cache, package: &str) -> Result<PathBuf> {
    let folder = fresh_folder(cache, package)?;
    run(Command::new("npm").args(["pack", package]).current_dir(&folder))?;
    run(Command::new("tar").arg("xzf").arg(archive(&folder)?).current_dir(&folder))?;
    Ok(folder.join("package"))
}

/// The versions are those of Debian 12. Nothing is installed.
pub fn debian(cache: &Cache, package: &str) -> Result<PathBuf> {
    let folder = fresh_folder(cache, package)?;
    run(Command::new("apt-get").args(["download", package]).current_dir(&folder))?;
    run(Command::new("dpkg-deb").arg("-x").arg(archive(&folder)?).arg(&folder))?;
    Ok(folder)
}

/// Emptied first, since an interrupted run may have left half a package.
fn fresh_folder(cache: &Cache, package: &str) -> Result<PathBuf> {
    let name = format!("packages/{package}");
    fs::remove_dir_all(cache.folder(&name)?)?;
    cache.folder(&name)
}

fn archive(folder: &Path) -> Result<PathBuf> {
    let mut archives = shell::files(folder, &[".tar.gz", ".tgz", ".deb"])?;
    archives.pop().with_context(|| format!("nothing was fetched into {}", folder.display()))
}
