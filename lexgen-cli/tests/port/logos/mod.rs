//! Porting logos enums. The expected tokens are those of logos 0.16, but for older spellings.

mod callbacks;
mod compiled;
mod faults;
mod mutants;
mod patterns;

use lexgen_cli::port::logos::{self, Port};
use lexgen_core::internal::pipeline::{self, Settings};
use lexgen_core::internal::scan::Interpreter;
use lexgen_core::internal::source::Source;
use lexgen_core::internal::spec::ConditionId;

/// The port of a file, which must draw no warning.
#[track_caller]
fn port(rust: &str) -> Port {
    let (port, errors) = logos::port(&Source::verbatim("token.rs", rust), None, &[]);
    let port = port.unwrap_or_else(|| panic!("{errors:#?}"));
    let (_, messages) =
        pipeline::compile(&Source::verbatim("token.l", &*port.text), &Settings::default());
    assert!(messages.is_empty(), "{}\n{messages:#?}", port.text);
    port
}

/// The enum `T`, with these attributes and variants.
fn lexer(attributes: &str, variants: &str) -> String {
    format!("#[derive(Logos)] {attributes} enum T {{ {variants} }}")
}

/// The lines of a port's rules, with one blank for each run of them.
#[track_caller]
fn rules(rust: &str) -> Vec<String> {
    let text = port(rust).text;
    let lines = text.split("%%\n").nth(1).unwrap().lines().filter(|line| !line.starts_with("//"));
    lines.map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}

/// What the port makes of `input`, as `Variant:text`, with `!` for an error.
#[track_caller]
fn tokens(rust: &str, input: impl AsRef<[u8]>) -> String {
    let source = Source::verbatim("token.l", port(rust).text);
    let compiled = pipeline::compile(&source, &Settings::default()).0.unwrap();
    let (input, interpreter) =
        (input.as_ref(), Interpreter::new(&compiled.spec, &compiled.automaton));
    let shown = interpreter.tokens(input, ConditionId(0)).filter_map(|token| {
        let action = compiled.spec.action(token.rule.expect("every input has a rule")).text.trim();
        let kind = if action == "Err(())" { "!" } else { action.strip_prefix("T::")? };
        Some(format!("{kind}:{}", String::from_utf8_lossy(&input[token.start..token.end])))
    });
    shown.collect::<Vec<_>>().join(" ")
}
