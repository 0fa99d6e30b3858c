//! Text with indentation.

use std::fmt::{Display, Write};

const INDENT: &str = "    ";
/// Lines are filled up to this column.
const WIDEST: usize = 120;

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
            self.text.extend(std::iter::repeat_n(INDENT, self.opened.len()));
        }
        self.verbatim(line.as_ref());
    }

    pub fn lines(&mut self, text: &str) {
        text.lines().for_each(|line| self.line(line));
    }

    /// Begins an item of the user's module, with its first attribute. rustfmt leaves it as it is.
    pub fn item(&mut self, attribute: &str) {
        self.line("");
        self.line("#[rustfmt::skip]");
        self.line(attribute);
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
        let (before, inside) = self.text.split_at(self.opened.last().copied().unwrap_or(0));
        if inside.lines().nth(2).is_some() || inside.contains("//") || inside.contains("#[") {
            return self.close(line);
        }
        let statements = Vec::from_iter(inside.lines().map(str::trim_start)).join(" ");
        let rest = match before.ends_with("{\n") && !statements.is_empty() {
            true => format!(" {statements} {line}"),
            false => format!("{}{line}", statements.trim_end_matches(',')),
        };
        if before.lines().next_back().map_or(0, str::len) + rest.len() > WIDEST {
            return self.close(line);
        }
        self.text.truncate(before.len() - 1);
        self.opened.pop();
        self.verbatim(&rest);
    }

    /// Writes `items` between two lines, as many to a line as fit.
    pub fn list(
        &mut self,
        open: impl AsRef<str>,
        items: impl IntoIterator<Item = impl Display>,
        close: &str,
    ) {
        self.open(open);
        let (mut line, room) =
            (String::new(), WIDEST.saturating_sub(INDENT.len() * self.opened.len()));
        for item in items {
            let filled = line.len();
            // Writing to a string cannot fail.
            let _ = write!(line, "{item}, ");
            if line.len() > room && filled > 0 {
                self.line(line[..filled].trim_end());
                line.drain(..filled);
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
