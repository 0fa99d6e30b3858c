//! What `%option` can set.

use crate::diagnostic::{Lint, LintLevel};
use crate::pattern::Unit;

/// Whose reading of a spec applies.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Dialect {
    #[default]
    Lexgen,
    /// C actions, byte patterns, and flex 2.6.4's grammar.
    Flex,
}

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

/// What ends a line.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Newline {
    /// `\n`, with or without a `\r` before it.
    #[default]
    Lf,
    /// A lone `\r` too.
    Any,
}

/// Bounds that turn a runaway spec or input into a short error. Each has an option of its name.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Limits {
    /// `max-spec-size`, in bytes.
    pub spec_size: usize,
    /// `max-nesting`: depth of a pattern or an action.
    pub nesting: usize,
    /// `max-repeat`: the largest count in `{n,m}`.
    pub repeat: usize,
    /// `max-pattern-size`: symbols in all rules, with definitions and counts expanded.
    pub pattern_size: usize,
    /// `max-states`, of the DFA.
    pub states: usize,
    /// `max-token`: bytes that a stream holds for one token and its look-ahead.
    pub token: usize,
    /// `max-inputs`: depth of `push_input`.
    pub inputs: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            spec_size: 16 << 20,
            nesting: 250,
            repeat: 32_767,
            pattern_size: 1_000_000,
            states: 250_000,
            token: 64 << 20,
            inputs: 200,
        }
    }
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
