//! Where definitions and start conditions are declared and used.

use super::code_words::{is_word_byte, words};
use super::reading::{Reading, touches};
use lexgen_core::internal::diagnostic::Span;
use lexgen_core::internal::spec::{Dialect, Part, Place};
use std::collections::HashSet;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Definition,
    Condition,
}

#[derive(Debug, Clone)]
pub struct Mention {
    pub kind: Kind,
    pub name: String,
    /// Of the name alone.
    pub span: Span,
    pub declares: bool,
}

pub struct Names(Vec<Mention>);

impl Names {
    pub fn new(reading: &Reading) -> Self {
        let conditions: HashSet<&[u8]> =
            reading.spec.conditions.iter().map(|condition| condition.name.as_bytes()).collect();
        let mut all = Vec::new();
        let mut add = |kind, declares, spans: &[Span]| {
            let mention = |&span| Mention { kind, name: reading.text(span).into(), span, declares };
            all.extend(spans.iter().map(mention));
        };
        let in_code = |code, is_item| conditions_in_code(reading, &conditions, code, is_item);
        for part in &reading.parts {
            match part {
                Part::Definition { name, value } => {
                    add(Kind::Definition, true, &[*name]);
                    add(Kind::Definition, false, &definitions_in(reading, *value));
                }
                Part::Pattern { span, .. } => {
                    add(Kind::Definition, false, &definitions_in(reading, *span));
                }
                Part::Conditions { names, .. } => add(Kind::Condition, true, names),
                Part::Prefix { names, .. } => add(Kind::Condition, false, names),
                Part::Action { code, .. } => add(Kind::Condition, false, &in_code(*code, false)),
                Part::Code { place, code, .. } => {
                    let is_item = !matches!(place, Place::Prologue | Place::Before);
                    add(Kind::Condition, false, &in_code(*code, is_item));
                }
                _ => {}
            }
        }
        Self(all)
    }

    /// The braces of `{NAME}` count as a part of it.
    pub fn at(&self, offset: usize) -> Option<&Mention> {
        self.0.iter().find(|mention| {
            let is_braced = mention.kind == Kind::Definition && !mention.declares;
            touches(mention.span, offset) || (is_braced && offset + 1 == mention.span.start)
        })
    }

    pub fn of<'a>(&'a self, kind: Kind, name: &'a str) -> impl Iterator<Item = &'a Mention> {
        self.0.iter().filter(move |mention| mention.kind == kind && mention.name == name)
    }

    pub fn declaration(&self, kind: Kind, name: &str) -> Option<Span> {
        self.of(kind, name).find(|mention| mention.declares).map(|mention| mention.span)
    }
}

/// The name in each `{NAME}` of a pattern.
pub fn definitions_in(reading: &Reading, pattern: Span) -> Vec<Span> {
    let is_use = |token: &Span| match &reading.source.bytes[token.start..token.end] {
        [b'{', first, .., b'}'] => is_word_byte(*first) && !first.is_ascii_digit(),
        _ => false,
    };
    let uses = reading.tokens(pattern).into_iter().filter(is_use);
    uses.map(|token| Span::new(token.start + 1, token.end - 1)).collect()
}

/// In Rust a bare name is a condition only where actions are; items need `LexerCondition::`. In C
/// it is a macro, and so is one anywhere.
fn conditions_in_code(
    reading: &Reading,
    conditions: &HashSet<&[u8]>,
    code: Span,
    is_item: bool,
) -> Vec<Span> {
    let (bytes, dialect) = (&reading.source.bytes, reading.spec.dialect);
    let qualifier = format!("{}Condition", reading.spec.options.name);
    let is_condition = |word: &Span| {
        let before = bytes[code.start..word.start].trim_ascii_end();
        let after = bytes[word.end..code.end].trim_ascii_start();
        match before {
            _ if dialect == Dialect::Flex => true,
            [path @ .., b':', b':'] => path.trim_ascii_end().ends_with(qualifier.as_bytes()),
            [.., b'.'] => false,
            _ => !is_item && !after.starts_with(b"::") && !after.starts_with(b"("),
        }
    };
    let named = |word: &Span| conditions.contains(&bytes[word.start..word.end]);
    words(bytes, code, dialect).filter(named).filter(is_condition).collect()
}
