//! The languages: each a spec and its inputs.

use crate::cache::Cache;
use crate::inputs::Input;
use crate::rules::Rules;
use crate::shell;
use anyhow::{Context, Result};
use std::path::{Path, PathBuf};

/// Whether lexgen's authors look at a language's figures while they tune it.
#[derive(Clone, Copy, PartialEq)]
pub enum Group {
    Tuned,
    HeldOut,
}

pub struct Entry {
    pub name: &'static str,
    pub group: Group,
    spec: &'static str,
    inputs: &'static [&'static str],
}

macro_rules! entry {
    ($name:literal, $group:ident, $inputs:expr) => {
        Entry {
            name: $name,
            group: Group::$group,
            spec: include_str!(concat!("../specs/", $name, ".l")),
            inputs: &$inputs,
        }
    };
}

pub const WIDE: [Entry; 16] = [
    entry!("c", Tuned, ["c"]),
    entry!("rust", Tuned, ["rust"]),
    entry!("sql", Tuned, ["sql"]),
    entry!("python", Tuned, ["python"]),
    entry!("json", Tuned, ["json-strings", "json-indented", "json-numbers"]),
    entry!("xml", Tuned, ["xml"]),
    entry!("csv", Tuned, ["csv"]),
    entry!("logs", Tuned, ["logs"]),
    entry!("records", Tuned, ["machine-logs"]),
    entry!("facts", Tuned, ["facts"]),
    entry!("numbers", Tuned, ["numbers"]),
    entry!("prose", Tuned, ["prose-english", "prose-russian"]),
    entry!("agda", Tuned, ["agda"]),
    entry!("verilog", HeldOut, ["verilog"]),
    entry!("scheme", HeldOut, ["scheme"]),
    entry!("css", HeldOut, ["css"]),
];

/// The rules by which an input is scanned.
pub fn spec_of(input: &str) -> Result<&'static str> {
    let entry = WIDE.iter().find(|entry| entry.inputs.contains(&input));
    Ok(entry.with_context(|| format!("no input is called {input}"))?.spec)
}

pub struct Language {
    pub name: String,
    pub group: Group,
    pub spec: String,
    pub rules: Rules,
    pub inputs: Vec<Input>,
}

impl Language {
    pub fn named(cache: &Cache, name: &str) -> Result<Self> {
        let entry = WIDE.iter().find(|entry| entry.name == name).context("no such language")?;
        let inputs = entry.inputs.iter().map(|name| Input::fetch(cache, name));
        Self::new(name, entry.group, entry.spec.into(), inputs.collect::<Result<_>>()?)
    }

    pub fn custom(cache: &Cache, spec: &Path, inputs: &[PathBuf]) -> Result<Self> {
        let language = Self::new("custom", Group::Tuned, shell::read(spec)?, Vec::new())?;
        let inputs = inputs.iter().map(|path| Input::given(cache, path, &language.spec));
        Ok(Self { inputs: inputs.collect::<Result<_>>()?, ..language })
    }

    /// The same with one of its inputs at a time, since each has its own sample.
    pub fn for_each_input(&self) -> impl Iterator<Item = Result<Self>> {
        let with = |input: &Input| {
            Self::new(&self.name, self.group, self.spec.clone(), vec![input.clone()])
        };
        self.inputs.iter().map(with)
    }

    /// The same with tokens that carry no text, as those of a stream cannot.
    pub fn without_text(&self) -> Result<Self> {
        let borrowing = [("(yytext)", ""), ("(&'a str)", ""), ("<'a>", ""), ("<'input>", "")];
        let spec =
            borrowing.iter().fold(self.spec.clone(), |spec, (old, new)| spec.replace(old, new));
        Self::new(&self.name, self.group, spec, self.inputs.clone())
    }

    pub fn new(name: &str, group: Group, spec: String, inputs: Vec<Input>) -> Result<Self> {
        let rules =
            Rules::read(name, &spec).with_context(|| format!("cannot use the spec {name}"))?;
        Ok(Self { name: name.into(), group, spec, rules, inputs })
    }
}
