//! The words of `option(..)`, and those that the derive sets itself.

use crate::anchors::Anchors;
use crate::report::Report;
use crate::syntax::{Cursor, OptionWord, option_list};
use lexgen_core::internal::diagnostic::Span;
use lexgen_core::internal::logos::{Grammar, Lexicon};
use lexgen_core::internal::pattern::Unit;
use lexgen_core::internal::spec::{self, Dialect, SpecBuilder};
use syn::Error;

pub struct Options {
    /// The user's words, for the core.
    pub words: Vec<(String, Option<String>, Span)>,
    /// What they mean.
    pub meaning: spec::Options,
    /// The scanner may use the standard library. Otherwise it suits any crate, as logos' does.
    pub has_std: bool,
}

impl Options {
    pub fn new(lexicon: &Lexicon<'_>, anchors: &mut Anchors, report: &mut Report) -> Self {
        let mut written = Vec::new();
        for list in &lexicon.options {
            let trees = Vec::from_iter(list.clone());
            let mut cursor = Cursor::new(&trees, proc_macro2::Span::call_site());
            match option_list(&mut cursor, &mut written) {
                Ok(()) if cursor.is_empty() => {}
                Ok(()) => report.push(cursor.expected("a comma")),
                Err(error) => report.push(error),
            }
        }
        let (mut words, mut has_std) = (Vec::new(), false);
        let mut builder = SpecBuilder::new(Dialect::Lexgen);
        for OptionWord { name, value, span } in written {
            let plain = name.to_lowercase().replace('-', "_");
            if let Some(help) = instead(&plain, lexicon) {
                let message = format!("`{name}` is not an option here\nhelp: {help}");
                report.push(Error::new(span, message));
            } else if plain == "std" && value.is_none() {
                has_std = true;
            } else {
                has_std |= matches!(&*plain, "debug" | "stream" | "feed");
                let span = anchors.add(&name, span);
                // A wrong word is reported when the spec is assembled.
                builder.option(&name, value.as_deref(), span, &mut Vec::new());
                words.push((name, value, span));
            }
        }
        let mut meaning = builder.options().clone();
        if let Some(unit) = lexicon.grammar().unit.filter(|_| meaning.unit == Unit::Char) {
            meaning.unit = unit;
        }
        Self { words, meaning, has_std }
    }

    /// The enum's patterns, as these options have them.
    pub fn grammar(&self, lexicon: &Lexicon<'_>) -> Grammar {
        Grammar { unit: Some(self.meaning.unit), ..lexicon.grammar().under(&self.meaning) }
    }

    /// Whether the scanner has all of its input at hand.
    pub fn is_in_memory(&self) -> bool {
        !self.meaning.stream && !self.meaning.feed
    }
}

/// What to do in place of an option that the derive cannot take.
fn instead(option: &str, lexicon: &Lexicon<'_>) -> Option<&'static str> {
    Some(match option {
        "name" => "write `#[lexer(name = X)]`",
        "error" => "write `#[lexer(error = E)]`",
        "into_error" => "write `#[lexer(error(E, callback))]`",
        "state" => "write `#[lexer(extras = T)]`",
        "token" | "generics" | "visibility" => "the scanner takes it from the enum",
        "main" | "default" => "a filter that copies its input needs `lexer!` or a spec",
        "merge_unmatched" if lexicon.error_callback.is_some() => {
            "the callback of `error` cannot run for a merged error, so remove one of the two"
        }
        _ => return None,
    })
}
