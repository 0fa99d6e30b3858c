//! Scanning by patterns that are known only when a program runs.

use crate::Error;
use crate::automata::Automaton;
use crate::diagnostic::{Diagnostic, Span};
use crate::pattern::Parser;
use crate::pipeline::{self, Settings, has_errors, on_big_stack};
use crate::scan::{Interpreter, Restart, Tokens};
use crate::source::Source;
use crate::spec::{self, Code, ConditionId, Dialect, Prefix, Spec, SpecBuilder};
use std::fmt;
use std::ops::Range;

/// Patterns that are ready to scan with. Needs the feature `dynamic`.
///
/// They match as a generated scanner does: the longest match wins, the first rule wins a tie, and
/// the time is linear in the input. One `Rules` can serve many threads.
///
/// ```
/// let rules = lexgen_core::Rules::new(["if", "[a-z]+", r"\s+"])?;
/// let found: Vec<_> = rules.scan("if iffy ?").map(|found| (found.rule, found.span)).collect();
/// assert_eq!(found, [(Some(0), 0..2), (Some(2), 2..3), (Some(1), 3..7), (Some(2), 7..8), (None, 8..9)]);
/// # Ok::<(), lexgen_core::Error>(())
/// ```
pub struct Rules {
    interpreter: Interpreter,
    conditions: Vec<String>,
}

/// A piece of the input, and the rule that wins it.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Found {
    /// The rule's index, from 0, or `None` for input that no rule matches.
    pub rule: Option<usize>,
    /// Its bytes in the input.
    pub span: Range<usize>,
}

impl Rules {
    /// Makes a rule of each pattern, which is written as in a spec.
    ///
    /// # Errors
    ///
    /// If a pattern is faulty, or a limit is passed. The message shows each pattern as a line of a
    /// file named `<patterns>`.
    pub fn new(patterns: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self, Error> {
        let (mut source, mut spans) = (Source::verbatim("<patterns>", ""), Vec::new());
        for pattern in patterns {
            let start = source.bytes.len();
            source.bytes.extend(pattern.as_ref().bytes().chain([b'\n']));
            spans.push(Span::new(start, source.bytes.len() - 1));
        }
        Self::build(&source, || read_patterns(&source, &spans))
    }

    /// Takes the rules of the spec `text`, which messages call `name`, with its definitions,
    /// conditions and options. No action runs, and `<<EOF>>` rules are not counted.
    ///
    /// # Errors
    ///
    /// If the spec has errors, or an `%include`: no file is read.
    pub fn from_spec(name: &str, text: &str) -> Result<Self, Error> {
        let source = Source::new(name, text.as_bytes()).map_err(Error::unplaced)?;
        Self::build(&source, || pipeline::read(&source, &Settings::default()))
    }

    fn build(
        source: &Source,
        read: impl Fn() -> pipeline::Outcome<Spec> + Sync,
    ) -> Result<Self, Error> {
        on_big_stack(|| {
            let (spec, diagnostics) = read();
            let spec = spec.ok_or_else(|| Error::new(&diagnostics, source))?;
            let automaton = Automaton::new(&spec).map_err(|error| Error::new(&[error], source))?;
            let conditions = spec.conditions.iter().map(|it| it.name.clone()).collect();
            Ok(Self { interpreter: Interpreter::new(&spec, &automaton), conditions })
        })
    }

    /// Scans text, from the condition `INITIAL`.
    pub fn scan<'a>(&'a self, text: &'a str) -> Scan<'a> {
        self.start(self.interpreter.tokens(text.as_bytes(), ConditionId::INITIAL))
    }

    /// Scans bytes, as a spec with `%option bytes` does. Other rules read them as UTF-8, and leave
    /// each invalid sequence unmatched.
    pub fn scan_bytes<'a>(&'a self, bytes: &'a [u8]) -> Scan<'a> {
        self.start(self.interpreter.tokens_of_any_bytes(bytes, ConditionId::INITIAL))
    }

    fn start<'a>(&'a self, tokens: Tokens<'a>) -> Scan<'a> {
        Scan {
            conditions: &self.conditions,
            condition: ConditionId::INITIAL,
            end: tokens.origin(),
            tokens,
        }
    }
}

/// A spec with a rule for each of `spans`.
fn read_patterns(source: &Source, spans: &[Span]) -> pipeline::Outcome<Spec> {
    let (mut builder, mut diagnostics) = (SpecBuilder::new(Dialect::Lexgen), Vec::new());
    let (size, limit) = (source.size(), spec::Limits::default().spec_size);
    if size > limit {
        let message = format!("the patterns have {size} bytes, and the limit is {limit}");
        return (None, vec![Diagnostic::error(message)]);
    }
    let mut parser = Parser::new(&source.bytes, builder.syntax());
    for (&span, line) in spans.iter().zip(1..) {
        if span.start == span.end {
            diagnostics.push(Diagnostic::error("this pattern is empty").label(span, ""));
            continue;
        }
        let pattern = parser.whole(span, &mut diagnostics);
        let text = String::from_utf8_lossy(&source.bytes[span.start..span.end]).into();
        builder.rule(&Prefix::default(), pattern, text, span, line, &mut diagnostics);
        builder.action(Code::default());
    }
    let spec = builder.finish(|_| true, &mut diagnostics);
    ((!has_errors(&diagnostics)).then_some(spec), diagnostics)
}

/// An iterator over what [`Rules`] find in one input.
///
/// Trailing context can leave a token empty. The character after it is then stepped over, unless
/// [`begin`](Self::begin) changes the condition.
pub struct Scan<'a> {
    conditions: &'a [String],
    condition: ConditionId,
    tokens: Tokens<'a>,
    /// Of the last token.
    end: usize,
}

impl Scan<'_> {
    /// Scans in the start condition `name` from the next token on.
    ///
    /// # Errors
    ///
    /// If the rules have no such condition. The scan then stays in the one that it was in.
    pub fn begin(&mut self, name: &str) -> Result<(), Error> {
        let index = self.conditions.iter().position(|known| known == name).ok_or_else(|| {
            let error = Diagnostic::error(format!("the rules have no start condition `{name}`"));
            Error::unplaced(error.help(format!("they have {}", self.conditions.join(", "))))
        })?;
        if self.condition.index() != index {
            self.condition = ConditionId(index as u32);
            self.tokens.restart(self.end, self.condition);
        }
        Ok(())
    }
}

impl Iterator for Scan<'_> {
    type Item = Found;

    fn next(&mut self) -> Option<Found> {
        let token = self.tokens.next()?;
        self.end = token.end;
        Some(Found { rule: token.rule.map(|rule| rule.index()), span: token.start..token.end })
    }
}

impl fmt::Debug for Rules {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Rules")
            .field("conditions", &self.conditions)
            .finish_non_exhaustive()
    }
}

impl fmt::Debug for Scan<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let condition = &self.conditions[self.condition.index()];
        formatter
            .debug_struct("Scan")
            .field("condition", condition)
            .field("end", &self.end)
            .finish_non_exhaustive()
    }
}
