//! From a tree of C to a tree of Rust.
//!
//! Every function here takes a [`Scope`] and changes nothing but, for a declaration, that scope.
//! Whatever the Rust needs stands in its tree, so a translation that fails leaves nothing behind.

mod assignments;
mod control;
mod expressions;
mod flex;
pub mod functions;
mod library;
mod operators;
mod pointers;
mod printing;
pub mod statements;
mod stubs;
mod tokens;
pub mod variables;
mod yylval;

use super::analysis::Analysis;
use super::analysis::effects::Deeds;
use super::analysis::pointers::Uses;
use super::facts::Facts;
use super::rust::{Label, Rust};
use super::value::Ty;
use super::{Input, Sure};
use crate::port::flex::c::{Code, Expr, Macro, Statement, Unit};
use std::collections::HashMap;
use std::rc::Rc;
use variables::Variable;

/// What all the code of a spec can refer to in one pass.
#[derive(Clone, Copy)]
pub struct Program<'a> {
    pub input: &'a Input<'a>,
    pub analysis: &'a Analysis<'a>,
    pub facts: &'a Facts,
    pub globals: &'a HashMap<String, Variable>,
    /// Each of the spec's functions, or why it is a stub.
    pub functions: &'a HashMap<&'a str, Sure<functions::Callable>>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Action,
    /// The code before the first rule.
    Prologue,
    /// `YY_USER_ACTION`
    Before,
    /// With its result.
    Function(Ty),
    Main,
}

/// The innermost last. `None` for one whose declaration is left to do.
pub type Locals = Rc<Vec<(String, Option<Variable>)>>;

/// A place in a piece of code.
#[derive(Clone)]
pub struct Scope<'a> {
    pub program: Program<'a>,
    pub role: Role,
    /// Names the code in a `todo!`.
    pub label: &'a str,
    /// Sets the code apart from other code of the same label.
    pub number: usize,
    pub code: &'a Code,
    /// Of the code that the next declaration is visible in.
    uses: Rc<Uses>,
    pub locals: Locals,
    /// What may have happened since the token was matched.
    pub past: Deeds,
    /// `yytext` surely has a first byte.
    pub has_text: bool,
    /// `yytext` is surely empty, since the input has ended.
    pub is_only_at_end: bool,
    /// The buffer that stands for `yytext` in an action that writes to it.
    text_copy: Option<Rust>,
    /// The path of the local that stands for `yylval`, which the next token takes with it.
    token_value: Option<String>,
    /// What `break` and `continue` become, and how many labels are round them.
    on_break: Option<Rust>,
    on_continue: Option<Rust>,
    depth: usize,
    /// The first line of the present statement.
    statement: Rc<str>,
}

impl<'a> Scope<'a> {
    pub fn new(program: Program<'a>, role: Role, label: &'a str, code: &'a Code) -> Self {
        // An action is a `case` in flex's loop.
        let next_token = (role == Role::Action).then_some(Rust::Return(None));
        Self {
            program,
            role,
            label,
            number: 0,
            code,
            uses: match role {
                Role::Prologue => program.analysis.uses.clone(),
                _ => Uses::of(&code.statements).into(),
            },
            locals: Locals::default(),
            past: Deeds::default(),
            has_text: false,
            is_only_at_end: false,
            text_copy: None,
            token_value: None,
            on_break: next_token.clone(),
            on_continue: next_token,
            depth: 0,
            statement: "".into(),
        }
    }

    fn unit(&self) -> &'a Unit {
        self.program.input.unit
    }

    fn local(&self, path: &str) -> Option<&Option<Variable>> {
        self.locals.iter().rfind(|local| local.0 == path).map(|local| &local.1)
    }

    fn add_local(&mut self, path: &str, variable: Option<Variable>) {
        if self.locals.len() < variables::MOST_LOCALS {
            Rc::make_mut(&mut self.locals).push((path.into(), variable));
        }
    }

    /// Prepares for the declaration that `statements` begin with, whose names others may share.
    fn focus_on(&mut self, statements: &[Statement]) {
        if self.role != Role::Prologue && self.locals.len() < variables::MOST_LOCALS {
            self.uses = Uses::of(statements).into();
        }
    }

    /// A macro of the spec's that has not been expanded.
    fn own_macro(&self, name: &str) -> Option<&'a Macro> {
        self.unit().macros.get(name, self.code.moment)
    }

    /// Whether the spec gives a name of flex's or of the library a meaning of its own.
    fn redefines(&self, name: &str) -> bool {
        let is_function = self.unit().functions.get(name).is_some_and(|it| it.body.is_some());
        is_function || self.own_macro(name).is_some() || self.local(name).is_some()
    }

    /// The value of one of the spec's constants, or of the parser's.
    fn integer(&self, name: &str) -> Option<i32> {
        self.program.input.constant(name, self.code.moment)
    }

    /// What the whole of the code does.
    pub fn all_deeds(&self) -> Deeds {
        let written = if self.text_copy.is_some() { Deeds::WRITES_TEXT } else { Deeds::default() };
        self.program.analysis.summaries.of_statements(&self.code.statements, self.code).deeds
            | written
    }

    fn with(&self, deeds: Deeds) -> Self {
        Self { past: self.past | deeds, ..self.clone() }
    }

    /// The scope for what runs after some expressions.
    fn after<'e>(&self, earlier: impl IntoIterator<Item = &'e Expr>) -> Self {
        let summaries = &self.program.analysis.summaries;
        self.with(earlier.into_iter().fold(self.past, |all, expr| all | summaries.of(expr).deeds))
    }

    /// A label for a statement here, and the scope within that statement.
    fn labelled(&self, name: &'static str) -> (Label, Self) {
        (Label(name, self.depth + 1), Self { depth: self.depth + 1, ..self.clone() })
    }

    fn gives_tokens(&self) -> bool {
        matches!(self.role, Role::Action | Role::Prologue | Role::Function(Ty::Outcome))
    }
}
