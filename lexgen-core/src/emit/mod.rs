//! From an automaton to Rust: `plan` decides what the scanner looks like, and `render` writes it.

mod plan;
mod render;
mod statistics;

pub use plan::LeftOut;
pub use statistics::{Statistics, statistics};

use crate::automata::Automaton;
use crate::captures::Finders;
use crate::spec::{ActionId, Code, Options, Shape, Spec, UserCode};
use plan::Plan;

/// A scanner, as items that are valid in a module and in a function.
pub struct Output {
    pub interface: Interface,
    /// One private module that finds the tokens. It holds none of the user's code.
    pub engine: String,
}

/// The part of a scanner that its user sees, in its order.
pub struct Interface {
    /// The user's items before the rules.
    pub header: String,
    /// The public types and their calls.
    pub types: String,
    /// One item: the `impl` of `Iterator`, which holds the actions.
    pub actions: String,
    /// The user's items after the rules.
    pub epilogue: String,
}

impl Interface {
    pub fn into_text(self) -> String {
        self.header + &self.types + &self.actions + &self.epilogue
    }
}

impl Output {
    pub fn into_file(self) -> String {
        self.interface.into_text() + "\n" + &self.engine
    }
}

pub fn scanner(spec: &Spec, automaton: &Automaton, finders: &Finders, file_name: &str) -> Output {
    let plan = Plan::new(spec, automaton, false).with_captures(finders);
    Output { interface: render::interface(&plan, file_name), engine: render::engine(&plan) }
}

/// A program with the same matching code and none of the user's, which prints every token.
pub fn skeleton(spec: &Spec, automaton: &Automaton, file_name: &str) -> String {
    let mut rules = spec.rules.clone();
    for (rule, index) in rules.iter_mut().zip(0..) {
        (rule.action, rule.pattern.captures) = (ActionId(index), None);
    }
    let Options { unit, keep_bom, newline, merge_unmatched, simd, backend, debug, .. } =
        spec.options;
    let bare = Spec {
        options: Options {
            unit,
            keep_bom,
            newline,
            merge_unmatched,
            simd,
            sample: spec.options.sample.clone(),
            backend,
            debug,
            ..Options::default()
        },
        actions: vec![Code { shape: Shape::Plain, ..Code::default() }; rules.len()],
        rules,
        eof_rules: Vec::new(),
        code: UserCode::default(),
        ..spec.clone()
    };
    let plan = Plan::new(&bare, automaton, true);
    render::skeleton_main(&plan, file_name) + "\n" + &render::engine(&plan)
}
