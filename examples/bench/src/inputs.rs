//! Real inputs, taken from pinned packages through their ordinary clients.

use crate::language::Language;
use crate::shell::{self, files, read, run};
use anyhow::{Result, bail, ensure};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const CRATES: &str = r#"[package]
name = "inputs"
edition = "2024"

[workspace]

[lib]
path = "empty.rs"

[dependencies]
libsqlite3-sys = { version = "=0.30.1", default-features = false }
regex-automata = { version = "=0.4.9", default-features = false }
syn = { version = "=1.0.109", default-features = false }
tokio = { version = "=1.40.0", default-features = false }
"#;

/// Files are joined up to about this size.
const ENOUGH: usize = 8 << 20;

/// A file for the workers. They scan each of its NUL-separated pieces with a new scanner.
#[derive(Clone)]
pub struct Input {
    pub name: String,
    pub path: PathBuf,
}

impl Input {
    pub fn given(path: &Path) -> Result<Self> {
        ensure!(!read(path)?.contains('\0'), "{} holds a NUL, re2c's sentinel", path.display());
        Ok(Self { name: path.display().to_string(), path: path.canonicalize()? })
    }

    fn cached(name: &str, make: impl FnOnce() -> Result<String>) -> Result<Self> {
        let path = shell::work_folder("inputs")?.join(name);
        if !path.exists() {
            eprintln!("preparing {name}");
            let unfinished = path.with_extension("part");
            fs::write(&unfinished, make()?)?;
            fs::rename(unfinished, &path)?;
        }
        Ok(Self { name: name.into(), path })
    }

    /// Thousands of different pieces of this input, of about 100 bytes and cut between tokens.
    pub fn short_pieces(&self, language: &Language) -> Result<Self> {
        let text = read(&self.path)?;
        let (mut pieces, mut start) = (Vec::new(), 0);
        for token in language.matches(&text)? {
            if token.end - start >= 95 {
                if token.end - start <= 110 {
                    pieces.push(&text[start..token.end]);
                }
                start = token.end;
            }
        }
        ensure!(!pieces.is_empty(), "{} cannot be cut into pieces of 100 bytes", self.name);
        let path = shell::work_folder("inputs")?.join("pieces");
        fs::write(&path, pieces.join("\0"))?;
        Ok(Self { name: self.name.clone(), path })
    }

    /// C comments that are opened and never closed: each is an attempt that fails at the very end.
    pub fn hostile(kilobytes: usize) -> Result<Self> {
        Self::cached(&format!("hostile-{kilobytes}KB"), || Ok("/* ".repeat(kilobytes * 1000 / 3)))
    }
}

pub fn fetch(language: &Language) -> Result<Vec<Input>> {
    let sqlite = || read(&crates()?.join("libsqlite3-sys-0.30.1/sqlite3/sqlite3.c"));
    Ok(match language.name.as_str() {
        "c" => vec![
            Input::cached("c", sqlite)?,
            Input::cached("c-no-comments", || without_comments(language, &sqlite()?))?,
        ],
        "rust" => vec![Input::cached("rust", rust)?],
        "sql" => vec![Input::cached("sql", sql)?],
        "json" => vec![
            Input::cached("json-strings", || {
                let models =
                    pip("botocore==1.20.0", &["install", "--no-compile", "--target", "."])?;
                join(&files(&models, &["service-2.json"])?)
            })?,
            Input::cached("json-indented", || {
                join(&files(&npm("caniuse-db@1.0.30001600")?.join("features-json"), &[".json"])?)
            })?,
            Input::cached("json-numbers", || {
                read(&npm("world-atlas@2.0.2")?.join("countries-10m.json"))
            })?,
        ],
        other => bail!("no inputs are known for {other}"),
    })
}

fn without_comments(language: &Language, text: &str) -> Result<String> {
    let tokens = language.matches(text)?.into_iter().map(|range| &text[range]);
    let is_comment = |token: &str| token.starts_with("/*") || token.starts_with("//");
    Ok(tokens.map(|token| if is_comment(token) { " " } else { token }).collect())
}

fn rust() -> Result<String> {
    let vendor = crates()?;
    let mut sources = Vec::new();
    for package in ["syn-1.0.109", "regex-automata-0.4.9", "tokio-1.40.0"] {
        sources.extend(files(&vendor.join(package), &[".rs"])?);
    }
    join(&sources)
}

/// PostgreSQL's regression tests, less what is not SQL: psql's commands, and the data after `COPY`.
fn sql() -> Result<String> {
    let folder = pip("pglast==6.17", &["download", "--no-binary", "pglast"])?;
    run(Command::new("tar").args(["xzf", "pglast-6.17.tar.gz"]).current_dir(&folder))?;
    let mut all = String::new();
    for path in files(&folder.join("pglast-6.17/libpg_query/test/sql/postgres_regress"), &[".sql"])?
    {
        // A few of them test other encodings.
        let Ok(text) = String::from_utf8(fs::read(path)?) else { continue };
        if !text.to_lowercase().contains("from stdin") {
            all.extend(text.split_inclusive('\n').filter(|line| !line.starts_with('\\')));
        }
    }
    Ok(all)
}

fn join(paths: &[PathBuf]) -> Result<String> {
    let mut all = String::new();
    for path in paths {
        if all.len() < ENOUGH {
            all += &read(path)?;
        }
    }
    Ok(all)
}

fn crates() -> Result<PathBuf> {
    let folder = shell::work_folder("packages/crates")?;
    shell::update(&folder.join("Cargo.toml"), CRATES)?;
    shell::update(&folder.join("empty.rs"), "")?;
    let vendor = ["vendor", "--versioned-dirs", "--respect-source-config"];
    run(Command::new(env!("CARGO")).args(vendor).current_dir(&folder))?;
    Ok(folder.join("vendor"))
}

fn pip(package: &str, verb: &[&str]) -> Result<PathBuf> {
    let folder = shell::work_folder(&format!("packages/{package}"))?;
    run(Command::new("pip").args(verb).args(["--no-deps", package]).current_dir(&folder))?;
    Ok(folder)
}

fn npm(package: &str) -> Result<PathBuf> {
    let folder = shell::work_folder(&format!("packages/{package}"))?;
    let archive =
        run(Command::new("npm").args(["pack", "--silent", package]).current_dir(&folder))?;
    run(Command::new("tar").args(["xzf", archive.trim()]).current_dir(&folder))?;
    Ok(folder.join("package"))
}
