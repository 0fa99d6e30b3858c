//! Where definitions and start conditions are declared and used.

use super::conditions::{self, Form};
use super::reading::{Reading, touches};
use crate::lexemes::is_word_byte;
use lexgen_core::internal::diagnostic::Span;
use lexgen_core::internal::spec::Part;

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
    pub form: Form,
}

/// In the order of their offsets.
pub struct Names(Vec<Mention>);

impl Names {
    pub fn new(reading: &Reading) -> Self {
        let mention = |kind, span, declares, form| {
            let name = reading.text(span).trim_start_matches("r#").into();
            Mention { kind, name, span, declares, form }
        };
        let in_code = conditions::in_code(reading).into_iter();
        let mut all =
            Vec::from_iter(in_code.map(|(span, form)| mention(Kind::Condition, span, false, form)));
        let mut add = |kind, declares, spans: &[Span]| {
            all.extend(spans.iter().map(|&span| mention(kind, span, declares, Form::Plain)));
        };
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
                _ => {}
            }
        }
        all.sort_by_key(|mention| mention.span.start);
        all.dedup_by_key(|mention| mention.span);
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
