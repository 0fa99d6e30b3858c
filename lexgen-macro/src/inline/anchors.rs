//! The text that the core reads in place of a `.l` file, and the way back from it to tokens.
//!
//! Every literal, name and action gets a line of its own there.

use lexgen_core::internal::diagnostic::{Diagnostic, Excerpt, Label, Span, one_line};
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

    fn find(&self, label: &Label) -> Option<&Anchor> {
        let after = self.anchors.partition_point(|anchor| anchor.text.start <= label.span.start);
        self.anchors[..after].last()
    }

    /// The token on which to show a diagnostic, and all the rest of it as one message. Stable Rust
    /// cannot point into a literal, so the message draws that place itself.
    pub fn describe(
        &self,
        diagnostic: &Diagnostic,
        source: &Source,
        lines: &Lines<'_>,
    ) -> (proc_macro2::Span, String) {
        let mut message = vec![respell(&one_line(&diagnostic.message))];
        for (index, label) in diagnostic.labels.iter().enumerate() {
            let Some(anchor) = self.find(label) else { continue };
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
        let anchor = diagnostic.labels.first().and_then(|label| self.find(label));
        (
            anchor.map_or_else(proc_macro2::Span::call_site, |anchor| anchor.token),
            message.join("\n"),
        )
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
