//! Translates C to Rust, a statement at a time.
//!
//! `analysis` looks over all the C, `lower` turns each piece into a tree of Rust, and `items` prints
//! the trees with all that they refer to. A statement whose meaning is not certain becomes a `todo!`
//! that says why. Whatever the spec uses but does not define, be it a function, a macro or a
//! variable, is reached through a *stub*: a function for the user to write, once.

mod analysis;
mod facts;
mod input;
mod items;
mod lower;
mod pieces;
mod rust;
mod value;

pub use input::{Action, Input, value_type};

use crate::port::flex::c::Code;
use analysis::Analysis;
use facts::Facts;
use lower::variables::{self, Variable};
use lower::{Program, Role, Scope, functions};
use pieces::{Pieces, Trees};
use std::collections::HashMap;

/// Real specs are settled after three or four.
const MOST_PASSES: usize = 8;

/// A translation, or why the porter is not sure of one.
type Sure<T> = Result<T, String>;

fn require(holds: bool, or_why: &str) -> Sure<()> {
    if holds { Ok(()) } else { Err(or_why.into()) }
}

/// One piece of C as Rust.
#[derive(Debug, Clone, Default)]
pub struct Piece {
    pub lines: Vec<String>,
    /// The same as an action of one line, if the C was one and it fits.
    pub short: Option<String>,
    pub has_todo: bool,
    pub calls_stub: bool,
}

#[derive(Debug, Default)]
pub struct Translation {
    pub actions: Vec<Piece>,
    pub prologue: Vec<Piece>,
    /// `YY_USER_INIT` and `YY_USER_ACTION`.
    pub first_call: Option<Piece>,
    pub before: Option<Piece>,
    /// The tokens and the state, which come before the rules.
    pub types: String,
    /// Functions and stubs, which come after them.
    pub functions: String,
    pub has_tokens: bool,
    pub has_state: bool,
    pub needs_stream: bool,
    pub stubs: usize,
    /// The tokens that the parser's header lacks.
    pub unnumbered: Vec<String>,
    pub notes: Vec<String>,
}

pub fn translate(input: &Input) -> Translation {
    let pieces = Pieces::read(input);
    let analysis = Analysis::new(input, &pieces.all());
    let (mut facts, no_globals, no_functions) = (Facts::default(), HashMap::new(), HashMap::new());
    let start = Program {
        input,
        analysis: &analysis,
        facts: &facts,
        globals: &no_globals,
        functions: &no_functions,
    };
    let globals = globals(start);
    for pass in 1.. {
        facts.is_final = pass == MOST_PASSES;
        let mut functions = HashMap::new();
        let program = Program {
            input,
            analysis: &analysis,
            facts: &facts,
            globals: &globals,
            functions: &no_functions,
        };
        for &(name, function, body) in &analysis.functions {
            let translated = functions::translate(
                Program { functions: &functions, ..program },
                name,
                function,
                body,
            );
            functions.insert(name, translated);
        }
        let program = Program { functions: &functions, ..program };
        let trees = Trees::lower(program, &pieces);
        let learned = facts.with(&rust::items(trees.all()));
        if learned == facts || facts.is_final {
            return items::write(program, &trees);
        }
        facts = learned;
    }
    unreachable!("the last pass returns")
}

/// The variables at the top of the file that the port keeps. Any other is unseen.
fn globals(program: Program) -> HashMap<String, Variable> {
    let code = Code { moment: program.input.unit.macros.now(), ..Code::default() };
    let mut known = HashMap::new();
    // A pointer may point into an array, or where another pointer does.
    for _ in 0..3 {
        let program = Program { globals: &known, ..program };
        let scope = Scope::new(program, Role::Main, "", &code);
        let declared = program.input.unit.variables.values().flatten();
        known = declared
            .filter_map(|it| Some((it.name.clone(), variables::global(&scope, &it.name, it).ok()?)))
            .collect();
    }
    known
}
