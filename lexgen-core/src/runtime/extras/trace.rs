//! `%option debug`: a line on standard error for each match. It begins as flex's does.

use super::*;

impl<Item> Scanner<'_, Item> {
    /// The label is `None` at the end of input.
    pub fn trace(&self, label: Option<usize>) {
        let text = as_bytes(self.slice()).escape_ascii();
        let what = match label.map(|label| RULE_LINES[label]) {
            None => std::format!("EOF (start condition {})", self.cursor.condition),
            Some(0) => std::format!("accepting default rule (\"{text}\")"),
            Some(line) => std::format!("accepting rule at line {line} (\"{text}\")"),
        };
        std::eprintln!("--{what} in {:?} at {}:{}", self.condition(), self.line(), self.column());
    }
}
