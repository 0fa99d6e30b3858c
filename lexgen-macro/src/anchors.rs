//! The text that the core reads in place of a `.l` file, and the way back from it to tokens.
//!
//! Every literal, name and action gets a line of its own there.

use crate::report::Report;
use lexgen_core::internal::diagnostic::{Diagnostic, Excerpt, Span, most_important, one_line};
use lexgen_core::internal::source::{Lines, Source};
use unicode_width::UnicodeWidthStr;

struct Anchor {
    text: Span,
    token: proc_macro2::Span,
}

#[derive(Default)]
pub struct Anchors {
    pub text: Vec<u8>,
    anchors: Vec<Anchor>,
}

impl Anchors {
    /// Adds `text`, which stands for the token at `token`.
    pub fn add(&mut self, text: impl AsRef<[u8]>, token: proc_macro2::Span) -> Span {
        let start = self.text.len();
        self.text.extend_from_slice(text.as_ref());
        let text = Span::new(start, self.text.len());
        self.text.push(b'\n');
        self.anchors.push(Anchor { text, token });
        text
    }

    fn find(&self, place: Span) -> Option<&Anchor> {
        let after = self.anchors.partition_point(|anchor| anchor.text.start <= place.start);
        self.anchors[..after].last()
    }

    /// The token that a place in the text stands for.
    pub fn token_at(&self, place: Span) -> proc_macro2::Span {
        self.find(place).map_or_else(proc_macro2::Span::call_site, |anchor| anchor.token)
    }

    /// Shows each diagnostic on its token.
    pub fn report(&self, mut diagnostics: Vec<Diagnostic>, source: &Source, report: &mut Report) {
        // What was misread is missing from the spec, so warnings about that spec would mislead.
        if report.has_errors() {
            diagnostics.retain(|diagnostic| diagnostic.is_error() && diagnostic.lint.is_none());
        }
        let lines = Lines::new(&source.bytes);
        for diagnostic in most_important(&diagnostics).0 {
            let (span, message) = self.describe(diagnostic, source, &lines);
            report.diagnostic(diagnostic, span, &message);
        }
    }

    /// The token on which to show a diagnostic, and all the rest of it as one message. Stable Rust
    /// cannot point into a literal, so the message draws that place itself.
    fn describe(
        &self,
        diagnostic: &Diagnostic,
        source: &Source,
        lines: &Lines<'_>,
    ) -> (proc_macro2::Span, String) {
        let mut message = vec![respell(&one_line(&diagnostic.message))];
        for (index, label) in diagnostic.labels.iter().enumerate() {
            let Some(anchor) = self.find(label.span) else { continue };
            let Excerpt { text, marked, .. } = Excerpt::new(lines, source, label);
            let remark = one_line(&label.text);
            let is_within = label.span != anchor.text && !text.is_empty();
            if index > 0 {
                let quoted = if text.is_empty() || is_within {
                    String::new()
                } else {
                    format!(", `{text}`")
                };
                message.push(format!("note: line {}{quoted}: {remark}", anchor.token.start().line));
            }
            if is_within {
                let width = |text: &str| text.replace('\t', " ").width();
                let indent = " ".repeat(width(&text[..marked.start]));
                let carets = "^".repeat(width(&text[marked]).max(1));
                let remark = if index == 0 { &*remark } else { "" };
                message.push(format!("  {}", text.replace('\t', " ")));
                message.push(format!("  {indent}{carets} {remark}").trim_end().into());
            } else if index == 0 && !message[0].contains(&remark) {
                message.push(format!("note: {remark}"));
            }
        }
        for (level, texts) in [("note", &diagnostic.notes), ("help", &diagnostic.helps)] {
            for text in texts {
                let lines: Vec<String> = text.lines().map(one_line).collect();
                message.push(format!("{level}: {}", respell(&lines.join("\n      "))));
            }
        }
        let token = diagnostic.labels.first().map(|label| self.token_at(label.span));
        (token.unwrap_or_else(proc_macro2::Span::call_site), message.join("\n"))
    }
}

/// The core's messages speak of `.l` files.
fn respell(text: &str) -> String {
    [
        ("`%option ", "`option "),
        ("`%x ", "`exclusive "),
        ("`%s ", "`inclusive "),
        ("<<EOF>> ;`", "<<EOF>> => {}`"),
        ("><<EOF>>", "> EOF"),
        ("<<EOF>>", "EOF"),
        (r"the rest: `.|\n`", r#"the rest: `r".|\n"`"#),
        (r">.|\n`", r#"> r".|\n"`"#),
    ]
    .iter()
    .fold(text.into(), |text: String, (flex, ours)| text.replace(flex, ours))
}
