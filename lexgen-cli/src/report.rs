//! Showing diagnostics on stderr, to people or to editors.

use crate::failure::{Failure, Outcome};
use crate::json;
use anstream::AutoStream;
use anstream::stream::RawStream;
use clap::{ColorChoice, ValueEnum};
use lexgen_core::internal::diagnostic::{
    Diagnostic, Label, Painter, Severity, most_important, render,
};
use lexgen_core::internal::pipeline;
use lexgen_core::internal::source::Source;
use std::io::{self, Write};

#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
enum MessageFormat {
    Human,
    Json,
}

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Messages")]
pub struct Reporter {
    /// Use colour; `auto` means on a terminal, unless NO_COLOR is set
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    color: ColorChoice,
    /// How to print errors and warnings; `json` is an object on each line
    #[arg(long, global = true, value_name = "FORMAT", default_value = "human")]
    message_format: MessageFormat,
}

impl Reporter {
    pub fn report(&self, diagnostics: &[Diagnostic], source: &Source) {
        let text = match self.message_format {
            MessageFormat::Human => render(diagnostics, source, self.colors(&io::stderr())),
            MessageFormat::Json => json_lines(diagnostics, source),
        };
        write_stderr(&text);
    }

    /// Reports a diagnostic that has no labels.
    pub fn report_unplaced(&self, diagnostic: Diagnostic) {
        self.report(&[diagnostic], &Source::default());
    }

    /// Reports the diagnostics of a pass, and gives its result if it has one.
    pub fn unpack<T>(&self, outcome: pipeline::Outcome<T>, source: &Source) -> Outcome<T> {
        self.report(&outcome.1, source);
        outcome.0.ok_or(Failure::Reported)
    }

    /// [`Self::unpack`] for a step that stops at its one error.
    pub fn accept<T>(&self, result: Result<T, Diagnostic>, source: &Source) -> Outcome<T> {
        result.or_else(|error| self.unpack((None, vec![error]), source))
    }

    /// Prints lines that were asked for but are not the command's result, such as statistics.
    pub fn inform(&self, text: &str) {
        match self.message_format {
            MessageFormat::Human => write_stderr(&format!("{}\n", text.trim_end())),
            MessageFormat::Json => {
                let mut lines = text.lines();
                let first = Diagnostic::remark(lines.next().unwrap_or_default());
                self.report_unplaced(lines.fold(first, Diagnostic::note));
            }
        }
    }

    pub fn colors_stdout(&self) -> bool {
        self.colors(&io::stdout())
    }

    fn colors(&self, stream: &impl RawStream) -> bool {
        match self.color {
            ColorChoice::Always => true,
            ColorChoice::Never => false,
            ColorChoice::Auto => AutoStream::choice(stream) != anstream::ColorChoice::Never,
        }
    }
}

fn write_stderr(text: &str) {
    // Unlike `eprint!`, this survives a closed pipe.
    _ = AutoStream::always(io::stderr()).write_all(text.as_bytes());
}

fn json_lines(diagnostics: &[Diagnostic], source: &Source) -> String {
    let painter = Painter::new(source, false);
    let (mut shown, left_out) = most_important(diagnostics);
    let count = Diagnostic::remark(format!("{left_out} more not shown"));
    shown.extend((left_out > 0).then_some(&count));
    shown.into_iter().map(|diagnostic| json_line(diagnostic, source, &painter)).collect()
}

fn json_line(diagnostic: &Diagnostic, source: &Source, painter: &Painter<'_>) -> String {
    let main_file = source.file_at(diagnostic.labels.first().map_or(0, |label| label.span.start));
    let label = |Label { span, text }: &Label| {
        let [from, to] = [span.start, span.end].map(|offset| painter.position(offset));
        let file = source.file_at(span.start);
        let file_start = source.range_of(file).start;
        let elsewhere = match file == main_file {
            true => String::new(),
            false => format!(r#""file":{},"#, json::string(source.name_of(file))),
        };
        format!(
            r#"{{{elsewhere}"line":{},"column":{},"end_line":{},"end_column":{},"start":{},"end":{},"text":{}}}"#,
            from.line,
            from.column,
            to.line,
            to.column,
            span.start - file_start,
            span.end - file_start,
            json::string(text),
        )
    };
    let or_null = |text: Option<&str>| text.map_or("null".into(), json::string);
    let strings = |texts: &[String]| json::array(texts.iter().map(|text| json::string(text)));
    let severity = match diagnostic.severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Note => "note",
    };
    let fields = [
        ("severity", json::string(severity)),
        ("lint", or_null(diagnostic.lint.map(|lint| lint.name()))),
        ("message", json::string(&diagnostic.message)),
        ("file", or_null(Some(source.name_of(main_file)).filter(|name| !name.is_empty()))),
        ("labels", json::array(diagnostic.labels.iter().map(label))),
        ("notes", strings(&diagnostic.notes)),
        ("helps", strings(&diagnostic.helps)),
        ("rendered", json::string(&painter.paint(diagnostic))),
    ];
    format!("{{{}}}\n", fields.map(|(key, value)| format!("\"{key}\":{value}")).join(","))
}
