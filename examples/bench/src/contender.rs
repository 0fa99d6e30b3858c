//! The contenders, and how each is built into a worker.

use crate::language::Language;
use crate::peers;
use crate::regex::Syntax;
use crate::shell::{self, run};
use anyhow::{Context, Result, bail};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::SystemTime;

/// A column of the results. Its figure is that of the best of its engines.
#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Team {
    Lexgen,
    /// lexgen with `%option tables`
    Tables,
    /// lexgen with `%option stream`
    Stream,
    /// The better of logos on text and on bytes
    Logos,
    /// The best of re2c's C plain, with -b and with -g
    Re2cC,
    Re2cRust,
    /// flex -CF
    FlexFast,
    /// flex -Cf
    FlexFull,
    /// Adds up the bytes, and finds no tokens
    Bare,
}

impl Team {
    pub fn label(self) -> &'static str {
        match self {
            Self::Lexgen => "lexgen",
            Self::Tables => "tables",
            Self::Stream => "stream",
            Self::Logos => "logos",
            Self::Re2cC => "re2c C",
            Self::Re2cRust => "re2c Rust",
            Self::FlexFast => "flex -CF",
            Self::FlexFull => "flex -Cf",
            Self::Bare => "bare pass",
        }
    }

    /// Each with the name of its worker.
    pub fn engines(self) -> &'static [(&'static str, Engine)] {
        match self {
            Self::Lexgen => &[("lexgen", Engine::Lexgen(None))],
            Self::Tables => &[("tables", Engine::Lexgen(Some("tables")))],
            Self::Stream => &[("stream", Engine::Lexgen(Some("stream")))],
            Self::Logos => &[
                ("logos-text", Engine::Logos(Syntax::LogosText)),
                ("logos-bytes", Engine::Logos(Syntax::LogosBytes)),
            ],
            Self::Re2cC => &[
                ("re2c", Engine::Re2cC(None)),
                ("re2c-bits", Engine::Re2cC(Some("-b"))),
                ("re2c-gotos", Engine::Re2cC(Some("-g"))),
            ],
            Self::Re2cRust => &[("re2c-rust", Engine::Re2cRust)],
            Self::FlexFast => &[("flex-fast", Engine::Flex("-CF"))],
            Self::FlexFull => &[("flex-full", Engine::Flex("-Cf"))],
            Self::Bare => &[("bare", Engine::Bare)],
        }
    }
}

/// A generator, with its option or flag.
#[derive(Clone, Copy)]
pub enum Engine {
    Lexgen(Option<&'static str>),
    Logos(Syntax),
    Re2cC(Option<&'static str>),
    Re2cRust,
    Flex(&'static str),
    Bare,
}

/// How a worker in Rust is compiled. C is always `gcc -O3`, with the summing consumer.
#[derive(Clone, Copy, PartialEq)]
pub enum Setting {
    /// Fat LTO and one codegen unit.
    Lto,
    /// The same, with a consumer that branches on each token's kind.
    Branching,
    /// Cargo's release profile as it comes.
    Plain,
}

const MANIFEST: &str = r#"[package]
name = "workers"
edition = "2024"

[workspace]

[dependencies]
logos = "=0.16.2"

[profile.lto]
inherits = "release"
lto = "fat"
codegen-units = 1
"#;

pub struct Contender<'a> {
    pub language: &'a Language,
    pub team: Team,
    pub engine: Engine,
    pub setting: Setting,
    pub name: String,
}

impl<'a> Contender<'a> {
    pub fn of_team(language: &'a Language, team: Team, setting: Setting) -> Vec<Self> {
        let suffix = if setting == Setting::Branching { "-branching" } else { "" };
        let contender = |&(name, engine): &(&str, Engine)| {
            let name = format!("{}-{name}{suffix}", language.name);
            Self { language, team, engine, setting, name }
        };
        team.engines().iter().map(contender).collect()
    }

    /// Brings the worker up to date, and gives its path.
    pub fn build(&self) -> Result<PathBuf> {
        let worker = match self.engine {
            Engine::Re2cC(flag) => self.c(&peers::re2c_c(self.language)?, "re2c", flag.as_slice()),
            Engine::Flex(flag) => self.c(&peers::flex(self.language)?, "flex", &[flag]),
            _ => self.rust(),
        };
        worker.with_context(|| format!("cannot build {}", self.name))
    }

    /// The CPU seconds that rustc takes over a worker in Rust, not counting its dependencies.
    pub fn compile_time(&self) -> Result<f64> {
        let main = self.write_rust()?;
        if let Engine::Logos(_) = self.engine {
            run(self.cargo("build")?.args(["--package", "logos"]))?;
        }
        // A new date makes Cargo compile again. The old one comes back, to spare the other profile.
        let file = fs::File::options().write(true).open(&main)?;
        let written = file.metadata()?.modified()?;
        file.set_modified(SystemTime::now())?;
        let seconds = shell::cpu_time(&mut self.compile_rust()?);
        file.set_modified(written)?;
        seconds
    }

    fn rust(&self) -> Result<PathBuf> {
        let main = self.write_rust()?;
        let worker = self.package()?.join("target").join(self.profile()).join(&self.name);
        // A peer is all in one file. Cargo would find it fresh too, but only after waiting for any
        // other peer's build, which can take minutes.
        let modified = |path: &Path| path.metadata().and_then(|file| file.modified()).ok();
        if matches!(self.engine, Engine::Lexgen(_)) || modified(&worker) <= modified(&main) {
            run(&mut self.compile_rust()?)?;
        }
        Ok(worker)
    }

    /// Gives the path of the worker's `main.rs`.
    fn write_rust(&self) -> Result<PathBuf> {
        let folder = self.package()?.join("src/bin").join(&self.name);
        let scan = match self.engine {
            Engine::Lexgen(option) => {
                shell::update(&folder.join("scanner.rs"), &self.language.generate(option)?)?;
                let scan = include_str!("../workers/lexgen.rs");
                match option {
                    Some("stream") => scan.replace("new(text)", "from_reader(text.as_bytes())"),
                    _ => scan.into(),
                }
            }
            Engine::Logos(syntax) => peers::logos(self.language, syntax)?,
            Engine::Re2cRust => {
                let spec = folder.join("scanner.re");
                shell::update(&spec, &peers::re2c_rust(self.language)?)?;
                let flags = ["--lang", "rust", "--no-generation-date", "--no-debug-info"];
                run(Command::new("re2c").args(flags).arg(spec))?
            }
            Engine::Bare => include_str!("../workers/bare.rs").into(),
            Engine::Re2cC(_) | Engine::Flex(_) => bail!("it is written in C"),
        };
        let main = format!(
            "{}\n{}\nconst BRANCHING: bool = {};\nconst ERROR: u32 = {};\n\n{scan}",
            include_str!("../workers/harness.rs"),
            include_str!("../workers/helpers.rs"),
            self.setting == Setting::Branching,
            self.language.kinds.len(),
        );
        let manifest = match self.engine {
            Engine::Lexgen(_) => MANIFEST.replace("logos", "# logos"),
            _ => MANIFEST.into(),
        };
        shell::update(&self.package()?.join("Cargo.toml"), &manifest)?;
        shell::update(&folder.join("main.rs"), &main)?;
        Ok(folder.join("main.rs"))
    }

    /// Ours have a package of their own, and so never wait for a peer's long build.
    fn package(&self) -> Result<PathBuf> {
        shell::work_folder(if let Engine::Lexgen(_) = self.engine { "lexgen" } else { "rust" })
    }

    fn profile(&self) -> &'static str {
        if self.setting == Setting::Plain { "release" } else { "lto" }
    }

    fn compile_rust(&self) -> Result<Command> {
        let mut cargo = self.cargo("rustc")?;
        cargo.args(["--bin", &self.name]);
        if let Engine::Re2cRust = self.engine {
            // Without this, every transition goes through the one `match` on the state.
            cargo.args(["--", "-Cllvm-args=-enable-dfa-jump-thread"]);
        }
        Ok(cargo)
    }

    fn cargo(&self, verb: &str) -> Result<Command> {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args([verb, "--quiet", "--target-dir", "target", "--profile", self.profile()]);
        cargo.current_dir(self.package()?);
        Ok(cargo)
    }

    fn c(&self, spec: &str, generator: &str, flags: &[&str]) -> Result<PathBuf> {
        let worker = shell::work_folder("c")?.join(&self.name);
        let (spec_path, source) = (worker.with_extension("in"), worker.with_extension("c"));
        if shell::update(&spec_path, spec)? && worker.exists() {
            fs::remove_file(&worker)?;
        }
        if !worker.exists() {
            run(Command::new(generator).args(flags).arg("-o").args([&source, &spec_path]))?;
            run(Command::new("gcc").args(["-O3", "-o"]).args([&worker, &source]))?;
        }
        Ok(worker)
    }
}

/// The bytes of machine code and of tables in a program.
pub fn code_and_data(program: &Path) -> Result<(u64, u64)> {
    let sections = run(Command::new("size").arg("-A").arg(program))?;
    let size = |names: &[&str]| {
        let rows = sections.lines().map(|line| Vec::from_iter(line.split_whitespace()));
        let wanted = rows.filter(|row| row.len() == 3 && names.contains(&row[0]));
        wanted.map(|row| row[1].parse::<u64>()).sum::<Result<u64, _>>()
    };
    Ok((size(&[".text"])?, size(&[".rodata", ".data.rel.ro", ".data"])?))
}
