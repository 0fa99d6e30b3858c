//! Where the code of a spec names a start condition.
//!
//! In C a condition is a macro, and so is every word that spells it. In Rust it is a variant of
//! `LexerCondition`, and in actions also a constant, so names are resolved as rustc would. Where
//! that takes more than the spec shows, the mention is doubtful, and a rename is refused.

mod macros;
mod resolve;
mod scope;

use super::reading::Reading;
use crate::lexemes::{Lexeme, lexemes, words};
use lexgen_core::internal::diagnostic::Span;
use lexgen_core::internal::spec::{self, Dialect, Limits, Part, Place};
use proc_macro2::TokenStream;
use resolve::Resolver;
use std::collections::HashSet;
use syn::parse::Parser;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Plain,
    /// It also names a field, as in `State { comment }`.
    Shorthand,
    /// It may be the condition, or something else of that name.
    Doubtful,
}

/// One action or block of code, parsed.
struct Piece {
    start: usize,
    /// `None` for an action.
    place: Option<Place>,
    statements: Vec<syn::Stmt>,
}

impl Piece {
    fn holds_items(&self) -> bool {
        self.place.is_some_and(Place::holds_items)
    }
}

/// Each mention of a condition. Its span takes in any `r#`.
pub fn in_code(reading: &Reading) -> Vec<(Span, Form)> {
    let (bytes, dialect) = (&reading.source.bytes, reading.spec.dialect);
    let names: HashSet<&str> = reading.spec.conditions.iter().map(|it| &*it.name).collect();
    let (mut pieces, mut found) = (Vec::new(), Vec::new());
    for part in &reading.parts {
        let (place, code) = match *part {
            Part::Code { place, code, .. } => (Some(place), code),
            Part::Action { code, .. } => (None, code),
            _ => continue,
        };
        let is_parsed = dialect == Dialect::Lexgen && !reading.skipped_code;
        match is_parsed.then(|| parse(bytes, code)).flatten() {
            Some(statements) => pieces.push(Piece { start: code.start, place, statements }),
            None => {
                let form = if dialect == Dialect::Flex { Form::Plain } else { Form::Doubtful };
                let named = words(bytes, code, dialect);
                let named = named.filter(|&word| names.contains(&*reading.text(word)));
                found.extend(named.map(|word| (word, form)));
            }
        }
    }
    let enum_name = format!("{}Condition", reading.spec.options.name);
    found.extend(Resolver::new(&names, enum_name).resolve(&pieces));
    drop(pieces);
    // proc-macro2 keeps a copy of all text that this thread has given it.
    proc_macro2::extra::invalidate_current_thread_spans();
    found
}

/// Items are statements too. What syn would refuse becomes blanks, so that offsets stay.
fn parse(source: &[u8], code: Span) -> Option<Vec<syn::Stmt>> {
    let mut text = source[code.start..code.end].to_vec();
    let mut last = None;
    for (lexeme, span) in lexemes(source, code, Dialect::Lexgen) {
        match lexeme {
            Lexeme::Comment => text[span.start - code.start..span.end - code.start].fill(b' '),
            _ => last = Some(span.start - code.start),
        }
    }
    // An action may end with a comma.
    last.filter(|&at| text[at] == b',').into_iter().for_each(|at| text[at] = b' ');
    let tokens: TokenStream = str::from_utf8(&text).ok()?.parse().ok()?;
    spec::too_deep(&tokens, Limits::default().nesting).is_none().then_some(())?;
    let statements = |input: syn::parse::ParseStream| {
        syn::Attribute::parse_inner(input)?;
        syn::Block::parse_within(input)
    };
    statements.parse2(tokens).ok()
}
