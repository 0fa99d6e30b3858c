//! Options, start conditions and definitions.

use super::Writer;
use crate::port::flex::names;
use crate::port::flex::translate::Translation;
use lexgen_core::internal::diagnostic::Span;
use lexgen_core::internal::pattern::{Syntax, Unit};
use lexgen_core::internal::spec::{Dialect, OptionWord, Part, Spec, Unmatched};

/// An option's name without its `no`s, and whether it is on.
fn switch(word: &[u8]) -> (String, bool) {
    let word = String::from_utf8_lossy(word).to_lowercase().replace('_', "-");
    let name = word.trim_start_matches("no");
    (name.into(), (word.len() - name.len()).is_multiple_of(4))
}

pub fn option_words(parts: &[Part]) -> impl DoubleEndedIterator<Item = &OptionWord> {
    parts.iter().flat_map(|part| match part {
        Part::Options { words, .. } => &words[..],
        _ => &[],
    })
}

pub fn is_on(option: &str, source: &[u8], parts: &[Part], flags: &[String]) -> bool {
    let mut switches =
        option_words(parts).map(|word| switch(&source[word.span.start..word.span.end]));
    flags.iter().any(|flag| flag == option)
        || switches.rfind(|(name, _)| name == option).is_some_and(|(_, on)| on)
}

/// How flex read the patterns.
pub fn syntax(source: &[u8], spec: &Spec, parts: &[Part], flags: &[String]) -> Syntax {
    let is_on = |option| is_on(option, source, parts, flags);
    Syntax {
        dialect: Dialect::Flex,
        unit: Unit::Byte,
        caseless: spec.options.caseless,
        newline: spec.options.newline,
        lex_compat: is_on("lex-compat"),
        posix_compat: is_on("posix-compat"),
        limits: spec.options.limits,
    }
}

/// The line that asks for what flex does unasked.
pub fn options(spec: &Spec, flags: &[String], rust: &Translation) -> String {
    let wanted = [
        ("bytes", true),
        ("caseless", flags.iter().any(|flag| flag == "caseless")),
        ("default", spec.options.unmatched == Unmatched::Echo),
        ("stream", rust.needs_stream),
        ("token=Token", rust.has_tokens),
        ("state=State", rust.has_state),
    ];
    let words: Vec<&str> = wanted.into_iter().filter(|word| word.1).map(|word| word.0).collect();
    format!("%option {}\n", words.join(" "))
}

impl Writer<'_> {
    pub(super) fn option_line(&mut self, whole: Span, words: &[OptionWord]) {
        // The patterns are respelled so that they need no compatibility mode.
        let is_kept = |word: &&OptionWord| {
            let name = switch(&self.source[word.span.start..word.span.end]).0;
            !word.only_for_c
                && !matches!(name.as_str(), "lex-compat" | "posix-compat" | "7bit" | "8bit")
        };
        let (kept, dropped): (Vec<_>, Vec<_>) = words.iter().partition(is_kept);
        let join = |words: &[&OptionWord]| {
            words.iter().map(|word| self.text(word.span)).collect::<Vec<_>>().join(" ")
        };
        match (kept.is_empty(), dropped.is_empty()) {
            (true, _) => self.write_as_lines(whole),
            (_, true) => self.write(&self.text(whole)),
            _ => self.write(&format!("%option {} // {}", join(&kept), join(&dropped))),
        }
    }

    pub(super) fn condition_line(&mut self, whole: Span, exclusive: bool, names: &[Span]) {
        let mut line = String::from(if exclusive { "%x" } else { "%s" });
        for name in names {
            let blanks = self.source[..name.start]
                .iter()
                .rev()
                .take_while(|byte| b" \t".contains(byte))
                .count();
            let old = self.text(*name);
            if self.declared.insert(old.clone()) {
                line += &self.text(Span::new(name.start - blanks, name.start));
                line += &self.conditions[&old];
            }
        }
        if line.len() > 2 { self.write(&line) } else { self.write_as_lines(whole) }
    }

    pub(super) fn definition(&mut self, name: Span, value: Span) {
        let Some((spelling, end)) = self.spellings.definitions.remove(&value) else {
            return self.write_as_lines(Span::new(name.start, value.end));
        };
        self.port.respelled += usize::from(spelling.as_bytes() != &self.source[value.start..end]);
        self.write(&self.text(Span::new(name.start, value.start)));
        self.separate();
        // `use x;` would be taken for Rust.
        let looks_like_rust = spelling.ends_with(';') && !names::is_usable(&self.text(name));
        self.write(&if looks_like_rust { format!("({spelling})") } else { spelling });
        self.write_c(Span::new(end, value.end));
    }
}
