//! Builds workers: small programs that scan a file on request. `workers/harness.rs` tells how.
//!
//! Each has a folder in the cache, named after its sources and its compiler, and so is built once.

use crate::cache::{self, Cache};
use crate::packages;
use crate::shell::{self, run};
use anyhow::{Context, Result};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The harness's items for a spec with `%option token=u32`.
pub const NUMBERS_AS_TOKENS: &str = include_str!("../workers/number.rs");

#[derive(Clone)]
pub struct Worker {
    pub name: String,
    pub folder: PathBuf,
}

/// A crate that a peer in Rust uses.
#[derive(Clone, Copy, Hash)]
pub struct Library {
    name: &'static str,
    version: &'static str,
}

pub const LOGOS: Library = Library { name: "logos", version: "0.16.2" };
pub const REGEX: Library = Library { name: "regex", version: "1.11.1" };

impl Library {
    /// Its line in a manifest.
    pub fn dependency(self) -> String {
        format!("{} = \"={}\"", self.name, self.version)
    }
}

/// What a worker in Rust is for.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Kind {
    #[default]
    Timed,
    /// Timed without optimisation.
    Debug,
    /// It is only weighed.
    TokensOnly,
}

impl Kind {
    pub fn suffix(self) -> &'static str {
        match self {
            Self::Timed => "",
            Self::Debug => "-debug",
            Self::TokensOnly => "-tokens-only",
        }
    }

    fn harness(self) -> &'static str {
        match self {
            Self::Timed | Self::Debug => include_str!("../workers/harness.rs"),
            Self::TokensOnly => include_str!("../workers/tokens_only.rs"),
        }
    }
}

/// How a consumer uses lexgen's scanner.
#[derive(Clone, Copy, Default)]
pub struct Usage {
    pub kind: Kind,
    pub stream: bool,
    /// What it asks of `scanner` after each token: an expression of type `usize`.
    pub place: Option<&'static str>,
}

impl Worker {
    /// `items` tell the harness about the tokens of `scanner`.
    pub fn lexgen(
        cache: &Cache,
        name: &str,
        scanner: &str,
        items: &str,
        usage: Usage,
    ) -> Result<Self> {
        let place = format!("({}) as u64", usage.place.unwrap_or("0"));
        let mut glue = include_str!("../workers/lexgen.rs").replace("// PLACE", &place);
        if usage.stream {
            glue = glue.replace("new(text)", "from_reader(text.as_bytes())");
        }
        let main = format!("{}\n{glue}\n{items}", usage.kind.harness());
        Self::rust(cache, name, &[("main.rs", &main), ("scanner.rs", scanner)], &[], usage.kind)
    }

    pub fn logos(
        cache: &Cache,
        name: &str,
        code: &str,
        libraries: &[Library],
        kind: Kind,
    ) -> Result<Self> {
        Self::rust(
            cache,
            name,
            &[("main.rs", &format!("{}\n{code}", kind.harness()))],
            libraries,
            kind,
        )
    }

    /// `generator` is re2c or flex.
    pub fn c(cache: &Cache, name: &str, spec: &str, generator: &str, flag: &str) -> Result<Self> {
        let recipe = (cache.version(generator)?, flag, cache.version("gcc")?);
        Self::build(cache, name, &[("scanner.in", spec)], recipe, |folder| {
            let arguments = [flag, "-o", "scanner.c", "scanner.in"];
            run(Command::new(generator).args(arguments).current_dir(folder))?;
            let mut gcc = Command::new("gcc");
            gcc.args(["-O3", "scanner.c"]);
            Ok(gcc)
        })
    }

    fn rust(
        cache: &Cache,
        name: &str,
        files: &[(&str, &str)],
        libraries: &[Library],
        kind: Kind,
    ) -> Result<Self> {
        // As in Cargo's profiles, which have no LTO.
        let (level, profile, output) = match kind {
            Kind::Debug => ("-Copt-level=0", "dev", "target/debug"),
            _ => ("-Copt-level=3", "release", "target/release"),
        };
        let flags = ["--edition=2024", level, "-Cstrip=debuginfo", "main.rs"];
        Self::build(cache, name, files, (cache.version("rustc")?, flags, libraries), |_| {
            let mut rustc = Command::new("rustc");
            rustc.args(flags);
            for library @ Library { name, .. } in libraries {
                let package = packages::empty_crate(cache, name, &library.dependency())?;
                let build =
                    ["build", "--profile", profile, "--target-dir", "target", "--package", name];
                run(Command::new(env!("CARGO")).args(build).current_dir(&package))?;
                let built = package.join(output).display().to_string();
                rustc.arg(format!("--extern={name}={built}/lib{name}.rlib"));
                rustc.arg(format!("-Ldependency={built}/deps"));
            }
            Ok(rustc)
        })
    }

    /// `compiler` prepares the last step, which is timed.
    fn build(
        cache: &Cache,
        name: &str,
        files: &[(&str, &str)],
        recipe: impl std::hash::Hash,
        compiler: impl FnOnce(&Path) -> Result<Command>,
    ) -> Result<Self> {
        let folder = cache.folder(&format!("workers/{}", cache::digest((files, recipe))))?;
        let worker = Self { name: name.into(), folder };
        let build = |program: &Path| {
            eprintln!("building {name}");
            for (file, text) in files {
                shell::update(&worker.folder.join(file), text)?;
            }
            let mut compiler = compiler(&worker.folder)?;
            let seconds =
                shell::cpu_time(compiler.arg("-o").arg(program).current_dir(&worker.folder))?;
            shell::update(&worker.folder.join("seconds"), &seconds.to_string())
        };
        cache::once(&worker.program(), build).with_context(|| format!("cannot build {name}"))?;

        // A steady name, for whoever wants to read or profile the worker.
        let link = cache.folder("latest")?.join(name);
        let new_link = link.with_extension(std::process::id().to_string());
        std::os::unix::fs::symlink(&worker.folder, &new_link)?;
        fs::rename(new_link, link)?;
        Ok(worker)
    }

    pub fn program(&self) -> PathBuf {
        self.folder.join("worker")
    }

    /// The CPU seconds that the compiler took, not counting libraries.
    pub fn build_seconds(&self) -> Result<f64> {
        Ok(shell::read(&self.folder.join("seconds"))?.parse()?)
    }

    /// The bytes of machine code and of tables.
    pub fn code_and_data(&self) -> Result<(u64, u64)> {
        let data = self.bytes_in(&|name| [".rodata", ".data.rel.ro", ".data"].contains(&name))?;
        Ok((self.bytes_in(&|name| name == ".text")?, data))
    }

    /// The bytes of all sections, with those for unwinding and relocation.
    pub fn loaded_bytes(&self) -> Result<u64> {
        self.bytes_in(&|name| name != ".relro_padding")
    }

    fn bytes_in(&self, is_wanted: &dyn Fn(&str) -> bool) -> Result<u64> {
        let sections = run(Command::new("size").arg("-A").arg(self.program()))?;
        let rows = sections.lines().map(|line| Vec::from_iter(line.split_whitespace()));
        let wanted =
            rows.filter(|row| row.len() == 3 && row[0].starts_with('.') && is_wanted(row[0]));
        Ok(wanted.map(|row| row[1].parse::<u64>()).sum::<Result<u64, _>>()?)
    }
}
