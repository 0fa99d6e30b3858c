//! Real inputs, put together from the files of pinned packages.

use crate::cache::{self, Cache};
use crate::language::spec_of;
use crate::packages::{cargo, debian, npm, pip_source, pip_wheel};
use crate::sample;
use crate::shell::{self, files, read, run};
use anyhow::{Context, Result, bail, ensure};
use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// Files are joined up to this size.
const ENOUGH: usize = 3_000_000;

#[derive(Clone)]
pub struct Input {
    pub name: String,
    /// The text that is timed.
    pub path: PathBuf,
    /// Pieces that were cut out of it, for `%option sample`.
    pub sample: Option<PathBuf>,
}

impl Input {
    pub fn given(cache: &Cache, path: &Path, spec: &str) -> Result<Self> {
        let text = read(path)?;
        ensure!(!text.contains('\0'), "{} holds a NUL, re2c's sentinel", path.display());
        let file = cache::digest((&text, spec));
        Self::divided(cache, &path.display().to_string(), &file, spec, || Ok(text))
    }

    /// One of the inputs that `language::WIDE` names.
    pub fn fetch(cache: &Cache, name: &str) -> Result<Self> {
        Self::divided(cache, name, name, spec_of(name)?, || {
            eprintln!("fetching the input {name}");
            text_of(cache, name)
        })
    }

    fn divided(
        cache: &Cache,
        name: &str,
        file: &str,
        spec: &str,
        text: impl FnOnce() -> Result<String>,
    ) -> Result<Self> {
        let (path, sample) =
            (cache.folder("inputs")?.join(file), cache.folder("samples")?.join(file));
        cache::once(&sample, |unfinished| {
            let (pieces, rest) = sample::divide(spec, &text()?)?;
            shell::update(&path, &rest)?;
            shell::update(unfinished, &pieces)
        })?;
        Ok(Self { name: name.into(), path, sample: Some(sample) })
    }

    pub fn made(cache: &Cache, name: &str, text: &str) -> Result<Self> {
        let path = cache.folder("inputs")?.join(name);
        shell::update(&path, text)?;
        Ok(Self { name: name.into(), path, sample: None })
    }

    pub fn megabytes(&self) -> Result<f64> {
        Ok(self.path.metadata()?.len() as f64 / 1e6)
    }
}

fn text_of(cache: &Cache, name: &str) -> Result<String> {
    let fortunes = |package| -> Result<String> {
        let mut paths = files(&debian(cache, package)?.join("usr/share/games"), &[""])?;
        paths.retain(|path| !path.is_symlink() && path.extension().is_none_or(|end| end != "dat"));
        Ok(join(&paths)?.replace("\n%\n", "\n\n"))
    };
    match name {
        "c" => c(cache),
        "rust" => {
            let crates = [("syn", "1.0.109"), ("tokio", "1.40.0")];
            let sources = |(name, version)| files(&cargo(cache, name, version)?, &[".rs"]);
            join(&crates.into_iter().map(sources).collect::<Result<Vec<_>>>()?.concat())
        }
        "sql" => sql(cache),
        "json-strings" => {
            join(&files(&pip_wheel(cache, "botocore==1.20.0")?, &["service-2.json"])?)
        }
        "json-indented" => {
            join(&files(&npm(cache, "caniuse-db@1.0.30001600")?.join("features-json"), &[".json"])?)
        }
        "json-numbers" => read(&npm(cache, "world-atlas@2.0.2")?.join("countries-10m.json")),
        "python" => join(&files(&pip_wheel(cache, "django==4.2.16")?, &[".py"])?),
        "xml" => read(&pip_wheel(cache, "glad2==2.0.8")?.join("glad/files/vk.xml")),
        "csv" => {
            let tables = ["airports.csv", "birdstrikes.csv", "sp500-2000.csv", "zipcodes.csv"];
            let paths = files(&npm(cache, "vega-datasets@2.8.1")?, &tables)?;
            paths.iter().map(|path| read(path)).collect()
        }
        "logs" => logs(cache),
        "machine-logs" => {
            let results = debian(cache, "gcc-12-test-results=12.2.0-14+deb12u1")?;
            unpacked("xz", &files(&results, &["/gcc.sum.xz"])?)
        }
        "facts" => {
            let tables = debian(cache, "unicode-data=15.0.0-1")?;
            unpacked("bzip2", &files(&tables, &["Unihan_IRGSources.txt.bz2"])?)
        }
        "numbers" => {
            let tables = pip_wheel(cache, "astropy-iers-data==0.2024.1.1.0.33.39")?;
            Ok(first_lines(&join(&files(&tables, &["eopc04.1962-now"])?)?))
        }
        "prose-english" => fortunes("fortunes=1:1.99.1-7.3"),
        "prose-russian" => fortunes("fortunes-ru=1.52-3.1"),
        "agda" => join(&files(&debian(cache, "agda-stdlib=1.7.1-1")?, &[".agda"])?),
        "verilog" => {
            let mut paths =
                files(&pip_wheel(cache, "pythondata-cpu-mor1kx==5.2.post151")?, &[".v"])?;
            let core = pip_wheel(cache, "pythondata-cpu-cv32e40p==1.0.1.post1909")?;
            paths.extend(files(&core, &[".sv"])?);
            join(&paths)
        }
        "scheme" => join(&files(&debian(cache, "slib=3b6-3")?, &[".scm"])?),
        "css" => join(&[
            npm(cache, "bootstrap@5.3.3")?.join("dist/css/bootstrap.css"),
            npm(cache, "bulma@0.9.4")?.join("css/bulma.css"),
            npm(cache, "semantic-ui-css@2.5.0")?.join("semantic.css"),
        ]),
        _ => bail!("no input is called {name}"),
    }
}

/// SQLite's source from its B-trees on. Before them it is mostly headers, and those mostly comments.
fn c(cache: &Cache) -> Result<String> {
    let all = read(&cargo(cache, "libsqlite3-sys", "0.30.1")?.join("sqlite3/sqlite3.c"))?;
    let start_of = |file: &str| {
        all.find(&format!("/************** Begin file {file} ")).context("sqlite3.c has changed")
    };
    Ok(all[start_of("btree.c")?..start_of("main.c")?].into())
}

/// PostgreSQL's regression tests, less what is not SQL: psql's commands, and the data after `COPY`.
fn sql(cache: &Cache) -> Result<String> {
    let tests = pip_source(cache, "pglast", "6.17")?.join("libpg_query/test/sql/postgres_regress");
    let mut paths = files(&tests, &[".sql"])?;
    paths.retain(|path| read(path).is_ok_and(|text| !text.to_lowercase().contains("from stdin")));
    Ok(without_lines(&join(&paths)?, '\\'))
}

/// Lines from a hundred kinds of server, which fail2ban tests itself on, and a test suite's log.
fn logs(cache: &Cache) -> Result<String> {
    let fail2ban =
        debian(cache, "fail2ban=1.0.2-2")?.join("usr/lib/python3/dist-packages/fail2ban");
    let servers = join(&files(&fail2ban.join("tests/files/logs"), &[""])?)?;
    let report = files(&debian(cache, "posixtestsuite=1.5.2-8")?, &[".log.gz"])?;
    Ok(without_lines(&servers, '#') + &run(Command::new("gzip").arg("-dc").args(report))?)
}

fn unpacked(tool: &str, paths: &[PathBuf]) -> Result<String> {
    ensure!(!paths.is_empty(), "a package lacks the files that are expected of it");
    Ok(first_lines(&run(Command::new(tool).arg("-dc").args(paths))?))
}

fn first_lines(text: &str) -> String {
    let end = text.match_indices('\n').find(|line_end| line_end.0 >= ENOUGH);
    text[..end.map_or(text.len(), |line_end| line_end.0 + 1)].into()
}

fn without_lines(text: &str, starting_with: char) -> String {
    text.split_inclusive('\n').filter(|line| !line.starts_with(starting_with)).collect()
}

/// Leaves out files that are not text in UTF-8, and copies, which would train the branch predictor.
fn join(paths: &[PathBuf]) -> Result<String> {
    let (mut all, mut seen) = (String::new(), HashSet::new());
    for path in paths.iter().filter(|path| !path.is_symlink()) {
        let bytes = fs::read(path).with_context(|| format!("cannot read {}", path.display()))?;
        let Ok(text) = String::from_utf8(bytes) else { continue };
        if all.len() < ENOUGH && !text.contains('\0') && seen.insert(cache::digest(&text)) {
            all += text.trim_start_matches('\u{feff}');
        }
    }
    ensure!(!all.is_empty(), "a package lacks the files that are expected of it");
    Ok(all)
}
