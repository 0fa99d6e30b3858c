//! The actions and the code round them, first as trees of C and then as trees of Rust.

use super::analysis::Caller;
use super::analysis::effects::Deeds;
use super::lower::statements::{statements, todo};
use super::lower::{Locals, Program, Role, Scope, functions, variables};
use super::rust::{self, Field, Helper, Item, Rust};
use super::{Action, Input, Sure};
use crate::port::flex::c::{self, Code, Expr, Kind, Statement, Text};
use std::collections::HashSet;

const RUNS_ONCE: &str =
    "this token comes once and then the scan ends, while flex gives it at every call";

pub struct Pieces {
    first_call: Option<Code>,
    prologue: Vec<Code>,
    before: Option<Code>,
    actions: Vec<Code>,
}

impl Pieces {
    pub fn read(input: &Input) -> Self {
        let read = |text: &Text| c::read(text, &input.unit.macros, &HashSet::new());
        Self {
            first_call: input.first_call.as_ref().map(read),
            prologue: input.prologue.iter().map(read).collect(),
            before: input.before.as_ref().map(|before| read(&before.0)),
            actions: input.actions.iter().map(|action| read(&action.text)).collect(),
        }
    }

    pub fn all(&self) -> Vec<&Code> {
        self.first_call
            .iter()
            .chain(&self.prologue)
            .chain(&self.before)
            .chain(&self.actions)
            .collect()
    }
}

pub struct Trees {
    pub first_call: Vec<Rust>,
    pub prologue: Vec<Vec<Rust>>,
    pub before: Vec<Rust>,
    pub actions: Vec<Vec<Rust>>,
    pub main: Option<Sure<Vec<Rust>>>,
}

impl Trees {
    pub fn lower(program: Program, pieces: &Pieces) -> Self {
        let input = program.input;
        let mut lowering = Lowering { program, shared: Locals::default(), number: 0 };
        let first_call =
            input.first_call.iter().zip(&pieces.first_call).flat_map(|(text, code)| {
                lowering.piece(Role::Prologue, "YY_USER_INIT", text, code, None)
            });
        let first_call = only_once(first_call.collect());
        lowering.shared = Locals::default();
        let prologue = input.prologue.iter().zip(&pieces.prologue);
        let prologue = prologue
            .map(|(text, code)| {
                lowering.piece(Role::Prologue, "before the first rule", text, code, None)
            })
            .collect();
        let before = input.before.iter().zip(&pieces.before);
        let before = before
            .flat_map(|(before, code)| {
                lowering.piece(Role::Before, "YY_USER_ACTION", &before.0, code, None)
            })
            .collect();
        let actions = input.actions.iter().zip(&pieces.actions);
        let actions = actions
            .map(|(it, code)| lowering.piece(Role::Action, &it.label, &it.text, code, Some(it)))
            .collect();
        let main = input.unit.functions.get("main");
        let main = main.and_then(|main| Some(functions::main(program, main, main.body.as_ref()?)));
        Self { first_call, prologue, before, actions, main }
    }

    pub fn all(&self) -> impl Iterator<Item = &Rust> {
        let main = self.main.iter().flatten();
        let pieces = [&self.first_call].into_iter().chain(&self.prologue).chain([&self.before]);
        pieces.chain(&self.actions).chain(main).flatten()
    }
}

fn only_once(body: Vec<Rust>) -> Vec<Rust> {
    if body.is_empty() {
        return body;
    }
    let (key, name, rust_type) = ("has begun".into(), "has_begun".into(), "bool".into());
    let flag = Field { key, name, rust_type, first_value: "false".into(), is_extern: false };
    let flag = Rust::from(Item::Field(flag.into()));
    let had_begun = Rust::call("std::mem::replace", [flag.prefixed("&mut "), "true".into()]);
    vec![Rust::If(had_begun.prefixed("!").into(), body, Vec::new())]
}

struct Lowering<'a> {
    program: Program<'a>,
    /// The variables of the code before the first rule, which the actions see.
    shared: Locals,
    /// How many pieces there have been.
    number: usize,
}

impl Lowering<'_> {
    /// Expands the macros that it can translate. The others become stubs, if that leaves less to do.
    fn piece(
        &mut self,
        role: Role,
        label: &str,
        text: &Text,
        code: &Code,
        action: Option<&Action>,
    ) -> Vec<Rust> {
        self.number += 1;
        let mut best = self.attempt(role, label, code, action);
        let macros =
            HashSet::from_iter(rust::todos(&best.0).iter().flat_map(|it| it.macros.clone()));
        if !macros.is_empty() {
            let code = c::read(text, &self.program.input.unit.macros, &macros);
            let other = self.attempt(role, label, &code, action);
            if rust::todos(&other.0).is_empty() {
                best = other;
            }
        }
        if role == Role::Prologue {
            self.shared = best.1;
        }
        best.0
    }

    fn attempt(
        &self,
        role: Role,
        label: &str,
        code: &Code,
        action: Option<&Action>,
    ) -> (Vec<Rust>, Locals) {
        let program = self.program;
        let mut scope = Scope::new(program, role, label, code);
        (scope.locals, scope.number) = (self.shared.clone(), self.number);
        let mut out = Vec::new();
        if let Some(action) = action {
            scope.has_text = !action.may_be_empty;
            if action.is_at_end {
                scope.past = Deeds::AT_END;
                scope.is_only_at_end = !action.has_rule;
                out.extend(at_end(program, code));
                // flex has made its buffer ready for another file.
                if program.input.has_anchors
                    && !action.has_rule
                    && (scope.all_deeds().has(Deeds::PUTS_BACK) || code.mentions("YY_AT_BOL"))
                {
                    out.push(Rust::scanner("set_line_start", ["true".into()]));
                }
            }
            out.extend(variables::copy_token_text(&mut scope));
        }
        let all = match &code.statements[..] {
            [whole, rest @ ..]
                if role != Role::Prologue
                    && rest.iter().all(|it| matches!(it.kind, Kind::Empty)) =>
            {
                whole.inside()
            }
            all => all,
        };
        out.extend(statements(&mut scope, all, role == Role::Action));
        if role == Role::Before {
            let c =
                program.input.unit.macros.all(label).map(|it| it.source.clone() + "\n").collect();
            // The action that follows would have to know.
            if scope.past.has(Deeds::DIVERGES | Deeds::SHORTENS | Deeds::KEEPS) {
                out.push(todo(&scope, "it changes the token".into(), c, 0..0));
            } else if program.input.before.as_ref().is_some_and(|before| !before.1) {
                out = vec![todo(&scope, "it is not the same for every rule".into(), c, 0..0)];
            }
        }
        (out, scope.locals)
    }
}

/// flex runs an `<<EOF>>` action whenever it finds the input ended, and lexgen only once. This is
/// what asks for more, unless the action ends the scan or would only do the same again for ever.
fn at_end(program: Program, code: &Code) -> Option<Rust> {
    let (mut gives_token, mut may_vary) = (false, code.mentions("yy_pop_state"));
    let is_variable =
        |name: &str| program.globals.contains_key(name) || !name.contains(char::is_uppercase);
    code.visit(&mut |statement| match &statement.kind {
        Kind::Return(Some(value)) => {
            gives_token |= !value.is_zero() && value.name() != Some("YY_NULL");
            may_vary |= match value.invocation() {
                Some((name, _)) => is_variable(name),
                None => !matches!(value, Expr::Number(_) | Expr::Char(_) | Expr::Prefix("-", _)),
            };
        }
        Kind::If(..) | Kind::Switch(..) | Kind::For { .. } | Kind::DoWhile(..) => may_vary = true,
        _ => {}
    });
    let jumps = code.mentions("break") || code.mentions("continue");
    let may_go_on = jumps || !code.statements.iter().any(Statement::leaves);
    let effects = program.analysis.summaries.of_statements(&code.statements, code);
    let begins = effects.deeds.has(Deeds::BEGINS);
    // A function of the spec's may pop a condition, or end the program.
    may_vary |=
        may_go_on && code.words.iter().any(|word| program.functions.contains_key(&*word.text));
    let is_needed = match program.analysis.caller {
        Caller::Resumes => gives_token || may_vary || begins || !may_go_on,
        _ if !gives_token && !may_go_on => false,
        Caller::Stops | Caller::OnlyTests => gives_token || may_vary || begins,
        Caller::Unknown => may_vary,
    };
    match is_needed {
        true => Some(Rust::call_with_scanner(Helper::RunAgain, Vec::new())),
        false => (gives_token && !begins).then(|| Rust::Comment(String::new()).noted(RUNS_ONCE)),
    }
}
