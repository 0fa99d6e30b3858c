//! A definition with the definitions in it written out.

use crate::commands::lsp::names::definitions_in;
use crate::commands::lsp::reading::Reading;
use lexgen_core::internal::diagnostic::Span;
use std::borrow::Cow;
use std::collections::HashMap;

/// Past this many bytes, or this many definitions, a name is left as it is. A full expansion can
/// double with each definition.
const LONGEST: usize = 1000;

pub fn expand(reading: &Reading, name: &str) -> String {
    let mut values = HashMap::new();
    for (name, value) in reading.definitions() {
        values.entry(reading.text(name)).or_insert(value);
    }
    let mut expander =
        Expander { reading, values, open: Vec::new(), steps: 0, text: String::new() };
    if let Some(&value) = expander.values.get(name) {
        expander.write(value);
    }
    expander.text
}

struct Expander<'a> {
    reading: &'a Reading,
    values: HashMap<Cow<'a, str>, Span>,
    /// The values that are being written. One that comes again is a circle.
    open: Vec<Span>,
    steps: usize,
    text: String,
}

impl Expander<'_> {
    fn write(&mut self, value: Span) {
        self.open.push(value);
        self.steps += 1;
        let mut written = value.start;
        for name in definitions_in(self.reading, value) {
            let Some(&inner) = self.values.get(&self.reading.text(name)) else { continue };
            if self.open.contains(&inner) || self.text.len().max(self.steps) > LONGEST {
                continue;
            }
            self.text += &self.reading.text(Span::new(written, name.start - 1));
            let is_operand = self.reading.tokens(inner).len() == 1;
            self.text += if is_operand { "" } else { "(" };
            self.write(inner);
            self.text += if is_operand { "" } else { ")" };
            written = name.end + 1;
        }
        self.text += &self.reading.text(Span::new(written, value.end));
        self.open.pop();
    }
}
