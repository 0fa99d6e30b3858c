//! Text with indentation.

use std::fmt::{Display, Write};

#[derive(Default)]
pub struct Writer {
    text: String,
    depth: usize,
}

impl Writer {
    pub fn indented(depth: usize) -> Self {
        Self { text: String::new(), depth }
    }

    pub fn line(&mut self, line: impl AsRef<str>) {
        if !line.as_ref().is_empty() {
            self.text.extend(std::iter::repeat_n("    ", self.depth));
        }
        self.verbatim(line.as_ref());
    }

    pub fn lines(&mut self, text: &str) {
        text.lines().for_each(|line| self.line(line));
    }

    /// Adds no indentation, which would change a string literal that spans lines.
    pub fn verbatim(&mut self, text: &str) {
        self.text.push_str(text);
        self.text.push('\n');
    }

    pub fn open(&mut self, line: impl AsRef<str>) {
        self.line(line);
        self.depth += 1;
    }

    pub fn close(&mut self, line: impl AsRef<str>) {
        self.depth -= 1;
        self.line(line);
    }

    /// Writes `items` between two lines, as many to a line as fit.
    pub fn list(
        &mut self,
        open: impl AsRef<str>,
        items: impl IntoIterator<Item = impl Display>,
        close: &str,
    ) {
        self.open(open);
        let mut line = String::new();
        for item in items {
            // Writing to a string cannot fail.
            let _ = write!(line, "{item}, ");
            if line.len() > 84 {
                self.line(line.trim_end());
                line.clear();
            }
        }
        if !line.is_empty() {
            self.line(line.trim_end());
        }
        self.close(close);
    }

    pub fn finish(self) -> String {
        self.text
    }
}
