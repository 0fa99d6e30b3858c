//! Reading the file that `%option sample` names.

use super::{io_error, is_same_file, show_path};
use crate::diagnostic::Diagnostic;
use crate::source::Source;
use crate::spec::{Sample, Spec};
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

/// More would hardly change a count, and would slow down the macros, which run unoptimised.
const LARGEST_SAMPLE: u64 = 256 << 10;

/// Fills in the text of the sample, if `spec` names one.
pub fn read_sample(spec: &mut Spec, source: &Source, diagnostics: &mut Vec<Diagnostic>) {
    let Some(sample) = &mut spec.options.sample else { return };
    sample.path = path_of(sample, source);
    let read = match &sample.path {
        Some(path) => read_start(&sample.name, path),
        None => Err(Diagnostic::error("`sample` needs a spec that is read from a file")
            .help("use `lexgen_core::build`, a macro or the command, or leave the option out")),
    };
    match (read, sample.span) {
        (Ok(text), _) => sample.text = text,
        (Err(error), Some(span)) => diagnostics.push(error.label(span, "")),
        (Err(error), None) => diagnostics.push(error),
    }
}

/// Fails if `output` is, under any name, the file at `sample`.
pub fn spare_sample(output: &Path, sample: Option<&Path>) -> Result<(), Diagnostic> {
    if sample.is_some_and(|sample| is_same_file(output, sample)) {
        let message = format!("cannot write `{}`: it is the spec's sample", show_path(output));
        return Err(Diagnostic::error(message).help("name another file for the output"));
    }
    Ok(())
}

/// Like that of an `%include`, the path starts at the file in which it is written.
fn path_of(sample: &Sample, source: &Source) -> Option<PathBuf> {
    let included = sample.span.and_then(|span| source.inclusion(source.file_at(span.start)));
    let folder = included.and_then(|file| file.path.parent()).or(source.folder.as_deref())?;
    Some(folder.join(&sample.name))
}

fn read_start(name: &str, path: &Path) -> Result<Vec<u8>, Diagnostic> {
    let unreadable = |error| io_error("read the sample", name, &error);
    let kind = fs::metadata(path).map_err(|error| {
        unreadable(error).help(
            "the path starts at the folder of the spec, or in `lexer!` at that of `Cargo.toml`",
        )
    })?;
    // A pipe or a device might never answer.
    if !kind.is_file() {
        return Err(Diagnostic::error(format!(
            "cannot read the sample `{name}`: it is not a regular file"
        )));
    }
    let mut text = Vec::new();
    File::open(path)
        .and_then(|file| file.take(LARGEST_SAMPLE).read_to_end(&mut text))
        .map_err(unreadable)?;
    Ok(text)
}
