//! What `%option` can set.

use crate::diagnostic::{Lint, LintLevel, Span};
use crate::limits::Limits;
use crate::pattern::{Newline, Unit};
use std::path::PathBuf;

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

/// What a column counts.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Columns {
    Chars,
    Bytes,
    Utf16,
}

/// Typical input, by which the scanner is tuned.
#[derive(Debug, Clone, Default)]
pub struct Sample {
    /// As it was written, and where, if that is in the spec.
    pub name: String,
    pub span: Option<Span>,
    /// These are empty until `files::read_sample` has run.
    pub path: Option<PathBuf>,
    pub text: Vec<u8>,
}

/// The scanner's parameters as Rust text, with `'input` first.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Generics {
    /// For the `struct`: `<'input, T: Clone = u8>`.
    pub declaration: String,
    /// After `impl`: `<'input, T: Clone>`.
    pub parameters: String,
    /// After the name of the type: `<'input, T>`.
    pub arguments: String,
    /// Those of the `where` clause, each with a comma after it.
    pub predicates: String,
    /// Types that use every parameter but `'input`, as the inside of a tuple.
    pub marked: String,
    pub lifetimes: Vec<String>,
}

impl Default for Generics {
    fn default() -> Self {
        Self {
            declaration: "<'input>".into(),
            parameters: "<'input>".into(),
            arguments: "<'input>".into(),
            predicates: String::new(),
            marked: String::new(),
            lifetimes: vec!["'input".into()],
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
    pub generics: Generics,
    /// Rust types. `token`, `error` and `state` may name the parameters.
    pub token: Option<String>,
    pub error: Option<String>,
    pub state: Option<String>,
    /// The path of a function that makes the error type from the scanner's own, in place of `From`.
    pub into_error: Option<String>,
    pub unit: Unit,
    pub caseless: bool,
    pub unmatched: Unmatched,
    pub stream: bool,
    /// A stream that is handed its bytes.
    pub feed: bool,
    pub main: bool,
    pub no_std: bool,
    pub keep_bom: bool,
    pub newline: Newline,
    /// One error for a whole run of unmatched input.
    pub merge_unmatched: bool,
    /// `None` for the unit of the patterns.
    pub columns: Option<Columns>,
    /// A tab goes on to the next multiple of this, plus 1.
    pub tab_width: usize,
    pub spellings: bool,
    pub send: bool,
    pub simd: bool,
    pub sample: Option<Sample>,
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

impl Options {
    pub fn column_unit(&self) -> Columns {
        self.columns.unwrap_or(match self.unit {
            Unit::Char => Columns::Chars,
            Unit::Byte => Columns::Bytes,
        })
    }
}

impl Default for Options {
    fn default() -> Self {
        Self {
            name: "Lexer".into(),
            visibility: "pub".into(),
            attributes: String::new(),
            generics: Generics::default(),
            token: None,
            error: None,
            state: None,
            into_error: None,
            unit: Unit::Char,
            caseless: false,
            unmatched: Unmatched::Error,
            stream: false,
            feed: false,
            main: false,
            no_std: false,
            keep_bom: false,
            newline: Newline::Lf,
            merge_unmatched: false,
            columns: None,
            tab_width: 1,
            spellings: false,
            send: false,
            simd: false,
            sample: None,
            backend: None,
            debug: false,
            stack: false,
            reject: false,
            lints: Vec::new(),
            limits: Limits::default(),
        }
    }
}
