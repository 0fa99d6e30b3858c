#![doc = include_str!("../README.md")]

mod analysis;
mod automata;
#[warn(missing_docs)]
mod build;
mod captures;
mod diagnostic;
#[cfg(feature = "dynamic")]
#[warn(missing_docs)]
mod dynamic;
mod emit;
#[warn(missing_docs)]
mod error;
mod files;
#[doc(hidden)]
pub mod internal;
mod limits;
#[cfg(feature = "logos")]
mod logos;
mod packed;
mod pattern;
mod pipeline;
mod runtime;
#[cfg(feature = "dynamic")]
mod scan;
mod source;
mod spec;

pub use build::{Builder, build};
#[cfg(feature = "dynamic")]
pub use dynamic::{Found, Rules, Scan};
pub use error::Error;

/// What [`compile`] makes of a spec.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Generated {
    /// The scanner, as the text of a Rust file.
    pub code: String,
    /// The warnings as the `lexgen` command prints them; empty if there are none.
    pub warnings: String,
}

/// Generates the scanner of the spec `text`, which messages and comments call `name`. It touches
/// no file and prints nothing.
///
/// ```
/// let scanner = lexgen_core::compile("digits.l", "%%\n[0-9]+  1\n")?;
/// assert!(scanner.code.contains("pub struct Lexer"));
///
/// let error = lexgen_core::compile("digits.l", "%%\n[9-0]+  1\n").unwrap_err();
/// assert!(error.to_string().contains("digits.l:2:2"));
/// # Ok::<(), lexgen_core::Error>(())
/// ```
///
/// # Errors
///
/// If the spec has errors.
pub fn compile(name: &str, text: &str) -> Result<Generated, Error> {
    let source = source::Source::new(name, text.as_bytes()).map_err(Error::unplaced)?;
    Generated::from_outcome(pipeline::generate(&source, &[]), &source)
}

impl Generated {
    fn from_outcome(
        outcome: pipeline::Outcome<String>,
        source: &source::Source,
    ) -> Result<Self, Error> {
        match outcome {
            (Some(code), warnings) => {
                Ok(Self { code, warnings: diagnostic::render(&warnings, source, false) })
            }
            (None, diagnostics) => Err(Error::new(&diagnostics, source)),
        }
    }
}
