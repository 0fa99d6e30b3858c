//! From the bytes of a spec to the text of its code, and back.

use crate::diagnostic::Span;
use std::ops::Range;

/// Makes text of code: `\n` for line ends, and a byte that is not UTF-8 read as Latin-1. Also gives
/// pairs of offsets, in the text and in `bytes`, from which the two run in step.
pub fn decode(bytes: &[u8]) -> (String, Vec<(usize, usize)>) {
    let mut text = String::with_capacity(bytes.len());
    let mut steps = Vec::new();
    let mut read = 0;
    for chunk in bytes.utf8_chunks() {
        for (index, line) in chunk.valid().split("\r\n").enumerate() {
            if index > 0 {
                text.push('\n');
                read += 2;
                steps.push((text.len(), read));
            }
            text.push_str(line);
            read += line.len();
        }
        for &byte in chunk.invalid() {
            text.push(byte.into());
            read += 1;
            steps.push((text.len(), read));
        }
    }
    (text, steps)
}

/// Takes ranges of a piece of code's text back to the spec.
pub struct Origin {
    span: Span,
    steps: Vec<(usize, usize)>,
}

impl Origin {
    /// `bytes` are what lies at `span`.
    pub fn new(bytes: &[u8], span: Span) -> Self {
        Self { span, steps: decode(bytes).1 }
    }

    pub fn locate(&self, range: Range<usize>) -> Span {
        let offset = |at: usize| {
            let passed = &self.steps[..self.steps.partition_point(|step| step.0 <= at)];
            let (text, bytes) = passed.last().copied().unwrap_or_default();
            (self.span.start + bytes + at - text).min(self.span.end)
        };
        Span::new(offset(range.start), offset(range.end))
    }
}
