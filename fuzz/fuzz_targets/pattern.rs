//! Any text as a pattern. What parses must be shown as a pattern of the same language.
//!
//! The first byte picks the options. Up to two lines after the first define `{A}` and `{B}`.

#![no_main]

use lexgen_core::internal::automata::Automaton;
use lexgen_core::internal::diagnostic::{Diagnostic, Span};
use lexgen_core::internal::pattern::{self, Context, Parser, Pattern, RulePattern, Syntax, Unit};
use lexgen_core::internal::spec::{Dialect, Limits, Prefix, SpecBuilder};
use lexgen_fuzz::{assert_printable, check_diagnostics, source};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [flags, text @ ..] = data else { return };
    let flag = |bit: u8| flags >> bit & 1 == 1;
    let syntax = Syntax {
        dialect: if flag(0) { Dialect::Flex } else { Dialect::Lexgen },
        unit: if flag(0) || flag(1) { Unit::Byte } else { Unit::Char },
        caseless: flag(2),
        newline: Default::default(),
        lex_compat: flag(3) && flag(4),
        posix_compat: flag(3) && !flag(4),
        limits: Limits { nesting: 30, repeat: 20, pattern_size: 200, ..Limits::default() },
    };
    let mut parser = Parser::new(text, syntax);
    let mut start = 0;
    for (name, line) in ["", "A", "B"].into_iter().zip(text.split(|&byte| byte == b'\n')) {
        if !name.is_empty() && !line.is_empty() {
            parser.define(name, Span::new(start, start + line.len()));
        }
        start += line.len() + 1;
    }
    let mut diagnostics = Vec::new();
    let rule = if flag(5) {
        parser.whole(Span::new(0, text.len()), &mut diagnostics)
    } else {
        let (rule, end) = parser.rule(0, text.len(), &mut diagnostics);
        assert!(end <= text.len());
        rule
    };
    check_diagnostics(&diagnostics, &source(text));
    assert!(rule.is_some() || diagnostics.iter().any(Diagnostic::is_error));
    if let Some(rule) = rule {
        check_shown(rule.head, syntax.unit);
    }
});

fn check_shown(original: Pattern, unit: Unit) {
    let shown = pattern::show(&original, unit);
    assert_printable(&shown);
    let mut diagnostics = Vec::new();
    let mut parser = Parser::new(shown.as_bytes(), Syntax { unit, ..Syntax::default() });
    let (again, end) = parser.rule(0, shown.len(), &mut diagnostics);
    let again = again.unwrap_or_else(|| panic!("{shown}: {diagnostics:#?}"));
    assert!(end == shown.len() && !again.line_start && again.context == Context::None, "{shown}");
    if again.head == original {
        return;
    }
    let mut builder = SpecBuilder::new(Dialect::Lexgen);
    builder.options_mut().unit = unit;
    builder.options_mut().limits.states = 200;
    for rule in [RulePattern { head: original, ..again.clone() }, again] {
        let (text, span) = (String::new(), Span::default());
        builder.rule(&Prefix::None, Some(rule), text, span, 1, &mut diagnostics);
    }
    if let Ok(automaton) = Automaton::new(&builder.finish(|_| true, &mut diagnostics)) {
        // The two rules have one language if no state accepts only one of them.
        assert!(automaton.dfa.accepts.iter().all(|rules| rules.len() != 1), "{shown}");
    }
}
