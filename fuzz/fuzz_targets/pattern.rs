//! Any text as a pattern. What parses must be shown as a pattern of the same language, its
//! captures must spell its head, and its plain spelling must mean the same and draw no warning.
//!
//! The first byte picks the options. Up to two lines after the first define `{A}` and `{B}`.

#![no_main]

use lexgen_core::internal::automata::Automaton;
use lexgen_core::internal::diagnostic::{Diagnostic, Lint, Span};
use lexgen_core::internal::pattern::{
    self, Anchor, Captures, Context, Grouped, Parser, Pattern, Role, RulePattern, Syntax, Unit,
};
use lexgen_core::internal::spec::{Dialect, Limits, Newline, Prefix, SpecBuilder};
use lexgen_fuzz::{assert_printable, check_diagnostics, source};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [flags, text @ ..] = data else { return };
    let flag = |bit: u8| flags >> bit & 1 == 1;
    let syntax = Syntax {
        dialect: if flag(0) { Dialect::Flex } else { Dialect::Lexgen },
        unit: if flag(0) || flag(1) { Unit::Byte } else { Unit::Char },
        caseless: flag(2),
        newline: if flag(6) { Newline::Any } else { Newline::Lf },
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
    check_replacements(&diagnostics, text);
    let slash = pattern::bare_slash(text, Span::new(0, text.len()));
    check_replacements(slash.as_slice(), text);
    let Some(rule) = rule else { return };
    if let Context::Not(context) = &rule.context {
        assert!(context.longest().is_some() && !context.is_nullable());
    }
    if let Some(captures) = &rule.captures {
        check_same_language(
            without_groups(&captures.tree, captures),
            rule.head.clone(),
            syntax.unit,
        );
    }
    if let (Dialect::Lexgen, true, Ok(text)) = (syntax.dialect, flag(5), str::from_utf8(text))
        && !text.contains('\n')
        && !syntax.lex_compat
        && !syntax.posix_compat
    {
        check_plain(text, &rule, syntax);
    }
    check_shown(rule.head, syntax.unit);
});

fn check_replacements(diagnostics: &[Diagnostic], text: &[u8]) {
    for replacement in diagnostics.iter().flat_map(|diagnostic| &diagnostic.replacements) {
        assert!(
            text.get(replacement.span.start..replacement.span.end).is_some(),
            "{diagnostics:#?}"
        );
    }
}

fn without_groups(tree: &Grouped, captures: &Captures) -> Pattern {
    let each =
        |parts: &[Grouped]| parts.iter().map(|part| without_groups(part, captures)).collect();
    match tree {
        Grouped::Plain(pattern) => pattern.clone(),
        Grouped::Group(id, body) => {
            assert!(id.index() < captures.groups.len());
            without_groups(body, captures)
        }
        Grouped::Concat(parts) => Pattern::Concat(each(parts)),
        Grouped::Union(parts) => Pattern::Union(each(parts)),
        Grouped::Optional(body) => {
            Pattern::Repeat { body: without_groups(body, captures).into(), min: 0, max: Some(1) }
        }
    }
}

fn check_plain(text: &str, rule: &RulePattern, syntax: Syntax) {
    let plain =
        pattern::plain_spelling(text.into(), Role::Rule, syntax, text.as_bytes(), &|_| false);
    let mut diagnostics = Vec::new();
    let again = Parser::new(plain.as_bytes(), Syntax { limits: Limits::default(), ..syntax })
        .whole(Span::new(0, plain.len()), &mut diagnostics);
    diagnostics.retain(|diagnostic| diagnostic.lint != Some(Lint::FlexQuirk));
    assert!(diagnostics.is_empty(), "{plain}: {diagnostics:#?}");
    let again = again.unwrap();
    assert!((again.anchor, &again.context) == (rule.anchor, &rule.context), "{plain}");
    check_same_language(rule.head.clone(), again.head, syntax.unit);
}

fn check_shown(original: Pattern, unit: Unit) {
    let shown = pattern::show(&original, unit);
    assert_printable(&shown);
    let mut diagnostics = Vec::new();
    let mut parser = Parser::new(shown.as_bytes(), Syntax { unit, ..Syntax::default() });
    let (again, end) = parser.rule(0, shown.len(), &mut diagnostics);
    let again = again.unwrap_or_else(|| panic!("{shown}: {diagnostics:#?}"));
    assert!(
        end == shown.len() && again.anchor == Anchor::None && again.context == Context::None,
        "{shown}"
    );
    check_same_language(original, again.head, unit);
}

fn check_same_language(left: Pattern, right: Pattern, unit: Unit) {
    if left == right {
        return;
    }
    let shown = [&left, &right].map(|pattern| pattern::show(pattern, unit));
    let mut diagnostics = Vec::new();
    let mut builder = SpecBuilder::new(Dialect::Lexgen);
    builder.options_mut().unit = unit;
    builder.options_mut().limits.states = 200;
    for rule in [left, right].map(RulePattern::plain) {
        let (text, span) = (String::new(), Span::default());
        builder.rule(&Prefix::None, Some(rule), text, span, 1, &mut diagnostics);
    }
    if let Ok(automaton) = Automaton::new(&builder.finish(|_| true, &mut diagnostics)) {
        // The two rules have one language if no state accepts only one of them.
        assert!(automaton.dfa.accepts.iter().all(|rules| rules.len() != 1), "{shown:?}");
    }
}
