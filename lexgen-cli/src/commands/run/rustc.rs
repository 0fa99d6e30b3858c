//! Calling rustc, and showing its errors at their places in the spec.

use crate::failure::{Failure, Outcome};
use crate::report::Reporter;
use lexgen_core::internal::diagnostic::{Diagnostic, Span, printable};
use lexgen_core::internal::files::{io_error, show_path};
use lexgen_core::internal::source::{Lines, Source};
use lexgen_core::internal::spec::Spec;
use serde_json::Value;
use std::collections::HashSet;
use std::ffi::OsString;
use std::path::Path;
use std::process::{Command, Output, Stdio};

const MOST_ERRORS: usize = 5;
/// rustc's codes for a crate, a module or a name that it cannot find.
const UNRESOLVED: [&str; 8] =
    ["E0405", "E0412", "E0422", "E0425", "E0432", "E0433", "E0463", "E0583"];
/// The first minor version of Rust that has edition 2024.
const EDITION_2024: u32 = 85;

pub struct Rustc {
    program: OsString,
    /// On one line, with the system that it builds for.
    pub version: String,
}

impl Rustc {
    pub fn find() -> Result<Self, Diagnostic> {
        let program = std::env::var_os("RUSTC").unwrap_or("rustc".into());
        let mut rustc = Self { program, version: String::new() };
        let output = rustc.call(|command| command.arg("-vV"))?;
        if !output.status.success() {
            return Err(Diagnostic::error("rustc does not work").note(lines(&output.stderr)));
        }
        rustc.version = printable(&output.stdout);
        Ok(rustc)
    }

    fn call(
        &self,
        arguments: impl FnOnce(&mut Command) -> &mut Command,
    ) -> Result<Output, Diagnostic> {
        arguments(Command::new(&self.program).stdin(Stdio::null())).output().map_err(|error| {
            io_error("run", &show_path(self.program.as_ref()), &error)
                .help("install Rust, or name rustc in the variable RUSTC; `lexgen scan` needs none")
        })
    }

    /// Makes `program` of the file `main`, which begins with `code`.
    pub fn build(
        &self,
        main: &Path,
        program: &Path,
        code: &str,
        source: &Source,
        spec: &Spec,
        reporter: &Reporter,
    ) -> Outcome {
        let minor = self.version.split('.').nth(1).and_then(|minor| minor.parse::<u32>().ok());
        let edition = if minor.is_some_and(|minor| minor < EDITION_2024) { "2021" } else { "2024" };
        // A panic names the file, and the folder will have another name by then.
        let mut remap = OsString::from("--remap-path-prefix=");
        remap.extend([main.parent().unwrap_or(main).as_os_str(), "=".as_ref()]);
        let output = self.call(|command| {
            command.args(["--edition", edition, "--error-format=json", "--cap-lints=allow"]);
            command.args(["-Cstrip=debuginfo", "-o"]).arg(program).arg(remap).arg(main)
        })?;
        if output.status.success() {
            return Ok(());
        }
        let stderr = String::from_utf8_lossy(&output.stderr);
        let messages = stderr.lines().filter_map(|line| line.parse::<Value>().ok());
        let is_error = |message: &Value| {
            message["level"] == "error" && !text(&message["message"]).starts_with("aborting due")
        };
        let mut errors = Vec::from_iter(messages.filter(is_error));
        // The other errors may only follow from a missing name, which is one at each use.
        if errors.iter().any(is_unresolved) {
            let mut seen = HashSet::new();
            errors.retain(|it| is_unresolved(it) && seen.insert(text(&it["message"]).to_owned()));
        }
        let finder = PlaceFinder { code, source, spec };
        let mut shown =
            Vec::from_iter(errors.iter().take(MOST_ERRORS).map(|it| finder.convert(it)));
        shown.push(conclusion(&errors, &output));
        reporter.report(&shown, source);
        Err(Failure::Reported)
    }
}

fn is_unresolved(error: &Value) -> bool {
    UNRESOLVED.contains(&text(&error["code"]["code"]))
}

fn conclusion(errors: &[Value], output: &Output) -> Diagnostic {
    let mut last = match errors.iter().any(is_unresolved) {
        true => Diagnostic::error("the spec uses a name that it does not define")
            .note("`run` builds the spec alone, without the crate around it or any other crate")
            .help(
                "if it needs a crate, build it there with `%option debug`, which traces each \
                 match; `lexgen scan` needs no code at all",
            ),
        false => Diagnostic::error("rustc cannot build the spec"),
    };
    if errors.is_empty() {
        last = last.note(format!("{}: {}", output.status, lines(&output.stderr)));
    } else if errors.len() > MOST_ERRORS {
        last = last.note(format!("rustc found {} more errors", errors.len() - MOST_ERRORS));
    }
    last
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

fn lines(output: &[u8]) -> String {
    String::from_utf8_lossy(output).trim().into()
}

/// Finds the place in the spec of a piece of the generated code.
struct PlaceFinder<'a> {
    code: &'a str,
    source: &'a Source,
    spec: &'a Spec,
}

impl PlaceFinder<'_> {
    fn convert(&self, error: &Value) -> Diagnostic {
        let mut converted = Diagnostic::error(text(&error["message"]));
        let spans = error["spans"].as_array().into_iter().flatten();
        if let Some(mut span) = spans.into_iter().find(|span| span["is_primary"] == true) {
            let label = text(&span["label"]);
            // The user wrote the call of a macro, and not its expansion.
            while self.place(span).is_none() && span["expansion"].is_object() {
                span = &span["expansion"]["span"];
            }
            converted = match self.place(span) {
                Some(place) => converted.label(place, label),
                None if is_unresolved(error) => converted,
                None => self.explain_unplaced(converted, span, label),
            };
        }
        let children = error["children"].as_array().into_iter().flatten();
        let unplaced =
            children.filter(|child| child["spans"][0].is_null() && !is_unresolved(error));
        unplaced.fold(converted, |converted, child| converted.note(text(&child["message"])))
    }

    fn explain_unplaced(&self, error: Diagnostic, span: &Value, label: &str) -> Diagnostic {
        let line = text(&span["text"][0]["text"]).trim();
        if line.contains("($reader:expr") || line.contains("yy_scanner!") {
            return error.help(format!(
                "`run` has to make the `{}`, so its state needs `Default`; or give the spec a \
                 `fn main`",
                self.spec.options.name
            ));
        }
        let error = error.note(format!("in the generated code: {line}"));
        if label.is_empty() { error } else { error.note(label) }
    }

    /// The generated code names the spec's file and line in a comment: at the end of each line of an
    /// action, and above each item.
    fn place(&self, span: &Value) -> Option<Span> {
        let offset = |key: &str| span[key].as_u64().map(|offset| offset as usize);
        let (start, end) = (offset("byte_start")?, offset("byte_end")?);
        let wanted = self.code.get(start..end).filter(|_| span["file_name"] == "scanner.rs")?;
        let wanted = wanted.lines().next()?.split(" // ").next()?;
        let line_end = self.code[start..].find('\n').map_or(self.code.len(), |end| start + end);
        let mut upwards = self.code[..line_end].rsplit('\n').enumerate();
        let (file, number) = upwards.find_map(|(distance, line)| {
            let (before, comment) = line.rsplit_once("// ")?;
            let (name, number) = comment.rsplit_once(':')?;
            let number = number.trim().parse::<usize>().ok()?;
            let file = self.source.files().find(|&it| self.source.name_of(it).ends_with(name))?;
            let is_heading = before.trim().is_empty() || before.starts_with("#[");
            match distance {
                0 => Some((file, number)),
                _ => is_heading.then_some((file, number + distance - 1)),
            }
        })?;
        let (bytes, range) = (&self.source.bytes, self.source.range_of(file));
        let mut lines = bytes[range.clone()].split_inclusive(|&byte| byte == b'\n');
        let skipped: usize = lines.by_ref().take(number.checked_sub(1)?).map(<[u8]>::len).sum();
        let line = Lines::within(bytes, range.clone()).line_of(range.start + skipped).1;
        // The same text may stand several times on the line, and in the pattern too. So the choice
        // goes by how much of what follows is alike.
        let after = &self.code.as_bytes()[start..line_end];
        let alike =
            |at: &usize| bytes[*at..line.end].iter().zip(after).take_while(|(a, b)| a == b).count();
        let found = line.clone().max_by_key(alike).filter(|at| alike(at) >= wanted.len())?;
        Some(Span::new(found, found + wanted.len()))
    }
}
