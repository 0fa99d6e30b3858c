//! Runs input through every engine, and brings what each finds into one form.

pub mod arcs;
mod probes;

use crate::Program;
use crate::cases::Case;
use lexgen_core::internal::automata::{Automaton, Simulator, follows_line_end};
use lexgen_core::internal::pattern::{Newline, Unit};
use lexgen_core::internal::scan::{self, Interpreter};
use lexgen_core::internal::spec::{ConditionId, Spec};
use std::fmt;
use std::ops::Range;

#[derive(Clone, PartialEq, Eq)]
pub struct Token {
    /// From 1, and 0 for unmatched input.
    pub rule: usize,
    pub span: Range<usize>,
    pub line: usize,
    pub column: usize,
}

impl Token {
    /// Counts lines and columns from the start of the input.
    pub fn new(
        rule: usize,
        span: Range<usize>,
        input: &[u8],
        unit: Unit,
        newline: Newline,
    ) -> Self {
        let mut before = &input[..span.start];
        if unit == Unit::Char {
            before = before.strip_prefix(BOM).unwrap_or(before);
        }
        let places = span.start - before.len() + 1..=span.start;
        let starts = Vec::from_iter(places.filter(|&at| follows_line_end(input, at, newline)));
        let line = 1 + starts.len();
        let in_line = starts.last().map_or(before, |&start| &input[start..span.start]).iter();
        let column = 1 + in_line.filter(|&&byte| unit == Unit::Byte || byte & 0xC0 != 0x80).count();
        Self { rule, span, line, column }
    }

    /// The tokens that a case expects.
    pub fn all_of(case: &Case) -> Vec<Self> {
        let unit = if case.bytes { Unit::Byte } else { Unit::Char };
        let is_unicode = case.declarations.iter().any(|line| line.contains("newline=unicode"));
        let newline = if is_unicode { Newline::Unicode } else { Newline::Lf };
        let token = |(rule, span)| Self::new(rule, span, &case.input, unit, newline);
        case.tokens.iter().cloned().map(token).collect()
    }
}

const BOM: &[u8] = "\u{feff}".as_bytes();

impl fmt::Debug for Token {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "rule {} at {:?}, {}:{}", self.rule, self.span, self.line, self.column)
    }
}

/// Shows the first token that differs.
pub fn difference(found: &[Token], expected: &[Token], input: &[u8]) -> Option<String> {
    let at = (0..found.len().max(expected.len())).find(|&at| found.get(at) != expected.get(at))?;
    let (found, expected, input) = (found.get(at), expected.get(at), input.escape_ascii());
    Some(format!("input: \"{input}\"\ntoken {at}: found {found:?}, expected {expected:?}"))
}

/// `context` says what was scanned, and how.
#[track_caller]
pub fn assert_same(
    found: &[Token],
    expected: &[Token],
    input: &[u8],
    context: impl Fn() -> String,
) {
    if let Some(difference) = difference(found, expected, input) {
        panic!("{}\n{difference}", context());
    }
}

/// The tokens of the engines that run no action, each with the engine's name.
pub fn interpreted(
    spec: &Spec,
    automaton: &Automaton,
    inputs: &[(&[u8], usize)],
) -> Vec<[(&'static str, Vec<Token>); 2]> {
    let interpreter = Interpreter::new(spec, automaton);
    let simulator = Simulator::new(spec).unwrap();
    let both = |&(input, start): &(&[u8], usize)| {
        let convert = |token: scan::Token| {
            let rule = token.rule.map_or(0, |rule| rule.number() as usize);
            Token::new(rule, token.start..token.end, input, spec.options.unit, spec.options.newline)
        };
        let start = ConditionId(start as u32);
        [
            ("interpreter", interpreter.tokens(input, start).map(convert).collect()),
            ("NFA", simulator.tokens(input, start).map(convert).collect()),
        ]
    };
    inputs.iter().map(both).collect()
}

/// How a stream's reader behaves.
#[derive(Debug, Clone, Copy)]
pub struct Reads {
    /// The most bytes that one read gives.
    pub size: usize,
    /// Whether `Interrupted` and `WouldBlock` come between the reads.
    pub faults: bool,
}

/// A batch of scanners to compile, whose tokens cast to rule numbers, and of inputs for them.
pub struct Batch {
    program: Program,
    entries: Vec<String>,
    requests: String,
}

impl Batch {
    pub fn new(name: &str) -> Self {
        Self { program: Program::new(name), entries: Vec::new(), requests: String::new() }
    }

    /// Adds a scanner, which the following calls of [`scan`](Self::scan) are for.
    pub fn scanner(&mut self, module: &str, spec: &str, options: &[&str]) {
        let (read, _) = crate::analyze(spec, options);
        let constructor = match (read.options.stream, read.options.unit) {
            (true, _) => "from_reader(request.reader())",
            (false, Unit::Char) => "new(std::str::from_utf8(&request.input).unwrap())",
            (false, Unit::Byte) => "new(&request.input[..])",
        };
        let conditions = read.conditions.iter().map(|it| format!("LexerCondition::{}", it.name));
        let conditions = Vec::from_iter(conditions).join(", ");
        self.program.scanner(module, spec, options);
        self.entries.push(format!(
            "|request| {{ use {module}::*; trace!(request, Lexer::{constructor}, [{conditions}]) }}"
        ));
    }

    /// Asks for the tokens of `input`, from the condition of index `start`.
    pub fn scan(&mut self, input: &[u8], start: usize, reads: Option<Reads>) {
        let Reads { size, faults } = reads.unwrap_or(Reads { size: 0, faults: false });
        let bytes = String::from_iter(input.iter().map(|byte| format!(" {byte}")));
        let scanner = self.entries.len() - 1;
        self.requests += &format!("{scanner} {start} {size} {}{bytes}\n", u8::from(faults));
    }

    /// For each call of [`scan`](Self::scan), the tokens, or the message with which it panicked.
    pub fn run(self) -> Vec<Result<Vec<Token>, String>> {
        let driver = format!(
            "{}\nconst SCANNERS: &[fn(&Request)] = &[\n{}\n];",
            include_str!("../drivers/trace.rs"),
            self.entries.join(",\n")
        );
        let replies = self.program.build(&driver).run(&[], self.requests.as_bytes());
        assert_eq!(replies.lines().count(), self.requests.lines().count());
        replies.lines().map(parse_reply).collect()
    }
}

fn parse_reply(reply: &str) -> Result<Vec<Token>, String> {
    if let Some((_, message)) = reply.split_once('!') {
        return Err(message.into());
    }
    let numbers = Vec::from_iter(reply.split_whitespace().map(|word| word.parse().unwrap()));
    let token = |n: &[usize]| Token { rule: n[0], span: n[1]..n[2], line: n[3], column: n[4] };
    Ok(numbers.chunks(5).map(token).collect())
}
