//! The automata and the analyses, judged by each other, by brute force and by the textbooks.

mod brute_force;
mod diff;
mod dynamic;
mod explain;
mod follow;
mod inputs;
mod limits;
mod random;
mod routes;
mod warnings;

use lexgen_core::internal::analysis::Example;
use lexgen_core::internal::automata::{Automaton, Simulator};
use lexgen_core::internal::pattern::Anchor;
use lexgen_core::internal::pipeline::{self, Settings};
use lexgen_core::internal::scan::{Interpreter, Token};
use lexgen_core::internal::source::Source;
use lexgen_core::internal::spec::{Dialect, Spec};

const ANCHORS: [Anchor; 3] = [Anchor::InputStart, Anchor::LineStart, Anchor::None];

fn read_as(text: &str, dialect: Dialect) -> Spec {
    let source = Source::new("test.l", text.as_bytes()).unwrap();
    let (spec, diagnostics) = pipeline::read(&source, &Settings { dialect, ..Settings::default() });
    spec.unwrap_or_else(|| panic!("{text}\n{diagnostics:#?}"))
}

fn read(text: &str) -> Spec {
    read_as(text, Dialect::Lexgen)
}

/// A spec of these patterns, with empty actions.
fn rules(patterns: &[&str]) -> Spec {
    read(&format!("%%\n{} ;\n", patterns.join(" ;\n")))
}

fn interpreter(spec: &Spec) -> Interpreter {
    Interpreter::new(spec, &Automaton::new(spec).unwrap())
}

/// Scans an example with an engine that had no part in finding it.
fn scan_example(spec: &Spec, example: &Example) -> Vec<Token> {
    let simulator = Simulator::new(spec).unwrap();
    let tokens = simulator.tokens(&example.input, example.condition);
    tokens.starting_at(example.anchor).collect()
}
