//! What `%option` can set.

use crate::diagnostic::{Lint, LintLevel};
use crate::limits::Limits;
use crate::pattern::{Newline, Unit};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Backend {
    Direct,
    Tables,
}

/// What becomes of input that no rule matches.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Unmatched {
    #[default]
    Error,
    /// An explicit `nodefault`: an error too, and worth a warning where it can happen.
    Unexpected,
    Echo,
}

#[derive(Debug, Clone)]
pub struct Options {
    pub name: String,
    /// The visibility of the generated types, as Rust spells it; empty for private.
    pub visibility: String,
    /// Attributes for the scanner type, its documentation among them.
    pub attributes: String,
    /// Rust types. `token`, `error` and `state` may name `'input`.
    pub token: Option<String>,
    pub error: Option<String>,
    pub state: Option<String>,
    pub unit: Unit,
    pub caseless: bool,
    pub unmatched: Unmatched,
    pub stream: bool,
    pub main: bool,
    pub no_std: bool,
    pub keep_bom: bool,
    pub newline: Newline,
    /// One error for a whole run of unmatched input.
    pub merge_unmatched: bool,
    pub backend: Option<Backend>,
    /// Trace each match on stderr.
    pub debug: bool,
    /// Provide these calls even though no code in the spec names them.
    pub stack: bool,
    pub reject: bool,
    /// In order; the last entry for a lint holds.
    pub lints: Vec<(Lint, LintLevel)>,
    pub limits: Limits,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            name: "Lexer".into(),
            visibility: "pub".into(),
            attributes: String::new(),
            token: None,
            error: None,
            state: None,
            unit: Unit::Char,
            caseless: false,
            unmatched: Unmatched::Error,
            stream: false,
            main: false,
            no_std: false,
            keep_bom: false,
            newline: Newline::Lf,
            merge_unmatched: false,
            backend: None,
            debug: false,
            stack: false,
            reject: false,
            lints: Vec::new(),
            limits: Limits::default(),
        }
    }
}
