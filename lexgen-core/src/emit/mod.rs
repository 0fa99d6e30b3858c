//! From an automaton to Rust: `plan` decides what the scanner looks like, and `render` writes it.

mod plan;
mod render;
mod statistics;

pub use statistics::{Statistics, statistics};

use crate::automata::Automaton;
use crate::captures::Finders;
use crate::spec::{ActionId, Code, Options, Shape, Spec, UserCode};
use plan::Plan;

/// A scanner, as items that are valid in a module and in a function.
pub struct Output {
    /// The user's code, the public types and the actions.
    pub interface: String,
    /// One private module that finds the tokens. It holds none of the user's code.
    pub engine: String,
}

impl Output {
    pub fn into_file(self) -> String {
        self.interface + "\n" + &self.engine
    }
}

pub fn scanner(spec: &Spec, automaton: &Automaton, finders: &Finders, file_name: &str) -> Output {
    let plan = Plan::new(spec, automaton, false);
    Output {
        interface: render::interface(&plan, file_name),
        engine: render::engine(&plan, finders),
    }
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
    Output {
        interface: render::skeleton_main(&plan, file_name),
        engine: render::engine(&plan, &Finders::default()),
    }
    .into_file()
}
