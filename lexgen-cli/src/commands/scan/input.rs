//! The input of `scan`, in whatever encoding it was saved.

use crate::failure::{Failure, Outcome};
use crate::load::is_dash;
use crate::report::Reporter;
use lexgen_core::internal::diagnostic::{Diagnostic, Severity, Span};
use lexgen_core::internal::files::{io_error, show_path};
use lexgen_core::internal::pattern::Unit;
use lexgen_core::internal::source::{BOM, Source, from_utf16};
use lexgen_core::internal::spec::Options;
use std::borrow::Cow;
use std::io::{self, Read};
use std::path::Path;

pub struct Input {
    pub source: Source,
    /// Where line 1 begins: after the byte order mark, if that is skipped.
    pub origin: usize,
}

impl Input {
    pub fn read(path: &Path, options: &Options, reporter: &Reporter) -> Outcome<Self> {
        let (name, read) = if is_dash(path) {
            let mut bytes = Vec::new();
            ("<stdin>".into(), io::stdin().read_to_end(&mut bytes).map(|_| bytes))
        } else {
            (show_path(path), std::fs::read(path))
        };
        let bytes = read.map_err(|error| io_error("read", &name, &error))?;
        let mut source = Source::verbatim(name, bytes);
        if options.unit == Unit::Byte {
            remark_on_mark(&source, reporter);
            return Ok(Self { source, origin: 0 });
        }
        decode(&mut source, options, reporter)?;
        let skips_mark = !options.keep_bom && source.bytes.starts_with(BOM);
        Ok(Self { source, origin: if skips_mark { BOM.len() } else { 0 } })
    }
}

/// A byte scanner sees the bytes as they are, which may not be what an editor showed.
fn remark_on_mark(source: &Source, reporter: &Reporter) {
    let encoding = match source.bytes[..] {
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => "UTF-16",
        _ if source.bytes.starts_with(BOM) => "UTF-8",
        _ => return,
    };
    reporter.report_unplaced(Diagnostic::remark(format!(
        "`{}` begins with the byte order mark of {encoding}, and this spec scans bytes as they are",
        source.name
    )));
}

/// Leaves valid UTF-8 in `source`, or says why it cannot.
fn decode(source: &mut Source, options: &Options, reporter: &Reporter) -> Outcome {
    match from_utf16(&source.name, &source.bytes).map_err(Diagnostic::from) {
        Ok(Cow::Borrowed(_)) => {}
        // Offsets cannot be those of the file, so they are those of the same text in plain UTF-8.
        Ok(Cow::Owned(text)) => {
            source.bytes = if options.keep_bom { text } else { text[BOM.len()..].to_vec() };
        }
        // UTF-16 without a mark is only a guess, and NUL is a character like any other.
        Err(guess) if str::from_utf8(&source.bytes).is_ok() => {
            reporter.report_unplaced(Diagnostic { severity: Severity::Warning, ..guess });
        }
        Err(error) => return Err(error.into()),
    }
    let Err(error) = str::from_utf8(&source.bytes) else { return Ok(()) };
    let at = error.valid_up_to();
    let error = Diagnostic::error("the input is not UTF-8")
        .label(Span::new(at, at + 1), format!("byte 0x{:02X}, at offset {at}", source.bytes[at]))
        .help("save it as UTF-8, or scan bytes with `%option bytes`");
    reporter.report(&[error], source);
    Err(Failure::Reported)
}
