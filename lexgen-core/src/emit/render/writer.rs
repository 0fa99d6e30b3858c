//! Text with indentation. That is by tabs, since blanks would be a sixth of a scanner.

use std::fmt::{Display, Write};

#[derive(Default)]
pub struct Writer {
    text: String,
    /// Where the inside of each open block begins in the text.
    opened: Vec<usize>,
}

impl Writer {
    pub fn indented(depth: usize) -> Self {
        Self { text: String::new(), opened: vec![0; depth] }
    }

    pub fn line(&mut self, line: impl AsRef<str>) {
        if !line.as_ref().is_empty() {
            self.text.extend(std::iter::repeat_n("\t", self.opened.len()));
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
        self.opened.push(self.text.len());
    }

    /// Ends a block that its own last line has closed.
    pub fn leave(&mut self) {
        self.opened.pop();
    }

    pub fn close(&mut self, line: impl AsRef<str>) {
        self.leave();
        self.line(line);
    }

    /// Closes one block and opens the next, as `} else {` does.
    pub fn reopen(&mut self, line: &str) {
        self.opened.pop();
        self.open(line);
    }

    /// Closes a block, and puts it on one line if it has just a statement or two.
    pub fn close_briefly(&mut self, line: &str) {
        let inside = &self.text[self.opened.last().copied().unwrap_or(0)..];
        if inside.len() > 160 + 2 * self.opened.len()
            || inside.lines().count() > 2
            || inside.contains("//")
        {
            return self.close(line);
        }
        let statements = Vec::from_iter(inside.lines().map(str::trim_start)).join(" ");
        self.text.truncate(self.text.len() - inside.len() - 1);
        self.opened.pop();
        self.verbatim(&format!(" {statements} {line}"));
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
            let _ = write!(line, "{item},");
            if line.len() > 110 {
                self.line(line.trim_end());
                line.clear();
            } else if !line[..line.len() - 1].ends_with(|last: char| last.is_ascii_digit()) {
                line.push(' ');
            }
        }
        if !line.is_empty() {
            self.line(line.trim_end());
        }
        self.close_briefly(close);
    }

    /// A static array, of the narrowest type that holds all of `values`.
    pub fn array(&mut self, name: &str, values: &[u32]) {
        let entry = match values.iter().max() {
            Some(0x1_0000..) => "u32",
            Some(0x100..) => "u16",
            _ => "u8",
        };
        self.list(format!("static {name}: [{entry}; {}] = [", values.len()), values, "];");
    }

    pub fn finish(self) -> String {
        self.text
    }
}
